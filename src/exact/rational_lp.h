/* A model in the decimals that its doubles stand for. Each row of the matrix is multiplied by the
 * least number that makes it whole: a_ij = entry_ij / row_factor_i. */
#pragma once

#include "exact/fraction.h"
#include "model/model.h"

typedef struct {
    Arena arena;
    Index rows, columns, variables;
    Index *start, *index; /* the pattern, as in a Matrix */
    mpz_ptr entry;
    mpz_ptr row_factor;      /* [m] */
    Fraction *cost;          /* [n + m + 1] zero for the rows; and last, the constant */
    Fraction *lower, *upper; /* [n + m] where they are finite */

    /* The same in doubles, with two bounds kept apart if they differ only in later digits. */
    Lp rounded;
} RationalLp;

/* False when out of memory or stopped. Free it whether or not this succeeds. */
bool rational_lp_make(RationalLp *lp, Gmp *g, const Model *model);
void rational_lp_free(RationalLp *lp);

/* The first variable whose lower bound exceeds its upper, or NONE. */
Index rational_crossed_bounds(const RationalLp *lp);

/* Subtracts x times the whole entries of column j from the rows, but for those that are skipped.
 * `is_skipped` may be NULL. */
void subtract_column(const RationalLp *lp, Index j, const Fraction *x, const bool *is_skipped,
                     Fraction *row);

/* Subtracts a_j'y from a cost, given u_i = y_i / row_factor_i. */
void subtract_prices(const RationalLp *lp, Index j, const Fraction *u, Fraction *cost);

/* Takes costs for the columns and y for the rows, and subtracts A'y from the former. */
void subtract_transpose_product(const RationalLp *lp, Fraction *z);

/* c'z, and with it the constant if asked. */
void find_objective(const RationalLp *lp, const Fraction *z, bool has_constant,
                    Fraction *objective);
