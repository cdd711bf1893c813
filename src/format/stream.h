/* The bytes of a file or of standard input, inflated if they are gzip. Waiting for input, as on a
 * pipe, obeys the Watch. */
#ifndef SPLP_FORMAT_STREAM_H
#define SPLP_FORMAT_STREAM_H

#include "base/log.h"
#include "base/pool.h"
#include "base/watch.h"

typedef struct {
    Pool pool;
    Log *log;
    Watch *watch;
    Place place; /* for messages; a reader of lines keeps the number current */
    int descriptor;
    bool may_block;
    unsigned char *input; /* bytes of the file, of which those from `next` up to `end` are unused */
    size_t next, end;
    struct z_stream_s *inflater; /* NULL unless the file is gzip */
    bool inside_member;          /* a gzip member has begun and not ended */
} Stream;

/* The path "-" is standard input. Close the stream whether or not this succeeds. */
bool stream_open(Stream *stream, const char *path, Log *log, Watch *watch);

/* Reads at least one byte and at most `size`; none at the end of the input. */
bool stream_read(Stream *stream, char *bytes, size_t size, size_t *count);

/* Reads `size` bytes, or all that are left. */
bool stream_read_fully(Stream *stream, char *bytes, size_t size, size_t *count);

void stream_close(Stream *stream);

#endif
