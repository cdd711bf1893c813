/* The dual simplex method. */
#ifndef SPLP_SIMPLEX_DUAL_H
#define SPLP_SIMPLEX_DUAL_H

#include "simplex/simplex.h"

/* Goes on from the current basis to one that is feasible and, for perturbed and shifted costs,
 * optimal. The primal method then finishes on the true costs, so the result is as primal_solve's.
 */
splp_status dual_solve(Simplex *s, double *ray);

/* The first part alone. SPLP_OPTIMAL means that the basis is feasible. */
splp_status dual_reach_feasibility(Simplex *s, double *ray);

/* Makes dual_solve skip its phase 1, and start from the present reduced costs as if they were true.
 */
void dual_keep_reduced_costs(Simplex *s);

#endif
