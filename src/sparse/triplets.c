/* The changed columns are made anew on the side. The runs of unchanged columns between them then
 * move as blocks, each at most once, and the new columns are copied into the gaps. */
#include "sparse/triplets.h"

/* The changes of column `low` + c form a list in their order, from first[c] through `next`. */
typedef struct {
    Index low, span;
    Index *first; /* [span] */
    Index *next;  /* [changes] */
} Lists;

/* Column t of `fresh` replaces column `column[t]` of the matrix. The run of columns after it moves
 * by shift[t] entries. */
typedef struct {
    Matrix fresh;
    Index *column; /* [fresh.columns + 1] ascending, and at last the number of columns */
    Index *shift;  /* [fresh.columns] */
} Patch;

static bool list_by_column(const Triplets *changes, Pool *pool, Lists *lists) {
    Index low = INDEX_MAX, high = 0;
    for (Index k = 0; k < changes->count; k++) {
        low = index_min(low, changes->triplet[k].column);
        high = index_max(high, changes->triplet[k].column);
    }
    const Index span = high - low + 1;
    *lists = (Lists){low, span, NEW(pool, Index, span), NEW(pool, Index, changes->count)};
    if (pool->failed)
        return false;
    fill_indices(lists->first, span, NONE);
    for (Index k = changes->count - 1; k >= 0; k--) {
        Index *const first = &lists->first[changes->triplet[k].column - low];
        lists->next[k] = *first;
        *first = k;
    }
    return true;
}

static bool allocate_patch(const Matrix *a, const Lists *lists, Index changes, Pool *pool,
                           Patch *patch) {
    Index columns = 0;
    int64_t entries = changes;
    for (Index c = 0; c < lists->span; c++) {
        if (lists->first[c] != NONE) {
            columns++;
            entries += matrix_column(a, lists->low + c).count;
        }
    }
    patch->column = NEW(pool, Index, (int64_t)columns + 1);
    patch->shift = NEW(pool, Index, columns);
    return entries <= INDEX_MAX &&
           matrix_allocate(&patch->fresh, pool, a->rows, columns, (Index)entries);
}

/* Makes column t of b, and may store zeros. place[i] is where row i stands in it, unless that place
 * is outside the column or holds another row; so `place` is never cleared. */
static void make_column(Slice old, const Triplets *changes, Index first, const Index *next,
                        Matrix *b, Index t) {
    Index *const place = changes->place;
    const Index start = b->start[t];
    Index end = start;
    for (Index k = 0; k < old.count; k++) {
        b->index[place[old.index[k]] = end++] = old.index[k];
        b->value[end - 1] = old.value[k];
    }
    for (Index k = first; k != NONE; k = next[k]) {
        const Triplet change = changes->triplet[k];
        Index *const at = &place[change.row];
        if (*at < start || *at >= end || b->index[*at] != change.row)
            b->index[ *at = end++] = change.row;
        b->value[*at] = change.value + (change.adds ? b->value[*at] : 0);
    }
    b->start[t + 1] = end;
}

/* Returns by how many entries the matrix will grow. */
static Index fill_patch(const Matrix *a, const Triplets *changes, const Lists *lists,
                        Patch *patch) {
    Matrix *const fresh = &patch->fresh;
    for (Index c = 0, t = 0; c < lists->span; c++) {
        if (lists->first[c] == NONE)
            continue;
        patch->column[t] = lists->low + c;
        make_column(matrix_column(a, lists->low + c), changes, lists->first[c], lists->next, fresh,
                    t++);
    }
    patch->column[fresh->columns] = a->columns;
    matrix_drop_zeros(fresh);
    Index growth = 0;
    for (Index t = 0; t < fresh->columns; t++) {
        growth += matrix_column(fresh, t).count - matrix_column(a, patch->column[t]).count;
        patch->shift[t] = growth;
    }
    return growth;
}

static void put_entries(Matrix *a, Index to, Slice entries) {
    memmove(a->index + to, entries.index, (size_t)entries.count * sizeof(Index));
    memmove(a->value + to, entries.value, (size_t)entries.count * sizeof(double));
}

static void move_run(Matrix *a, const Patch *patch, Index t) {
    const Index start = a->start[patch->column[t] + 1], end = a->start[patch->column[t + 1]];
    put_entries(a, start + patch->shift[t],
                (Slice){end - start, a->index + start, a->value + start});
}

/* Runs that move down go from the first, and those that move up from the last, so that none lands
 * on one that has yet to move. */
static void splice(Matrix *a, const Patch *patch) {
    const Index count = patch->fresh.columns;
    for (Index t = 0; t < count; t++)
        if (patch->shift[t] < 0)
            move_run(a, patch, t);
    for (Index t = count - 1; t >= 0; t--)
        if (patch->shift[t] > 0)
            move_run(a, patch, t);
    for (Index t = 0; t < count; t++) {
        const Index shift = patch->shift[t], last = patch->column[t + 1];
        put_entries(a, a->start[patch->column[t]], matrix_column(&patch->fresh, t));
        for (Index j = patch->column[t] + 1; shift != 0 && j <= last; j++)
            a->start[j] += shift;
    }
}

static bool reserve_places(Triplets *changes, Index rows) {
    const Index old = changes->places;
    if (!RESERVE(&changes->pool, changes->place, changes->places, rows))
        return false;
    ZERO(changes->place + old, changes->places - old);
    return true;
}

/* The capacity counts only once both of the matrix's arrays have it. */
static bool reserve_entries(Triplets *changes, Matrix *a, Pool *pool, Index growth) {
    Index capacity = index_max(changes->matrix_capacity, matrix_entries(a));
    if (!matrix_reserve(a, pool, &capacity, (int64_t)matrix_entries(a) + growth))
        return false;
    changes->matrix_capacity = capacity;
    return true;
}

bool triplets_apply(Triplets *changes, Matrix *a, Pool *pool) {
    if (changes->count == 0)
        return true;
    Pool scratch = {0};
    Lists lists;
    Patch patch;
    const bool done = reserve_places(changes, a->rows) &&
                      list_by_column(changes, &scratch, &lists) &&
                      allocate_patch(a, &lists, changes->count, &scratch, &patch) &&
                      reserve_entries(changes, a, pool, fill_patch(a, changes, &lists, &patch));
    if (done) {
        splice(a, &patch);
        changes->count = 0;
    }
    pool->failed = changes->pool.failed = false;
    pool_free(&scratch);
    return done;
}
