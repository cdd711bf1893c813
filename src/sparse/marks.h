/* A set of indices that is gone through, and emptied, in the time of its members. */
#pragma once

#include "base/pool.h"

typedef struct {
    Index count;
    Index *member; /* [size + 1] the spare place lets an index be added without a branch */
    bool *has;     /* [size] */
} Marks;

static inline bool marks_allocate(Marks *m, Pool *pool, Index size) {
    *m = (Marks){0, NEW(pool, Index, (int64_t)size + 1), NEW(pool, bool, size)};
    return !pool->failed;
}

static inline void marks_add(Marks *m, Index k) {
    m->member[m->count] = k;
    m->count += !m->has[k];
    m->has[k] = true;
}

/* Empties the set, and returns how many members it had. They stay in `member`, so a loop over them
 * may add each again as it meets it. */
static inline Index marks_take(Marks *m) {
    const Index count = m->count;
    for (Index at = 0; at < count; at++)
        m->has[m->member[at]] = false;
    m->count = 0;
    return count;
}
