/* The dual of an LP, as an LP: for a model with far more rows than columns it has the smaller
 * basis.
 *
 * Each variable of the primal is anchored at one of its bounds, or at zero if it has none. The dual
 * has a column y_i for each row, a row A'y for each column, and for each variable with two distinct
 * bounds a further column that prices the upper one. */
#pragma once

#include "model/solution.h"

/* Free it with lp_free. */
typedef struct {
    const Lp *primal;
    Lp lp;        /* minimises minus the primal's objective, taken as a minimum */
    Index *upper; /* by variable of the primal: the column that prices its upper bound, or NONE */
} Dualised;

bool dualise(const Lp *primal, Dualised *dualised);

/* The complementary basis of the dual, and of the primal. */
void dualise_basis(const Dualised *dualised, const BasisStatus *primal, BasisStatus *dual);
void undualise_basis(const Dualised *dualised, const BasisStatus *dual, BasisStatus *primal);

/* The complementary solution of the primal. */
void undualise(const Dualised *dualised, const Solution *dual, Solution *primal);
