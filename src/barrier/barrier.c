/* The barrier method's state, and when it ends. */
#include "barrier/barrier.h"

enum {
    MOST_STEPS = 300,
    PATIENCE = 20 /* steps that may pass without a fall in any error */
};

/* An iterate this large is on its way along a ray. */
#define DIVERGENCE 1e18

/* The weights of the proximal terms at first. One falls by the third factor whenever it has kept a
 * long step from lowering a residual, and rho grows by that after a solve has failed. */
#define FIRST_RHO 1e-8
#define FIRST_DELTA 1e-12
#define MOST_RHO 1e-3
#define RELIEF 0.03
#define LONG_STEP 0.5
#define DISTURBANCE 0.01 /* of the gap, by the residuals */

/* Larger costs mean larger duals, and delta shrinks in proportion. */
#define MODERATE_COST 1e4

/* A point is taken for a ray if any solution would have to be so many times as large as it is. */
#define RAY_RATIO 1e4

/* The duals of such a point are scaled down to this, which the simplex method can work with. */
#define RAY_SIZE 1e3

static bool allocate_iterate(Barrier *b, Iterate *p) {
    *p = (Iterate){NEW(&b->pool, double, b->variables), NEW(&b->pool, double, b->lp->a.rows),
                   NEW(&b->pool, double, b->bounds), NEW(&b->pool, double, b->bounds)};
    return !b->pool.failed;
}

static bool has_bound(const Lp *lp, const double *bounds, Index k) {
    return isfinite(bounds[k]) && lp->lower[k] != lp->upper[k];
}

static void list_bounds(Barrier *b, const double *bounds, Index *first) {
    for (Index k = 0; k < b->variables; k++) {
        if (k % STRETCH_LENGTH == 0)
            *first++ = b->bounds;
        if (!has_bound(b->lp, bounds, k))
            continue;
        b->owner[b->bounds] = k;
        b->bound[b->bounds++] = bounds[k];
    }
    *first = b->bounds;
}

static bool allocate(Barrier *b) {
    const Lp *lp = b->lp;
    int64_t bounds = 0;
    for (Index k = 0; k < b->variables; k++)
        bounds += has_bound(lp, lp->lower, k) + has_bound(lp, lp->upper, k);
    for (int side = 0; side < 2; side++)
        b->first_bound[side] = NEW(&b->pool, Index, b->variables / STRETCH_LENGTH + 2);
    if (bounds > INDEX_MAX || !RESIZE(&b->pool, b->owner, bounds) ||
        !RESIZE(&b->pool, b->bound, bounds))
        return false;
    list_bounds(b, lp->lower, b->first_bound[0]);
    b->lower_bounds = b->bounds;
    list_bounds(b, lp->upper, b->first_bound[1]);
    b->bound_size = 1 + max_norm(b->bound, b->bounds);
    for (Index k = 0; k < b->variables; k++)
        if (lp->lower[k] == lp->upper[k])
            raise_to(&b->bound_size, 1 + fabs(lp->lower[k]));
    b->row_residual = NEW(&b->pool, double, b->lp->a.rows);
    b->bound_residual = NEW(&b->pool, double, b->bounds);
    b->dual_residual = NEW(&b->pool, double, b->variables);
    b->theta = NEW(&b->pool, double, b->variables);
    b->target = NEW(&b->pool, double, b->bounds);
    return allocate_iterate(b, &b->point) && allocate_iterate(b, &b->direction) &&
           allocate_iterate(b, &b->trial);
}

Barrier *barrier_new(const Lp *lp, const TwoWay *a, Newton *newton, Team *team,
                     SolveControl *control) {
    Pool pool = {0};
    Barrier *const b = NEW(&pool, Barrier, 1);
    if (!b)
        return NULL;
    *b = (Barrier){.pool = pool,
                   .lp = lp,
                   .control = control,
                   .a = a,
                   .newton = newton,
                   .team = team,
                   .cost_size = 1 + max_norm(lp->cost, lp->a.columns),
                   .variables = lp_variables(lp),
                   .rho = FIRST_RHO,
                   .delta = FIRST_DELTA,
                   .of_merit.least = INFINITY,
                   .of_error.least = INFINITY};
    b->delta *= smaller(MODERATE_COST / b->cost_size, 1);
    if (allocate(b))
        return b;
    barrier_free(b);
    return NULL;
}

