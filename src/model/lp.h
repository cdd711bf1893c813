/* A linear programme in the form of the SPLP report:
 *
 *     optimise c'x + constant, with Ax - w = 0 and bounds on x and w.
 *
 * The n columns and the m row activities are numbered together as variables: x_j is variable j,
 * and w_i is variable n + i, the logical of row i. */
#pragma once

#include "sparse/matrix.h"

/* A bound of this magnitude is infinite. */
#define INFINITE_BOUND 1e20

/* From this magnitude a bound mostly stands for "no limit", and a variable that rests on it leaves
 * its rows too few digits for the tolerance. */
#define FAR_BOUND 1e8

/* A zeroed Lp owns nothing and may be freed. */
typedef struct {
    Pool pool;
    Matrix a;
    double *cost;          /* [n] */
    double *lower, *upper; /* [n + m] lower < INFINITY and upper > -INFINITY; they may cross */
    double constant;
    bool maximise;
} Lp;

static inline Index lp_variables(const Lp *lp) {
    return lp->a.columns + lp->a.rows;
}

static inline double lp_sense(const Lp *lp) {
    return lp->maximise ? -1 : 1;
}

static inline double lp_cost(const Lp *lp, Index variable) {
    return variable < lp->a.columns ? lp->cost[variable] : 0;
}

static inline double as_bound(double value) {
    return fabs(value) >= INFINITE_BOUND ? copysign(INFINITY, value) : value;
}

/* An LP of zeros, with room for `entries`. */
bool lp_allocate(Lp *lp, Index rows, Index columns, Index entries);
void lp_free(Lp *lp);

/* On failure the copy must still be freed. */
bool lp_copy(const Lp *lp, Lp *copy);

/* Deletes rows and columns in place, as model_keep does. */
void lp_keep(Lp *lp, const Index *place);

/* Finds whether the invariants of the LP and of its matrix hold. False when out of memory. */
bool lp_validate(const Lp *lp, bool *valid);

/* A hash of all the data, the same on every machine. */
int64_t lp_fingerprint(const Lp *lp);

/* A quicker one of a matrix alone, for use within one process. */
int64_t matrix_fingerprint(const Matrix *a);

/* The first variable whose lower bound exceeds its upper, or NONE. */
Index lp_find_crossed_bounds(const Lp *lp);

/* The same numbers in the same order, as two LPs of one fingerprint have. */
bool lp_equals(const Lp *p, const Lp *q);
