/* The SPLP engine: the bounded primal simplex method with a Big-M phase. */
#ifndef SPLP_SIMPLEX_PRIMAL_H
#define SPLP_SIMPLEX_PRIMAL_H

#include "simplex/primal_state.h"

/* Starts from the current basis. Free the pool whether or not this succeeds. */
bool primal_start(Primal *p, Simplex *s);

/* After that: spares the first refresh, if the values and the reduced costs are fresh and the
 * values are feasible. */
void primal_keep_values(Primal *p);

/* Iterates until the end, a limit, or a pause, which gives SPLP_UNSOLVED. An infeasible or
 * unbounded LP leaves its ray in ray[n + m]. SPLP_ERROR means out of memory. */
splp_status primal_advance(Primal *p, double *ray);

/* Both, for a caller that asks for no pause. */
splp_status primal_solve(Simplex *s, double *ray);

#endif
