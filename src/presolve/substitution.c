/* A column whose bounds can never bind is basic at some optimum, and an equation can eliminate it.
 * That takes a row and a column away for the price of some fill. An inequality serves too, if
 * the column's cost drives it to a bound. */
#include "presolve/reductions.h"

/* The pivot is at least this fraction of the largest entry in its row or in its column. */
#define PIVOT_FRACTION 0.01

/* The two coefficients of a doubleton may differ by this factor before size decides which goes. */
#define DOUBLETON_SPREAD 100.0

/* Aggregation may add this many entries to the matrix, and may try this many products. */
#define MOST_FILL 3
enum { MOST_PRODUCTS = 400 };

typedef struct {
    Index row, column;
    double pivot, rhs, cost;
} Substitution;

/* The equation gives the column's value, and the column's zero dual gives the equation's. */
static void undo_substitution(Replay *replay, Solution *s) {
    Substitution u;
    TAPE_POP(replay, u);
    const SavedLine column = tape_pop_line(replay), row = tape_pop_line(replay);
    s->value[u.column] = (u.rhs - saved_dot(row, s->value)) / u.pivot;
    s->basis[u.column] = SPLP_BASIC;
    s->dual[u.row] = (cost_in(s, u.cost) - saved_dot(column, s->dual)) / u.pivot;
    s->basis[u.row] = SPLP_FIXED;
}

/* row += multiple * equation, but for the column that goes. */
static void add_equation(Reducer *r, Index row, double multiple, const Substitution *u) {
    for (Index k = 0; k < grid_count(&r->grid, u->row); k++) {
        const Entry entry = grid_entries(&r->grid, u->row)[k];
        if (entry.line != u->column)
            reducer_add_entry(r, row, entry.line, multiple * entry.value);
    }
    r->bounds[row] = interval_shifted(r->bounds[row], multiple * u->rhs);
}

static void substitute(Reducer *r, Index row, Index column, double pivot) {
    const Substitution u = {row, column, pivot, r->bounds[row].lower, r->cost[column]};
    tape_push_line(r->tape, &r->grid, row);
    tape_push_line(r->tape, &r->grid, column);
    TAPE_PUSH(r->tape, u);
    tape_push_undo(r->tape, undo_substitution);
    for (Index k = 0; k < grid_count(&r->grid, column); k++) {
        const Entry entry = grid_entries(&r->grid, column)[k];
        if (entry.line != row)
            add_equation(r, entry.line, -entry.value / pivot, &u);
    }
    const Entry *entries = grid_entries(&r->grid, row);
    for (Index k = 0; u.cost != 0 && k < grid_count(&r->grid, row); k++)
        reducer_add_cost(r, entries[k].line, -u.cost / pivot * entries[k].value);
    r->constant += u.cost / pivot * u.rhs;
    reducer_remove(r, row);
    reducer_remove(r, column);
}

/* The shorter column goes, once its bounds have passed to the other. */
void substitute_doubleton(Reducer *r, Index row) {
    const Entry *pair = grid_entries(&r->grid, row);
    const double spread = fabs(pair[1].value / pair[0].value);
    const Index difference =
        grid_count(&r->grid, pair[0].line) - grid_count(&r->grid, pair[1].line);
    const bool by_size = difference == 0 || larger(spread, 1 / spread) > DOUBLETON_SPREAD;
    const bool second_goes = by_size ? spread > 1 : difference > 0;
    const Entry gone = pair[second_goes], kept = pair[!second_goes];
    const Link link = {
        gone.line, kept.line, row, -kept.value / gone.value, r->bounds[row].lower / gone.value,
        kept.value};
    if (transfer_bounds(r, link))
        substitute(r, row, gone.line, gone.value);
}

static bool is_implied_free(const Reducer *r, Index column) {
    const Interval bounds = r->bounds[column];
    const Entry *entries = grid_entries(&r->grid, column);
    bool lower_implied = isinf(bounds.lower), upper_implied = isinf(bounds.upper);
    for (Index k = 0; k < grid_count(&r->grid, column) && !(lower_implied && upper_implied); k++) {
        const Interval implied = implied_by_row(r, column, entries[k]);
        lower_implied |= implied.lower >= bounds.lower - slack_of(bounds.lower);
        upper_implied |= implied.upper <= bounds.upper + slack_of(bounds.upper);
    }
    return lower_implied && upper_implied;
}

