/* A triangular starting basis. */
#pragma once

#include "model/solution.h"

/* Takes the basis of all logicals, and gives columns the places of logicals that are fixed or
 * infeasible. Returns false when out of memory. */
bool crash_basis(const Lp *lp, BasisStatus *status);
