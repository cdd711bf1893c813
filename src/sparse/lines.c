#include "sparse/lines.h"

#include "sparse/dense.h"

bool lines_allocate(Lines *file, Pool *pool, Index count, LineContent content) {
    *file = (Lines){.pool = pool,
                    .line = NEW(pool, Line, count),
                    .index = NEW(pool, Index, 0),
                    .value = content == WITH_VALUES ? NEW(pool, double, 0) : NULL};
    return !pool->failed;
}

static bool reserve(Lines *file, int64_t size) {
    if (size <= file->capacity)
        return true;
    const Index capacity = pool_capacity_for(size);
    if (!RESIZE(file->pool, file->index, capacity) ||
        (file->value && !RESIZE(file->pool, file->value, capacity)))
        return false;
    file->capacity = capacity;
    return true;
}

bool lines_lay_out(Lines *file, Index count, Index spare) {
    int64_t used = 0;
    for (Index k = 0; k < count; k++) {
        const Index room = file->line[k].count + spare;
        file->line[k] = (Line){(Index)used, 0, room};
        used += room;
    }
    file->used = (Index)used;
    return reserve(file, used);
}

bool lines_move(Lines *file, Index line, int64_t room) {
    if (!reserve(file, file->used + room))
        return false;
    const Line old = file->line[line];
    COPY(file->index + file->used, file->index + old.start, old.count);
    if (file->value)
        COPY(file->value + file->used, file->value + old.start, old.count);
    file->line[line] = (Line){file->used, old.count, (Index)room};
    file->used += (Index)room;
    return true;
}

enum { SEARCH_BLOCK = 32 };

static inline bool block_holds(const Index *block, Index index) {
    Index matches = 0;
#pragma GCC unroll 1
    for (Index k = 0; k < SEARCH_BLOCK; k++)
        matches |= -(block[k] == index);
    return matches != 0;
}

/* From both ends, since the oldest and the newest entries are the ones most often sought. */
VECTORISED static Index search(const Index *indices, Index first, Index end, Index index) {
    while (end - first >= SEARCH_BLOCK && !block_holds(indices + first, index)) {
        if (block_holds(indices + end - SEARCH_BLOCK, index)) {
            first = end - SEARCH_BLOCK;
            break;
        }
        first += SEARCH_BLOCK;
        end -= SEARCH_BLOCK;
    }
    for (; first < end; first++)
        if (indices[first] == index)
            return first;
    return NONE;
}

Index lines_search(const Lines *file, Index line, Index index) {
    const Line at = file->line[line];
    return search(file->index, at.start, at.start + at.count, index);
}
