/* What follows the solve of a problem's own LP. Each is false when out of memory, or after an error
 * that it has logged. */
#pragma once

#include "api/problem.h"

/* levels.c: from an optimum of the first level of objectives to the answer for all of them. */
bool solve_later_levels(splp_problem *problem);

/* conflict.c: an infeasible set, as small as the limits allow. */
bool find_conflict(splp_problem *problem);

/* repair.c: the weights are by variable. */
bool find_repair(splp_problem *problem, const double *weight);
