/* Text on its way to a file, gzipped if asked. Failures show when the writer is closed.
 * Once its Watch expires, it drops what it is given, and leaves the old file as it was. */
#pragma once

#include "io/atomic_file.h"

enum { TEXT_BUFFER = 1 << 14 };

typedef struct {
    AtomicFile file;
    Watch *watch;
    bool is_stopped;
    struct z_stream_s *deflater; /* or NULL */
    char buffer[TEXT_BUFFER];
    size_t used;
    size_t column; /* bytes since the last line end */
} TextWriter;

/* These two leave the cause of a failure in errno. */
bool text_writer_open(TextWriter *out, const char *path, bool gzipped, Watch *watch);
bool text_writer_close(TextWriter *out);

/* Writes each string, up to a NULL. */
void text_writer_put(TextWriter *out, ...) __attribute__((sentinel));
