/* An irreducible infeasible set: bounds of rows and columns that cannot all hold, though they can
 * once any one of them is lifted. */
#pragma once

#include "base/control.h"
#include "model/solution.h"

/* Fills member[n + m] with sums of SPLP_IIS_LOWER and SPLP_IIS_UPPER, from a proof of
 * infeasibility, and counts the members that were too close to call. False when out of memory or
 * stopped. */
bool find_iis(const Lp *lp, const Solution *proof, double tolerance, SolveControl *control,
              double *member, Index *doubts);
