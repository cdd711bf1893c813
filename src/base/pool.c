#include "base/pool.h"

#include "base/pages.h"

#include <stdlib.h>

/* Stands before each array; it keeps malloc's alignment. */
typedef struct PoolBlock {
    _Alignas(max_align_t) struct PoolBlock *previous;
    struct PoolBlock *next;
} PoolBlock;

static void *attach(Pool *pool, PoolBlock *block) {
    *block = (PoolBlock){NULL, pool->first};
    if (pool->first)
        pool->first->previous = block;
    pool->first = block;
    return block + 1;
}

static PoolBlock *detach(Pool *pool, void *array) {
    if (!array)
        return NULL;
    PoolBlock *block = (PoolBlock *)array - 1;
    *(block->previous ? &block->previous->next : &pool->first) = block->next;
    if (block->next)
        block->next->previous = block->previous;
    return block;
}

static bool fits(int64_t count, size_t size) {
    return count >= 0 && (uint64_t)count <= (PTRDIFF_MAX - sizeof(PoolBlock)) / size;
}

void *pool_allocate(Pool *pool, int64_t count, size_t size) {
    PoolBlock *block =
        fits(count, size) ? allocate_pages(NULL, sizeof *block + (size_t)count * size, true) : NULL;
    if (block)
        return attach(pool, block);
    pool->failed = true;
    return NULL;
}

void *pool_resize(Pool *pool, void *array, int64_t count, size_t size) {
    PoolBlock *old = detach(pool, array);
    PoolBlock *block =
        fits(count, size) ? allocate_pages(old, sizeof *old + (size_t)count * size, false) : NULL;
    if (block)
        return attach(pool, block);
    pool->failed = true;
    return old ? attach(pool, old) : NULL;
}

Index pool_capacity_for(int64_t count) {
    const int64_t roomy = count + count / 2 + 16;
    if (count > INDEX_MAX)
        return NONE;
    return roomy > INDEX_MAX ? INDEX_MAX : (Index)roomy;
}

void *pool_grow(Pool *pool, void *array, Index *capacity, int64_t count, size_t size) {
    const Index wanted = pool_capacity_for(count);
    void *grown = pool_resize(pool, array, wanted, size);
    if (!pool->failed)
        *capacity = wanted;
    return grown;
}

char *pool_text(Pool *pool, const char *text, size_t length) {
    char *copy = NEW(pool, char, length + 1);
    if (copy)
        COPY(copy, text, length);
    return copy;
}

void pool_release(Pool *pool, void *array) {
    free(detach(pool, array));
}

bool pool_free(Pool *pool) {
    const bool succeeded = !pool->failed;
    for (PoolBlock *block = pool->first, *next = NULL; block; block = next) {
        next = block->next;
        free(block);
    }
    *pool = (Pool){0};
    return succeeded;
}
