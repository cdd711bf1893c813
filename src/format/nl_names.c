#include "format/nl_names.h"

#include <limits.h>
#include <stdio.h>
#include <unistd.h>

/* The path before ".nl", which a suffix of compression may follow. Negative if it has none. */
static int stub_length(const char *path) {
    Text stem = text_of(path);
    const char *dot = strrchr(path, '.');
    if (!text_ends_with(stem, ".NL") && dot && !strchr(dot, '/'))
        stem.length = (Index)(dot - path);
    return text_ends_with(stem, ".NL") ? stem.length - text_of(".NL").length : -1;
}

/* Sets `fault` if the file is not a list of `count` different names, or of `extra` more. */
static bool read_lines(Source *source, Index count, Index extra, Names *names, const char **fault) {
    if (!names_index(names))
        return false;
    for (Text line; !*fault && source_next_line(source, &line);) {
        const Text name = text_trim(line);
        if (name.length == 0)
            continue;
        source_note_content(source);
        if (names->count - count == extra)
            *fault = "it has too many names for the model";
        else if (names_find(names, name) != NONE)
            *fault = "a name comes twice";
        else if (!names_add(names, name))
            return false;
    }
    if (!*fault && names->count != count && names->count - count != extra)
        *fault = "it has too few names for the model";
    names_drop_index(names);
    return !source->failed;
}

static bool read_list(const Stream *model, const char *suffix, Index count, Index extra,
                      Names *names) {
    const int length = stub_length(model->place.file);
    char path[PATH_MAX + sizeof ".row"];
    snprintf(path, sizeof path, "%.*s%s", length, model->place.file, suffix);
    if (length < 0 || access(path, F_OK) != 0)
        return true;
    Source source;
    const char *fault = NULL;
    const bool done = source_open(&source, path, model->log, model->watch) &&
                      read_lines(&source, count, extra, names, &fault);
    if (done && fault) {
        SOURCE_WARNING(&source, "the file is not used: %s", fault);
        names_free(names);
    }
    source_close(&source);
    return done;
}

bool nl_names_read(NlNames *names, const Stream *model, const NlHeader *header) {
    return read_list(model, ".row", header->rows, header->objectives, &names->rows) &&
           read_list(model, ".col", header->columns, 0, &names->columns);
}

void nl_names_free(NlNames *names) {
    names_free(&names->rows);
    names_free(&names->columns);
}

static const char *name_in(NlNames *names, const Names *list, char letter, Index k) {
    if (k < list->count)
        return names_get(list, k);
    snprintf(names->made_up, sizeof names->made_up, "%c%d", letter, k);
    return names->made_up;
}

const char *nl_row_name(NlNames *names, Index row) {
    return name_in(names, &names->rows, 'c', row);
}

const char *nl_column_name(NlNames *names, Index column) {
    return name_in(names, &names->columns, 'v', column);
}
