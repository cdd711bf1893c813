#include "format/nl/names.h"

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

/* Fails unless the file is a list of `count` different names, or of `extra` more. */
static bool read_lines(LineReader *input, Index count, Index extra, Names *names) {
    if (!names_index(names))
        return false;
    for (Text line; line_reader_next_line(input, &line);) {
        const Text name = text_trim(line);
        if (name.length == 0)
            continue;
        line_reader_note_content(input);
        if (names->count - count == extra)
            return INPUT_ERROR(input, "too many names for the model");
        if (names_find(names, name) != NONE)
            return INPUT_ERROR(input, "a name comes twice");
        if (!names_add(names, name))
            return false;
    }
    names_drop_index(names);
    return !input->failed && (names->count == count || names->count - count == extra ||
                              INPUT_ERROR(input, "too few names for the model"));
}

/* The model needs no names, so an error in their file is only a warning. */
static bool read_list(const ByteReader *model, const char *suffix, Index count, Index extra,
                      Names *names) {
    const int length = stub_length(model->place.file);
    char path[PATH_MAX + sizeof ".row"];
    snprintf(path, sizeof path, "%.*s%s", length, model->place.file, suffix);
    if (length < 0 || access(path, F_OK) != 0)
        return true;
    LineReader input;
    Log silent = {0};
    const bool done = line_reader_open(&input, path, &silent, model->watch) &&
                      read_lines(&input, count, extra, names);
    line_reader_close(&input);
    if (silent.cause == SPLP_OK)
        return done;
    log_warning(model->log, NOWHERE, "%s; names are made up instead", silent.error);
    names_free(names);
    return true;
}

bool nl_names_read(NlNames *names, const ByteReader *model, const NlHeader *header) {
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
