#include "simplex/ranking.h"

enum { LANES = 4 };

static Index blocks_for(Index items) {
    return items / RANKING_BLOCK + (items % RANKING_BLOCK != 0 || items == 0);
}

bool ranking_allocate(Ranking *r, Pool *pool, Index size) {
    *r = (Ranking){.size = size,
                   .changed = NEW(pool, Index, blocks_for(size) + 1),
                   .is_changed = NEW(pool, int32_t, blocks_for(size))};
    Index items = size;
    do {
        items = blocks_for(items);
        r->level[r->levels++] = NEW(pool, float, (int64_t)items *RANKING_BLOCK);
    } while (items > 1);
    return !pool->failed;
}

void ranking_touch_all(Ranking *r) {
    r->changed_count = blocks_for(r->size);
    for (Index block = 0, count = r->changed_count; block < count; block++) {
        r->changed[block] = block;
        r->is_changed[block] = 1;
    }
}

void ranking_touch_each(Ranking *r, const Index *items, Index count) {
    if (count >= blocks_for(r->size)) {
        ranking_touch_all(r);
        return;
    }
    Ranking local = *r;
    for (Index k = 0; k < count; k++)
        ranking_touch(&local, items[k]);
    r->changed_count = local.changed_count;
}

static inline float greater(float a, float b) {
    return a > b ? a : b;
}

static inline float block_maximum(const float *block) {
    float lane[LANES];
    for (int k = 0; k < LANES; k++)
        lane[k] = greater(greater(block[k], block[k + LANES]),
                          greater(block[k + 2 * LANES], block[k + 3 * LANES]));
    return greater(greater(lane[0], lane[1]), greater(lane[2], lane[3]));
}

/* Level by level, the list of changed blocks gives way to the list of their parents. */
static void repair(Ranking *r) {
    Index *const changed = r->changed;
    Index count = r->changed_count;
    for (int level = 0; level < r->levels; level++) {
        for (Index k = 0; k < count; k++)
            r->is_changed[changed[k]] = 0;
        Index parents = 0;
        for (Index k = 0; level + 1 < r->levels && k < count; k++) {
            const Index block = changed[k], parent = block >> RANKING_SHIFT;
            r->level[level + 1][block] =
                block_maximum(r->level[level] + (ptrdiff_t)block * RANKING_BLOCK);
            changed[parents] = parent;
            parents += 1 - r->is_changed[parent];
            r->is_changed[parent] = 1;
        }
        count = parents;
    }
    r->changed_count = 0;
}

/* Ties go to a different place each time, since a fixed order invites stalling. */
Index ranking_best(Ranking *r) {
    repair(r);
    const float best = block_maximum(r->level[r->levels - 1]);
    if (!(best > 0))
        return NONE;
    uint32_t offsets = ++r->searches * 0x9E3779B9U;
    Index item = 0;
    for (int level = r->levels - 1; level >= 0; level--, offsets <<= RANKING_SHIFT) {
        const float *block = r->level[level] + (ptrdiff_t)item * RANKING_BLOCK;
        uint32_t k = offsets >> (32 - RANKING_SHIFT);
        while (block[k] != best)
            k = (k + 1) % RANKING_BLOCK;
        item = item * RANKING_BLOCK + (Index)k;
    }
    return item;
}

Index ranking_best_of_next(Ranking *r, Index wanted) {
    const float *merit = r->level[0];
    Index best = NONE;
    for (Index seen = 0; seen < r->size && wanted > 0; seen++) {
        const Index item = r->cursor;
        r->cursor = item + 1 < r->size ? item + 1 : 0;
        if (merit[item] > 0) {
            wanted--;
            best = best == NONE || merit[item] > merit[best] ? item : best;
        }
    }
    return best;
}
