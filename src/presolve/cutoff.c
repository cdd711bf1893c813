#include "presolve/cutoff.h"

#include "presolve/reductions.h"

/* The relative difference up to which a cost is taken for a multiple of its entry. */
#define PARALLEL_TOLERANCE 1e-13

/* The f with costs = f * row, or 0. */
static double cost_ratio(const Reducer *r, Index row) {
    const Entry *entries = grid_entries(&r->grid, row);
    const double ratio = r->cost[entries[0].line] / entries[0].value;
    for (Index k = 0; k < grid_count(&r->grid, row); k++) {
        const double cost = r->cost[entries[k].line];
        if (!(fabs(cost - ratio * entries[k].value) <= PARALLEL_TOLERANCE * fabs(cost)))
            return 0;
    }
    return ratio;
}

Cutoff remove_cutoff(Reducer *r) {
    Index costs = 0;
    for (Index j = 0; j < r->columns; j++)
        costs += r->cost[j] != 0;
    for (Index row = r->columns; costs > 0 && row < r->variables; row++) {
        const double ratio = grid_count(&r->grid, row) == costs ? cost_ratio(r, row) : 0;
        if (ratio == 0)
            continue;
        const Interval objective = interval_times(r->bounds[row], ratio);
        if (isinf(objective.lower) && isfinite(objective.upper)) {
            drop_row(r, row);
            return (Cutoff){row, ratio};
        }
    }
    return (Cutoff){0};
}

bool misses_cutoff(const Lp *lp, Cutoff cutoff, const Solution *solution) {
    if (cutoff.ratio == 0 || solution->status != SPLP_OPTIMAL || solution->is_interior)
        return false;
    const double value = solution->value[cutoff.row];
    const double miss = larger(lp->lower[cutoff.row] - value, value - lp->upper[cutoff.row]);
    return miss > CLEAR_MISS * fabs(value);
}

/* With -ratio for the row's dual, -A'y is what c - A'y was. */
void claim_missed_cutoff(const Lp *lp, Cutoff cutoff, Solution *solution) {
    for (Index k = 0; k < lp_variables(lp); k++)
        solution->ray[k] = lp_sense(lp) * solution->dual[k];
    solution->ray[cutoff.row] = -cutoff.ratio;
    solution->status = SPLP_INFEASIBLE;
}
