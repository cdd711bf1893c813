/* Bound propagation (Savelsbergh 1994): each row narrows the bounds of its columns, which narrows
 * the ranges of other rows. A row may then be unable to reach its bounds, or unable to pass them.
 *
 * The narrowed bounds are only a copy, since no basis of the original has a column rest on them.
 * Each step is logged, so that the rows from which a bound follows can be traced. */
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
    Index first;   /* of the steps that the row took together; they rest on the ones before it */
    Index earlier; /* the step that gave the column this bound before, or 0 */
    uint8_t end;   /* of the row's range, that was used */
    bool is_needed;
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
    Index first;                           /* of the steps of the row at hand */
    bool *is_due, *is_implied, *is_source; /* by row, from 0 */
    bool has_conflict;                     /* which is the last step */
    int64_t work, work_limit;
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
    d->step[side] = log_step(p, (Step){row, p->first, d->step[side], end, false});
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

/* Marks the steps whose bounds this one used. */
static void mark_premises(Propagation *p, Step step) {
    const Entry *entries = grid_entries(&p->r->grid, step.row);
    for (Index k = 0; k < grid_count(&p->r->grid, step.row); k++) {
        const int side = (step.end == LOWER) == (entries[k].value > 0) ? LOWER : UPPER;
        Index used = p->domain[entries[k].line].step[side];
        while (used >= step.first)
            used = p->step[used].earlier;
        p->step[used].is_needed = true;
    }
}

/* Finds the rows from which the needed steps follow. */
static void trace(Propagation *p) {
    Index traced[2] = {0, 0};
    for (Index at = p->steps; at > 0; at--) {
        const Step step = p->step[at];
        if (!step.is_needed || traced[step.end] == step.first)
            continue;
        traced[step.end] = step.first;
        p->is_source[step.row - p->r->columns] = true;
        mark_premises(p, step);
    }
}

static Interval range_of(Activity a) {
    return (Interval){a.open_below > 0 ? -INFINITY : a.least, a.open_above > 0 ? INFINITY : a.most};
}

static void visit(Propagation *p, Index row) {
    const Activity a = measure(p, row);
    const Interval range = range_of(a), bounds = p->r->bounds[row];
    p->work += grid_count(&p->r->grid, row);
    p->first = p->steps + 1;
    p->has_conflict = misses_clearly(p->r, row, range);
    if (p->has_conflict)
        log_step(p, (Step){row, p->first, 0, range.lower > bounds.upper ? LOWER : UPPER, true});
    else if (range.lower >= bounds.lower - slack_of(bounds.lower) &&
             range.upper <= bounds.upper + slack_of(bounds.upper))
        p->is_implied[row - p->r->columns] = true;
    else
        narrow_columns(p, row, a);
}

/* Sweeps go to and fro, so that a chain of rows is followed quickly in either direction. */
static void sweep(Propagation *p) {
    const Reducer *r = p->r;
    const Index rows = r->variables - r->columns;
    for (bool is_forward = true, has_visited = true; has_visited; is_forward = !is_forward) {
        has_visited = false;
        p->work += rows / 8;
        for (Index k = 0; k < rows; k++) {
            const Index i = is_forward ? k : rows - 1 - k;
            if (!p->is_due[i])
                continue;
            if (p->has_conflict || p->pool.failed || p->work > p->work_limit ||
                reducer_must_stop(p->r, grid_count(&r->grid, r->columns + i)))
                return;
            p->is_due[i] = false;
            has_visited = true;
            visit(p, r->columns + i);
        }
    }
}

static void blame_sources(Propagation *p) {
    trace(p);
    for (Index row = p->r->columns; row < p->r->variables; row++)
        if (p->is_source[row - p->r->columns])
            blame_row(p->r, row);
}

/* A row may go unless the bounds that imply it, or another such row, follow from it. */
static void drop_implied_rows(Propagation *p) {
    Reducer *const r = p->r;
    for (Index row = r->columns; row < r->variables; row++) {
        if (!p->is_implied[row - r->columns])
            continue;
        if (isfinite(r->bounds[row].lower))
            mark_premises(p, (Step){.row = row, .first = p->steps + 1, .end = LOWER});
        if (isfinite(r->bounds[row].upper))
            mark_premises(p, (Step){.row = row, .first = p->steps + 1, .end = UPPER});
    }
    trace(p);
    for (Index row = r->columns; row < r->variables; row++)
        if (p->is_implied[row - r->columns] && !p->is_source[row - r->columns])
            drop_row(r, row);
}

static bool start(Propagation *p) {
    const Reducer *r = p->r;
    const Index rows = r->variables - r->columns;
    p->domain = NEW(&p->pool, Domain, r->columns);
    p->is_due = NEW(&p->pool, bool, rows);
    p->is_implied = NEW(&p->pool, bool, rows);
    p->is_source = NEW(&p->pool, bool, rows);
    if (p->pool.failed)
        return false;
    for (Index j = 0; j < r->columns; j++)
        if (!r->removed[j])
            p->domain[j].bounds = r->bounds[j];
    for (Index i = 0; i < rows; i++) {
        p->is_due[i] = !r->removed[r->columns + i];
        p->work_limit += (int64_t)MOST_PASSES * grid_count(&r->grid, r->columns + i);
    }
    return true;
}

void propagate_bounds(Reducer *r) {
    Propagation p = {.r = r};
    if (start(&p))
        sweep(&p);
    if (!p.pool.failed && p.has_conflict)
        blame_sources(&p);
    else if (!p.pool.failed && p.steps > 0)
        drop_implied_rows(&p);
    r->pool.failed |= !pool_free(&p.pool);
}
