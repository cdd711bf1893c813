/* Bounds on the duals (Andersen and Andersen 1995). A row's open sides bound its dual by zero, and
 * a singleton column's open sides bound it by cost / coefficient. A column whose reduced cost keeps
 * one sign within these bounds stays at a bound, and a row whose dual cannot be zero is active.
 *
 * A singleton that gives a bound must itself stay, or the bound would go with it. */
#include "presolve/reductions.h"

typedef struct {
    Interval range;
    Index lower_source, upper_source; /* the singleton columns that gave its ends, or NONE */
} DualBounds;

static void bound_by_singleton(const Reducer *r, Index column, DualBounds *duals) {
    const Entry entry = grid_entries(&r->grid, column)[0];
    const Interval x = r->bounds[column];
    const Interval product = {isinf(x.lower) ? r->cost[column] : -INFINITY,
                              isinf(x.upper) ? r->cost[column] : INFINITY};
    const Interval y = interval_times(product, 1 / entry.value);
    DualBounds *const bounds = &duals[entry.line - r->columns];
    if (y.lower > bounds->range.lower) {
        bounds->range.lower = y.lower;
        bounds->lower_source = column;
    }
    if (y.upper < bounds->range.upper) {
        bounds->range.upper = y.upper;
        bounds->upper_source = column;
    }
}

/* False if the bounds on some dual cross, so that the LP has no optimum. */
static bool bound_duals(const Reducer *r, DualBounds *duals) {
    for (Index row = r->columns; row < r->variables; row++) {
        const Interval w = r->bounds[row];
        duals[row - r->columns] = (DualBounds){
            {isinf(w.upper) ? 0 : -INFINITY, isinf(w.lower) ? 0 : INFINITY}, NONE, NONE};
    }
    for (Index j = 0; j < r->columns; j++)
        if (grid_count(&r->grid, j) == 1)
            bound_by_singleton(r, j, duals);
    for (Index i = 0; i < r->variables - r->columns; i++)
        if (duals[i].range.lower > duals[i].range.upper)
            return false;
    return true;
}

static void fix_if_dominated(Reducer *r, Index column, const DualBounds *duals) {
    const Entry *entries = grid_entries(&r->grid, column);
    Interval reduced_cost = {r->cost[column], r->cost[column]};
    for (Index k = 0; k < grid_count(&r->grid, column); k++) {
        const DualBounds *y = &duals[entries[k].line - r->columns];
        reduced_cost = interval_sum(reduced_cost, interval_times(y->range, -entries[k].value));
        if (y->lower_source == column || y->upper_source == column ||
            (isinf(reduced_cost.lower) && isinf(reduced_cost.upper)))
            return;
    }
    if (reduced_cost.lower >= 0 && isfinite(r->bounds[column].lower))
        fix_column(r, column, SPLP_AT_LOWER);
    else if (reduced_cost.upper <= 0 && isfinite(r->bounds[column].upper))
        fix_column(r, column, SPLP_AT_UPPER);
}

static void pin_if_active(Reducer *r, Index row, Interval y) {
    if (r->removed[row] || is_point(r->bounds[row]))
        return;
    if (y.lower > PRESOLVE_TOLERANCE)
        pin_row(r, row, SPLP_AT_LOWER);
    else if (y.upper < -PRESOLVE_TOLERANCE)
        pin_row(r, row, SPLP_AT_UPPER);
}

void remove_dominated_columns(Reducer *r) {
    DualBounds *const duals = NEW(&r->pool, DualBounds, r->variables - r->columns);
    if (duals && bound_duals(r, duals)) {
        for (Index j = 0; j < r->columns && !reducer_must_stop(r, grid_count(&r->grid, j)); j++)
            if (!r->removed[j])
                fix_if_dominated(r, j, duals);
        for (Index row = r->columns; row < r->variables; row++)
            pin_if_active(r, row, duals[row - r->columns].range);
    }
    pool_release(&r->pool, duals);
}
