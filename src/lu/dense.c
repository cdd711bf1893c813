/* The last stage of the elimination: partial pivoting on a dense copy of the active submatrix.
 * Columns go in panels, sparsest first. A panel receives all earlier steps while it is in cache. */
#include "sparse/dense.h"
#include "lu/elimination.h"

enum { PANEL_WIDTH = 16, FUSED = 4 };

typedef struct {
    Index size, rank;
    double least_pivot;
    double *entry;   /* [size * size] by column */
    Index *row;      /* [size] of B; the first `rank` have pivots */
    Index *position; /* [size] */
    Index *column;   /* [size] the column of each pivot */
} Dense;

static double *column_of(const Dense *d, Index j) {
    return d->entry + (ptrdiff_t)j * d->size;
}

/* Lists the items by increasing count. */
static void list_by_count(const Buckets *lists, Index size, Index *items) {
    for (Index count = 0, listed = 0; listed < size; count++)
        for (Index k = buckets_first(lists, count); k != NONE; k = buckets_next(lists, k))
            items[listed++] = k;
}

static void load(Elimination *e, Dense *d) {
    const Nucleus *n = &e->nucleus;
    Index *const local_row = e->count;
    list_by_count(&n->rows_by_count, d->size, d->row);
    list_by_count(&n->columns_by_count, d->size, d->position);
    for (Index i = 0; i < d->size; i++)
        local_row[d->row[i]] = i;
    for (Index j = 0; j < d->size; j++) {
        const Slice column = lines_slice(&n->columns, d->position[j]);
        for (Index k = 0; k < column.count; k++)
            column_of(d, j)[local_row[column.index[k]]] = column.value[k];
    }
}

/* Applies one step of the elimination to the columns from `first` up to `end`. */
VECTORISED static void apply_step(const Dense *d, Index step, Index first, Index end) {
    const double *multipliers = column_of(d, d->column[step]) + step + 1;
    for (Index j = first; j < end; j++) {
        double *const below = column_of(d, j) + step;
        if (fabs(*below) > NEGLIGIBLE)
            dense_add(d->size - step - 1, -*below, multipliers, below + 1);
    }
}

/* The same for FUSED steps, in one pass over each column. */
VECTORISED static void apply_fused_steps(const Dense *d, Index step, Index first, Index end) {
    const double *l[FUSED];
    for (Index s = 0; s < FUSED; s++)
        l[s] = column_of(d, d->column[step + s]);
    for (Index j = first; j < end; j++) {
        double *restrict const x = column_of(d, j);
        double u[FUSED];
        for (Index s = 0; s < FUSED; s++) {
            u[s] = fabs(x[step + s]) > NEGLIGIBLE ? x[step + s] : 0;
            for (Index i = step + s + 1; i < step + FUSED; i++)
                x[i] -= u[s] * l[s][i];
        }
        const Index rows = max_norm(u, FUSED) > 0 ? d->size : 0;
        for (Index i = step + FUSED; i < rows; i++)
            x[i] = x[i] - u[0] * l[0][i] - u[1] * l[1][i] - u[2] * l[2][i] - u[3] * l[3][i];
    }
}

static void swap_rows(Dense *d, Index a, Index b) {
    for (Index j = 0; j < d->size; j++) {
        double *const column = column_of(d, j), value = column[a];
        column[a] = column[b];
        column[b] = value;
    }
    const Index row = d->row[a];
    d->row[a] = d->row[b];
    d->row[b] = row;
}

/* Takes the next pivot from column j, unless that column is dependent. */
static bool pivot_on(Dense *d, Index j) {
    double *const column = column_of(d, j);
    Index best = d->rank;
    for (Index i = best + 1; i < d->size; i++)
        if (fabs(column[i]) > fabs(column[best]))
            best = i;
    if (!(fabs(column[best]) >= d->least_pivot))
        return false;
    if (best != d->rank)
        swap_rows(d, best, d->rank);
    const double inverse = 1 / column[d->rank];
    for (Index i = d->rank + 1; i < d->size; i++)
        column[i] *= inverse;
    d->column[d->rank++] = j;
    return true;
}

/* False if it is stopped. */
static bool factorise(Elimination *e, Dense *d) {
    for (Index first = 0; first < d->size; first += PANEL_WIDTH) {
        const Index end = index_min(first + PANEL_WIDTH, d->size);
        for (Index step = 0, steps = 0; step < d->rank; step += steps) {
            steps = step + FUSED <= d->rank ? FUSED : 1;
            (steps == FUSED ? apply_fused_steps : apply_step)(d, step, first, end);
            if (elimination_must_stop(e, (int64_t)(d->size - step) * steps * PANEL_WIDTH / 4))
                return false;
        }
        for (Index j = first; j < end; j++)
            if (pivot_on(d, j))
                apply_step(d, d->rank - 1, j + 1, end);
    }
    return true;
}

static bool store_step(Lu *lu, const Dense *d, Index step) {
    const Index row = d->row[step], j = d->column[step];
    const double *column = column_of(d, j);
    record_pivot(lu, row, d->position[j], column[step]);
    lu->u_rows.line[row].count = 0;
    if (!reserve_multipliers(lu, d->size - step) || !lines_make_room(&lu->u_rows, row, d->size - j))
        return false;
    for (Index i = step + 1; i < d->size; i++)
        if (fabs(column[i]) > NEGLIGIBLE)
            record_multiplier(lu, d->row[i], column[i]);
    for (Index later = j + 1; later < d->size; later++)
        if (fabs(column_of(d, later)[step]) > NEGLIGIBLE)
            lines_push(&lu->u_rows, row, d->position[later], column_of(d, later)[step]);
    return true;
}

bool eliminate_dense(Elimination *e) {
    Pool pool = {0};
    const int64_t size = e->nucleus.size;
    Dense d = {.size = e->nucleus.size,
               .least_pivot = e->least_pivot,
               .entry = NEW(&pool, double, size *size),
               .row = NEW(&pool, Index, size),
               .position = NEW(&pool, Index, size),
               .column = NEW(&pool, Index, size)};
    bool done = !pool.failed;
    if (done) {
        load(e, &d);
        done = factorise(e, &d);
        e->lu->work += dense_elimination_work(size);
    }
    for (Index step = 0; done && step < d.rank; step++)
        done = store_step(e->lu, &d, step) && !elimination_must_stop(e, 4 * size);
    pool_free(&pool);
    return done;
}
