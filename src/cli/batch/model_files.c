#include "cli/batch/model_files.h"

#include "cli/console.h"
#include "cli/paths.h"
#include "report/escape.h"

#include <dirent.h>
#include <stdlib.h>

static bool is_named_as_model(const char *name) {
    const Text key = model_key(text_of(name));
    return text_ends_with(key, ".MPS") || text_ends_with(key, ".LP") || text_ends_with(key, ".NL");
}

static bool is_taken(const char *name) {
    return name[0] != '.' && is_named_as_model(name);
}

/* Hidden files go unmentioned, unless they look like models. So do the names for .nl files. */
static int is_worth_naming(const struct dirent *entry) {
    const Text name = text_of(entry->d_name);
    if (text_ends_with(name, ".ROW") || text_ends_with(name, ".COL"))
        return false;
    return entry->d_name[0] != '.' || is_named_as_model(entry->d_name);
}

static void name_skipped(const char *folder, struct dirent *const *entries, int count,
                         int skipped) {
    FILE *const log = console_take();
    fputs("splp: ", log);
    put_visible(log, folder);
    fprintf(log, ": warning: skipped %d that %s not named like a model", skipped,
            skipped == 1 ? "is" : "are");
    const char *separator = ": ";
    for (int k = 0; k < count; k++) {
        if (is_taken(entries[k]->d_name))
            continue;
        fputs(separator, log);
        put_visible(log, entries[k]->d_name);
        separator = ", ";
    }
    fputc('\n', log);
    console_give_back();
}

bool list_models(const char *path, Names *models) {
    struct dirent **entries = NULL;
    const int count = is_folder(path) ? scandir(path, &entries, is_worth_naming, alphasort) : 0;
    const char *separator = count > 0 && path[strlen(path) - 1] == '/' ? "" : "/";
    Pool pool = {0};
    bool done = true;
    int taken = 0;
    for (int k = 0; k < count; k++) {
        if (!is_taken(entries[k]->d_name))
            continue;
        const char *model = path_format(&pool, "%s%s%s", path, separator, entries[k]->d_name);
        done = done && model && names_add(models, text_of(model));
        taken++;
    }
    if (taken < count)
        name_skipped(path, entries, count, count - taken);
    for (int k = 0; k < count; k++)
        free(entries[k]);
    free(entries);
    pool_free(&pool);
    return done && (taken > 0 || names_add(models, text_of(path)));
}
