/* An irreducible infeasible set: bounds of rows and columns that cannot all hold, though they can
 * once any one of them is lifted. */
#pragma once

#include "base/control.h"
#include "model/solution.h"

/* An infeasible set, at any time in the search. */
typedef struct {
    double *member; /* by variable: a sum of SPLP_IIS_LOWER and SPLP_IIS_UPPER */
    Index size;
    bool is_irreducible;
    Index doubts; /* members that were too close to call */
} Conflict;

/* Takes the bounds that a Farkas ray names. */
void conflict_take_ray(Conflict *c, const Lp *lp, const double *ray);

/* The same from a proof of infeasibility, whose basis often shows that the set is irreducible. */
void conflict_start(Conflict *c, const Lp *lp, const Solution *proof);

/* Thins that set until it is irreducible, and calls the observer before each trial. False when out
 * of memory or stopped. */
bool conflict_filter(Conflict *c, const Lp *lp, const Solution *proof, double tolerance,
                     SolveControl *control, void (*observer)(void *context), void *context);
