/* A priority queue for the graph search of a sparse triangular solve. Keys are places in the
 * pivot order, and a key added during a search is above the last one taken, so a bitmap serves:
 * nodes come out in topological order with no depth-first pass, and a value that cancels ends its
 * branch of the search. A byte per word lets memchr skip the empty stretches. */
#pragma once

#include "base/pool.h"

/* Search with a copy of an empty Frontier and take every key; the original is then empty again. */
typedef struct {
    uint64_t *word;    /* [words] */
    uint8_t *occupied; /* [words] 1 where the word may have a bit set */
    Index words;
    Index cursor; /* the words before this one are empty */
} Frontier;

static inline bool frontier_allocate(Frontier *f, Pool *pool, Index keys) {
    const Index words = keys / 64 + 1;
    *f = (Frontier){NEW(pool, uint64_t, words), NEW(pool, uint8_t, words), words, 0};
    return !pool->failed;
}

static inline void frontier_add(Frontier *f, Index key) {
    f->word[key >> 6] |= (uint64_t)1 << (key & 63);
    f->occupied[key >> 6] = 1;
}

/* Removes and returns the least key, or NONE. */
static inline Index frontier_take(Frontier *f) {
    uint64_t bits = f->word[f->cursor];
    if (bits == 0) {
        f->occupied[f->cursor] = 0;
        const uint8_t *next = memchr(f->occupied + f->cursor, 1, (size_t)(f->words - f->cursor));
        if (!next)
            return NONE;
        f->cursor = (Index)(next - f->occupied);
        bits = f->word[f->cursor];
    }
    f->word[f->cursor] = bits & (bits - 1);
    return 64 * f->cursor + __builtin_ctzll(bits);
}
