/* An irreducible infeasible set: bounds of rows and columns that cannot all hold, though they can
 * once any one of them is lifted. */
#ifndef SPLP_EXPLAIN_IIS_H
#define SPLP_EXPLAIN_IIS_H

#include "solve/job.h"

/* Fills member[n + m] with sums of SPLP_IIS_LOWER and SPLP_IIS_UPPER, from a proof of
 * infeasibility. False when out of memory or stopped. */
bool find_iis(Job *job, const Lp *lp, const Solution *proof, double *member);

#endif
