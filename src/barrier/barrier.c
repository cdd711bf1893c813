/* The barrier method's state, and when it ends. */
#include "barrier/barrier.h"

#include "sparse/dense.h"

enum {
    MOST_STEPS = 300,
    PATIENCE = 20 /* steps that may pass without a fall in any error */
};

/* An iterate this large is on its way along a ray. */
#define DIVERGENCE 1e18

static bool allocate_iterate(Barrier *b, Iterate *p) {
    *p = (Iterate){NEW(&b->pool, double, b->variables), NEW(&b->pool, double, b->lp->a.rows),
                   NEW(&b->pool, double, b->bounds), NEW(&b->pool, double, b->bounds)};
    return !b->pool.failed;
}

static void list_bounds(Barrier *b, const double *bounds) {
    for (Index k = 0; k < b->variables; k++) {
        if (isinf(bounds[k]) || b->lp->lower[k] == b->lp->upper[k])
            continue;
        b->owner[b->bounds] = k;
        b->bound[b->bounds++] = bounds[k];
    }
}

static bool allocate(Barrier *b) {
    const int64_t most_bounds = 2 * (int64_t)b->variables;
    if (most_bounds > INDEX_MAX || !RESIZE(&b->pool, b->owner, most_bounds) ||
        !RESIZE(&b->pool, b->bound, most_bounds))
        return false;
    list_bounds(b, b->lp->lower);
    b->lower_bounds = b->bounds;
    list_bounds(b, b->lp->upper);
    b->row_residual = NEW(&b->pool, double, b->lp->a.rows);
    b->bound_residual = NEW(&b->pool, double, b->bounds);
    b->dual_residual = NEW(&b->pool, double, b->variables);
    b->theta = NEW(&b->pool, double, b->variables);
    b->target = NEW(&b->pool, double, b->bounds);
    b->right = NEW(&b->pool, double, b->variables);
    return allocate_iterate(b, &b->point) && allocate_iterate(b, &b->direction) &&
           allocate_iterate(b, &b->trial);
}

