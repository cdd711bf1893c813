/* The condition of a basis in the 1-norm, by Hager's method (1984): a few solves climb towards the
 * column of the inverse with the largest sum. The result is a lower bound, and seldom far off. */
#pragma once

#include "simplex/simplex.h"

/* The state must have its factors. */
double estimate_condition(Simplex *s);
