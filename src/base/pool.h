/* A pool owns arrays and frees them together. A failed allocation sets `failed`, so that a
 * function can allocate all it needs and test once. A zeroed Pool is empty, and may be moved. */
#pragma once

#include "base/core.h"

typedef struct {
    struct PoolBlock *first;
    bool failed;
} Pool;

/* A zeroed array, or NULL. */
#define NEW(pool, type, count) ((type *)pool_allocate((pool), (int64_t)(count), sizeof(type)))

/* Resizes an array, which may be NULL, without zeroing its new part. On failure the array stays
 * as it was and the result is false. */
#define RESIZE(pool, array, count)                                                                 \
    ((array) = pool_resize((pool), (array), (int64_t)(count), sizeof *(array)), !(pool)->failed)

/* Makes `capacity`, an Index that holds the array's extent, at least `count`. */
#define RESERVE(pool, array, capacity, count)                                                      \
    ((count) <= (capacity) ||                                                                      \
     ((array) = pool_grow((pool), (array), &(capacity), (count), sizeof *(array)),                 \
      !(pool)->failed))

void *pool_allocate(Pool *pool, int64_t count, size_t size);
void *pool_resize(Pool *pool, void *array, int64_t count, size_t size);
void *pool_grow(Pool *pool, void *array, Index *capacity, int64_t count, size_t size);

/* A capacity of at least `count` that leaves room to grow; negative if no Index holds `count`. */
Index pool_capacity_for(int64_t count);

/* A terminated copy of `length` bytes, or NULL. */
char *pool_text(Pool *pool, const char *text, size_t length);

/* Frees one array, which may be NULL. */
void pool_release(Pool *pool, void *array);

/* Frees every array and leaves the pool empty. Returns false if an allocation had failed. */
bool pool_free(Pool *pool);
