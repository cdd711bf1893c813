#include "cli/paths.h"

#include "io/write_target.h"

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
    static const char *const COMPRESSED[] = {".GZ", ".BZ2", ".XZ", ".ZST", ".ZIP"};
    const Text name = base_name(path);
    for (Index k = 0; k < LENGTH(COMPRESSED); k++)
        if (text_ends_with(name, COMPRESSED[k]))
            return (Text){name.bytes, name.length - text_of(COMPRESSED[k]).length};
    return name;
}

static bool look_up(const char *path, struct stat *status) {
    return (strcmp(path, "-") == 0 ? fstat(STDIN_FILENO, status) : stat(path, status)) == 0;
}

bool is_folder(const char *path) {
    struct stat status;
    return look_up(path, &status) && S_ISDIR(status.st_mode);
}

bool is_stream(const char *path) {
    WriteTarget target;
    return path && write_target_find(&target, path) && target.is_stream;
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
    WriteTarget end_a, end_b;
    if (!write_target_find(&end_a, a) || !write_target_find(&end_b, b))
        return false;
    const char *name_a = look_up_folder(end_a.path, &first),
               *name_b = look_up_folder(end_b.path, &second);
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

const char *path_seen_from(Pool *pool, const char *folder, const char *path) {
    const char *name = base_name(text_of(path)).bytes;
    const char *parent = path_format(pool, "%.*s.", (int)(name - path), path);
    char from[PATH_MAX], to[PATH_MAX];
    if (!parent || !realpath(folder, from) || !realpath(parent, to))
        return NULL;
    /* Both end in a slash, so that the common part is made of whole names. */
    const char *start = path_format(pool, "%s/", from[1] != '\0' ? from : "");
    const char *end = path_format(pool, "%s/", to[1] != '\0' ? to : "");
    if (!start || !end)
        return NULL;
    size_t common = 0;
    for (size_t k = 0; start[k] != '\0' && start[k] == end[k]; k++)
        common = start[k] == '/' ? k + 1 : common;
    const char *route = path_format(pool, "%s%s", end + common, name);
    for (const char *c = start + common; route && *c != '\0'; c++)
        route = *c == '/' ? path_format(pool, "../%s", route) : route;
    return route;
}
