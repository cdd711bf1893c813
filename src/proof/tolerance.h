/* What "within the tolerance" means. A value may pass its bound by tolerance * (u + |bound|), and a
 * dual may have the wrong sign by tolerance * (u + |cost|). The unit u is 1, or the model's own
 * unit for that quantity if that is less, so that a model in small units is held to as many digits
 * as any other.
 *
 * The own units are those in which the matrix is well scaled, the mean nonzero value of the point
 * is 1, and so is the mean nonzero cost. */
#pragma once

#include "model/lp.h"

/* A zeroed Tolerance owns nothing and may be freed. */
typedef struct {
    Pool pool;
    double relative;
    double *factor;               /* by variable: the scale factors of the matrix */
    double mean_cost, least_cost; /* of the scaled LP's nonzero ones; infinite if there are none */
} Tolerance;

bool tolerance_start(Tolerance *tolerance, const Lp *lp, double relative, const double *factor);

/* After a change to them. */
void tolerance_measure_costs(Tolerance *tolerance, const Lp *lp);

/* The mean nonzero magnitude of a point's scaled values. */
double mean_value(const Tolerance *tolerance, const Lp *lp, const double *value);

/* What a violation of this bound of variable k is measured against. */
static inline double primal_size(const Tolerance *t, double mean, Index k, double bound) {
    return smaller(mean * t->factor[k], 1) + fabs(bound);
}

/* Likewise for the dual of variable k. */
static inline double dual_size(const Tolerance *t, const Lp *lp, Index k) {
    return smaller(t->mean_cost / t->factor[k], 1) + fabs(lp_cost(lp, k));
}

/* Likewise for an objective whose terms have this magnitude. Where they all vanish, the least cost
 * on a mean value still gives it a unit. */
static inline double objective_size(const Tolerance *t, double mean, double value, double terms) {
    return smaller(larger(terms, mean > 0 ? mean * t->least_cost : 0), 1) + fabs(value);
}
