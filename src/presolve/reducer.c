#include "presolve/reducer.h"

/* A sum this small, relative to its terms, has cancelled. */
#define CANCELLATION 1e-12

static inline Activity *activity_of(const Reducer *r, Index row) {
    return &r->activity[row - r->columns];
}

bool reducer_start(Reducer *r, const Lp *lp, Tape *tape, Team *team, Watch *watch) {
    const Index n = lp->a.columns, variables = lp_variables(lp);
    *r = (Reducer){.tape = tape,
                   .team = team,
                   .watch = watch,
                   .columns = n,
                   .variables = variables,
                   .constant = lp_sense(lp) * lp->constant};
    r->bounds = NEW(&r->pool, Interval, variables);
    r->cost = NEW(&r->pool, double, n);
    r->activity = NEW(&r->pool, Activity, lp->a.rows);
    r->removed = NEW(&r->pool, bool, variables);
    r->queued = NEW(&r->pool, bool, variables);
    r->changed_rows.item = NEW(&r->pool, Index, lp->a.rows);
    r->changed_columns.item = NEW(&r->pool, Index, n);
    if (r->pool.failed || !grid_build(&r->grid, &r->pool, &lp->a, team))
        return false;
    for (Index k = 0; k < variables; k++) {
        r->bounds[k] = (Interval){lp->lower[k], lp->upper[k]};
        reducer_queue(r, k);
    }
    for (Index j = 0; j < n; j++)
        r->cost[j] = lp_sense(lp) * lp->cost[j];
    return true;
}

void reducer_queue(Reducer *r, Index k) {
    Queue *const queue = k < r->columns ? &r->changed_columns : &r->changed_rows;
    if (!r->queued[k])
        queue->item[queue->count++] = k;
    r->queued[k] = true;
}

void reducer_queue_crossing(Reducer *r, Index line) {
    const Entry *entries = grid_entries(&r->grid, line);
    for (Index k = 0; k < grid_count(&r->grid, line); k++)
        reducer_queue(r, entries[k].line);
    r->work += grid_count(&r->grid, line);
}

/* A row's columns care only whether its sides are open, and whether it is an equation. */
void reducer_set_bounds(Reducer *r, Index k, Interval bounds) {
    const Interval old = r->bounds[k];
    const Entry *entries = grid_entries(&r->grid, k);
    for (Index at = 0; k < r->columns && at < grid_count(&r->grid, k); at++) {
        count_term(activity_of(r, entries[at].line), entries[at].value, old, -1);
        count_term(activity_of(r, entries[at].line), entries[at].value, bounds, 1);
    }
    r->bounds[k] = bounds;
    reducer_queue(r, k);
    if (k < r->columns || isinf(old.lower) != isinf(bounds.lower) ||
        isinf(old.upper) != isinf(bounds.upper) || is_point(bounds) > is_point(old))
        reducer_queue_crossing(r, k);
}

static double sum_or_zero(double a, double b) {
    return fabs(a + b) > CANCELLATION * fabs(a) ? a + b : 0;
}

void reducer_add_cost(Reducer *r, Index column, double term) {
    r->cost[column] = sum_or_zero(r->cost[column], term);
    reducer_queue(r, column);
}

void reducer_add_entry(Reducer *r, Index row, Index column, double term) {
    Grid *const grid = &r->grid;
    const Index place = grid_find(grid, column, row);
    const double old = place == NONE ? 0 : grid_entries(grid, column)[place].value;
    const double value = sum_or_zero(old, term);
    r->work += index_min(grid_count(grid, row), grid_count(grid, column));
    if (old != 0)
        count_term(activity_of(r, row), old, r->bounds[column], -1);
    if (value != 0)
        count_term(activity_of(r, row), value, r->bounds[column], 1);
    if (old != 0 && value != 0)
        grid_set(grid, column, place, value);
    else if (old != 0)
        grid_remove(grid, column, place);
    else if (value != 0)
        grid_insert(grid, column, row, value);
    reducer_queue(r, row);
    reducer_queue(r, column);
}

void reducer_remove(Reducer *r, Index k) {
    reducer_queue_crossing(r, k);
    for (Index at = grid_count(&r->grid, k) - 1; at >= 0; at--) {
        const Entry entry = grid_entries(&r->grid, k)[at];
        if (k < r->columns)
            count_term(activity_of(r, entry.line), entry.value, r->bounds[k], -1);
        grid_remove(&r->grid, k, at);
    }
    r->removed[k] = true;
    r->removed_count++;
}

Interval reducer_measure_row(Reducer *r, Index row) {
    const Entry *entries = grid_entries(&r->grid, row);
    Activity activity = {0};
    Interval range = {0, 0};
    for (Index k = 0; k < grid_count(&r->grid, row); k++) {
        const Interval bounds = r->bounds[entries[k].line];
        count_term(&activity, entries[k].value, bounds, 1);
        range = interval_sum(range, interval_times(bounds, entries[k].value));
    }
    *activity_of(r, row) = activity;
    r->work += grid_count(&r->grid, row);
    return range;
}

Interval implied_by_row(const Reducer *r, Index column, Entry entry) {
    Activity others = *activity_of(r, entry.line);
    count_term(&others, entry.value, r->bounds[column], -1);
    const Interval row = r->bounds[entry.line];
    const Interval term = {others.open_above > 0 ? -INFINITY : row.lower - others.most,
                           others.open_below > 0 ? INFINITY : row.upper - others.least};
    return interval_times(term, 1 / entry.value);
}

bool reducer_open_if_implied(Reducer *r, Index column, double direction) {
    const Interval own = interval_times(r->bounds[column], direction);
    if (isinf(own.upper) || isinf(own.lower) || is_point(own))
        return isinf(own.upper);
    const Entry *entries = grid_entries(&r->grid, column);
    for (Index k = 0; k < grid_count(&r->grid, column); k++) {
        const Interval implied = interval_times(implied_by_row(r, column, entries[k]), direction);
        if (implied.upper <= own.upper + slack_of(own.upper)) {
            reducer_set_bounds(r, column,
                               interval_times((Interval){own.lower, INFINITY}, direction));
            return true;
        }
    }
    return false;
}
