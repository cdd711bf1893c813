/* Reductions from the range that a row can take within its columns' bounds (Brearley, Mitra and
 * Williams 1975; Andersen and Andersen 1995). */
#include "presolve/reductions.h"

bool misses_clearly(const Reducer *r, Index row, Interval range) {
    const Interval bounds = r->bounds[row];
    const bool is_above = range.lower > bounds.upper;
    const double miss = is_above ? range.lower - bounds.upper : bounds.lower - range.upper;
    return miss > 0 && miss > CLEAR_MISS * (1 + fabs(is_above ? bounds.upper : bounds.lower) +
                                            grid_largest(&r->grid, row));
}

void blame_row(Reducer *r, Index row) {
    if (!r->blamed)
        r->blamed = NEW(&r->pool, bool, r->variables);
    if (r->blamed)
        r->blamed[row] = true;
}

typedef struct {
    Index row;
    BasisStatus side; /* of the row, which only the extreme of every column reaches */
} Forcing;

/* The row's dual moves from zero until the duals of all its columns have their right signs. The
 * column that needs it to move farthest takes the row's place in the basis. */
static void undo_forcing(Replay *replay, Solution *s) {
    Forcing forcing;
    TAPE_POP(replay, forcing);
    const SavedLine row = tape_pop_line(replay);
    const double sign = forcing.side == SPLP_AT_LOWER ? 1 : -1;
    double y = 0;
    Index entering = NONE;
    for (Index k = 0; k < row.count; k++) {
        const Index j = row.entry[k].line;
        const double needed = s->dual[j] / row.entry[k].value;
        if (s->basis[j] != SPLP_FIXED && sign * needed > sign * y) {
            y = needed;
            entering = j;
        }
    }
    if (entering == NONE)
        return;
    for (Index k = 0; k < row.count; k++)
        s->dual[row.entry[k].line] -= y * row.entry[k].value;
    s->dual[forcing.row] = y;
    s->basis[forcing.row] = forcing.side;
    s->dual[entering] = 0;
    s->basis[entering] = SPLP_BASIC;
}

static void force_row(Reducer *r, Index row, BasisStatus side) {
    const Forcing forcing = {row, side};
    tape_push_line(r->tape, &r->grid, row);
    TAPE_PUSH(r->tape, forcing);
    tape_push_undo(r->tape, undo_forcing);
    while (grid_count(&r->grid, row) > 0) {
        const Entry entry = grid_entries(&r->grid, row)[grid_count(&r->grid, row) - 1];
        fix_column(r, entry.line, side_times(side, -entry.value));
    }
    drop_row(r, row);
}

static void reduce_singleton_row(Reducer *r, Index row) {
    const Entry entry = grid_entries(&r->grid, row)[0];
    if (transfer_bounds(r, (Link){row, entry.line, NONE, entry.value, 0, 0}))
        drop_row(r, row);
}

static bool is_near(double value, double bound) {
    return isfinite(bound) && fabs(value - bound) <= 0.01 * slack_of(bound);
}

void reduce_row(Reducer *r, Index row) {
    const Interval range = reducer_measure_row(r, row), bounds = r->bounds[row];
    const bool lower_holds = range.lower >= bounds.lower - slack_of(bounds.lower);
    const bool upper_holds = range.upper <= bounds.upper + slack_of(bounds.upper);
    if (lower_holds && upper_holds)
        drop_row(r, row);
    else if (misses_clearly(r, row, range))
        blame_row(r, row);
    else if (grid_count(&r->grid, row) == 1)
        reduce_singleton_row(r, row);
    else if (is_near(range.upper, bounds.lower))
        force_row(r, row, SPLP_AT_LOWER);
    else if (is_near(range.lower, bounds.upper))
        force_row(r, row, SPLP_AT_UPPER);
    else if (is_point(bounds) && grid_count(&r->grid, row) == 2)
        substitute_doubleton(r, row);
    else if (lower_holds && isfinite(bounds.lower) && !is_point(bounds))
        reducer_set_bounds(r, row, (Interval){-INFINITY, bounds.upper});
    else if (upper_holds && isfinite(bounds.upper) && !is_point(bounds))
        reducer_set_bounds(r, row, (Interval){bounds.lower, INFINITY});
}
