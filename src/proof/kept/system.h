/* A system with the basis of M = [A -I], whose solution is kept from one basis to the next:
 *
 *     primal:  0 - Mz = 0, in which the nonbasic z are given;
 *     dual:    c - M'y = 0 in the basic variables, and the reduced costs in the others.
 *
 * Only the equations in which something has moved are summed again, in double-double and from the
 * model's own numbers. Their residuals are solved for until they vanish. So the work follows the
 * change, and errors in the factors or in the old solution can only make a solve fail. */
#pragma once

#include "base/random.h"
#include "proof/noise.h"
#include "simplex/simplex.h"
#include "sparse/marks.h"

/* The simplex method's factors, as they serve the unscaled model. */
typedef struct {
    const Simplex *s;
    const double *factor; /* by variable: those of its scaling */
    Index *position;      /* by basic variable */
    Vector solved;        /* zero between solves */
    Random random;
} LentBasis;

typedef struct {
    Sum residual;
    double rounded; /* the magnitude of the terms that hold a rounded datum */
} KeptEquation;

typedef struct {
    bool is_dual;
    Matrix by_equation, by_unknown; /* M and its transpose, in one order or the other */
    double *constant;               /* by equation */
    KeptEquation *equation;
    Wide *unknown;
    bool *is_rounded; /* by unknown: it is given, and a rounded datum */
    double least;     /* no scaled datum is smaller, unless it is zero */

    Marks stale;   /* equations whose sums are out of date */
    Marks changed; /* variables whose values or reduced costs have been found anew */
} KeptSystem;

/* Set the first three members before. All unknowns start at zero, and all equations stale. */
bool kept_system_allocate(KeptSystem *system, Pool *pool);

/* Gives an unknown the value of a datum, or a guess. */
void kept_system_set(KeptSystem *system, Index unknown, Wide value, bool is_datum);

/* False if the solves do not converge. */
bool kept_system_solve(KeptSystem *system, LentBasis *basis);

/* Draws a sample of the noise of each unknown that is solved for. */
void kept_system_sample(const KeptSystem *system, LentBasis *basis, double *sample);
