/* A basis of the original LP as a precise arithmetic sees it, in terms that are the same for
 * double-double and for rationals. The numbers are rounded to doubles, but their signs are right,
 * and what is to count as zero is zero. */
#pragma once

#include "simplex/simplex.h"

/* All by variable. A variable whose bounds are all far may rest at zero, as if it were free. */
typedef struct {
    BasisStatus *status;
    double *above_lower, *below_upper; /* x - lower and upper - x */
    double *reduced_cost;              /* of the objective taken as a minimum */
} Vertex;

/* Further solves with the vertex's basis. Each returns false if it cannot be made. */
typedef struct {
    void *arithmetic;

    /* How all variables move as a nonbasic one moves in this direction, 1 or -1. */
    bool (*find_edge)(void *arithmetic, Index entering, double direction, double *edge);

    /* Replaces costs, which only basic variables have, by the reduced costs. */
    bool (*reduce_costs)(void *arithmetic, double *cost);
} Tableau;

static inline bool vertex_allocate(Vertex *v, Pool *pool, const Lp *lp) {
    const Index count = lp_variables(lp);
    *v = (Vertex){NEW(pool, BasisStatus, count), NEW(pool, double, count), NEW(pool, double, count),
                  NEW(pool, double, count)};
    return !pool->failed;
}

/* Positive above the upper bound, negative below the lower, and otherwise zero. */
static inline double bound_excess(const Vertex *v, Index k) {
    return smaller(v->above_lower[k], 0) - smaller(v->below_upper[k], 0);
}

/* Positive if it would pay to move the variable. */
static inline double cost_excess(const Vertex *v, Index k) {
    return larger(dual_violation(v->status[k], v->reduced_cost[k]), 0);
}
