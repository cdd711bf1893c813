/* The bytes of a file or of standard input, unpacked if they are compressed. Waiting for input, as
 * on a pipe, obeys the Watch. */
#ifndef SPLP_FORMAT_STREAM_H
#define SPLP_FORMAT_STREAM_H

#include "base/log.h"
#include "base/pool.h"
#include "base/watch.h"

typedef struct Unpacker Unpacker;

typedef struct {
    Pool pool;
    Log *log;
    Watch *watch;
    Place place; /* for messages; a reader of lines keeps the number current */
    int descriptor;
    bool may_block, failed;
    int64_t origin;       /* the offset at which a regular file was opened */
    int64_t size;         /* that it had then; 0 for other files */
    unsigned char *input; /* bytes of the file, of which those from `next` up to `end` are unused */
    size_t next, end;
    struct z_stream_s *inflater; /* NULL unless the file is gzip */
    bool inside_member;          /* a gzip member has begun and not ended */
    size_t padding;              /* zeros since the last member */
    bool has_stray_tail;         /* what follows the last member is no gzip */
    Unpacker *unpacker;          /* NULL unless the file is packed in another way */
} Stream;

/* The path "-" is standard input. Close the stream whether or not this succeeds. */
bool stream_open(Stream *stream, const char *path, Log *log, Watch *watch);

/* Reads at least one byte and at most `size`; none at the end of the input. */
bool stream_read(Stream *stream, char *bytes, size_t size, size_t *count);

/* Reads `size` bytes, or all that are left. */
bool stream_read_fully(Stream *stream, char *bytes, size_t size, size_t *count);

void stream_close(Stream *stream);

/* For the unpacker: the next bytes of the file itself, valid until the next call; and a return to
 * the first, for a stream that cannot block. */
bool stream_take_input(Stream *stream, const void **bytes, size_t *count);
bool stream_rewind(Stream *stream);

#endif
