/* The framing of a checkpoint, for its writer and its reader.
 *
 *     file    = magic, version (4 bytes), CRC of both; sections, the last tagged ENDS
 *     section = tag (4 bytes), length (8 bytes), CRC of both; content, CRC of the content
 *
 * A tag in lower case marks a section that a reader may skip. */
#pragma once

#include "checkpoint/checkpoint.h"
#include "io/byte_reader.h"

#include <zlib.h>

enum { CHECKPOINT_VERSION = 1, MAGIC_SIZE = 8, TAG_SIZE = 4, CRC_SIZE = 4, HEADER_SIZE = 12 };

#define TAG_MODEL "MODL"
#define TAG_NAMES "NAME"
#define TAG_BASIS "BASE"
#define TAG_DIGITS "digs"
#define TAG_OBJECTIVES "OBJS"
#define TAG_END "ENDS"

/* start_sections.c. `put` writes nothing if there is nothing to keep. `get` is false when out of
 * memory. */
typedef struct {
    const char *tag;
    void (*put)(Bytes *out, const Checkpoint *checkpoint);
    bool (*get)(ByteCursor *in, Checkpoint *checkpoint);
} StartSection;

enum { START_SECTIONS = 6 };
extern const StartSection START_SECTION[START_SECTIONS];

/* first_release.c: its sections, which may be empty. False when out of memory. */
enum { OLD_ROUTE, OLD_SIMPLEX, OLD_BARRIER, OLD_PDHG, OLD_RACE, OLD_SECTIONS };
bool migrate_first_release(const Bytes old[OLD_SECTIONS], Start *start);

static inline uint32_t crc_of(const unsigned char *data, size_t size) {
    return (uint32_t)crc32_z(0, data, size);
}
