#include "io/text_writer.h"

#include <errno.h>
#include <stdarg.h>
#include <zlib.h>

enum { GZIP_WINDOW = 16 + MAX_WBITS, MEMORY_LEVEL = 8 };

bool text_writer_open(TextWriter *out, const char *path, bool gzipped, Watch *watch) {
    out->watch = watch;
    out->is_stopped = false;
    out->deflater = NULL;
    out->used = out->column = 0;
    if (!atomic_file_open(&out->file, path, watch))
        return false;
    if (!gzipped)
        return true;
    out->deflater = NEW(&out->file.pool, z_stream, 1);
    if (out->deflater && deflateInit2(out->deflater, Z_DEFAULT_COMPRESSION, Z_DEFLATED, GZIP_WINDOW,
                                      MEMORY_LEVEL, Z_DEFAULT_STRATEGY) == Z_OK)
        return true;
    errno = ENOMEM;
    atomic_file_abandon(&out->file);
    return false;
}

static void flush(TextWriter *out, int mode) {
    z_stream *const z = out->deflater;
    out->is_stopped = watch_expired(out->watch);
    if (z && !out->is_stopped) {
        z->next_in = (unsigned char *)out->buffer;
        z->avail_in = (uInt)out->used;
        do {
            unsigned char packed[TEXT_BUFFER];
            z->next_out = packed;
            z->avail_out = sizeof packed;
            deflate(z, mode);
            fwrite(packed, 1, sizeof packed - z->avail_out, out->file.file);
        } while (z->avail_out == 0);
    } else if (!out->is_stopped) {
        fwrite(out->buffer, 1, out->used, out->file.file);
    }
    out->used = 0;
}

bool text_writer_close(TextWriter *out) {
    flush(out, Z_FINISH);
    if (out->deflater)
        deflateEnd(out->deflater);
    if (!out->is_stopped)
        return atomic_file_commit(&out->file);
    errno = ECANCELED;
    atomic_file_abandon(&out->file);
    return false;
}

void text_writer_put(TextWriter *out, ...) {
    if (out->is_stopped)
        return;
    va_list strings;
    va_start(strings, out);
    for (const char *text; (text = va_arg(strings, const char *)) != NULL;) {
        for (; *text != '\0'; text++) {
            if (out->used == TEXT_BUFFER)
                flush(out, Z_NO_FLUSH);
            out->buffer[out->used++] = *text;
            out->column = *text == '\n' ? 0 : out->column + 1;
        }
    }
    va_end(strings);
}
