#include "lu/direct.h"

/* Relative to the solution and the right-hand side: the residual that is borne, and the entries
 * that are taken for noise. */
#define LARGEST_RESIDUAL 1e-12
#define NOISE 1e-14

bool direct_allocate(Direct *d, Pool *pool, Index size) {
    *d = (Direct){
        .pool = pool,
        .size = size,
        .x = NEW(pool, double, size),
        .scratch = {NEW(pool, double, size), NEW(pool, double, size), NEW(pool, double, size)},
        .row_of = NEW(pool, Index, size),
        .column_of = NEW(pool, Index, size),
        .queue = NEW(pool, Index, size),
        .parent = NEW(pool, Index, size),
        .diagonal = NEW(pool, Index, size),
        .pattern = NEW(pool, uint64_t, (int64_t)size * (size / 64 + 1))};
    return matrix_allocate(&d->b, pool, size, size, 0) &&
           matrix_allocate(&d->factors, pool, size, size, 0);
}

bool direct_load(Direct *d, const Matrix *a, const Index *basic) {
    Matrix *const b = &d->b;
    for (Index p = 0; p < d->size; p++) {
        const Index row = basic[p] - a->columns;
        const Slice column =
            row < 0 ? matrix_column(a, basic[p]) : (Slice){1, &row, &(const double){-1}};
        if (!matrix_reserve(b, d->pool, &d->b_capacity, (int64_t)b->start[p] + column.count))
            return false;
        COPY(b->index + b->start[p], column.index, column.count);
        COPY(b->value + b->start[p], column.value, column.count);
        b->start[p + 1] = b->start[p] + column.count;
    }
    return true;
}

void direct_multiply(Direct *d, const double *x, bool transposed, double *y) {
    ZERO(y, d->size);
    for (Index p = 0; p < d->size; p++) {
        if (transposed)
            y[p] = slice_dot(matrix_column(&d->b, p), x);
        else
            slice_add(matrix_column(&d->b, p), x[p], y);
    }
    d->work += matrix_entries(&d->b) + d->size;
}

bool direct_accept(Direct *d, Vector *v, bool transposed) {
    const double size = max_norm(d->x, d->size),
                 allowed = LARGEST_RESIDUAL * (size + max_norm(v->value, d->size));
    direct_multiply(d, d->x, transposed, d->scratch[0]);
    for (Index i = 0; i < d->size; i++)
        if (!(fabs(d->scratch[0][i] - v->value[i]) <= allowed) || !isfinite(d->x[i]))
            return false;
    for (Index i = 0; i < d->size; i++)
        v->value[i] = fabs(d->x[i]) > NOISE * size ? d->x[i] : 0;
    vector_find_nonzeros(v);
    return true;
}
