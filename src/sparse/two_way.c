#include "sparse/two_way.h"

static bool has_rows_in_order(const Matrix *a) {
    bool is_in_order = true;
    for (Index j = 0; j < a->columns && is_in_order; j++)
        for (Index k = a->start[j] + 1; k < a->start[j + 1]; k++)
            is_in_order &= a->index[k - 1] < a->index[k];
    return is_in_order;
}

bool two_way_build(TwoWay *both, Pool *pool, const Matrix *a) {
    both->by_column = *a;
    both->twin = NEW(pool, Index, matrix_entries(a));
    Index *const next = NEW(pool, Index, a->columns);
    if (!matrix_transpose(a, pool, &both->by_row) ||
        (!has_rows_in_order(a) && !matrix_transpose(&both->by_row, pool, &both->by_column)))
        return false;
    COPY(next, a->start, a->columns);
    for (Index k = 0; k < matrix_entries(a); k++)
        both->twin[k] = next[both->by_row.index[k]]++;
    pool_release(pool, next);
    return true;
}
