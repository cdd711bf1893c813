/* A search for a contradiction by bound propagation (Savelsbergh 1994): each row narrows the bounds
 * of its columns, which narrows the ranges of other rows, until one cannot reach its bounds. The
 * narrowed bounds are a copy. Each step is logged, so that the rows which led there can be traced
 * and blamed. */
#include "presolve/reductions.h"

/* The search ends after so many passes' worth of entries. */
enum { MOST_PASSES = 4 };

/* A bound that gains less than this fraction of the column's range, or of its own size if the range
 * is open, is left alone. Such steps can go on for ever. */
#define LEAST_GAIN 0.05

/* A sum with larger terms has lost the digits that tell a contradiction. */
#define HUGE_BOUND 1e9

enum { LOWER, UPPER };

typedef struct {
    Index row;     /* which gave the bound */
    Index earlier; /* the step that gave the bound before, or 0 */
    uint8_t end;   /* of the row's range, that was used */
    bool is_needed;
    Index column;
} Step;

typedef struct {
    Interval bounds;
    Index step[2]; /* that gave each bound, or 0 */
} Domain;

typedef struct {
    Pool pool;
    Reducer *r;
    Domain *domain; /* by column */
    Step *step;     /* [capacity], from 1 to `steps` */
    Index steps, capacity;
    bool *is_due; /* by row, from 0 */
    int64_t work;
} Propagation;

static Activity measure(const Propagation *p, Index row) {
    const Entry *entries = grid_entries(&p->r->grid, row);
    Activity a = {0};
    for (Index k = 0; k < grid_count(&p->r->grid, row); k++)
        count_term(&a, entries[k].value, p->domain[entries[k].line].bounds, 1);
    return a;
}

static Index log_step(Propagation *p, Step step) {
    if (!RESERVE(&p->pool, p->step, p->capacity, p->steps + (int64_t)2))
        return 0;
    p->step[++p->steps] = step;
    return p->steps;
}

static bool is_worth_taking(Interval old, int side, double bound) {
    const double gain = side == LOWER ? bound - old.lower : old.upper - bound;
    const double width = old.upper - old.lower;
    return fabs(bound) < HUGE_BOUND &&
           gain > LEAST_GAIN * (isinf(width) ? fabs(bound) : width) + slack_of(bound);
}

/* The row has `room` between one end of its range, without this entry's term, and its bound. */
static void narrow(Propagation *p, Index row, Entry entry, uint8_t end, double room) {
    Domain *const d = &p->domain[entry.line];
    const int side = (end == LOWER) == (entry.value > 0) ? UPPER : LOWER;
    const double bound = clamp(room / entry.value, d->bounds.lower, d->bounds.upper);
    if (!is_worth_taking(d->bounds, side, bound))
        return;
    *(side == LOWER ? &d->bounds.lower : &d->bounds.upper) = bound;
    d->step[side] = log_step(p, (Step){row, d->step[side], end, false, entry.line});
    const Entry *crossing = grid_entries(&p->r->grid, entry.line);
    for (Index k = 0; k < grid_count(&p->r->grid, entry.line); k++)
        p->is_due[crossing[k].line - p->r->columns] |= crossing[k].line != row;
    p->work += grid_count(&p->r->grid, entry.line);
}

static void narrow_columns(Propagation *p, Index row, Activity a) {
    const Interval bounds = p->r->bounds[row];
    const bool caps = a.open_below <= 1 && isfinite(bounds.upper),
               lifts = a.open_above <= 1 && isfinite(bounds.lower);
    const Entry *entries = grid_entries(&p->r->grid, row);
    for (Index k = 0; (caps || lifts) && k < grid_count(&p->r->grid, row); k++) {
        Activity others = a;
        count_term(&others, entries[k].value, p->domain[entries[k].line].bounds, -1);
        if (caps && others.open_below == 0)
            narrow(p, row, entries[k], LOWER, bounds.upper - others.least);
        if (lifts && others.open_above == 0)
            narrow(p, row, entries[k], UPPER, bounds.lower - others.most);
    }
}

/* Blames the row of a step, and marks the earlier steps whose bounds it used. */
static void explain(Propagation *p, Index at) {
    const Step step = p->step[at];
    const Entry *entries = grid_entries(&p->r->grid, step.row);
    blame_row(p->r, step.row);
    for (Index k = 0; k < grid_count(&p->r->grid, step.row); k++) {
        const int side = (step.end == LOWER) == (entries[k].value > 0) ? LOWER : UPPER;
        Index used = p->domain[entries[k].line].step[side];
        while (used >= at)
            used = p->step[used].earlier;
        if (used > 0 && entries[k].line != step.column)
            p->step[used].is_needed = true;
    }
}

static void trace(Propagation *p, Index row, uint8_t end) {
    for (Index at = log_step(p, (Step){row, 0, end, true, NONE}); at > 0; at--)
        if (p->step[at].is_needed)
            explain(p, at);
}

static void visit(Propagation *p, Index row) {
    const Activity a = measure(p, row);
    const Interval range = {a.open_below > 0 ? -INFINITY : a.least,
                            a.open_above > 0 ? INFINITY : a.most};
    p->work += grid_count(&p->r->grid, row);
    if (misses_clearly(p->r, row, range))
        trace(p, row, range.lower > p->r->bounds[row].upper ? LOWER : UPPER);
    else
        narrow_columns(p, row, a);
}

/* Sweeps go to and fro, so that a chain of rows is followed quickly in either direction. */
static void sweep(Propagation *p, int64_t work_limit) {
    const Reducer *r = p->r;
    const Index rows = r->variables - r->columns;
    for (bool is_forward = true, has_visited = true; has_visited; is_forward = !is_forward) {
        has_visited = false;
        p->work += rows / 8;
        for (Index k = 0; k < rows; k++) {
            const Index i = is_forward ? k : rows - 1 - k;
            if (!p->is_due[i])
                continue;
            if (r->blamed || p->pool.failed || p->work > work_limit)
                return;
            p->is_due[i] = false;
            has_visited = true;
            visit(p, r->columns + i);
        }
    }
}

void propagate_bounds(Reducer *r) {
    Propagation p = {.r = r};
    p.domain = NEW(&p.pool, Domain, r->columns);
    p.is_due = NEW(&p.pool, bool, r->variables - r->columns);
    if (!p.pool.failed) {
        int64_t entries = 0;
        for (Index j = 0; j < r->columns; j++)
            p.domain[j].bounds = r->bounds[j];
        for (Index row = r->columns; row < r->variables; row++) {
            p.is_due[row - r->columns] = !r->removed[row];
            entries += grid_count(&r->grid, row);
        }
        sweep(&p, MOST_PASSES * entries);
    }
    r->pool.failed |= !pool_free(&p.pool);
}
