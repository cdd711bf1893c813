/* A matrix by columns and by rows, so that products with it and with its transpose are both sums
 * along lines, which threads can share. */
#pragma once

#include "sparse/matrix.h"

/* The indices of each line increase. */
typedef struct {
    Matrix by_column, by_row;
    Index *twin; /* for each entry of by_row, its place in by_column */
} TwoWay;

/* The matrix must outlive the result, which borrows it if its rows are in order. */
bool two_way_build(TwoWay *both, Pool *pool, const Matrix *a);

/* The part of a column from an entry on, which is given by its place in by_row. */
static inline Slice two_way_tail(const TwoWay *both, Index place) {
    const Matrix *a = &both->by_column;
    const Index at = both->twin[place];
    return (Slice){a->start[both->by_row.index[place] + 1] - at, a->index + at, a->value + at};
}
