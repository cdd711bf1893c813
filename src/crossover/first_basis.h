/* The basis that crossover starts from. */
#pragma once

#include "model/solution.h"

/* Makes basic the variables that are inside their bounds, but no more than there are rows. The
 * others of them get the status of a free variable. False when out of memory. */
bool choose_first_basis(const Lp *lp, const Solution *interior, BasisStatus *status);
