/* Rows that cannot all hold. Presolve then leaves only them, with no costs, so that the simplex
 * method has a ray and its basis after a few iterations. Postsolve extends both to the whole LP,
 * where the proof judges them as it does any claim. */
#include "presolve/reductions.h"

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
