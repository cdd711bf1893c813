#define _GNU_SOURCE /* NOLINT: the C library's own name, for F_OFD_SETLK */

#include "io/atomic_file.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

/* One fixed name, so that killed runs do not leave a growing heap of files. */
static const char TEMPORARY_SUFFIX[] = ".splp-part";

/* A lock keeps two processes, or threads, from writing the same temporary file. Its holder may have
 * renamed the file since it was opened here. Where there are no locks, writing goes on without. */
static bool take_turn(int descriptor, const char *path) {
    struct flock lock = {.l_type = F_WRLCK, .l_whence = SEEK_SET};
    if (fcntl(descriptor, F_OFD_SETLK, &lock) != 0)
        return errno != EAGAIN && errno != EACCES && errno != EINTR;
    struct stat held, named;
    return fstat(descriptor, &held) == 0 && stat(path, &named) == 0 && held.st_ino == named.st_ino;
}

static int open_temporary(const char *path, Watch *watch) {
    double stalled_since = INFINITY;
    do {
        const int descriptor = open(path, O_WRONLY | O_CREAT | O_CLOEXEC | O_NOFOLLOW, 0666);
        if (descriptor < 0 || take_turn(descriptor, path))
            return descriptor;
        close(descriptor);
    } while (pipe_writer_wait(-1, watch, &stalled_since));
    return -1;
}

static bool open_beside(AtomicFile *d, const WriteTarget *target, Watch *watch) {
    const char *path = target->path;
    const bool exists = target->mode != 0;
    const size_t size = strlen(path) + sizeof TEMPORARY_SUFFIX;
    d->target = pool_text(&d->pool, path, strlen(path));
    char *const temporary = NEW(&d->pool, char, size);
    errno = ENOMEM;
    if (d->pool.failed || (exists && access(path, W_OK) != 0))
        return false;
    snprintf(temporary, size, "%s%s", path, TEMPORARY_SUFFIX);
    const int descriptor = open_temporary(temporary, watch);
    if (descriptor < 0)
        return false;
    d->temporary = temporary;
    if (exists)
        fchmod(descriptor, target->mode & 0777);
    d->file = ftruncate(descriptor, 0) == 0 ? fdopen(descriptor, "wb") : NULL;
    if (!d->file)
        close(descriptor);
    return d->file != NULL;
}

bool atomic_file_open(AtomicFile *d, const char *path, Watch *watch) {
    *d = (AtomicFile){0};
    WriteTarget target;
    if (!write_target_find(&target, path))
        return false;
    if (target.is_stream)
        d->file = pipe_writer_open(&target, watch);
    else if (!open_beside(d, &target, watch))
        atomic_file_abandon(d);
    return d->file != NULL;
}

void atomic_file_abandon(AtomicFile *d) {
    const int cause = errno;
    if (d->temporary)
        unlink(d->temporary);
    if (d->file)
        fclose(d->file);
    pool_free(&d->pool);
    *d = (AtomicFile){0};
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

bool atomic_file_commit(AtomicFile *d) {
    bool done = fflush(d->file) == 0 && !ferror(d->file);
    if (done && d->temporary)
        done = fsync(fileno(d->file)) == 0 && rename(d->temporary, d->target) == 0;
    if (done && d->temporary) {
        d->temporary = NULL;
        sync_folder(d->target);
    }
    atomic_file_abandon(d);
    return done;
}

bool atomic_file_can_write(const char *path, Log *log) {
    struct stat status;
    if (stat(path, &status) == 0 && S_ISFIFO(status.st_mode))
        return true; /* opening it would end its reader's input */
    Watch expired = {.stop = SPLP_INTERRUPTED};
    AtomicFile d;
    if (!atomic_file_open(&d, path, &expired)) /* a file that someone is writing can be written */
        return errno == ECANCELED || log_system_error(log, path, "cannot write");
    atomic_file_abandon(&d);
    return true;
}
