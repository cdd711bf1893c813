#include "barrier/system.h"

/* Keeps the diagonal entry of a fixed column finite. */
#define LEAST_THETA 1e-30

/* Without its kept columns a row may be empty or dependent, and there is no pivoting. So its
 * diagonal entry gets this fraction of what they would add, which conjugate gradients take out
 * again. */
#define KEPT_REGULARISATION 1e-12

/* Counted work: for each entry or line of A, and for each entry of the system. */
enum { LOADING_WORK = 10, ENTRY_WORK = 12 };

double system_building_work(const Matrix *a, double products, double entries) {
    return LOADING_WORK * ((double)matrix_entries(a) + a->rows + a->columns) + products +
           ENTRY_WORK * entries;
}

/* The part of column j from the row that is being visited on. Rows must be visited in order. */
static inline Slice next_tail(System *s, Index j) {
    const Index at = s->cursor[j]++;
    return (Slice){s->by_column.start[j + 1] - at, s->by_column.index + at,
                   s->by_column.value + at};
}

static bool list_column(System *s, Index i, Index *seen, Index *capacity) {
    Matrix *const k = &s->matrix;
    const Slice row = matrix_column(&s->by_row, i);
    if (!RESERVE(&s->pool, k->index, *capacity, k->start[i] + (int64_t)k->rows + 1))
        return false;
    Index *const index = k->index, count = k->start[i];
    index[count++] = seen[i] = i;
    for (Index at = 0; at < row.count; at++) {
        const Index j = row.index[at];
        if (s->place[j] != NONE) {
            index[count++] = s->place[j];
            continue;
        }
        const Slice tail = next_tail(s, j);
        for (Index t = 0; t < tail.count; t++) {
            index[count] = tail.index[t];
            count += seen[tail.index[t]] != i;
            seen[tail.index[t]] = i;
        }
        s->products += tail.count;
    }
    k->start[i + 1] = count;
    return true;
}

static bool find_pattern(System *s, Index *seen, Watch *watch) {
    Matrix *const k = &s->matrix;
    Index capacity = 0;
    fill_indices(seen, s->rows, NONE);
    COPY(s->cursor, s->by_column.start, s->by_column.columns);
    for (Index i = 0; i < s->rows; i++) {
        if (!list_column(s, i, seen, &capacity) || (i % 256 == 0 && watch_expired(watch)))
            return false;
    }
    watch->work += (int64_t)system_building_work(&s->by_column, s->products, k->start[s->rows]);
    const int64_t entries = (int64_t)k->start[s->rows] + s->kept;
    if (!RESIZE(&s->pool, k->index, entries) || !RESIZE(&s->pool, k->value, entries))
        return false;
    for (Index i = s->rows; i < k->columns; i++) {
        k->index[k->start[i]] = i;
        k->start[i + 1] = k->start[i] + 1;
    }
    return true;
}

bool system_build(System *s, const Matrix *a, Index longest, Watch *watch) {
    *s = (System){.rows = a->rows};
    s->place = NEW(&s->pool, Index, a->columns);
    s->cursor = NEW(&s->pool, Index, a->columns);
    s->sum = NEW(&s->pool, double, a->rows);
    Index *const seen = NEW(&s->pool, Index, a->rows);
    if (!matrix_allocate(&s->by_row, &s->pool, a->columns, a->rows, matrix_entries(a)) ||
        !matrix_allocate(&s->by_column, &s->pool, a->rows, a->columns, matrix_entries(a)))
        return false;
    matrix_transpose_into(a, &s->by_row);
    matrix_transpose_into(&s->by_row, &s->by_column);
    for (Index j = 0; j < a->columns; j++)
        s->place[j] = matrix_column(a, j).count > longest ? a->rows + s->kept++ : NONE;
    return matrix_allocate(&s->matrix, &s->pool, a->rows + s->kept, a->rows + s->kept, 0) &&
           find_pattern(s, seen, watch);
}

void system_free(System *s) {
    analysis_free(s->analysis);
    pool_free(&s->pool);
    *s = (System){0};
}

/* The kept columns' entries stand in the pattern in the order of the row. */
static void assemble_column(System *s, Index i, const double *theta) {
    const Matrix *k = &s->matrix;
    const Slice row = matrix_column(&s->by_row, i);
    double *const sum = s->sum;
    sum[i] = theta[s->by_column.columns + i];
    for (Index at = 0; at < row.count; at++) {
        const Index j = row.index[at];
        if (s->place[j] == NONE)
            slice_add(next_tail(s, j), theta[j] * row.value[at], sum);
    }
    for (Index at = k->start[i], next = 0; at < k->start[i + 1]; at++) {
        if (k->index[at] < s->rows) {
            k->value[at] = sum[k->index[at]];
            sum[k->index[at]] = 0;
            continue;
        }
        while (s->place[row.index[next]] == NONE)
            next++;
        k->value[at] = row.value[next++];
    }
}

void system_assemble(System *s, const double *theta, double regularisation) {
    const Matrix *k = &s->matrix;
    COPY(s->cursor, s->by_column.start, s->by_column.columns);
    for (Index i = 0; i < s->rows; i++) {
        assemble_column(s, i, theta);
        double kept_part = 0;
        const Slice row = matrix_column(&s->by_row, i);
        for (Index at = 0; s->kept > 0 && at < row.count; at++)
            kept_part +=
                s->place[row.index[at]] == NONE ? 0 : theta[row.index[at]] * square(row.value[at]);
        k->value[k->start[i]] +=
            regularisation * k->value[k->start[i]] + KEPT_REGULARISATION * kept_part;
    }
    for (Index j = 0; s->kept > 0 && j < s->by_column.columns; j++)
        if (s->place[j] != NONE)
            k->value[k->start[s->place[j]]] = -1 / larger(theta[j], LEAST_THETA);
}
