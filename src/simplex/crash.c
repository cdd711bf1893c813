/* Rows are taken by fewest open columns, after Maros and Mitra (1998). A row takes one column as
 * its pivot and closes all its others, so the basis is lower triangular and the pivot column's
 * value is known at once. That lets the choice prefer a column which stays within its bounds. */
#include "simplex/crash.h"

#include "sparse/buckets.h"

/* A pivot is at least this fraction of the largest entry in its column. */
#define PIVOT_FRACTION 0.1

typedef struct {
    const Lp *lp;
    BasisStatus *status;
    Matrix by_row;
    Buckets waiting;   /* the rows still to be taken, by open columns */
    Index *open_count; /* [m] NONE for a row that is not waiting */
    Index least_count; /* no waiting row has fewer */
    Index most_count;
    double *column_max; /* [n] 0 for a closed column */
    double *activity;   /* [m] */
    double largest_cost;
} Crash;

static double start_value(const Crash *c, Index j) {
    return nonbasic_value(c->lp->lower[j], c->lp->upper[j], c->status[j]);
}

/* The activity that a row would have with its logical nonbasic. */
static double target_of(const Crash *c, Index i) {
    const Index k = c->lp->a.columns + i;
    return clamp(c->activity[i], c->lp->lower[k], c->lp->upper[k]);
}

static void prepare(Crash *c) {
    const Lp *lp = c->lp;
    const Index n = lp->a.columns;
    for (Index j = 0; j < n; j++) {
        const Slice column = matrix_column(&lp->a, j);
        slice_add(column, start_value(c, j), c->activity);
        if (c->status[j] == SPLP_FIXED)
            continue;
        c->column_max[j] = max_norm(column.value, column.count);
        for (Index k = 0; k < column.count; k++)
            c->open_count[column.index[k]]++;
    }
    buckets_clear(&c->waiting, n);
    for (Index i = lp->a.rows - 1; i >= 0; i--) {
        if (lp->lower[n + i] == lp->upper[n + i] || target_of(c, i) != c->activity[i])
            buckets_insert(&c->waiting, i, c->open_count[i]);
        else
            c->open_count[i] = NONE;
        c->most_count = index_max(c->most_count, c->open_count[i]);
    }
    c->largest_cost = larger(max_norm(lp->cost, n), 1e-300);
}

/* Lower is better: feasible, then with few bounds, then short and cheap. */
static double score(const Crash *c, Index j, double value) {
    const double lower = c->lp->lower[j], upper = c->lp->upper[j];
    const bool feasible = value >= lower && value <= upper;
    const Index length = matrix_column(&c->lp->a, j).count;
    return (feasible ? 0 : 4) + (isfinite(lower) != 0) + (isfinite(upper) != 0) +
           0.5 * c->lp->cost[j] / c->largest_cost - 1.0 / length;
}

/* The place in the row of its best pivot, or NONE. */
static Index choose_pivot(const Crash *c, Slice row, double shortfall) {
    Index best = NONE;
    double best_score = INFINITY;
    for (Index k = 0; k < row.count; k++) {
        const Index j = row.index[k];
        if (c->column_max[j] == 0 || fabs(row.value[k]) < PIVOT_FRACTION * c->column_max[j])
            continue;
        const double column_score = score(c, j, start_value(c, j) + shortfall / row.value[k]);
        if (column_score < best_score) {
            best = k;
            best_score = column_score;
        }
    }
    return best;
}

static void close_column(Crash *c, Index j) {
    const Slice column = matrix_column(&c->lp->a, j);
    c->column_max[j] = 0;
    for (Index k = 0; k < column.count; k++) {
        const Index i = column.index[k];
        if (c->open_count[i] == NONE)
            continue;
        buckets_move(&c->waiting, i, --c->open_count[i]);
        c->least_count = index_min(c->least_count, c->open_count[i]);
    }
}

static void take_row(Crash *c, Index i) {
    const Lp *lp = c->lp;
    const Index logical = lp->a.columns + i;
    const Slice row = matrix_column(&c->by_row, i);
    const double target = target_of(c, i), shortfall = target - c->activity[i];
    buckets_remove(&c->waiting, i);
    c->open_count[i] = NONE;
    const bool content = shortfall == 0 && lp->lower[logical] < lp->upper[logical];
    const Index pivot = content ? NONE : choose_pivot(c, row, shortfall);
    if (pivot == NONE)
        return;
    slice_add(matrix_column(&lp->a, row.index[pivot]), shortfall / row.value[pivot], c->activity);
    c->status[row.index[pivot]] = SPLP_BASIC;
    c->status[logical] = nearest_status(lp->lower[logical], lp->upper[logical], target);
    for (Index k = 0; k < row.count; k++)
        if (c->column_max[row.index[k]] != 0)
            close_column(c, row.index[k]);
}

bool crash_basis(const Lp *lp, BasisStatus *status) {
    Pool pool = {0};
    Crash c = {.lp = lp,
               .status = status,
               .open_count = NEW(&pool, Index, lp->a.rows),
               .column_max = NEW(&pool, double, lp->a.columns),
               .activity = NEW(&pool, double, lp->a.rows)};
    if (matrix_transpose(&lp->a, &pool, &c.by_row) &&
        buckets_allocate(&c.waiting, &pool, lp->a.rows, lp->a.columns)) {
        prepare(&c);
        while (c.least_count <= c.most_count) {
            const Index i = buckets_first(&c.waiting, c.least_count);
            if (i == NONE)
                c.least_count++;
            else
                take_row(&c, i);
        }
    }
    return pool_free(&pool);
}
