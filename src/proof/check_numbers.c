#include "proof/check_numbers.h"

#include "proof/wide.h"

/* A ray that is not exact for a matrix within this fraction of A proves nothing. */
#define RAY_BACKWARD_ERROR 1e-9

typedef struct {
    const Lp *lp;
    const Tolerance *tolerance;
    const Solution *solution;
    Verdict *verdict;
    const Sum *rows;  /* Ax */
    double mean;      /* see mean_value */
    double strictest; /* the largest violation so far, with no allowance for rounding */
} Check;

/* A violation as the numbers give it, and less what their rounding explains. */
typedef struct {
    double strict, lenient;
} Miss;

/* NULL when out of memory. */
WITH_FMA static Sum *row_sums(const Lp *lp, const double *x, Pool *pool) {
    Sum *const sums = NEW(pool, Sum, lp->a.rows);
    for (Index j = 0; sums && j < lp->a.columns; j++) {
        const Slice column = matrix_column(&lp->a, j);
        for (Index k = 0; x[j] != 0 && k < column.count; k++)
            sum_add(&sums[column.index[k]], column.value[k], x[j]);
    }
    return sums;
}

/* cost - a_j'y */
static inline Sum reduced_sum(const Lp *lp, Index j, double cost, const double *y) {
    const Slice column = matrix_column(&lp->a, j);
    Sum sum = {{cost, 0}, fabs(cost)};
    for (Index k = 0; k < column.count; k++)
        sum_add(&sum, -column.value[k], y[column.index[k]]);
    return sum;
}

static inline Sum exactly(double value) {
    return (Sum){{value, 0}, 0};
}

static inline Miss miss_of(Sum sum, double target, double size) {
    const double distance = fabs(wide_minus(sum.sum, target));
    if (distance == 0)
        return (Miss){0, 0};
    return (Miss){distance / size, (distance - ROUNDING * sum.magnitude) / size};
}

/* NaN counts as the worst violation. */
static inline void note(Check *c, Violation *worst, Index variable, Miss miss) {
    c->strictest = larger(miss.strict, c->strictest);
    if (!(miss.lenient <= worst->size))
        *worst = (Violation){isnan(miss.lenient) ? INFINITY : miss.lenient, variable};
}

static inline Miss primal_miss(const Check *c, Index k, Sum value, double bound) {
    return miss_of(value, bound, primal_size(c->tolerance, c->mean, k, bound));
}

static inline void check_bounds(Check *c, Index k, Sum value) {
    const double lower = c->lp->lower[k], upper = c->lp->upper[k], x = wide_value(value.sum);
    if (x >= lower && x <= upper)
        return;
    const double nearest = clamp(x, lower, upper);
    c->verdict->infeasibility_sum += fabs(x - nearest);
    note(c, &c->verdict->primal, k, primal_miss(c, k, value, nearest));
    if (lower > upper)
        note(c, &c->verdict->primal, k, primal_miss(c, k, exactly(lower), upper));
}

static void check_primal(Check *c) {
    const Index n = c->lp->a.columns;
    const double *value = c->solution->value;
    for (Index j = 0; j < n; j++)
        check_bounds(c, j, exactly(value[j]));
    for (Index i = 0; i < c->lp->a.rows; i++) {
        check_bounds(c, n + i, c->rows[i]);
        note(c, &c->verdict->primal, n + i, primal_miss(c, n + i, c->rows[i], value[n + i]));
    }
    c->verdict->values_are_coarse =
        c->strictest > c->tolerance->relative && c->verdict->primal.size <= c->tolerance->relative;
}

/* A dual that is not zero belongs to the bound that its sign names, and the variable must be at
 * that bound. Adds their distance times the dual to the gap between the two objectives. */
static inline void check_sign(Check *c, Index k, Sum value, Sum dual, Sum *gap) {
    const Lp *lp = c->lp;
    const double d = wide_value(dual.sum);
    const double bound = lp_sense(lp) * d > 0 ? lp->lower[k] : lp->upper[k];
    if (d == 0 || wide_minus(value.sum, bound) == 0)
        return;
    const Miss size = miss_of(dual, 0, dual_size(c->tolerance, lp, k));
    const Miss away = isinf(bound) ? (Miss){INFINITY, INFINITY} : primal_miss(c, k, value, bound);
    note(c, &c->verdict->dual, k,
         (Miss){smaller(away.strict, size.strict), smaller(away.lenient, size.lenient)});
    if (size.lenient > c->tolerance->relative && isfinite(bound)) {
        wide_add(&gap->sum, d * wide_minus(value.sum, bound));
        gap->magnitude += fabs(d) * value.magnitude;
    }
}

WITH_FMA static void check_dual(Check *c) {
    const Lp *lp = c->lp;
    const Index n = lp->a.columns;
    const double *x = c->solution->value, *dual = c->solution->dual;
    Sum objective = exactly(lp->constant), gap = exactly(0);
    for (Index j = 0; j < n; j++) {
        const Sum reduced = reduced_sum(lp, j, lp->cost[j], dual + n);
        note(c, &c->verdict->dual, j, miss_of(reduced, dual[j], dual_size(c->tolerance, lp, j)));
        check_sign(c, j, exactly(x[j]), reduced, &gap);
        sum_add(&objective, lp->cost[j], x[j]);
    }
    for (Index i = 0; i < lp->a.rows; i++)
        check_sign(c, n + i, c->rows[i], exactly(dual[n + i]), &gap);
    const double unit = smaller(larger(objective.magnitude, c->mean * c->tolerance->mean_cost), 1);
    const double size = unit + fabs(wide_value(objective.sum));
    Violation worst = {0, NONE};
    note(c, &worst, NONE, miss_of(gap, 0, size));
    note(c, &worst, NONE, miss_of(objective, c->solution->objective, size));
    c->verdict->gap = worst.size;
}

