#include "format/durable.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

/* One fixed name, so that killed runs do not leave a growing heap of files. */
static const char TEMPORARY_SUFFIX[] = ".splp-part";

/* A lock keeps two processes from writing the same temporary file. The one that waited may find
 * that file renamed, and starts again. Where there are no locks, it goes on without. */
static int open_temporary(const char *path) {
    for (;;) {
        const int descriptor = open(path, O_WRONLY | O_CREAT | O_CLOEXEC | O_NOFOLLOW, 0666);
        if (descriptor < 0)
            return -1;
        struct flock lock = {.l_type = F_WRLCK, .l_whence = SEEK_SET};
        struct stat held, named;
        const bool locked = fcntl(descriptor, F_SETLKW, &lock) == 0;
        if (locked ? fstat(descriptor, &held) == 0 && stat(path, &named) == 0 &&
                         held.st_ino == named.st_ino
                   : errno != EINTR)
            return descriptor;
        close(descriptor);
    }
}

static bool open_beside(DurableFile *d, const char *path, const struct stat *old) {
    char resolved[PATH_MAX];
    path = old && realpath(path, resolved) ? resolved : path;
    const size_t size = strlen(path) + sizeof TEMPORARY_SUFFIX;
    d->target = pool_text(&d->pool, path, strlen(path));
    char *const temporary = NEW(&d->pool, char, size);
    errno = ENOMEM;
    if (d->pool.failed || (old && access(path, W_OK) != 0))
        return false;
    snprintf(temporary, size, "%s%s", path, TEMPORARY_SUFFIX);
    const int descriptor = open_temporary(temporary);
    if (descriptor < 0)
        return false;
    d->temporary = temporary;
    if (old)
        fchmod(descriptor, old->st_mode & 0777);
    d->file = ftruncate(descriptor, 0) == 0 ? fdopen(descriptor, "wb") : NULL;
    if (!d->file)
        close(descriptor);
    return d->file != NULL;
}

bool durable_open(DurableFile *d, const char *path) {
    *d = (DurableFile){0};
    struct stat old;
    const bool exists = stat(path, &old) == 0;
    if (exists && !S_ISREG(old.st_mode))
        d->file = fopen(path, "wb");
    else if (!open_beside(d, path, exists ? &old : NULL))
        durable_abandon(d);
    return d->file != NULL;
}

void durable_abandon(DurableFile *d) {
    const int cause = errno;
    if (d->temporary)
        unlink(d->temporary);
    if (d->file)
        fclose(d->file);
    pool_free(&d->pool);
    *d = (DurableFile){0};
    errno = cause;
}

/* Makes the new name durable too. Not every file system can, and the data are safe either way. */
static void sync_folder(char *path) {
    char *const slash = strrchr(path, '/');
    if (slash)
        slash[1] = '\0';
    const int descriptor = open(slash ? path : ".", O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return;
    fsync(descriptor);
    close(descriptor);
}

bool durable_commit(DurableFile *d) {
    bool done = fflush(d->file) == 0 && !ferror(d->file);
    if (done && d->temporary)
        done = fsync(fileno(d->file)) == 0 && rename(d->temporary, d->target) == 0;
    if (done && d->temporary) {
        d->temporary = NULL;
        sync_folder(d->target);
    }
    durable_abandon(d);
    return done;
}

bool durable_can_write(const char *path, Log *log) {
    struct stat status;
    if (stat(path, &status) == 0 && S_ISFIFO(status.st_mode))
        return true; /* opening it would end its reader's input */
    DurableFile d;
    if (!durable_open(&d, path))
        return log_system_error(log, path, "cannot write");
    durable_abandon(&d);
    return true;
}
