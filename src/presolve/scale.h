/* Scaling. Variable k of the original LP is factor[k] times that of the scaled one, which
 * minimises cost_factor times the original objective. Computed factors are powers of two, so that
 * scaling makes no rounding error. */
#pragma once

#include "model/solution.h"

typedef enum { SCALE_AUTO, SCALE_MAX, SCALE_GEOMETRIC, SCALE_OFF } ScaleMethod;

typedef struct {
    ScaleMethod method;
    const double *column_factors; /* the user's, or NULL */
    double cost_factor;           /* the user's, or 0 */
} ScaleSettings;

/* The scaled LP borrows the pattern of the original's matrix. Free it with lp_free. */
typedef struct {
    Lp lp;
    double *factor;     /* [n + m] */
    double cost_factor; /* negative if the original maximises */
} ScaledLp;

/* The factors alone, for the columns and then the rows. */
bool find_scale_factors(const Matrix *a, ScaleMethod method, double *factor);

/* ScaledLp.cost_factor, for these factors of the columns. */
double find_cost_factor(const Lp *lp, const double *factor, const ScaleSettings *settings);

/* Gives a variable of the scaled LP the bounds and the cost that it has in the original. */
static inline void scale_variable(const Lp *original, Index k, const ScaledLp *scaled) {
    const double factor = scaled->factor[k];
    scaled->lp.lower[k] = original->lower[k] / factor;
    scaled->lp.upper[k] = original->upper[k] / factor;
    if (k < original->a.columns)
        scaled->lp.cost[k] = scaled->cost_factor * factor * original->cost[k];
}

bool scale_lp(const Lp *original, const ScaleSettings *settings, ScaledLp *scaled);

/* The same with the factors of an earlier form of the LP, to which rows and columns may have been
 * added. Each of those is equilibrated. */
bool scale_lp_as_before(const Lp *original, const ScaleSettings *settings, const ScaledLp *before,
                        ScaledLp *scaled);

/* These turn a solution of the original into one of the scaled LP, and back, in place. */
void scale_solution(const ScaledLp *scaled, Solution *solution);
void unscale_solution(const ScaledLp *scaled, Solution *solution);
