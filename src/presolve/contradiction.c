/* Rows that cannot all hold. Presolve then leaves only them, with no costs, so that the simplex
 * method has a ray and its basis after a few iterations. Postsolve extends both to the whole LP,
 * where the proof judges them as it does any claim. */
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

void isolate_contradiction(Reducer *r) {
    for (Index row = r->columns; row < r->variables; row++)
        if (!r->removed[row] && !r->blamed[row])
            drop_row(r, row);
    for (Index j = 0; j < r->columns; j++) {
        r->cost[j] = 0;
        if (!r->removed[j] && grid_count(&r->grid, j) == 0)
            fix_column(r, j, nearest_status(r->bounds[j].lower, r->bounds[j].upper, 0));
    }
}
