#include "sparse/triplets.h"

/* `place[i]` is where row i stands in the new matrix, if that is within the column being made. */
static Index make_column(Slice old, const Triplet *triplet, Index first, const Index *next,
                         Index *place, Matrix *b, Index start) {
    Index end = start;
    for (Index k = 0; k < old.count; k++) {
        b->index[place[old.index[k]] = end++] = old.index[k];
        b->value[end - 1] = old.value[k];
    }
    for (Index k = first; k != NONE; k = next[k]) {
        const Triplet t = triplet[k];
        if (place[t.row] < start) {
            b->index[place[t.row] = end++] = t.row;
            b->value[end - 1] = 0;
        }
        b->value[place[t.row]] = t.value + (t.adds ? b->value[place[t.row]] : 0);
    }
    return end;
}

bool triplets_apply(Triplets *changes, Matrix *a, Pool *pool) {
    if (changes->count == 0)
        return true;
    Pool scratch = {0};
    Index *const first = NEW(&scratch, Index, a->columns), *const next =
                                                               NEW(&scratch, Index, changes->count);
    Index *const place = NEW(&scratch, Index, a->rows);
    Matrix b = {0};
    const int64_t most = (int64_t)matrix_entries(a) + changes->count;
    const bool done = !scratch.failed && most <= INDEX_MAX &&
                      matrix_allocate(&b, pool, a->rows, a->columns, (Index)most);
    if (done) {
        fill_indices(first, a->columns, NONE);
        fill_indices(place, a->rows, NONE);
        for (Index k = changes->count - 1; k >= 0; k--) {
            next[k] = first[changes->triplet[k].column];
            first[changes->triplet[k].column] = k;
        }
        for (Index j = 0; j < a->columns; j++)
            b.start[j + 1] = make_column(matrix_column(a, j), changes->triplet, first[j], next,
                                         place, &b, b.start[j]);
        matrix_drop_zeros(&b);
        const Matrix old = *a;
        *a = b;
        b = old;
        changes->count = 0;
    }
    pool_release(pool, b.start);
    pool_release(pool, b.index);
    pool_release(pool, b.value);
    pool->failed = false;
    pool_free(&scratch);
    return done;
}
