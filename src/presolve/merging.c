/* Two variables that act only through kept + factor * removed become one, with the sum of their
 * ranges. The kept one may be a logical, since a singleton column is parallel to its row's. */
#include "presolve/reductions.h"

/* A sum with a larger bound would lose the digits of its smaller part. */
#define HUGE_BOUND 1e9

enum { LONG_ROW = 200 };

typedef struct {
    Index kept, removed;
    double factor;
    Interval kept_bounds, removed_bounds;
} Merger;

static void place(Solution *s, Index k, Interval bounds, BasisStatus wanted) {
    s->basis[k] = nonbasic_status(bounds.lower, bounds.upper, wanted);
    s->value[k] = nonbasic_value(bounds.lower, bounds.upper, s->basis[k]);
}

/* A sum at a bound has both parts at theirs. Of any other sum one part can be at a bound: the
 * removed one if the kept can make up the rest, and else the kept. */
static bool is_within(Interval bounds, double value) {
    return value >= bounds.lower && value <= bounds.upper;
}

/* Tries the removed part at one of its bounds, with the kept part making up the rest. */
static bool rests_at(const Merger *m, Solution *s, double sum, BasisStatus side) {
    place(s, m->removed, m->removed_bounds, side);
    s->value[m->kept] = sum - m->factor * s->value[m->removed];
    return !is_point(m->kept_bounds) && is_within(m->kept_bounds, s->value[m->kept]);
}

/* A sum at a bound has both parts at theirs. Of a basic sum one part is basic and the other at a
 * bound. */
static void split(const Merger *m, Solution *s) {
    const BasisStatus side = side_of(s, m->kept);
    const double sum = s->value[m->kept];
    s->dual[m->removed] = m->factor * s->dual[m->kept];
    if (side != SPLP_BASIC) {
        place(s, m->kept, m->kept_bounds, side);
        place(s, m->removed, m->removed_bounds, side_times(side, m->factor));
    } else if (!rests_at(m, s, sum, SPLP_AT_UPPER) && !rests_at(m, s, sum, SPLP_AT_LOWER)) {
        place(s, m->kept, m->kept_bounds,
              nearest_status(m->kept_bounds.lower, m->kept_bounds.upper, s->value[m->kept]));
        s->basis[m->removed] = SPLP_BASIC;
        s->value[m->removed] = (sum - s->value[m->kept]) / m->factor;
    }
}

static Interval merged_bounds(const Merger *m) {
    return interval_sum(m->kept_bounds, interval_times(m->removed_bounds, m->factor));
}

static bool is_moderate(double bound) {
    return isinf(bound) || fabs(bound) < HUGE_BOUND;
}

/* Whether the only nonbasic value of a variable is zero. */
static bool rests_at_zero(Interval x) {
    return (isinf(x.lower) || x.lower == 0) && (isinf(x.upper) || x.upper == 0);
}

static void undo_column_merger(Replay *replay, Solution *s) {
    Merger m;
    TAPE_POP(replay, m);
    split(&m, s);
}

/* A free sum may be nonbasic at zero, so its parts must be able to rest there too. */
void merge_columns(Reducer *r, Index kept, Index removed, double factor) {
    const Merger m = {kept, removed, factor, r->bounds[kept], r->bounds[removed]};
    const Interval sum = merged_bounds(&m);
    const bool is_free = isinf(sum.lower) && isinf(sum.upper);
    if (is_free ? !rests_at_zero(m.kept_bounds) || !rests_at_zero(m.removed_bounds)
                : !is_moderate(sum.lower) || !is_moderate(sum.upper))
        return;
    TAPE_PUSH(r->tape, m);
    tape_push_undo(r->tape, undo_column_merger);
    reducer_remove(r, removed);
    reducer_set_bounds(r, kept, sum);
}

static void undo_slack_merger(Replay *replay, Solution *s) {
    Merger m;
    TAPE_POP(replay, m);
    s->value[m.kept] = saved_dot(tape_pop_line(replay), s->value);
    split(&m, s);
}

/* The rest of the row is its logical minus the column's term. Each merger saves its row, so a long
 * row takes only the merger that ends its being an equation. */
void merge_slack(Reducer *r, Index column) {
    const Entry entry = grid_entries(&r->grid, column)[0];
    const Index row = entry.line;
    const Merger m = {row, column, -entry.value, r->bounds[row], r->bounds[column]};
    const Interval sum = merged_bounds(&m);
    if (r->cost[column] != 0 || !is_moderate(sum.lower) || !is_moderate(sum.upper) ||
        (!is_point(r->bounds[row]) && grid_count(&r->grid, row) > LONG_ROW))
        return;
    reducer_remove(r, column);
    tape_push_line(r->tape, &r->grid, row);
    TAPE_PUSH(r->tape, m);
    tape_push_undo(r->tape, undo_slack_merger);
    reducer_set_bounds(r, row, sum);
}
