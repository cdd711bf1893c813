#include "model/check.h"

/* The error of evaluating a sum, relative to the sum of its terms' magnitudes. */
#define ROUNDING 1e-14

/* A ray must be exact for a matrix whose entries differ from A's by at most this fraction. */
#define RAY_BACKWARD_ERROR 1e-9

typedef struct {
    double value, magnitude;
} Sum;

static void add_term(Sum *sum, double term) {
    sum->value += term;
    sum->magnitude += fabs(term);
}

/* The logicals' part of Ax - w = 0; NULL when out of memory. */
static Sum *row_sums(const Lp *lp, const double *x, Pool *pool) {
    Sum *const sums = NEW(pool, Sum, lp->a.rows);
    for (Index j = 0; sums && j < lp->a.columns; j++) {
        const Slice column = matrix_column(&lp->a, j);
        for (Index k = 0; x[j] != 0 && k < column.count; k++)
            add_term(&sums[column.index[k]], column.value[k] * x[j]);
    }
    return sums;
}

/* cost - a_j'y */
static Sum reduced_sum(const Lp *lp, Index j, double cost, const double *y) {
    const Slice column = matrix_column(&lp->a, j);
    Sum sum = {cost, fabs(cost)};
    for (Index k = 0; k < column.count; k++)
        add_term(&sum, -column.value[k] * y[column.index[k]]);
    return sum;
}

static Sum exact(double value) {
    return (Sum){value, 0};
}

/* NaN counts as the worst violation. */
static void note(Violation *worst, Index variable, double size) {
    if (!(size <= worst->size))
        *worst = (Violation){isnan(size) ? INFINITY : size, variable};
}

static double relative_distance(Sum sum, double target) {
    return (fabs(sum.value - target) - ROUNDING * sum.magnitude) / (1 + fabs(target));
}

static void check_bounds(const Lp *lp, Index k, Sum value, Verdict *verdict) {
    const double nearest = clamp(value.value, lp->lower[k], lp->upper[k]);
    verdict->infeasibility_sum += fabs(value.value - nearest);
    note(&verdict->primal, k, relative_distance(value, nearest));
    if (lp->lower[k] > lp->upper[k])
        note(&verdict->primal, k, relative_distance(exact(lp->lower[k]), lp->upper[k]));
}

static void check_primal(const Lp *lp, const double *value, const Sum *rows, Verdict *verdict) {
    const Index n = lp->a.columns;
    for (Index j = 0; j < n; j++)
        check_bounds(lp, j, exact(value[j]), verdict);
    for (Index i = 0; i < lp->a.rows; i++) {
        check_bounds(lp, n + i, rows[i], verdict);
        note(&verdict->primal, n + i, relative_distance(rows[i], value[n + i]));
    }
}

/* A dual that is not zero belongs to the bound that its sign names, and the variable must be at
 * that bound. Returns what the dual multiplies in the dual objective. */
static double check_sign(const Lp *lp, Index k, Sum value, Sum dual, double tolerance,
                         Verdict *verdict) {
    const double size = (fabs(dual.value) - ROUNDING * dual.magnitude) / (1 + fabs(lp_cost(lp, k)));
    const double bound = lp_sense(lp) * dual.value > 0 ? lp->lower[k] : lp->upper[k];
    const double distance = isfinite(bound) ? relative_distance(value, bound) : INFINITY;
    note(&verdict->dual, k, smaller(distance, size));
    return size > tolerance && isfinite(bound) ? bound : value.value;
}

static void check_dual(const Lp *lp, const Solution *solution, const Sum *rows, double tolerance,
                       Verdict *verdict) {
    const Index n = lp->a.columns;
    const double *x = solution->value, *y = solution->dual + n;
    Sum primal = exact(lp->constant), dual = exact(lp->constant);
    for (Index j = 0; j < n; j++) {
        const Sum reduced = reduced_sum(lp, j, lp->cost[j], y);
        const double error = fabs(reduced.value - solution->dual[j]) - ROUNDING * reduced.magnitude;
        note(&verdict->dual, j, error / (1 + fabs(lp->cost[j])));
        add_term(&dual,
                 reduced.value * check_sign(lp, j, exact(x[j]), reduced, tolerance, verdict));
        dual.magnitude += reduced.magnitude * fabs(x[j]);
        add_term(&primal, lp->cost[j] * x[j]);
    }
    for (Index i = 0; i < lp->a.rows; i++)
        add_term(&dual, y[i] * check_sign(lp, n + i, rows[i], exact(y[i]), tolerance, verdict));
    Violation gap = {0, NONE};
    note(&gap, NONE, relative_distance(dual, primal.value));
    note(&gap, NONE, relative_distance(primal, solution->objective));
    verdict->gap = gap.size;
}

/* Farkas: y'(w - Ax) is zero at a feasible point, so there is none if its least value within the
 * bounds is positive. */
