/* The sparse column store. Column j holds value[k] in row index[k], for k from start[j] up to
 * start[j + 1]. Rows stand in any order, at most once in a column, and no value is zero. */
#pragma once

#include "base/pool.h"

typedef struct {
    Index rows, columns;
    Index *start;  /* [columns + 1] */
    Index *index;  /* [start[columns]] */
    double *value; /* [start[columns]] */
} Matrix;

/* One row or column of some sparse matrix. */
typedef struct {
    Index count;
    const Index *index;
    const double *value;
} Slice;

static inline Index matrix_entries(const Matrix *a) {
    return a->start[a->columns];
}

static inline Slice matrix_column(const Matrix *a, Index j) {
    const Index start = a->start[j];
    return (Slice){a->start[j + 1] - start, a->index + start, a->value + start};
}

static inline double slice_dot(Slice a, const double *x) {
    double sum = 0;
    for (Index k = 0; k < a.count; k++)
        sum += a.value[k] * x[a.index[k]];
    return sum;
}

/* y += multiple * a */
static inline void slice_add(Slice a, double multiple, double *y) {
    for (Index k = 0; k < a.count; k++)
        y[a.index[k]] += multiple * a.value[k];
}

/* A matrix of empty columns, with room for `entries`. */
bool matrix_allocate(Matrix *a, Pool *pool, Index rows, Index columns, Index entries);

/* Makes `capacity`, the number of entries that there is room for, at least `entries`. */
bool matrix_reserve(Matrix *a, Pool *pool, Index *capacity, int64_t entries);

bool matrix_transpose(const Matrix *a, Pool *pool, Matrix *transpose);

/* The same, into a matrix that has the room. */
void matrix_transpose_into(const Matrix *a, Matrix *transpose);

/* For closing up after columns are dropped: moves column j down to be column `to`, whose entries
 * start at `start`. Returns where they end. */
Index matrix_move_column(Matrix *a, Index j, Index to, Index start);

/* Renumbers the rows and the columns in place, and deletes those whose place is NONE. The places
 * count up from 0. */
void matrix_keep(Matrix *a, const Index *row_place, const Index *column_place);

/* The same into a new matrix. */
bool matrix_part(const Matrix *a, const Index *row_place, const Index *column_place, Pool *pool,
                 Matrix *part);

/* Restores the invariant after zeros were stored. */
void matrix_drop_zeros(Matrix *a);
