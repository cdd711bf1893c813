/* The exact solution of a system of integers by p-adic lifting (Dixon 1982). A solve modulo p gives
 * the next digit of x in base p, and leaves a residual that p divides. Once there are twice as many
 * digits as a numerator or denominator has, Euclid's algorithm recovers the fractions. That is
 * tried at intervals, so the work follows the size of the solution and not a bound on it. */
#pragma once

#include "exact/modular.h"

typedef struct {
    Gmp *gmp;
    const IntegerMatrix *a;
    const ModularLu *lu; /* of full rank */
    bool is_transposed;
} IntegerSystem;

/* False when out of memory or stopped. */
bool solve_by_lifting(const IntegerSystem *system, const Fraction *b, Fraction *x);
