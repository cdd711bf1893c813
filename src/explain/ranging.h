/* Sensitivity ranges: how far one cost, or one row's bound, can move while the basis stays optimal.
 */
#pragma once

#include "base/control.h"
#include "model/solution.h"

/* One end of every range. The arrays are by variable. */
typedef struct {
    double *datum;     /* the cost or the bound */
    double *objective; /* with the datum there */
    double *limit;     /* the variable whose status changes there, or NONE at an infinite end */
} RangeEnds;

typedef struct {
    RangeEnds low, high;
} Ranges;

/* From an optimal basis: for a column the range of its cost, and for a row that of its active
 * bound, or of its nearer one if it is basic. The arrays go into the solution's pool. When out of
 * memory or stopped, the result is false and `ranges` is as it was. */
bool find_ranges(const Lp *lp, Solution *solution, double tolerance, SolveControl *control,
                 Ranges *ranges);
