/* Binary data in little-endian order, with doubles in IEEE 754 form. */
#pragma once

#include "base/pool.h"

/* A growing buffer; a zeroed one is empty. Once its pool has failed, writing does nothing. */
typedef struct {
    Pool pool;
    unsigned char *data;
    size_t size, capacity;
} Bytes;

/* Reading past the end gives zeros and sets `failed`. */
typedef struct {
    const unsigned char *data;
    size_t left;
    bool failed;
} ByteCursor;

/* For arrays of elements of 1, 4 or 8 bytes. */
#define PUT_ARRAY(bytes, array, count) bytes_put((bytes), (array), (size_t)(count), sizeof *(array))
#define GET_ARRAY(reader, array, count)                                                            \
    bytes_get((reader), (array), (size_t)(count), sizeof *(array))

/* Lengthens the buffer and returns its new part, or NULL. */
unsigned char *bytes_extend(Bytes *bytes, size_t size);

/* Drops the content, and leaves room for exactly so much. */
bool bytes_renew(Bytes *bytes, size_t capacity);

void bytes_free(Bytes *bytes);

void bytes_put(Bytes *bytes, const void *array, size_t count, size_t width);
void put_integer(Bytes *bytes, int64_t x);
void put_real(Bytes *bytes, double x);
void put_string(Bytes *bytes, const char *text); /* with its zero */

static inline ByteCursor bytes_cursor(const Bytes *bytes) {
    return (ByteCursor){bytes->data, bytes->size, false};
}

void bytes_get(ByteCursor *reader, void *array, size_t count, size_t width);
int64_t get_integer(ByteCursor *reader);
double get_real(ByteCursor *reader);
const char *get_string(ByteCursor *reader);

/* An integer that must lie between 0 and `most`. */
Index get_index(ByteCursor *reader, Index most);
