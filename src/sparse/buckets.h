/* Count lists: items in doubly linked lists by a small integer key, as Markowitz's search needs.
 * Node `items + key` is the head of a circular list, so that no operation needs a branch. */
#pragma once

#include "base/pool.h"

typedef struct {
    Index items;
    Index *next, *previous; /* [items + largest key + 1] */
} Buckets;

static inline bool buckets_allocate(Buckets *b, Pool *pool, Index items, Index largest_key) {
    const int64_t nodes = (int64_t)items + largest_key + 1;
    *b = (Buckets){items, NEW(pool, Index, nodes), NEW(pool, Index, nodes)};
    return !pool->failed;
}

/* Empties the lists that will be used. */
static inline void buckets_clear(Buckets *b, Index largest_key) {
    for (Index head = b->items; head <= b->items + largest_key; head++)
        b->next[head] = b->previous[head] = head;
}

static inline void buckets_insert(Buckets *b, Index item, Index key) {
    const Index head = b->items + key, first = b->next[head];
    b->next[item] = first;
    b->previous[item] = head;
    b->next[head] = b->previous[first] = item;
}

static inline void buckets_remove(Buckets *b, Index item) {
    b->next[b->previous[item]] = b->next[item];
    b->previous[b->next[item]] = b->previous[item];
}

static inline void buckets_move(Buckets *b, Index item, Index key) {
    buckets_remove(b, item);
    buckets_insert(b, item, key);
}

/* The item after this one in its list, or NONE. */
static inline Index buckets_next(const Buckets *b, Index item) {
    return b->next[item] < b->items ? b->next[item] : NONE;
}

static inline Index buckets_first(const Buckets *b, Index key) {
    return buckets_next(b, b->items + key);
}
