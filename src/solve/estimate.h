/* The route by a first-order estimate: crossover from it, and the simplex method for the rest. */
#ifndef SPLP_SOLVE_ESTIMATE_H
#define SPLP_SOLVE_ESTIMATE_H

#include "solve/job.h"

/* The counted work of this route on an LP that suits it. */
double typical_estimate_work(const Lp *lp);

/* Ends as solve_by_simplex does. It gives up, with SPLP_IMPRECISE, when it foresees more work than
 * `alternative` or runs out of memory. */
void solve_by_estimate(Job *job, const Lp *lp, double alternative, Answer *answer);

#endif
