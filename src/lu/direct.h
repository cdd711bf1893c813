/* The two proposals of the sparse-LU paper (Tishreen University Journal 30(1), 2008). Neither
 * updates anything: they work from B itself after each exchange. Neither is stable in general, so
 * every solve is checked by its residual. */
#pragma once

#include "sparse/vector.h"

/* Beyond this many rows the squaring, and the iterations of conjugate gradients, take too long. */
enum { MOST_DIRECT_ROWS = 600 };

typedef struct {
    Pool *pool;
    Index size;
    Matrix b; /* the basis */
    Index b_capacity;
    double *x, *scratch[3]; /* [size] */
    int64_t work;

    /* Of the static factors. Column j of B has row row_of[j] on its diagonal. They factorise the
     * transpose of B so permuted, by its rows. */
    Index *row_of, *column_of, *queue, *parent; /* [size] */
    uint64_t *pattern;                          /* [size * words] */
    Matrix factors;
    Index factors_capacity;
    Index *diagonal; /* [size] its place in each row of the factors */
} Direct;

bool direct_allocate(Direct *d, Pool *pool, Index size);

/* Copies the basis from [A -I]. False when out of memory. */
bool direct_load(Direct *d, const Matrix *a, const Index *basic);

/* y = Bx, or B'x. */
void direct_multiply(Direct *d, const double *x, bool transposed, double *y);

/* If d->x solves the system of v closely enough, puts it in v's place. */
bool direct_accept(Direct *d, Vector *v, bool transposed);

/* static_lu.c. Factorising fails when out of memory; a zero pivot shows in the solves. */
bool static_lu_factorise(Direct *d);
void static_lu_solve(Direct *d, const double *rhs, bool transposed);

/* conjugate_gradients.c */
void conjugate_gradients_solve(Direct *d, const double *rhs, bool transposed);
