/* Files that are compressed with bzip2, xz or zstd, and zip archives of one file. They are read
 * through libarchive, which is optional. */
#pragma once

#include "io/byte_reader.h"

/* A way of packing, known by the first bytes of a file. */
typedef struct {
    const char *magic, *name;
    const char *command; /* that unpacks it to standard output */
    const char *support; /* libarchive's function that enables it */
} Packing;

enum { LONGEST_MAGIC = 6 };

/* NULL if the bytes start in none of these ways. */
const Packing *packing_of(const void *head, size_t count);

/* Sets the reader's `unpacker`, which is to be closed whether or not this succeeds. */
bool unpacker_open(ByteReader *file, const Packing *packing);

/* As byte_reader_read. */
bool unpacker_read(Unpacker *unpacker, char *bytes, size_t size, size_t *count);

void unpacker_close(Unpacker *unpacker);
