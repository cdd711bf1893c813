#include "cli/paths.h"

#include <dirent.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

Text base_name(Text path) {
    Index start = path.length;
    while (start > 0 && path.bytes[start - 1] != '/')
        start--;
    return text_after(path, start);
}

Text model_key(Text path) {
    const Text name = base_name(path);
    return (Text){name.bytes, name.length - (text_ends_with(name, ".GZ") ? 3 : 0)};
}

static bool look_up(const char *path, struct stat *status) {
    return (strcmp(path, "-") == 0 ? fstat(STDIN_FILENO, status) : stat(path, status)) == 0;
}

bool is_folder(const char *path) {
    struct stat status;
    return look_up(path, &status) && S_ISDIR(status.st_mode);
}

static bool same_inode(const struct stat *a, const struct stat *b) {
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

/* Looks up the folder of a path, and returns the name within it, or NULL. */
static const char *look_up_folder(const char *path, struct stat *status) {
    const char *name = base_name(text_of(path)).bytes;
    char folder[PATH_MAX];
    snprintf(folder, sizeof folder, "%.*s.", (int)(name - path), path);
    return stat(folder, status) == 0 ? name : NULL;
}

bool same_file(const char *a, const char *b) {
    struct stat first, second;
    if (!a || !b)
        return false;
    if (look_up(a, &first))
        return S_ISREG(first.st_mode) && look_up(b, &second) && same_inode(&first, &second);
    const char *name_a = look_up_folder(a, &first), *name_b = look_up_folder(b, &second);
    return name_a && name_b && strcmp(name_a, name_b) == 0 && same_inode(&first, &second);
}

char *path_format(Pool *pool, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    char *const path = NEW(pool, char, length + 1);
    va_start(arguments, format);
    if (path)
        vsnprintf(path, (size_t)length + 1, format, arguments);
    va_end(arguments);
    return path;
}

static int is_model_file(const struct dirent *entry) {
    const Text name = model_key(text_of(entry->d_name));
    return entry->d_name[0] != '.' && (text_ends_with(name, ".MPS") || text_ends_with(name, ".LP"));
}

bool list_models(const char *path, Names *models) {
    struct dirent **entries = NULL;
    const int count = is_folder(path) ? scandir(path, &entries, is_model_file, alphasort) : 0;
    const char *separator = count > 0 && path[strlen(path) - 1] == '/' ? "" : "/";
    bool done = count > 0 || names_add(models, text_of(path));
    Pool pool = {0};
    for (int k = 0; k < count; k++) {
        const char *model = path_format(&pool, "%s%s%s", path, separator, entries[k]->d_name);
        done = done && model && names_add(models, text_of(model));
        free(entries[k]);
    }
    free(entries);
    pool_free(&pool);
    return done;
}
