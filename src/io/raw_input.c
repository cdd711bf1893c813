/* The bytes of the file itself, before any unpacking. */
#include "io/byte_reader.h"

#include <errno.h>
#include <poll.h>
#include <unistd.h>

enum { WAIT_MILLISECONDS = 50 };

bool raw_read(ByteReader *s, void *bytes, size_t size, size_t *count) {
    while (!watch_expired(s->watch)) {
        struct pollfd wanted = {.fd = s->descriptor, .events = POLLIN};
        if (s->may_block && poll(&wanted, 1, WAIT_MILLISECONDS) <= 0)
            continue;
        const ssize_t got = read(s->descriptor, bytes, size);
        if (got >= 0) {
            *count = (size_t)got;
            return true;
        }
        if (errno != EINTR && errno != EAGAIN)
            return log_system_error(s->log, s->place.file, "cannot read");
    }
    return false;
}

bool raw_take(ByteReader *s, const void **bytes, size_t *count) {
    *bytes = s->input + s->next;
    *count = s->end - s->next;
    s->next = s->end = 0;
    return *count > 0 || raw_read(s, s->input, INPUT_SIZE, count);
}

bool raw_rewind(ByteReader *s) {
    s->next = s->end = 0;
    return lseek(s->descriptor, s->origin, SEEK_SET) >= 0 ||
           log_system_error(s->log, s->place.file, "cannot read");
}
