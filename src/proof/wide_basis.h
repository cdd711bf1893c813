/* Solves with a basis of the original LP to about 25 digits. Its triangular parts are solved by
 * substitution in double-double. The factors of its kernel are in double precision; there the
 * residuals are summed in double-double, and solved for again until they vanish.
 * Each result comes with its noise. */
#pragma once

#include "base/random.h"
#include "base/watch.h"
#include "proof/kernel.h"
#include "proof/noise.h"

/* Both by variable. */
typedef struct {
    Wide *value;
    double *noise;

    /* Solves with the kernel are accurate only beside their right-hand side. This is set if true
     * values dwindle far below that, so that those within their noise may well be true too. */
    bool fades;
} WideVector;

enum { NOISE_SAMPLES = 2 };

/* One equation of a system with B or B'. */
typedef struct {
    Sum residual;
    double rounded;               /* the magnitude of the terms that hold a rounded datum */
    double sample[NOISE_SAMPLES]; /* what the sampled errors of the unknowns add to the residual */
} Equation;

/* A zeroed WideBasis owns nothing and may be freed. */
typedef struct {
    Pool pool;
    const Lp *lp;
    const double *model_factor; /* by variable: scale factors that suit the whole matrix */
    const Simplex *lender;      /* of factors with the model's scaling; or NULL */
    const BasisStatus *status;

    Blocks blocks;
    Kernel kernel;
    bool is_strict; /* some basis has needed the stablest pivots */

    Equation *row;   /* [m] a solve with B' uses only the samples, for those of y */
    Equation *inner; /* those of the kernel */
    Random random;
    Watch *watch;
    int64_t work, basis_work; /* in all, and since the last factorisation began */
} WideBasis;

void wide_basis_start(WideBasis *b, const Lp *lp, const double *model_factor, const Simplex *lender,
                      Watch *watch);
void wide_basis_free(WideBasis *b);
bool wide_vector_allocate(WideVector *v, Pool *pool, const Lp *lp);

/* Counts work. False if the watch has expired and the work on this basis is no longer slight: so a
 * small LP still gets its values after a stop. */
bool wide_basis_spend(WideBasis *b, int64_t work);

/* How a factorisation goes about it; each is for a basis on which those before it have failed. */
typedef enum {
    FACTOR_AS_IT_IS,
    FACTOR_RESCALED, /* by factors that suit this basis, and with the stablest pivots */
    FACTOR_REPAIRED, /* with logicals in place of the nearly dependent columns */
    FACTOR_WAYS
} FactorWay;

/* Factorises the basis that the statuses name, which must stay in place while it is used. Where
 * they do not make a basis, they are changed; `*is_changed` tells. False when out of memory or
 * stopped. */
bool wide_basis_factorise(WideBasis *b, BasisStatus *status, FactorWay way, bool *is_changed);

/* A sparse order of elimination for the basic columns, of a basis without a lender. */
static inline Index wide_basis_pivots(const WideBasis *b) {
    return b->blocks.singletons + b->blocks.size;
}
void wide_basis_pivot(const WideBasis *b, Index step, Index *row, Index *column);

/* The solves return false if the basis is too badly conditioned for them to converge, or when
 * stopped. */

/* Takes the nonbasic entries of z = (x, w), and finds the basic ones that make Ax - w = 0. */
bool wide_solve_primal(WideBasis *b, WideVector *z);

/* Takes a cost for each variable, and leaves its reduced cost. That of logical i is y_i more than
 * its cost. */
bool wide_solve_dual(WideBasis *b, WideVector *cost);

/* Entry k, or zero if that is within its noise. */
static inline double significant(const WideVector *v, Index k) {
    return fabs(v->value[k].high) > v->noise[k] ? v->value[k].high : 0;
}
