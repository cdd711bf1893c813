#include "base/bytes.h"

/* Bytes come mostly as whole arrays, and are then kept for long, so little room is left to spare.
 */
enum { LEAST_SPARE = 64 };

static void copy_little_endian(void *to, const void *from, size_t count, size_t width) {
    const uint16_t one = 1;
    if (*(const unsigned char *)&one == 1) {
        copy_bytes(to, from, count * width);
        return;
    }
    for (size_t k = 0; k < count * width; k++)
        ((unsigned char *)to)[k] = ((const unsigned char *)from)[k ^ (width - 1)];
}

unsigned char *bytes_extend(Bytes *bytes, size_t size) {
    const size_t needed = bytes->size + size;
    if (needed > bytes->capacity || !bytes->data) {
        const size_t roomy = needed + needed / 8 + LEAST_SPARE;
        if (!RESIZE(&bytes->pool, bytes->data, roomy))
            return NULL;
        bytes->capacity = roomy;
    }
    if (bytes->pool.failed)
        return NULL;
    bytes->size = needed;
    return bytes->data + needed - size;
}

bool bytes_renew(Bytes *bytes, size_t capacity) {
    bytes_free(bytes);
    if (!RESIZE(&bytes->pool, bytes->data, capacity))
        return false;
    bytes->capacity = capacity;
    return true;
}

void bytes_free(Bytes *bytes) {
    pool_free(&bytes->pool);
    *bytes = (Bytes){0};
}

void bytes_put(Bytes *bytes, const void *array, size_t count, size_t width) {
    unsigned char *const to = bytes_extend(bytes, count * width);
    if (to)
        copy_little_endian(to, array, count, width);
}

void put_integer(Bytes *bytes, int64_t x) {
    PUT_ARRAY(bytes, &x, 1);
}

void put_real(Bytes *bytes, double x) {
    PUT_ARRAY(bytes, &x, 1);
}

void put_string(Bytes *bytes, const char *text) {
    PUT_ARRAY(bytes, text, strlen(text) + 1);
}

void bytes_get(ByteCursor *reader, void *array, size_t count, size_t width) {
    const size_t size = count * width;
    reader->failed |= size > reader->left;
    if (size == 0)
        return;
    if (reader->failed) {
        memset(array, 0, size);
        return;
    }
    copy_little_endian(array, reader->data, count, width);
    reader->data += size;
    reader->left -= size;
}

int64_t get_integer(ByteCursor *reader) {
    int64_t x = 0;
    GET_ARRAY(reader, &x, 1);
    return x;
}

double get_real(ByteCursor *reader) {
    double x = 0;
    GET_ARRAY(reader, &x, 1);
    return x;
}

const char *get_string(ByteCursor *reader) {
    const unsigned char *start = reader->data;
    const unsigned char *end = reader->left > 0 ? memchr(start, '\0', reader->left) : NULL;
    reader->failed |= !end || end - start > INDEX_MAX;
    if (reader->failed || !end)
        return "";
    reader->data = end + 1;
    reader->left -= (size_t)(end + 1 - start);
    return (const char *)start;
}

Index get_index(ByteCursor *reader, Index most) {
    const int64_t x = get_integer(reader);
    reader->failed |= x < 0 || x > most;
    return reader->failed ? 0 : (Index)x;
}
