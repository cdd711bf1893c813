#include "io/write_target.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MOST_LINKS = 40 };

static const char OWN_DESCRIPTORS[] = "/proc/self/fd";

static bool is_open_for_writing(int descriptor) {
    const int flags = fcntl(descriptor, F_GETFL);
    return flags >= 0 && (flags & O_ACCMODE) != O_RDONLY;
}

static bool holds(int descriptor, const struct stat *file) {
    struct stat held;
    return fstat(descriptor, &held) == 0 && held.st_dev == file->st_dev &&
           held.st_ino == file->st_ino;
}

static char *name_in(char *path) {
    char *const slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

/* A link in /proc stands for an open file, and its text may name another file or none. */
static bool stands_for_descriptor(const struct stat *link) {
    struct stat folder;
    return stat(OWN_DESCRIPTORS, &folder) == 0 && folder.st_dev == link->st_dev;
}

/* Stops at a link that stands for a descriptor, and marks the target as a stream. */
static bool follow_links(WriteTarget *d) {
    struct stat link;
    for (int count = 0; lstat(d->path, &link) == 0 && S_ISLNK(link.st_mode); count++) {
        d->is_stream = stands_for_descriptor(&link);
        if (d->is_stream)
            return true;
        char text[PATH_MAX];
        const ssize_t length = readlink(d->path, text, sizeof text);
        if (length <= 0)
            return false;
        char *const start = text[0] == '/' ? d->path : name_in(d->path);
        errno = count == MOST_LINKS ? ELOOP : ENAMETOOLONG;
        if (count == MOST_LINKS || start - d->path + length >= PATH_MAX)
            return false;
        memcpy(start, text, (size_t)length);
        start[length] = '\0';
    }
    return true;
}

static bool find_descriptor(WriteTarget *d, const struct stat *file) {
    const int named = d->is_stream ? (int)strtol(name_in(d->path), NULL, 10) : -1;
    if (holds(named, file)) {
        d->descriptor = named;
        errno = EBADF;
        return is_open_for_writing(named);
    }
    for (int standard = STDERR_FILENO; standard >= STDOUT_FILENO; standard--)
        if (holds(standard, file) && is_open_for_writing(standard))
            d->descriptor = standard;
    return true;
}

bool write_target_find(WriteTarget *d, const char *path) {
    *d = (WriteTarget){.descriptor = -1};
    /* The kernel goes first, since it may forbid following another user's link. */
    struct stat file;
    const bool exists = stat(path, &file) == 0;
    if (!exists && errno != ENOENT)
        return false;
    snprintf(d->path, sizeof d->path, "%s", path);
    if (!follow_links(d) || (exists && !find_descriptor(d, &file)))
        return false;
    d->mode = exists ? file.st_mode : 0;
    d->is_stream |= exists && (d->descriptor >= 0 || !S_ISREG(file.st_mode));
    return true;
}
