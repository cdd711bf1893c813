/* The bytes of the file itself, before any unpacking. */
#include "io/byte_reader.h"

#include <errno.h>
#include <poll.h>
#include <unistd.h>

enum { WAIT_MILLISECONDS = 50 };

bool raw_read(ByteReader *file, void *bytes, size_t size, size_t *count) {
    while (!watch_expired(file->watch)) {
        struct pollfd wanted = {.fd = file->descriptor, .events = POLLIN};
        if (file->may_block && poll(&wanted, 1, WAIT_MILLISECONDS) <= 0)
            continue;
        const ssize_t got = read(file->descriptor, bytes, size);
        if (got >= 0) {
            *count = (size_t)got;
            return true;
        }
        if (errno != EINTR && errno != EAGAIN)
            return log_system_error(file->log, file->place.file, "cannot read");
    }
    return false;
}

bool raw_take(ByteReader *file, const void **bytes, size_t *count) {
    *bytes = file->input + file->next;
    *count = file->end - file->next;
    file->next = file->end = 0;
    return *count > 0 || raw_read(file, file->input, INPUT_SIZE, count);
}

bool raw_rewind(ByteReader *file) {
    file->next = file->end = 0;
    return lseek(file->descriptor, file->origin, SEEK_SET) >= 0 ||
           log_system_error(file->log, file->place.file, "cannot read");
}
