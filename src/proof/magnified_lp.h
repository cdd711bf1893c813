/* A round of iterative refinement for LPs (Gleixner, Steffy and Wolter 2016). The origin is moved
 * to the vertex and the costs are replaced by its reduced costs, which changes neither the bases
 * nor their order. The violations are then magnified until the simplex method can see them. */
#pragma once

#include "proof/vertex.h"

/* Fill in the first part, and leave the rest zero. */
typedef struct {
    const Lp *lp;
    const double *factor; /* by variable: the scale factors of its matrix */
    SolveControl *control;
    SimplexSettings settings;
    bool is_primal_only; /* bounds are repaired by the primal method too */

    Lp magnified;        /* its `cost` goes on with those of the logicals */
    Index *origin;       /* of each of its variables: the first rounds leave out distant ones */
    BasisStatus *status; /* by its variables, at the start of the round */
    Simplex *simplex;
    int rounds;
} MagnifiedLp;

/* Removes the vertex's violations of bounds or, if it has none, those of reduced costs, and leaves
 * the new statuses in it. The result is only a claim. For SPLP_INFEASIBLE `ray` gets y, in the
 * places of the rows, and for SPLP_UNBOUNDED the direction. SPLP_ERROR means out of memory. */
splp_status magnified_lp_solve(MagnifiedLp *c, Vertex *vertex, double *ray);

/* Brings the vertex's statuses up to date during a round. */
void magnified_lp_give_statuses(const MagnifiedLp *c, BasisStatus *status);

void magnified_lp_free(MagnifiedLp *c);
