#include "format/sink.h"

#include <errno.h>
#include <stdarg.h>
#include <zlib.h>

enum { GZIP_WINDOW = 16 + MAX_WBITS, MEMORY_LEVEL = 8 };

bool sink_open(Sink *sink, const char *path, bool gzipped, Watch *watch) {
    sink->watch = watch;
    sink->is_stopped = false;
    sink->deflater = NULL;
    sink->used = sink->column = 0;
    if (!durable_open(&sink->file, path, watch))
        return false;
    if (!gzipped)
        return true;
    sink->deflater = NEW(&sink->file.pool, z_stream, 1);
    if (sink->deflater && deflateInit2(sink->deflater, Z_DEFAULT_COMPRESSION, Z_DEFLATED,
                                       GZIP_WINDOW, MEMORY_LEVEL, Z_DEFAULT_STRATEGY) == Z_OK)
        return true;
    errno = ENOMEM;
    durable_abandon(&sink->file);
    return false;
}

static void flush(Sink *sink, int mode) {
    z_stream *const z = sink->deflater;
    sink->is_stopped = watch_expired(sink->watch);
    if (z && !sink->is_stopped) {
        z->next_in = (unsigned char *)sink->buffer;
        z->avail_in = (uInt)sink->used;
        do {
            unsigned char packed[SINK_BUFFER];
            z->next_out = packed;
            z->avail_out = sizeof packed;
            deflate(z, mode);
            fwrite(packed, 1, sizeof packed - z->avail_out, sink->file.file);
        } while (z->avail_out == 0);
    } else if (!sink->is_stopped) {
        fwrite(sink->buffer, 1, sink->used, sink->file.file);
    }
    sink->used = 0;
}

bool sink_close(Sink *sink) {
    flush(sink, Z_FINISH);
    if (sink->deflater)
        deflateEnd(sink->deflater);
    if (!sink->is_stopped)
        return durable_commit(&sink->file);
    errno = ECANCELED;
    durable_abandon(&sink->file);
    return false;
}

void sink_put(Sink *sink, ...) {
    if (sink->is_stopped)
        return;
    va_list strings;
    va_start(strings, sink);
    for (const char *text; (text = va_arg(strings, const char *)) != NULL;) {
        for (; *text != '\0'; text++) {
            if (sink->used == SINK_BUFFER)
                flush(sink, Z_NO_FLUSH);
            sink->buffer[sink->used++] = *text;
            sink->column = *text == '\n' ? 0 : sink->column + 1;
        }
    }
    va_end(strings);
}
