/* The LP while it is being reduced: it minimises, and rows are known by their logicals' numbers.
 * All changes go through the functions here, which keep the rows' activity ranges current and queue
 * whatever deserves another look. A lack of memory, or a stop, shows in reducer_failed.
 *
 * A reduction that meets a clear contradiction may blame its rows, which ends presolve. One that
 * meets a slight one, or a ray, does nothing. Either way the simplex method makes the claim. */
#pragma once

#include "base/watch.h"
#include "presolve/tape.h"

/* Relative to 1 + |bound| or 1 + |cost|; well inside the tolerance of the check. */
#define PRESOLVE_TOLERANCE 1e-10

/* Sums of smaller terms keep an absolute accuracy near PRESOLVE_TOLERANCE. */
#define HUGE_TERM 1e7

typedef struct {
    double lower, upper;
} Interval;

/* The range of a row within its columns' bounds. Each end is a finite sum and a number of open
 * terms. A huge term counts as open, so that taking it out again cannot spoil the sum. */
typedef struct {
    double least, most;
    Index open_below, open_above;
} Activity;

typedef struct {
    Index *item;
    Index count;
} Queue;

typedef struct {
    Pool pool;
    Tape *tape;
    Index columns, variables;
    Grid grid;
    Interval *bounds; /* by variable */
    double *cost;     /* by column */
    double constant;
    Activity *activity;     /* by row, from 0 */
    bool *removed, *queued; /* by variable */
    bool *blamed;           /* by variable: rows that cannot all hold; NULL until there are any */
    Queue changed_rows, changed_columns;
    Index removed_count;
    int64_t work, polled_work; /* entries visited: in all, and at the last look at the watch */
    Team *team;
    Watch *watch;
} Reducer;

bool reducer_start(Reducer *r, const Lp *lp, Tape *tape, Team *team, Watch *watch);

/* Whether the watch has expired. It is called for each line that is looked at, with the entries
 * that this takes and that `work` does not count. */
static inline bool reducer_must_stop(Reducer *r, Index entries) {
    enum { LINE_WORK = 50, ENTRY_WORK = 10 };
    const int64_t visited = entries + r->work - r->polled_work;
    r->polled_work = r->work;
    return watch_poll(r->watch, LINE_WORK + ENTRY_WORK * visited);
}

static inline bool reducer_failed(const Reducer *r) {
    return r->pool.failed || r->tape->pool.failed || r->watch->stop != SPLP_UNSOLVED;
}

static inline double slack_of(double bound) {
    return isfinite(bound) ? PRESOLVE_TOLERANCE * (1 + fabs(bound)) : 0;
}

static inline bool is_point(Interval x) {
    return x.lower == x.upper;
}

static inline Interval interval_times(Interval x, double factor) {
    return factor > 0 ? (Interval){factor * x.lower, factor * x.upper}
                      : (Interval){factor * x.upper, factor * x.lower};
}

static inline Interval interval_sum(Interval a, Interval b) {
    return (Interval){a.lower + b.lower, a.upper + b.upper};
}

static inline Interval interval_shifted(Interval x, double shift) {
    return (Interval){x.lower + shift, x.upper + shift};
}

/* Adds a term to a range, or with a sign of -1 takes it out. */
static inline void count_term(Activity *activity, double value, Interval bounds, Index sign) {
    const Interval term = interval_times(bounds, value);
    const bool open_below = !(fabs(term.lower) < HUGE_TERM),
               open_above = !(fabs(term.upper) < HUGE_TERM);
    activity->least += open_below ? 0 : sign * term.lower;
    activity->most += open_above ? 0 : sign * term.upper;
    activity->open_below += sign * open_below;
    activity->open_above += sign * open_above;
}

void reducer_queue(Reducer *r, Index k);

/* Queues the lines that cross this one. */
void reducer_queue_crossing(Reducer *r, Index line);

void reducer_set_bounds(Reducer *r, Index k, Interval bounds);
void reducer_add_cost(Reducer *r, Index column, double term);

/* Adds to an entry, which may be new or may cancel. */
void reducer_add_entry(Reducer *r, Index row, Index column, double term);

/* Takes a row or a column out of the matrix, and changes nothing else. */
void reducer_remove(Reducer *r, Index k);

/* Computes a row's range afresh, with no term counted as open for its size alone. */
Interval reducer_measure_row(Reducer *r, Index row);

/* The bounds that one entry's row implies for its column, given the other columns' bounds. */
Interval implied_by_row(const Reducer *r, Index column, Entry entry);

/* Opens the bound that the column has in this direction, if a row implies it and the other bound is
 * finite: the column can then rest only on a bound of its own. Returns whether that side is open.
 */
bool reducer_open_if_implied(Reducer *r, Index column, double direction);
