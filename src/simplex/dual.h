/* The dual simplex method. */
#ifndef SPLP_SIMPLEX_DUAL_H
#define SPLP_SIMPLEX_DUAL_H

#include "simplex/dual_state.h"

/* Starts from the current basis. Free the pool whether or not this succeeds. */
bool dual_start(Dual *d, Simplex *s);

/* As primal_advance, but SPLP_OPTIMAL means only that the basis is feasible, and optimal for
 * perturbed and shifted costs. The primal method can then finish on the true costs. */
splp_status dual_advance(Dual *d, double *ray);

/* Both, for a caller that asks for no pause. */
splp_status dual_reach_feasibility(Simplex *s, double *ray);

/* Makes the method skip its phase 1, and start from the present reduced costs as if they were true.
 */
void dual_keep_reduced_costs(Simplex *s);

/* After that and dual_start: spares the first refresh, if the values are fresh. */
void dual_keep_values(Dual *d);

#endif
