#include "simplex/pivot_row.h"

#include "simplex/full_row.h"

/* With more entries than this per column, one pass over all columns is cheaper than a list. */
#define LISTING_DENSITY 0.15

enum { FETCH_AHEAD = 4 }; /* rows */

bool active_rows_allocate(Simplex *s) {
    const Matrix *a = &s->lp->a;
    if (!lines_allocate(&s->active_rows, &s->pool, s->rows, WITH_VALUES))
        return false;
    for (Index k = 0; k < matrix_entries(a); k++)
        s->active_rows.line[a->index[k]].count++;
    return lines_lay_out(&s->active_rows, s->rows, 0);
}

static void insert_column(Simplex *s, Index j) {
    const Slice column = matrix_column(&s->lp->a, j);
    for (Index k = 0; k < column.count; k++)
        lines_push(&s->active_rows, column.index[k], j, column.value[k]);
}

void active_rows_build(Simplex *s) {
    for (Index i = 0; i < s->rows; i++)
        s->active_rows.line[i].count = 0;
    for (Index j = 0; j < s->columns; j++)
        if (is_active(s->status[j]))
            insert_column(s, j);
}

void active_rows_follow(Simplex *s, Index k) {
    const Slice column = k < s->columns ? matrix_column(&s->lp->a, k) : (Slice){0};
    if (column.count > 0 && is_active(s->status[k]))
        insert_column(s, k);
    for (Index at = 0; !is_active(s->status[k]) && at < column.count; at++)
        lines_remove(&s->active_rows, column.index[at], k);
}

int64_t active_rows_work(const Simplex *s, const Vector *y) {
    int64_t work = 0;
    for (Index k = 0; k < y->count; k++)
        work += s->active_rows.line[y->index[k]].count;
    return work;
}

/* The end of a short row is mispredicted, which keeps the processor from fetching ahead itself. */
void active_rows_accumulate(Simplex *s, const Vector *y) {
    const Lines rows = s->active_rows;
    const Vector v = *y;
    double *const products = s->products.value;
    for (Index k = 0; k < v.count; k++) {
        const Slice ahead = lines_slice(&rows, v.index[index_min(k + FETCH_AHEAD, v.count - 1)]);
        __builtin_prefetch(ahead.index);
        __builtin_prefetch(ahead.value);
        slice_add(lines_slice(&rows, v.index[k]), v.value[v.index[k]], products);
    }
}

static void multiply_sparsely(Simplex *s, const Vector *y) {
    const Lines rows = s->active_rows;
    Vector products = s->products;
    for (Index k = 0; k < y->count; k++)
        vector_add(&products, y->value[y->index[k]], lines_slice(&rows, y->index[k]));
    packed_take(&s->pivot_row, &products);
}

static void append_logicals(Simplex *s, const Vector *y) {
    Packed row = s->pivot_row;
    const Index columns = s->columns;
    const BasisStatus *status = s->status + columns;
    for (Index k = 0, count = y->count; k < count; k++) {
        const Index i = y->index[k];
        row.index[row.count] = columns + i;
        row.value[row.count] = -y->value[i];
        row.count += is_active(status[i]);
    }
    s->pivot_row.count = row.count;
}

bool begin_pivot_row(Simplex *s, const Vector *y) {
    const int64_t work = active_rows_work(s, y);
    const bool is_full = (double)work > LISTING_DENSITY * s->columns;
    s->pivot_row.count = 0;
    (is_full ? active_rows_accumulate : multiply_sparsely)(s, y);
    append_logicals(s, y);
    s->work += (is_full ? work + s->columns / 2 : 4 * work) + 4 * (int64_t)y->count +
               2 * (int64_t)s->pivot_row.count;
    return is_full;
}

void pack_pivot_row(Simplex *s) {
    const Index before = s->pivot_row.count;
    full_row_pack(s->products.value, s->columns, &s->pivot_row);
    s->work += s->pivot_row.count - before;
}

void compute_pivot_row(Simplex *s, const Vector *y) {
    if (begin_pivot_row(s, y))
        pack_pivot_row(s);
}
