/* Single pivots in a precise arithmetic, for where the simplex method in doubles cannot tell a
 * small entry from zero. They know no tolerances, and they alone confirm a ray. */
#pragma once

#include "base/random.h"
#include "proof/vertex.h"

typedef struct {
    const Lp *lp;
    const double *factor; /* by variable: the scale factors, by which sizes are compared */
    Vertex *vertex;
    const Tableau *tableau;
    Random *random; /* breaks ties; NULL to take the largest */
    double *line;   /* by variable: the latest row or column of the tableau */
} Pivoter;

/* Each returns SPLP_UNSOLVED after changing the statuses, and SPLP_IMPRECISE if a solve fails. */

/* A step of the dual method, for a basic variable outside its bounds. SPLP_INFEASIBLE if no
 * variable can move it towards them. */
splp_status pivot_out(const Pivoter *p, Index leaving);

/* A step of the primal method from a feasible vertex. SPLP_UNBOUNDED if nothing blocks it. */
splp_status pivot_in(const Pivoter *p, Index entering);

/* Takes, in `line`, costs that grow with the violations of some basic variables. Tells whether no
 * variable can lower their sum, which proves the LP infeasible. */
bool violations_are_least(const Pivoter *p);

/* The basic variable outside its bounds, or else the nonbasic one that pays, to pivot on next. */
Index choose_violation(const Pivoter *p);
