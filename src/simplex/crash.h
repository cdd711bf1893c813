/* A triangular starting basis. */
#ifndef SPLP_SIMPLEX_CRASH_H
#define SPLP_SIMPLEX_CRASH_H

#include "model/solution.h"

/* Takes the basis of all logicals, and gives columns the places of logicals that are fixed or
 * infeasible. Returns false when out of memory. */
bool crash_basis(const Lp *lp, BasisStatus *status);

#endif