static void check_farkas_ray(const Lp *lp, const double *ray, Verdict *verdict) {
    const Index n = lp->a.columns;
    Sum least = {0, 0};
    for (Index k = 0; k < lp_variables(lp); k++) {
        const Sum factor = k < n ? reduced_sum(lp, k, 0, ray + n) : (Sum){ray[k], fabs(ray[k])};
        const double bound = factor.value > 0 ? lp->lower[k] : lp->upper[k];
        if (isfinite(bound))
            add_term(&least, factor.value * bound);
        else if (factor.value != 0)
            note(&verdict->ray, k, fabs(factor.value) / factor.magnitude);
        if (isfinite(bound) && factor.magnitude > 0)
            least.magnitude += factor.magnitude * fabs(bound) / 16; /* the factor's own error */
    }
    verdict->ray_margin = least.value - ROUNDING * least.magnitude;
}

static void check_improving_ray(const Lp *lp, const double *ray, const Sum *rows,
                                Verdict *verdict) {
    const Index n = lp->a.columns;
    Sum slope = {0, 0};
    for (Index k = 0; k < lp_variables(lp); k++) {
        const Sum move = k < n ? (Sum){ray[k], fabs(ray[k])} : rows[k - n];
        if (move.value != 0 && isfinite(move.value > 0 ? lp->upper[k] : lp->lower[k]))
            note(&verdict->ray, k, fabs(move.value) / move.magnitude);
        add_term(&slope, lp_cost(lp, k) * move.value);
    }
    verdict->ray_margin = -lp_sense(lp) * slope.value - RAY_BACKWARD_ERROR * slope.magnitude;
}

static bool is_proved(const Lp *lp, splp_status status, double tolerance, const Verdict *verdict) {
    const bool feasible = verdict->primal.size <= tolerance;
    const bool ray_holds = verdict->ray.size <= RAY_BACKWARD_ERROR && verdict->ray_margin > 0;
    if (status == SPLP_OPTIMAL)
        return feasible && verdict->dual.size <= tolerance && verdict->gap <= tolerance;
    if (status == SPLP_INFEASIBLE)
        return ray_holds || lp_find_crossed_bounds(lp) != NONE;
    return status == SPLP_UNBOUNDED && feasible && ray_holds;
}

bool check_solution(const Lp *lp, const Solution *solution, double tolerance, Verdict *verdict) {
    Pool pool = {0};
    const bool unbounded = solution->status == SPLP_UNBOUNDED;
    const Sum *rows = row_sums(lp, solution->value, &pool);
    const Sum *moves = unbounded ? row_sums(lp, solution->ray, &pool) : NULL;
    *verdict = (Verdict){.primal = {0, NONE}, .dual = {0, NONE}, .ray = {0, NONE}};
    if (!pool.failed) {
        check_primal(lp, solution->value, rows, verdict);
        check_dual(lp, solution, rows, tolerance, verdict);
        if (solution->status == SPLP_INFEASIBLE)
            check_farkas_ray(lp, solution->ray, verdict);
        if (moves)
            check_improving_ray(lp, solution->ray, moves, verdict);
        verdict->holds = is_proved(lp, solution->status, tolerance, verdict);
    }
    return pool_free(&pool);
}

static double significant(Sum sum) {
    return fabs(sum.value) > RAY_BACKWARD_ERROR * sum.magnitude ? sum.value : 0;
}

/* A Farkas multiplier needs the bound that it names; a direction needs the absence of a bound. */
static void clean_ray(const Lp *lp, Solution *solution, Index first, Index end, double noise) {
    double *const ray = solution->ray;
    const double largest = max_norm(ray + first, end - first);
    for (Index k = first; k < end; k++) {
        const bool allowed = solution->status == SPLP_INFEASIBLE
                                 ? isfinite(ray[k] > 0 ? lp->lower[k] : lp->upper[k])
                                 : !isfinite(ray[k] > 0 ? lp->upper[k] : lp->lower[k]);
        ray[k] = allowed && fabs(ray[k]) > noise * largest ? ray[k] / largest : 0;
    }
}

bool complete_ray(const Lp *lp, Solution *solution, double noise) {
    const Index n = lp->a.columns;
    double *const ray = solution->ray;
    if (solution->status == SPLP_INFEASIBLE) {
        clean_ray(lp, solution, n, lp_variables(lp), noise);
        for (Index j = 0; j < n; j++)
            ray[j] = significant(reduced_sum(lp, j, 0, ray + n));
        return true;
    }
    clean_ray(lp, solution, 0, n, noise);
    Pool pool = {0};
    const Sum *moves = row_sums(lp, ray, &pool);
    for (Index i = 0; moves && i < lp->a.rows; i++)
        ray[n + i] = significant(moves[i]);
    return pool_free(&pool);
}
