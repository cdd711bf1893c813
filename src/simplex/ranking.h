/* The merits of the candidates for a pivot, under a tournament tree. Setting a merit only marks its
 * block, and finding the best repairs the marked paths, so an iteration pays for the merits that it
 * changed and never for a pass over all of them. Single precision is enough to rank by, and puts a
 * block in one cache line. */
#ifndef SPLP_SIMPLEX_RANKING_H
#define SPLP_SIMPLEX_RANKING_H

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
 * positive and finite beyond it. */
static inline float merit_of(double violation, double tolerance, double weight) {
    const double merit = clamp(square(violation) / weight, 1e-37, 1e37);
    return (float)(merit * (violation > tolerance));
}

static inline void ranking_set(Ranking *r, Index item, float merit) {
    const Index block = item >> RANKING_SHIFT, count = r->changed_count;
    r->level[0][item] = merit;
    r->changed[count] = block;
    r->changed_count = count + 1 - r->is_changed[block];
    r->is_changed[block] = 1;
}

/* An item of the greatest merit, or NONE if all merits are zero. */
Index ranking_best(Ranking *r);

/* The best of the next `wanted` items with a merit, going round from the last search's end. */
Index ranking_best_of_next(Ranking *r, Index wanted);

#endif