/* The entries that a substitution would add to the matrix, less those that it removes. */
static int64_t net_fill(Reducer *r, Index row, Index column) {
    const Grid *grid = &r->grid;
    const Index width = grid_count(grid, row), height = grid_count(grid, column);
    const int64_t products = (int64_t)(width - 1) * (height - 1);
    int64_t fill = products - width - height + 1;
    if (fill <= MOST_FILL || products > MOST_PRODUCTS)
        return fill;
    for (Index k = 0; k < width; k++) {
        const Index other = grid_entries(grid, row)[k].line;
        for (Index at = 0; other != column && at < height; at++) {
            const Index crossing = grid_entries(grid, column)[at].line;
            fill -= crossing != row && grid_find(grid, other, crossing) != NONE;
        }
        r->work += (int64_t)height * grid_count(grid, other) / 4;
    }
    return fill;
}

/* Of an entry in a column whose largest is given. */
static bool is_stable(const Grid *grid, Entry pivot, double largest) {
    return fabs(pivot.value) >= PIVOT_FRACTION * largest ||
           (grid_count(grid, pivot.line) <= MOST_PRODUCTS &&
            fabs(pivot.value) >= PIVOT_FRACTION * grid_largest(grid, pivot.line));
}

/* The entry of the column in its shortest equation that makes a stable pivot. */
static Entry choose_equation(Reducer *r, Index column) {
    const Grid *grid = &r->grid;
    const double largest = grid_largest(grid, column);
    Entry best = {.line = NONE};
    for (Index k = 0; k < grid_count(grid, column); k++) {
        const Entry entry = grid_entries(grid, column)[k];
        const Index width = grid_count(grid, entry.line);
        if (!is_point(r->bounds[entry.line]) ||
            (best.line != NONE && width >= grid_count(grid, best.line)))
            continue;
        if (is_stable(grid, entry, largest))
            best = entry;
    }
    return best;
}

/* A column whose cost, if any, pushes it in this direction goes on until something stops it.
 * Returns its entry in the only row that can, if that is an inequality. */
static Entry only_lock(const Reducer *r, Index column, double direction) {
    const Entry *entries = grid_entries(&r->grid, column), none = {.line = NONE};
    Entry lock = none;
    if (direction * r->cost[column] > 0)
        return none;
    for (Index k = 0; k < grid_count(&r->grid, column); k++) {
        const Interval row = r->bounds[entries[k].line];
        if (isinf(direction * entries[k].value > 0 ? row.upper : row.lower))
            continue;
        if (lock.line != NONE || is_point(row))
            return none;
        lock = entries[k];
    }
    return lock;
}

/* Unless the column's own bound comes first, its only lock is active at some optimum, and can be an
 * equation. The column's dual constraint gives that row's dual the sign that its side needs. */
static void pin_lock(Reducer *r, Entry lock, double direction) {
    pin_row(r, lock.line, side_times(SPLP_AT_UPPER, direction * lock.value));
}

static bool substitute_by_lock(Reducer *r, Index column, double direction) {
    const Entry lock = only_lock(r, column, direction);
    if (lock.line == NONE || !is_stable(&r->grid, lock, grid_largest(&r->grid, column)) ||
        net_fill(r, lock.line, column) > MOST_FILL)
        return false;
    pin_lock(r, lock, direction);
    substitute(r, lock.line, column, lock.value);
    return true;
}

/* A doubleton equation will take the column's other bound, so that one need not be implied. */
static void pin_doubleton(Reducer *r, Index column, double direction) {
    const Entry lock = only_lock(r, column, direction);
    if (lock.line != NONE && grid_count(&r->grid, lock.line) == 2 &&
        reducer_open_if_implied(r, column, direction))
        pin_lock(r, lock, direction);
}

void substitute_if_implied_free(Reducer *r, Index column) {
    r->work += grid_count(&r->grid, column);
    if (!is_implied_free(r, column)) {
        pin_doubleton(r, column, -1);
        pin_doubleton(r, column, 1);
        return;
    }
    const Entry pivot = choose_equation(r, column);
    if (pivot.line != NONE && net_fill(r, pivot.line, column) <= MOST_FILL)
        substitute(r, pivot.line, column, pivot.value);
    else if (!substitute_by_lock(r, column, -1))
        substitute_by_lock(r, column, 1);
}
