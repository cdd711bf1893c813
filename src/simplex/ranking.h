/* The merits of the candidates for a pivot, under a tournament tree. Setting a merit only marks its
 * block, and finding the best repairs the marked paths, so an iteration pays for the merits that it
 * changed and never for a pass over all of them. Single precision is enough to rank by, and puts a
 * block in one cache line. */
#pragma once

#include "base/pool.h"

enum { RANKING_SHIFT = 4, RANKING_BLOCK = 1 << RANKING_SHIFT, RANKING_LEVELS = 9 };

typedef struct {
    Index size;
    int levels;
    float *level[RANKING_LEVELS]; /* the merits, then the largest of each block, up to one block */
    Index *changed;               /* the blocks of merits that were set since the last search */
    Index changed_count;
    int32_t *is_changed; /* by block; not bytes, whose stores would alias everything */
    Index cursor;        /* where a partial search goes on */
    uint32_t searches;
} Ranking;

bool ranking_allocate(Ranking *r, Pool *pool, Index size);

/* The merit of a violation along an edge of this squared length: zero within the tolerance, and
 * positive beyond it. */
static inline float merit_of(double violation, double tolerance, double weight) {
    const float merit = (float)(square(violation) / weight + 1e-37);
    uint32_t bits = 0;
    memcpy(&bits, &merit, sizeof bits);
    bits &= -(uint32_t)(violation > tolerance); /* a branch here could not be predicted */
    float masked = 0;
    memcpy(&masked, &bits, sizeof bits);
    return masked;
}

static inline void ranking_touch(Ranking *r, Index item) {
    const Index block = item >> RANKING_SHIFT, count = r->changed_count;
    r->changed[count] = block;
    r->changed_count = count + 1 - r->is_changed[block];
    r->is_changed[block] = 1;
}

static inline void ranking_set(Ranking *r, Index item, float merit) {
    r->level[0][item] = merit;
    ranking_touch(r, item);
}

/* A loop may write the merits directly, and then name the items that it wrote, or touch all. */
static inline float *ranking_merits(Ranking *r) {
    return r->level[0];
}

void ranking_touch_each(Ranking *r, const Index *items, Index count);
void ranking_touch_all(Ranking *r);

/* An item of the greatest merit, or NONE if all merits are zero. */
Index ranking_best(Ranking *r);

/* The best of the next `wanted` items with a merit, going round from the last search's end. */
Index ranking_best_of_next(Ranking *r, Index wanted);
