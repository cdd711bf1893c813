/* The residuals of the barrier method's point, and its quality. */
#include "barrier/barrier.h"

/* The sums and the maxima of the pass over the variables. */
enum { DUAL_OBJECTIVE, PRODUCTS, SQUARES };
enum { BOUND_RESIDUAL, DUAL_RESIDUAL, COLUMN_VALUE, ROW_VALUE, DUAL };

static void measure_rows(const void *context, Stretch s, Totals *totals) {
    const Barrier *b = context;
    const Index n = b->lp->a.columns;
    const double *value = b->point.value;
    for (Index i = s.first; i < s.end; i++) {
        b->row_residual[i] = value[n + i] - slice_dot(matrix_column(&b->a->by_row, i), value);
        b->dual_residual[n + i] = b->point.y[i];
    }
    raise_to(&totals->most[0], dense_max_norm(s.end - s.first, b->row_residual + s.first));
}

static void price_columns(const void *context, Stretch s, Totals *totals) {
    const Barrier *b = context;
    const double *cost = b->lp->cost;
    for (Index j = s.first; j < s.end; j++)
        b->dual_residual[j] = cost[j] - slice_dot(matrix_column(&b->a->by_column, j), b->point.y);
    totals->sum[0] += dense_dot(s.end - s.first, cost + s.first, b->point.value + s.first);
}

static inline void measure_bounds(const Barrier *b, BoundRun run, Totals *totals) {
    const Iterate p = b->point;
    const Index count = run.end - run.first;
    for (Index k = run.first; k < run.end; k++) {
        b->bound_residual[k] = run.sign * (p.value[b->owner[k]] - b->bound[k]) - p.distance[k];
        b->dual_residual[b->owner[k]] -= run.sign * p.dual[k];
    }
    totals->sum[DUAL_OBJECTIVE] +=
        run.sign * dense_dot(count, p.dual + run.first, b->bound + run.first);
    totals->sum[PRODUCTS] += dense_dot(count, p.dual + run.first, p.distance + run.first);
    raise_to(&totals->most[BOUND_RESIDUAL], dense_max_norm(count, b->bound_residual + run.first));
    raise_to(&totals->most[DUAL], dense_max_norm(count, p.dual + run.first));
}

/* The dual of a fixed variable is free, so it takes up the whole of its residual. */
VECTORISED static void measure_variables(const void *context, Stretch s, Totals *totals) {
    const Barrier *b = context;
    const Lp *lp = b->lp;
    const double *value = b->point.value + s.first;
    const Index count = s.end - s.first,
                columns = index_max(index_min(s.end, lp->a.columns) - s.first, 0);
    for (Index k = s.first; k < s.end; k++) {
        if (lp->lower[k] == lp->upper[k]) {
            totals->sum[DUAL_OBJECTIVE] += b->dual_residual[k] * lp->lower[k];
            b->dual_residual[k] = 0;
        }
    }
    for (int side = 0; side < 2; side++)
        measure_bounds(b, bounds_of(b, s, side), totals);
    totals->sum[SQUARES] += dense_dot(count, value, value);
    raise_to(&totals->most[DUAL_RESIDUAL], dense_max_norm(count, b->dual_residual + s.first));
    raise_to(&totals->most[COLUMN_VALUE], dense_max_norm(columns, value));
    raise_to(&totals->most[ROW_VALUE], dense_max_norm(count - columns, value + columns));
}

void barrier_measure(Barrier *b) {
    const Matrix *a = &b->lp->a;
    const double entries = matrix_entries(a);
    const double rows = sweep(b->team, a->rows, entries + 4.0 * a->rows, measure_rows, b).most[0];
    const double cost =
        sweep(b->team, a->columns, entries + 4.0 * a->columns, price_columns, b).sum[0];
    const Totals t = over_variables(b, measure_variables, b);
    const double size = larger(t.most[ROW_VALUE], 1e-4 * t.most[COLUMN_VALUE]);
    b->quality = (Quality){.primal = larger(rows, t.most[BOUND_RESIDUAL]) / (1 + size),
                           .dual = t.most[DUAL_RESIDUAL] / b->cost_size,
                           .objective = b->lp->constant + cost,
                           .dual_objective = b->lp->constant + t.sum[DUAL_OBJECTIVE],
                           .gap = larger(fabs(cost - t.sum[DUAL_OBJECTIVE]), t.sum[PRODUCTS]) /
                                  (1 + fabs(cost)),
                           .mu = t.sum[PRODUCTS] / index_max(b->bounds, 1),
                           .primal_residual = larger(rows, t.most[BOUND_RESIDUAL]),
                           .row_residual = rows,
                           .row_size = t.most[ROW_VALUE],
                           .typical_value = sqrt(t.sum[SQUARES] / index_max(b->variables, 1)),
                           .largest_value = larger(t.most[COLUMN_VALUE], t.most[ROW_VALUE]),
                           .largest_dual = t.most[DUAL]};
}
