/* A cut-off is a row that is parallel to the objective and only asks it to be good enough. It does
 * not move the optimum: either the optimum of the other rows meets it, or no point does, and then
 * that optimum's duals are a Farkas ray. Leaving it out spares the methods a dense row, and turns
 * an infeasible LP into one with an optimum, which all of them can find. */
#pragma once

#include "presolve/reducer.h"

/* The costs, taken as a minimum, are `ratio` times the row. A zeroed one stands for none. */
typedef struct {
    Index row;
    double ratio;
} Cutoff;

Cutoff remove_cutoff(Reducer *r);

/* Whether the solution is an optimal vertex of the other rows that violates this one. */
bool misses_cutoff(const Lp *lp, Cutoff cutoff, const Solution *solution);

/* Turns such a solution into a claim of infeasibility. */
void claim_missed_cutoff(const Lp *lp, Cutoff cutoff, Solution *solution);