void barrier_free(Barrier *b) {
    if (!b)
        return;
    Pool pool = b->pool;
    pool_free(&pool);
}

static bool diverges(const Barrier *b) {
    return !(b->quality.mu + fabs(b->quality.objective) < INFINITY) ||
           larger(b->quality.largest_value, b->quality.largest_dual) > DIVERGENCE;
}

static void log_point(const Barrier *b) {
    const Quality *q = &b->quality;
    log_note(
        b->control->log, SPLP_LOG_PIVOTS,
        "barrier %lld: objective %.10g, residuals %.1e and %.1e, gap %.1e, steps %.2f and %.2f",
        (long long)b->steps, q->objective, q->primal, q->dual, q->gap, b->primal_step,
        b->dual_step);
}

static void note_descent(Descent *d, double value) {
    *d = value < 0.8 * d->least ? (Descent){value, 0} : (Descent){d->least, d->idle + 1};
}

/* The duals satisfy M'y + z = c - r, so every feasible v has (c - r)'v >= the dual objective, which
 * bounds its length from below. In the same way the objective bounds the length of feasible duals.
 */
static splp_status suspect_ray(const Barrier *b, double tolerance) {
    const Quality *q = &b->quality;
    const double values = b->variables * (1 + q->typical_value) * b->cost_size * (1 + q->dual);
    const double duals = b->variables * (1 + q->largest_dual) * b->bound_size;
    if (q->primal > tolerance && q->dual_objective - b->lp->constant > RAY_RATIO * values)
        return SPLP_INFEASIBLE;
    if (q->dual > tolerance && b->lp->constant - q->objective > RAY_RATIO * duals)
        return SPLP_UNBOUNDED;
    return SPLP_UNSOLVED;
}

/* A step of length t should remove that fraction of a residual. */
static bool has_lagged(double residual, double before, double step) {
    return step > LONG_STEP && residual > (1 - 0.5 * step) * before;
}

/* Without residuals the objectives would differ by the sum of the products. A residual holds the
 * method up if it disturbs that, or if it is the largest error. */
static void relieve_proximal_terms(Barrier *b, const Quality *before, double tolerance) {
    const Quality *q = &b->quality;
    const double products = q->mu * b->bounds, size = 1 + fabs(q->objective - b->lp->constant);
    const bool is_disturbed = fabs(q->objective - q->dual_objective - products) >
                              larger(DISTURBANCE * products, tolerance * size);
    const double other_error = larger(products / size, tolerance);
    if (has_lagged(q->primal_residual, before->primal_residual, b->primal_step) &&
        (is_disturbed || q->primal > other_error))
        b->delta *= RELIEF;
    if (has_lagged(q->dual, before->dual, b->dual_step) && (is_disturbed || q->dual > other_error))
        b->rho *= RELIEF;
}

/* Far from the optimum, a fall in any part of the error is progress. Near it, mu may go on falling
 * after rounding has stopped the residuals, so only the whole error counts. */
static splp_status assess(Barrier *b, double tolerance) {
    const Quality q = b->quality;
    const double error = barrier_error(b);
    b->suspicion = suspect_ray(b, tolerance);
    if (b->suspicion != SPLP_UNSOLVED && isfinite(q.mu + q.objective + q.dual_objective))
        return b->suspicion;
    if (diverges(b))
        return SPLP_IMPRECISE;
    if (error <= tolerance)
        return SPLP_OPTIMAL;
    note_descent(&b->of_merit, larger(q.primal, tolerance) * larger(q.dual, tolerance) *
                                   (q.mu + (b->bounds == 0)));
    note_descent(&b->of_error, error);
    const bool stalls = b->of_merit.idle > PATIENCE ||
                        (b->of_error.least < sqrt(tolerance) && b->of_error.idle > PATIENCE / 5);
    return stalls || b->steps >= MOST_STEPS ? SPLP_IMPRECISE : SPLP_UNSOLVED;
}