static void note_wrong_way(Verdict *verdict, Index k, Sum move) {
    const double size = fabs(wide_value(move.sum)) / move.magnitude;
    if (!(size <= verdict->ray.size))
        verdict->ray = (Violation){isnan(size) ? INFINITY : size, k};
}

/* Farkas: y'(w - Ax) is zero at a feasible point, so there is none if its least value within the
 * bounds is positive. A factor that has all but cancelled counts as zero beside a bound so far away
 * that it would outweigh the rest. Returns that least value. */
static Sum check_farkas_ray(const Lp *lp, const double *ray, Verdict *verdict) {
    const Index n = lp->a.columns;
    Sum least = exactly(0);
    for (Index k = 0; k < lp_variables(lp); k++) {
        const Sum factor =
            k < n ? reduced_sum(lp, k, 0, ray + n) : (Sum){{ray[k], 0}, fabs(ray[k])};
        const double size = wide_value(factor.sum), bound = size > 0 ? lp->lower[k] : lp->upper[k];
        const bool is_slight = fabs(size) <= RAY_BACKWARD_ERROR * factor.magnitude;
        if (size == 0)
            continue;
        if (isinf(bound) || isnan(size) ||
            (is_slight && size * bound < 0 && fabs(bound) >= FAR_BOUND)) {
            note_wrong_way(verdict, k, factor);
        } else {
            wide_add_product(&least.sum, size, bound);
            least.magnitude += factor.magnitude * fabs(bound);
        }
    }
    return least;
}

/* Returns the rate at which the objective improves. */
static Sum check_improving_ray(const Lp *lp, const double *ray, const Sum *rows, Verdict *verdict) {
    const Index n = lp->a.columns;
    Sum gain = exactly(0);
    for (Index k = 0; k < lp_variables(lp); k++) {
        const Sum move = k < n ? (Sum){{ray[k], 0}, fabs(ray[k])} : rows[k - n];
        const double rate = wide_value(move.sum);
        if (rate != 0 && isfinite(rate > 0 ? lp->upper[k] : lp->lower[k]))
            note_wrong_way(verdict, k, move);
        sum_add(&gain, -lp_sense(lp) * lp_cost(lp, k), rate);
    }
    return gain;
}

static Finding finding_of(bool holds, bool may_hold) {
    if (!may_hold)
        return CLAIM_FAILS;
    return holds ? CLAIM_HOLDS : CLAIM_UNDECIDED;
}

static Finding judge_ray(Verdict *verdict, Sum margin) {
    const double doubt = ROUNDING * margin.magnitude;
    verdict->ray_margin = wide_value(margin.sum);
    return finding_of(verdict->ray.size <= ROUNDING && verdict->ray_margin > doubt,
                      verdict->ray.size <= RAY_BACKWARD_ERROR && verdict->ray_margin > -doubt);
}

static Finding judge(Check *c, const Sum *moves) {
    const double tolerance = c->tolerance->relative, *ray = c->solution->ray;
    Verdict *const v = c->verdict;
    check_primal(c);
    const Finding feasible = finding_of(c->strictest <= tolerance, v->primal.size <= tolerance);
    check_dual(c);
    if (c->solution->status == SPLP_OPTIMAL)
        return finding_of(c->strictest <= tolerance,
                          larger(larger(v->primal.size, v->dual.size), v->gap) <= tolerance);
    if (c->solution->status == SPLP_INFEASIBLE)
        return lp_find_crossed_bounds(c->lp) != NONE
                   ? CLAIM_HOLDS
                   : judge_ray(v, check_farkas_ray(c->lp, ray, v));
    if (!moves)
        return CLAIM_FAILS;
    const Finding endless = judge_ray(v, check_improving_ray(c->lp, ray, moves, v));
    return endless < feasible ? endless : feasible;
}

bool check_numbers(const Lp *lp, const Tolerance *tolerance, Answer *answer) {
    Pool pool = {0};
    const Solution *solution = &answer->solution;
    Check c = {lp,
               tolerance,
               solution,
               &answer->verdict,
               row_sums(lp, solution->value, &pool),
               mean_value(tolerance, lp, solution->value),
               0};
    const Sum *moves =
        solution->status == SPLP_UNBOUNDED ? row_sums(lp, solution->ray, &pool) : NULL;
    answer->lacks_verdict &= pool.failed;
    answer->verdict = (Verdict){.primal = {0, NONE}, .dual = {0, NONE}, .ray = {0, NONE}};
    if (c.rows && !pool.failed)
        answer->verdict.finding = judge(&c, moves);
    return pool_free(&pool);
}

bool check_numbers_to(const Lp *lp, double relative_tolerance, Answer *answer) {
    Tolerance tolerance;
    const bool done = tolerance_start(&tolerance, lp, relative_tolerance, NULL) &&
                      check_numbers(lp, &tolerance, answer);
    pool_free(&tolerance.pool);
    return done;
}
