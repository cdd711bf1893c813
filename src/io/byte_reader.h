/* The bytes of a file or of standard input, unpacked if they are compressed. Waiting for input, as
 * on a pipe, obeys the Watch. */
#pragma once

#include "base/log.h"
#include "base/pool.h"
#include "base/watch.h"

/* The first bytes of a checkpoint, which a reader of text also has to know. */
#define CHECKPOINT_MAGIC "\x89SPLP\r\n\x1A"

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
} ByteReader;

/* The path "-" is standard input. Close the reader whether or not this succeeds. */
bool byte_reader_open(ByteReader *file, const char *path, Log *log, Watch *watch);

/* Reads at least one byte and at most `size`; none at the end of the input. */
bool byte_reader_read(ByteReader *file, char *bytes, size_t size, size_t *count);

/* Reads `size` bytes, or all that are left. */
bool byte_reader_read_fully(ByteReader *file, char *bytes, size_t size, size_t *count);

void byte_reader_close(ByteReader *file);

/* raw_input.c: the bytes of the file itself. */

enum { INPUT_SIZE = 1 << 15 }; /* of the buffer `input` */

/* As byte_reader_read. */
bool raw_read(ByteReader *file, void *bytes, size_t size, size_t *count);

/* The next bytes, valid until the next call; and a return to the first, in a file that cannot
 * block. */
bool raw_take(ByteReader *file, const void **bytes, size_t *count);
bool raw_rewind(ByteReader *file);
