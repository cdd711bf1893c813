/* The SPLP engine: the bounded primal simplex method with a Big-M phase. */
#ifndef SPLP_SIMPLEX_PRIMAL_H
#define SPLP_SIMPLEX_PRIMAL_H

#include "simplex/simplex.h"

/* Goes on from the current basis. An infeasible or unbounded LP leaves its ray in ray[n + m].
 * SPLP_ERROR means out of memory. */
splp_status primal_solve(Simplex *s, double *ray);

#endif