splp_status barrier_advance(Barrier *b, double tolerance) {
    if (b->has_started && b->control->iterations >= b->control->iteration_limit)
        return SPLP_ITERATION_LIMIT;
    if (watch_expired(b->control->watch) ||
        !(b->has_started ? barrier_step(b) : barrier_find_start(b)))
        return status_of_failure(b->control->watch);
    b->steps += b->has_started;
    b->control->iterations += b->has_started;
    const Quality before = b->quality;
    barrier_measure(b);
    if (b->has_started && newton_has_failed(b->newton))
        b->rho = smaller(b->rho / RELIEF, MOST_RHO);
    else if (b->has_started)
        relieve_proximal_terms(b, &before, tolerance);
    b->has_started = true;
    log_point(b);
    return assess(b, tolerance);
}

/* The factor by which the latest step has changed a distance over its dual; 1 after a restore. */
static double trend_of(const Barrier *b, Index k) {
    const double x = b->point.distance[k], z = b->point.dual[k];
    return x * (z - b->dual_step * b->direction.dual[k]) /
           (z * (x - b->primal_step * b->direction.distance[k]));
}

Index barrier_undecided(const Barrier *b) {
    Index count = 0;
    for (Index k = 0; k < b->bounds; k++)
        count += (trend_of(b, k) < 1) != (b->point.distance[k] < b->point.dual[k]);
    return count;
}

void barrier_extract(const Barrier *b, Solution *solution) {
    const Lp *lp = b->lp;
    const Iterate *p = &b->point;
    const Index n = lp->a.columns;
    COPY(solution->dual + n, p->y, lp->a.rows);
    for (Index k = 0; k < b->variables; k++) {
        solution->value[k] = clamp(p->value[k], lp->lower[k], lp->upper[k]);
        solution->basis[k] = lp->lower[k] == lp->upper[k] ? SPLP_FIXED : SPLP_BASIC;
        if (k < n)
            solution->dual[k] = lp->cost[k] - slice_dot(matrix_column(&lp->a, k), p->y);
    }
    for (Index k = 0; k < b->bounds; k++) {
        const Index owner = b->owner[k];
        if (p->distance[k] * square(square(trend_of(b, k))) < p->dual[k] &&
            (solution->basis[owner] == SPLP_BASIC || solution->dual[owner] < 0))
            solution->basis[owner] = k < b->lower_bounds ? SPLP_AT_LOWER : SPLP_AT_UPPER;
    }
    const double size = larger(max_norm(solution->dual, b->variables), RAY_SIZE);
    for (Index k = 0; b->suspicion == SPLP_INFEASIBLE && k < b->variables; k++)
        solution->dual[k] *= RAY_SIZE / size;
}

void barrier_save(const Barrier *b, Bytes *out) {
    put_integer(out, lp_fingerprint(b->lp));
    put_integer(out, b->steps);
    PUT_ARRAY(out, b->point.value, b->variables);
    PUT_ARRAY(out, b->point.y, b->lp->a.rows);
    PUT_ARRAY(out, b->point.distance, b->bounds);
    PUT_ARRAY(out, b->point.dual, b->bounds);
    put_real(out, b->rho);
    put_real(out, b->delta);
}

/* The state of an earlier release ends before them. */
static void restore_proximal_terms(Barrier *b, ByteCursor in) {
    const double rho = get_real(&in), delta = get_real(&in);
    if (!in.failed && rho >= 0 && rho <= MOST_RHO && delta >= 0 && delta <= FIRST_DELTA) {
        b->rho = rho;
        b->delta = delta;
    }
}

bool barrier_restore(Barrier *b, ByteCursor in) {
    if (in.left == 0 || get_integer(&in) != lp_fingerprint(b->lp))
        return false;
    const Index steps = get_index(&in, INDEX_MAX);
    GET_ARRAY(&in, b->point.value, b->variables);
    GET_ARRAY(&in, b->point.y, b->lp->a.rows);
    GET_ARRAY(&in, b->point.distance, b->bounds);
    GET_ARRAY(&in, b->point.dual, b->bounds);
    for (Index k = 0; k < b->bounds; k++)
        in.failed |= !(b->point.distance[k] > 0 && b->point.dual[k] > 0);
    restore_proximal_terms(b, in);
    b->has_started = !in.failed;
    b->steps = b->has_started ? steps : 0;
    if (b->has_started)
        barrier_measure(b);
    return b->has_started;
}