Barrier *barrier_new(const Lp *lp, Newton *newton, Run *run) {
    Pool pool = {0};
    Barrier *const b = NEW(&pool, Barrier, 1);
    if (!b)
        return NULL;
    *b = (Barrier){.pool = pool,
                   .lp = lp,
                   .run = run,
                   .newton = newton,
                   .variables = lp_variables(lp),
                   .of_merit.least = INFINITY,
                   .of_error.least = INFINITY};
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

/* The dual of a fixed variable is free, so it takes up the whole of its residual. */
static double compute_residuals(Barrier *b) {
    const Lp *lp = b->lp;
    const Iterate *p = &b->point;
    const Index n = lp->a.columns;
    double dual_objective = lp->constant;
    COPY(b->row_residual, p->value + n, lp->a.rows);
    COPY(b->dual_residual + n, p->y, lp->a.rows);
    for (Index j = 0; j < n; j++) {
        slice_add(matrix_column(&lp->a, j), -p->value[j], b->row_residual);
        b->dual_residual[j] = lp->cost[j] - slice_dot(matrix_column(&lp->a, j), p->y);
    }
    for (Index k = 0; k < b->variables; k++) {
        if (lp->lower[k] == lp->upper[k]) {
            dual_objective += b->dual_residual[k] * lp->lower[k];
            b->dual_residual[k] = 0;
        }
    }
    for (Index k = 0; k < b->bounds; k++) {
        const double sign = bound_sign(b, k);
        b->bound_residual[k] = sign * (p->value[b->owner[k]] - b->bound[k]) - p->distance[k];
        b->dual_residual[b->owner[k]] -= sign * p->dual[k];
        dual_objective += sign * p->dual[k] * b->bound[k];
    }
    return dual_objective;
}

void barrier_measure(Barrier *b) {
    const Lp *lp = b->lp;
    const Iterate *p = &b->point;
    const Index n = lp->a.columns, m = lp->a.rows;
    const double dual_objective = compute_residuals(b);
    const double objective = lp->constant + dense_dot(n, lp->cost, p->value);
    const double products = dense_dot(b->bounds, p->distance, p->dual);
    const double primal =
        larger(max_norm(b->row_residual, m), max_norm(b->bound_residual, b->bounds));
    b->quality = (Quality){
        .primal = primal / (1 + larger(max_norm(p->value + n, m), 1e-4 * max_norm(p->value, n))),
        .dual = max_norm(b->dual_residual, b->variables) / (1 + max_norm(lp->cost, n)),
        .objective = objective,
        .gap = larger(fabs(objective - dual_objective), products) /
               (1 + fabs(objective - lp->constant)),
        .mu = products / index_max(b->bounds, 1)};
}

static bool diverges(const Barrier *b) {
    return !(b->quality.mu + fabs(b->quality.objective) < INFINITY) ||
           max_norm(b->point.value, b->variables) > DIVERGENCE ||
           max_norm(b->point.dual, b->bounds) > DIVERGENCE;
}

static splp_status reason_for_failure(const Barrier *b) {
    return b->run->watch->stop != SPLP_UNSOLVED ? b->run->watch->stop : SPLP_ERROR;
}

static void log_point(const Barrier *b) {
    const Quality *q = &b->quality;
    log_note(
        b->run->log, SPLP_LOG_PIVOTS,
        "barrier %lld: objective %.10g, residuals %.1e and %.1e, gap %.1e, steps %.2f and %.2f",
        (long long)b->steps, q->objective, q->primal, q->dual, q->gap, b->primal_step,
        b->dual_step);
}

static void note_descent(Descent *d, double value) {
    *d = value < 0.8 * d->least ? (Descent){value, 0} : (Descent){d->least, d->idle + 1};
}

/* Far from the optimum, a fall in any part of the error is progress. Near it, mu may go on falling
 * after rounding has stopped the residuals, so only the whole error counts. */
static splp_status assess(Barrier *b, double tolerance) {
    const Quality q = b->quality;
    const double error = barrier_error(b);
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
    if (b->has_started && b->run->iterations >= b->run->iteration_limit)
        return SPLP_ITERATION_LIMIT;
    if (watch_expired(b->run->watch) || !(b->has_started ? barrier_step(b) : barrier_find_start(b)))
        return reason_for_failure(b);
    b->steps += b->has_started;
    b->run->iterations += b->has_started;
    b->has_started = true;
    barrier_measure(b);
    log_point(b);
    return assess(b, tolerance);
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
        if (p->distance[k] < p->dual[k] &&
            (solution->basis[owner] == SPLP_BASIC || solution->dual[owner] < 0))
            solution->basis[owner] = k < b->lower_bounds ? SPLP_AT_LOWER : SPLP_AT_UPPER;
    }
}

void barrier_save(const Barrier *b, Bytes *out) {
    put_integer(out, lp_fingerprint(b->lp));
    put_integer(out, b->steps);
    PUT_ARRAY(out, b->point.value, b->variables);
    PUT_ARRAY(out, b->point.y, b->lp->a.rows);
    PUT_ARRAY(out, b->point.distance, b->bounds);
    PUT_ARRAY(out, b->point.dual, b->bounds);
}

bool barrier_restore(Barrier *b, ByteReader in) {
    if (in.left == 0 || get_integer(&in) != lp_fingerprint(b->lp))
        return false;
    const Index steps = get_index(&in, INDEX_MAX);
    GET_ARRAY(&in, b->point.value, b->variables);
    GET_ARRAY(&in, b->point.y, b->lp->a.rows);
    GET_ARRAY(&in, b->point.distance, b->bounds);
    GET_ARRAY(&in, b->point.dual, b->bounds);
    for (Index k = 0; k < b->bounds; k++)
        in.failed |= !(b->point.distance[k] > 0 && b->point.dual[k] > 0);
    b->has_started = !in.failed;
    b->steps = b->has_started ? steps : 0;
    if (b->has_started)
        barrier_measure(b);
    return b->has_started;
}
