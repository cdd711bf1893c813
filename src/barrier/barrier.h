/* The primal-dual barrier method, on a scaled LP that minimises. With v = (x, w) and M = [A -I]:
 *
 *     Mv = 0,   v - below = lower,   v + above = upper,   M'y + z_below - z_above = c,
 *
 * where the distances `below` and `above` to the bounds and their duals stay positive, and their
 * products go to zero together. Fixed variables take no part. */
#pragma once

#include "barrier/newton.h"
#include "base/bytes.h"
#include "base/control.h"
#include "base/sweep.h"
#include "model/estimate.h"
#include "model/solution.h"
#include "sparse/dense.h"

/* A point, or a direction. There is a distance and a dual for each finite bound of a variable that
 * is not fixed: first the lower bounds, then the upper. */
typedef struct {
    double *value;           /* [n + m] */
    double *y;               /* [m] */
    double *distance, *dual; /* [bounds] */
} Iterate;

typedef struct {
    double primal, dual; /* the largest residuals, relative to the data */
    double objective, dual_objective, gap, mu;
    double primal_residual;        /* the largest of the rows and the bounds, not relative */
    double row_residual, row_size; /* the largest residual of a row, and the largest |w| */
    double typical_value;          /* the root mean square */
    double largest_value, largest_dual;
} Quality;

/* The least value that a measure of error has had, and the steps since it last fell by a fifth. */
typedef struct {
    double least;
    int idle;
} Descent;

/* The bounds from `first` up to `end`, which are all lower ones or all upper. The sign is +1 for
 * lower bounds, where the distance grows with the value, and -1 for upper. */
typedef struct {
    Index first, end;
    double sign;
} BoundRun;

typedef struct {
    Pool pool;
    const Lp *lp;
    SolveControl *control;
    const TwoWay *a;
    Newton *newton;
    Team *team;
    double cost_size, bound_size; /* one more than the largest */
    Index variables, bounds, lower_bounds;
    Index *first_bound[2]; /* lower and upper, of each block of STRETCH_LENGTH variables */
    Index *owner;          /* [bounds] the variable of each */
    double *bound;         /* [bounds] */

    const Estimate *estimate; /* to start from, if the caller sets it; or NULL */
    Iterate point;
    Quality quality;
    bool has_started;
    int64_t steps; /* with those of earlier runs */
    Descent of_merit, of_error;

    /* What the point still lacks in each equation above. */
    double *row_residual, *bound_residual, *dual_residual;

    /* A step also pays for its length, by rho |dv|^2 over the typical value and by delta |dy|^2.
     * These proximal terms bound the condition of its system, and leave the optimum as it is. */
    double rho, delta;
    splp_status suspicion; /* infeasible or unbounded, if the point is far along such a ray */

    double *theta; /* [n + m] the inverse of the barrier's Hessian */
    Iterate direction, trial;
    double *target; /* [bounds] the change that a new direction is to make in each product */
    double primal_step, dual_step;
} Barrier;

/* `a` is the LP's matrix. All must outlive the result. Returns NULL when out of memory. */
Barrier *barrier_new(const Lp *lp, const TwoWay *a, Newton *newton, Team *team,
                     SolveControl *control);
void barrier_free(Barrier *b);

/* Finds the starting point, or takes one step. SPLP_OPTIMAL means that the residuals and the gap
 * are then within the tolerance, and SPLP_UNSOLVED that they are not yet. SPLP_IMPRECISE means that
 * the method stalls or diverges, and SPLP_ERROR that it is out of memory. SPLP_INFEASIBLE and
 * SPLP_UNBOUNDED mean that the point is far along a ray, which is no proof. The result may also be
 * a limit. */
splp_status barrier_advance(Barrier *b, double tolerance);

static inline double barrier_error(const Barrier *b) {
    return larger(larger(b->quality.primal, b->quality.dual), b->quality.gap);
}

/* The bounds at which the latest step has gone against the point: the distance is the smaller one
 * but the dual has shrunk faster, or the reverse (El-Bakry, Tapia and Zhang 1994). */
Index barrier_undecided(const Barrier *b);

/* Gives the point with its duals. Its statuses are no basis: a variable counts as basic if a few
 * more steps like the latest would leave it farther from its bounds than its dual is from zero. */
void barrier_extract(const Barrier *b, Solution *solution);

/* The second is false if the state is not of this LP. */
void barrier_save(const Barrier *b, Bytes *out);
bool barrier_restore(Barrier *b, ByteCursor in);

/* The rest serves the method's own files. */

/* +1 for a lower bound, where the distance grows with the value, and -1 for an upper. */
static inline double bound_sign(const Barrier *b, Index k) {
    return k < b->lower_bounds ? 1 : -1;
}

/* A pass over the variables, in which bounds_of gives a stretch's lower (0) or upper (1) bounds. */
static inline Totals over_variables(const Barrier *b, StretchTask *task, const void *context) {
    return sweep(b->team, b->variables, 0.5 * LIGHT_INDEX * b->variables, task, context);
}

static inline BoundRun bounds_of(const Barrier *b, Stretch s, int side) {
    const Index *first = b->first_bound[side] + s.first / STRETCH_LENGTH;
    return (BoundRun){first[0], first[1], side == 0 ? 1 : -1};
}

/* How far a direction can go, and the sums that give the products after any steps. */
typedef struct {
    double primal, dual;
    double primal_slope, dual_slope, curvature; /* dx'z, x'dz and dx'dz */
} Reach;

static inline void add_slopes(const Iterate *p, const Iterate *d, BoundRun run, Totals *totals) {
    const Index k = run.first, count = run.end - k;
    totals->sum[0] += dense_dot(count, d->distance + k, p->dual + k);
    totals->sum[1] += dense_dot(count, p->distance + k, d->dual + k);
    totals->sum[2] += dense_dot(count, d->distance + k, d->dual + k);
}

static inline Reach reach_of(double primal, double dual, Totals slopes) {
    return (Reach){primal, dual, slopes.sum[0], slopes.sum[1], slopes.sum[2]};
}

/* weighting.c: mixes the trial, which is a corrected direction, into the plain one. */
Reach barrier_weigh_trial(Barrier *b, Reach plain, Reach corrected);

/* measure.c: computes the residuals and the quality. */
void barrier_measure(Barrier *b);

/* These return false when out of memory or stopped. */
bool barrier_find_start(Barrier *b);
bool barrier_step(Barrier *b);
