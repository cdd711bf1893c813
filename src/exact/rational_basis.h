/* Exact solves with a basis. A basic logical only sums its row, so the system that is lifted has
 * the basic columns and the other rows. */
#ifndef SPLP_EXACT_RATIONAL_BASIS_H
#define SPLP_EXACT_RATIONAL_BASIS_H

#include "exact/modular.h"
#include "exact/rational_lp.h"
#include "proof/wide_basis.h"

/* A zeroed RationalBasis owns nothing and may be freed. */
typedef struct {
    Arena arena;
    const RationalLp *lp;
    Watch *watch;
    const BasisStatus *status;
    WideBasis guide; /* its factors give a sparse order of elimination */
    BasisStatus *guide_status;
    Random random;

    IntegerMatrix system;
    Index *column, *row; /* of the LP, for each of the system's */
    Index *place;        /* by variable: its column or its row in the system, or NONE */
    ModularLu lu;
    Fraction *right, *solution; /* [m] */
} RationalBasis;

/* `factor` holds the scale factors of the matrix, by variable. */
bool rational_basis_start(RationalBasis *b, const RationalLp *lp, const double *factor,
                          Watch *watch);
void rational_basis_free(RationalBasis *b);

/* The rest do what their namesakes in proof/wide_basis.h do, and return false when out of memory or
 * stopped. */
bool rational_basis_factorise(RationalBasis *b, BasisStatus *status);
bool rational_solve_primal(RationalBasis *b, Fraction *z);
bool rational_solve_dual(RationalBasis *b, Fraction *cost);

#endif
