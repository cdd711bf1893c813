#define _GNU_SOURCE /* NOLINT: the C library's own name, for fopencookie */

#include "io/pipe_writer.h"

#include "base/pool.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#define PATIENCE_SECONDS 2.0

enum { WAIT_MILLISECONDS = 50 };

typedef struct {
    Pool pool;
    Watch *watch;
    int descriptor;
    int failure; /* the errno of the first write that failed, or 0 */
} PipeWriter;

static bool has_room(int descriptor, int milliseconds) {
    struct pollfd wanted = {.fd = descriptor, .events = POLLOUT};
    return poll(&wanted, 1, milliseconds) > 0;
}

bool pipe_writer_wait(int descriptor, Watch *watch, double *stalled_since) {
    if (has_room(descriptor, WAIT_MILLISECONDS) || !watch_expired(watch))
        return true;
    *stalled_since = smaller(*stalled_since, clock_seconds());
    errno = ECANCELED;
    return clock_seconds() < *stalled_since + PATIENCE_SECONDS;
}

/* A descriptor that has room takes PIPE_BUF bytes without blocking. */
static ssize_t write_piece(const PipeWriter *writer, const char *bytes, size_t size) {
    double stalled_since = INFINITY;
    do {
        if (!has_room(writer->descriptor, 0))
            continue;
        const ssize_t count = write(writer->descriptor, bytes, size < PIPE_BUF ? size : PIPE_BUF);
        if (count >= 0 || (errno != EAGAIN && errno != EINTR))
            return count;
    } while (pipe_writer_wait(writer->descriptor, writer->watch, &stalled_since));
    return -1;
}

static ssize_t write_all(void *cookie, const char *bytes, size_t size) {
    PipeWriter *const writer = cookie;
    size_t written = 0;
    while (written < size && writer->failure == 0) {
        const ssize_t count = write_piece(writer, bytes + written, size - written);
        if (count > 0)
            written += (size_t)count;
        else
            writer->failure = count < 0 ? errno : EIO;
    }
    if (writer->failure != 0)
        errno = writer->failure;
    return (ssize_t)written;
}

/* An earlier failure is repeated, because errno may since have changed. */
static int close_pipe(void *cookie) {
    PipeWriter writer = *(PipeWriter *)cookie;
    pool_free(&writer.pool);
    const int result = close(writer.descriptor);
    if (writer.failure == 0)
        return result;
    errno = writer.failure;
    return EOF;
}

/* Takes over the descriptor, which may be -1 after a failure. */
static FILE *pipe_writer_new(int descriptor, Watch *watch) {
    if (descriptor < 0)
        return NULL;
    Pool pool = {0};
    PipeWriter *const writer = NEW(&pool, PipeWriter, 1);
    const cookie_io_functions_t functions = {.write = write_all, .close = close_pipe};
    FILE *const file = writer ? fopencookie(writer, "w", functions) : NULL;
    if (!file) {
        pool_free(&pool);
        close(descriptor);
        errno = ENOMEM;
        return NULL;
    }
    *writer = (PipeWriter){pool, watch, descriptor, 0};
    if (isatty(descriptor))
        setvbuf(file, NULL, _IOLBF, 0);
    return file;
}

/* Opening the master side of a terminal again would make a new terminal. */
static bool can_reopen(int descriptor) {
    struct stat status;
    char name[PATH_MAX];
    return (fcntl(descriptor, F_GETFL) & O_ACCMODE) != O_RDONLY &&
           ((fstat(descriptor, &status) == 0 && S_ISFIFO(status.st_mode)) ||
            (isatty(descriptor) && ptsname_r(descriptor, name, sizeof name) != 0));
}

/* In a pipe or a terminal, another writer may take the room that poll has found. O_NONBLOCK guards
 * against that, but on an inherited descriptor it would upset the other holders. So the stream is
 * opened anew where that is allowed. */
static void make_nonblocking(int descriptor) {
    char path[32];
    snprintf(path, sizeof path, "/proc/self/fd/%d", descriptor);
    const int own =
        can_reopen(descriptor) ? open(path, O_WRONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC) : -1;
    if (own < 0)
        return;
    dup3(own, descriptor, O_CLOEXEC);
    close(own);
}

FILE *pipe_writer_of_descriptor(int descriptor, Watch *watch) {
    const int copy = fcntl(descriptor, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    if (copy >= 0)
        make_nonblocking(copy);
    return pipe_writer_new(copy, watch);
}

FILE *pipe_writer_open(const WriteTarget *target, Watch *watch) {
    if (target->descriptor >= 0)
        return pipe_writer_of_descriptor(target->descriptor, watch);
    double stalled_since = INFINITY;
    int descriptor = -1;
    do
        descriptor = open(target->path, O_WRONLY | O_APPEND | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
    while (descriptor < 0 && errno == ENXIO && S_ISFIFO(target->mode) && /* no reader yet */
           pipe_writer_wait(-1, watch, &stalled_since));
    return pipe_writer_new(descriptor, watch);
}
