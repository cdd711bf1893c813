/* Factorisation without pivoting in storage that is fixed beforehand. Fill follows paths in the
 * graph of a matrix with a full diagonal, so it lies within the graph's transitive closure, which
 * repeated Boolean squaring finds. */
#include "lu/direct.h"

/* Searches breadth first for a free row, through the rows of matched columns, with entries of at
 * least this fraction of their column's largest. */
static bool augment(Direct *d, Index start, double fraction) {
    fill_indices(d->parent, d->size, NONE);
    d->queue[0] = start;
    for (Index next = 0, queued = 1; next < queued; next++) {
        const Slice column = matrix_column(&d->b, d->queue[next]);
        const double least = fraction * max_norm(column.value, column.count);
        for (Index k = 0; k < column.count; k++) {
            Index row = column.index[k];
            if (d->parent[row] != NONE || fabs(column.value[k]) < least)
                continue;
            d->parent[row] = d->queue[next];
            if (d->column_of[row] != NONE) {
                d->queue[queued++] = d->column_of[row];
                continue;
            }
            while (row != NONE) {
                const Index j = d->column_of[row] = d->parent[row], freed = d->row_of[j];
                d->row_of[j] = row;
                row = freed;
            }
            return true;
        }
    }
    return false;
}

/* Large entries are tried first, since they will be the pivots. */
static bool find_full_diagonal(Direct *d) {
    static const double FRACTIONS[] = {0.9, 0.1, 1e-3, 0};
    fill_indices(d->row_of, d->size, NONE);
    fill_indices(d->column_of, d->size, NONE);
    Index matched = 0;
    for (Index pass = 0; pass < LENGTH(FRACTIONS); pass++)
        for (Index j = 0; j < d->size; j++)
            matched += d->row_of[j] == NONE && augment(d, j, FRACTIONS[pass]);
    return matched == d->size;
}

static uint64_t *pattern_row(const Direct *d, Index j) {
    return d->pattern + (ptrdiff_t)j * (d->size / 64 + 1);
}

static bool has_bit(const uint64_t *bits, Index k) {
    return bits[k / 64] >> (k % 64) & 1;
}

/* Squares in place, which only gets there sooner. Returns whether anything changed. */
static bool square_pattern(Direct *d) {
    const Index words = d->size / 64 + 1;
    uint64_t gained = 0;
    for (Index j = 0; j < d->size; j++) {
        uint64_t *const row = pattern_row(d, j);
        for (Index k = 0; k < d->size; k++) {
            for (Index w = 0; has_bit(row, k) && w < words; w++) {
                gained |= pattern_row(d, k)[w] & ~row[w];
                row[w] |= pattern_row(d, k)[w];
            }
        }
    }
    d->work += (int64_t)d->size * d->size;
    return gained != 0;
}

static void predict_fill(Direct *d) {
    ZERO(d->pattern, (ptrdiff_t)d->size * (d->size / 64 + 1));
    for (Index j = 0; j < d->size; j++) {
        const Slice column = matrix_column(&d->b, j);
        for (Index k = 0; k < column.count; k++)
            pattern_row(d, j)[d->column_of[column.index[k]] / 64] |=
                (uint64_t)1 << d->column_of[column.index[k]] % 64;
    }
    while (square_pattern(d)) {
    }
}

/* The parts of a row of the factors before and after its diagonal. */
static Slice part_of_row(const Direct *d, Index j, bool upper) {
    const Matrix *f = &d->factors;
    const Index start = upper ? d->diagonal[j] + 1 : f->start[j],
                end = upper ? f->start[j + 1] : d->diagonal[j];
    return (Slice){end - start, f->index + start, f->value + start};
}

static void factorise_row(Direct *d, Index j, double *row) {
    Matrix *const f = &d->factors;
    const Slice column = matrix_column(&d->b, j);
    for (Index k = 0; k < column.count; k++)
        row[d->column_of[column.index[k]]] = column.value[k];
    Index at = f->start[j];
    for (Index k = 0; k < d->size; k++) {
        if (!has_bit(pattern_row(d, j), k))
            continue;
        d->diagonal[j] = k == j ? at : d->diagonal[j];
        f->index[at] = k;
        f->value[at] = k < j ? row[k] / f->value[d->diagonal[k]] : row[k];
        if (k < j && row[k] != 0)
            slice_add(part_of_row(d, k, true), -f->value[at], row);
        row[k] = 0;
        at++;
    }
    f->start[j + 1] = at;
}

bool static_lu_factorise(Direct *d) {
    d->factors.columns = find_full_diagonal(d) ? d->size : 0;
    if (d->factors.columns > 0)
        predict_fill(d);
    ZERO(d->scratch[0], d->size);
    for (Index j = 0; j < d->factors.columns; j++) {
        if (!matrix_reserve(&d->factors, d->pool, &d->factors_capacity,
                            (int64_t)d->factors.start[j] + d->size))
            return false;
        factorise_row(d, j, d->scratch[0]);
    }
    return true;
}

void static_lu_solve(Direct *d, const double *rhs, bool transposed) {
    const Index size = d->factors.columns;
    const double *value = d->factors.value;
    double *const x = transposed ? d->scratch[0] : d->x;
    fill_doubles(d->x, d->size, NAN);
    for (Index j = 0; j < size; j++)
        x[j] = rhs[transposed ? j : d->row_of[j]];
    for (Index j = 0; j < size; j++) {
        if (transposed)
            x[j] -= slice_dot(part_of_row(d, j, false), x);
        else
            slice_add(part_of_row(d, j, true), -(x[j] /= value[d->diagonal[j]]), x);
    }
    for (Index j = size - 1; j >= 0; j--) {
        if (transposed)
            d->x[d->row_of[j]] = x[j] =
                (x[j] - slice_dot(part_of_row(d, j, true), x)) / value[d->diagonal[j]];
        else
            slice_add(part_of_row(d, j, false), -x[j], x);
    }
    d->work += matrix_entries(&d->factors);
}
