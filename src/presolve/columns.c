/* Columns whose value is known, or can be chosen after all others. */
#include "presolve/reductions.h"

typedef struct {
    Index column;
    BasisStatus status;
    double value, cost;
} Fixing;

static void undo_fixing(Replay *replay, Solution *s) {
    Fixing f;
    TAPE_POP(replay, f);
    s->value[f.column] = f.value;
    s->basis[f.column] = f.status;
    s->dual[f.column] = cost_in(s, f.cost) - saved_dot(tape_pop_line(replay), s->dual);
}

void fix_column(Reducer *r, Index column, BasisStatus status) {
    const Interval bounds = r->bounds[column];
    status = nonbasic_status(bounds.lower, bounds.upper, status);
    const Fixing f = {column, status, nonbasic_value(bounds.lower, bounds.upper, status),
                      r->cost[column]};
    tape_push_line(r->tape, &r->grid, column);
    TAPE_PUSH(r->tape, f);
    tape_push_undo(r->tape, undo_fixing);
    const Entry *entries = grid_entries(&r->grid, column);
    for (Index k = 0; f.value != 0 && k < grid_count(&r->grid, column); k++)
        r->bounds[entries[k].line] =
            interval_shifted(r->bounds[entries[k].line], -entries[k].value * f.value);
    r->constant += f.cost * f.value;
    reducer_remove(r, column);
}

/* A column that costs nothing and can go without limit in a direction that only helps its rows
 * satisfies them all, whatever the other columns do. */
typedef struct {
    Index column, rows;
    double direction;
    Interval bounds;
} Escape;

typedef struct {
    Index row;
    double coefficient, bound;
} EscapedRow;

/* The column goes just as far as it must, and the row that needs most becomes nonbasic. */
static void undo_escape(Replay *replay, Solution *s) {
    Escape e;
    TAPE_POP(replay, e);
    BasisStatus status = nonbasic_status(e.bounds.lower, e.bounds.upper, SPLP_AT_LOWER);
    double value = nonbasic_value(e.bounds.lower, e.bounds.upper, status);
    EscapedRow tightest = {.row = NONE};
    for (Index k = 0; k < e.rows; k++) {
        EscapedRow row;
        TAPE_POP(replay, row);
        const double needed =
            (row.bound - saved_dot(tape_pop_line(replay), s->value)) / row.coefficient;
        if (isfinite(needed) && e.direction * (needed - value) > 0) {
            value = needed;
            tightest = row;
        }
    }
    if (tightest.row != NONE) {
        s->basis[tightest.row] = side_times(SPLP_AT_LOWER, e.direction * tightest.coefficient);
        status = SPLP_BASIC;
    }
    s->value[e.column] = value;
    s->basis[e.column] = status;
}

static void escape(Reducer *r, Index column, double direction) {
    const Escape e = {column, grid_count(&r->grid, column), direction, r->bounds[column]};
    while (grid_count(&r->grid, column) > 0) {
        const Entry entry = grid_entries(&r->grid, column)[0];
        const Interval bounds = r->bounds[entry.line];
        const EscapedRow row = {entry.line, entry.value,
                                direction * entry.value > 0 ? bounds.lower : bounds.upper};
        tape_push_line(r->tape, &r->grid, entry.line);
        TAPE_PUSH(r->tape, row);
        drop_row(r, entry.line);
    }
    TAPE_PUSH(r->tape, e);
    tape_push_undo(r->tape, undo_escape);
    reducer_remove(r, column);
}

/* Whether some row can keep the column from moving in this direction. */
static bool is_locked(const Reducer *r, Index column, double direction) {
    const Entry *entries = grid_entries(&r->grid, column);
    for (Index k = 0; k < grid_count(&r->grid, column); k++) {
        const Interval row = r->bounds[entries[k].line];
        if (isfinite(direction * entries[k].value > 0 ? row.upper : row.lower))
            return true;
    }
    return false;
}

static bool move_if_unlocked(Reducer *r, Index column, double direction) {
    if (direction * r->cost[column] > 0 || is_locked(r, column, direction))
        return false;
    if (isfinite(direction > 0 ? r->bounds[column].upper : r->bounds[column].lower))
        fix_column(r, column, direction > 0 ? SPLP_AT_UPPER : SPLP_AT_LOWER);
    else if (r->cost[column] == 0)
        escape(r, column, direction);
    return r->removed[column];
}

void reduce_column(Reducer *r, Index column) {
    r->work += 1 + grid_count(&r->grid, column);
    if (is_point(r->bounds[column])) {
        fix_column(r, column, SPLP_FIXED);
        return;
    }
    if (move_if_unlocked(r, column, -1) || move_if_unlocked(r, column, 1) ||
        grid_count(&r->grid, column) != 1)
        return;
    substitute_if_implied_free(r, column);
    if (!r->removed[column])
        merge_slack(r, column);
}
