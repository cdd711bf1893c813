/* Exact solves with a basis, in the blocks of proof/blocks.h. The triangular ones are solved by
 * substitution, and only the kernel is lifted. */
#pragma once

#include "exact/modular.h"
#include "exact/rational_lp.h"
#include "proof/wide_basis.h"

/* A zeroed RationalBasis owns nothing and may be freed. */
typedef struct {
    Arena arena;
    const RationalLp *lp;
    const BasisStatus *status;
    WideBasis guide; /* its factors give a sparse order of elimination */
    BasisStatus *guide_status;
    Random random;

    Blocks blocks;
    IntegerMatrix system; /* the kernel, in the order of elimination */
    Index *column, *row;  /* of the LP, for each of the system's */
    Index *place;         /* by variable: its column or its row in the system, or NONE */
    ModularLu lu;
    Fraction *right, *solution; /* [m] of the system */
    bool *is_solved;            /* [m] */
} RationalBasis;

/* `factor` holds the scale factors of the matrix, by variable. */
bool rational_basis_start(RationalBasis *b, const RationalLp *lp, const double *factor);
void rational_basis_free(RationalBasis *b);

/* The rest do what their namesakes in proof/wide_basis.h do, and return false when out of memory or
 * stopped. */
bool rational_basis_factorise(RationalBasis *b, BasisStatus *status);
bool rational_solve_primal(RationalBasis *b, Fraction *z);
bool rational_solve_dual(RationalBasis *b, Fraction *cost);
