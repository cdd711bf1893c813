/* Presolve and the methods have absolute tolerances, and doubles have 16 digits. So they are given
 * an LP whose bounds and costs are of moderate size: far bounds are left out, to be checked at the
 * end, and very small or large units are changed by a power of two. */
#pragma once

#include "model/solution.h"

/* `lp` borrows from the original what is not changed. Free it with lp_free. */
typedef struct {
    const Lp *original;
    Lp lp;
    double value_factor, cost_factor; /* its bounds and its costs over the original's */
    Index dropped;                    /* far bounds */
} Normalised;

bool normalise(const Lp *original, bool drops_far_bounds, Normalised *n);

/* The two solutions may be the same. */
void denormalise(const Normalised *n, const Solution *inner, Solution *outer);

/* Whether a basis of the original LP needs its far bounds, and whether a point is beyond one. */
bool rests_on_far_bound(const Lp *lp, const BasisStatus *basis);
bool passes_far_bound(const Lp *lp, const double *value);
