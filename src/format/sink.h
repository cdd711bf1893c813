/* Text on its way to a file, gzipped if asked. Failures show when the sink is closed.
 * Once its Watch expires, a sink drops what it is given, and leaves the old file as it was. */
#ifndef SPLP_FORMAT_SINK_H
#define SPLP_FORMAT_SINK_H

#include "format/durable.h"

enum { SINK_BUFFER = 1 << 14 };

typedef struct {
    DurableFile file;
    Watch *watch;
    bool is_stopped;
    struct z_stream_s *deflater; /* or NULL */
    char buffer[SINK_BUFFER];
    size_t used;
    size_t column; /* bytes since the last line end */
} Sink;

/* These two leave the cause of a failure in errno. */
bool sink_open(Sink *sink, const char *path, bool gzipped, Watch *watch);
bool sink_close(Sink *sink);

/* Writes each string, up to a NULL. */
void sink_put(Sink *sink, ...) __attribute__((sentinel));

#endif
