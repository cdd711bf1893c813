/* The two sparse factorisations of libsplp, by themselves. Indices count from 0. A call that fails
 * with SPLP_BAD_ARGUMENT has changed nothing. See libsplp(3). */
#ifndef SPLP_FACTOR_H
#define SPLP_FACTOR_H

#include "splp.h"

#ifdef __cplusplus
extern "C" {
#endif

/* LU factors of a square matrix whose columns get replaced, after LA05. */
typedef struct splp_lu splp_lu;

/* Column j has values[k] in row index[k], for k from start[j] up to start[j + 1]; repeated entries
 * are summed. A singular matrix gives SPLP_FAILED. On any failure `*lu` is NULL. */
splp_result splp_lu_new(splp_lu **lu, int32_t size, const int32_t *start, const int32_t *index,
                        const double *values);
void splp_lu_free(splp_lu *lu);

/* Overwrites b with the solution of Ax = b, or of A'x = b if `transposed` is not 0. */
splp_result splp_lu_solve(splp_lu *lu, double *b, int transposed);

/* Updates the factors, or makes new ones when that pays. If the matrix would become singular the
 * result is SPLP_FAILED, and the old column stays. */
splp_result splp_lu_replace(splp_lu *lu, int32_t column, int32_t count, const int32_t *index,
                            const double *values);

/* LDL' factors of a symmetric matrix, which need not be definite, after MA27. */
typedef struct splp_ldl splp_ldl;

typedef enum {
    SPLP_LDL_PREDICTED_ENTRIES, /* of L */
    SPLP_LDL_PREDICTED_WORK,    /* multiplications */
    SPLP_LDL_PREDICTED_STORAGE, /* doubles */
    SPLP_LDL_POSITIVE,          /* eigenvalues; this and the rest need a factorisation */
    SPLP_LDL_NEGATIVE,
    SPLP_LDL_RANK
} splp_ldl_number;

/* Analyses a pattern. An entry stands for both (i, j) and (j, i), and repeated entries are summed.
 * `order` is NULL, or lists the variables in the order of their elimination. On failure `*ldl` is
 * NULL. */
splp_result splp_ldl_new(splp_ldl **ldl, int32_t size, int32_t count, const int32_t *rows,
                         const int32_t *columns, const int32_t *order, int threads);
void splp_ldl_free(splp_ldl *ldl);

/* `values` go with the analysed entries. The pivot threshold is from 0 to 0.5, usually 0.1; with 0
 * there is no pivoting, which suits a definite matrix.
 *
 * A pivot is judged against its own row, so diag(1, 1e-300) has rank 2. Rows and columns are first
 * scaled alike, by powers of two, until the largest entry of each is near 1. A pivot then counts as
 * zero if it and the rest of its row have fallen below about (100 + size) * DBL_EPSILON; without
 * pivoting, if it is below that fraction of its own diagonal entry. A zero pivot lowers the rank,
 * and its component of a solution is 0. */
splp_result splp_ldl_factorise(splp_ldl *ldl, const double *values, double threshold);

/* Overwrites b with a solution of Ax = b. A singular system must be consistent. */
splp_result splp_ldl_solve(splp_ldl *ldl, double *b);

/* NaN if there is no such number yet. */
double splp_ldl_get_number(const splp_ldl *ldl, splp_ldl_number which);

#ifdef __cplusplus
}
#endif

#endif
