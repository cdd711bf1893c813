/* Presolve makes a smaller LP with the same optimum, and postsolve carries a solution back, with
 * its basis and its duals or its Farkas ray. Of an LP that it finds infeasible, presolve leaves
 * only the rows that contradict one another. */
#pragma once

#include "base/team.h"
#include "base/watch.h"
#include "presolve/cutoff.h"

/* A zeroed Presolved owns nothing and may be freed. */
typedef struct {
    const Lp *original;
    Lp lp;         /* minimises */
    Index *origin; /* the number of each of its variables in the original */
    Tape tape;
    Cutoff cutoff; /* which a solution may miss after postsolve */
} Presolved;

/* The original's bounds must not cross. The result does not depend on the team. False when out of
 * memory or stopped. */
bool presolve(const Lp *original, Team *team, Watch *watch, Presolved *presolved);

/* Of an unbounded ray only the part in the reduced LP comes back, which tells the proof its edge.
 */
void postsolve(const Presolved *presolved, const Solution *reduced, Solution *solution);
void presolved_free(Presolved *presolved);
