#include "proof/wide_vertex.h"

/* A number that has this many times its noise has not come from sums that cancel to their last
 * digits, and is as sure as its smaller neighbours. */
#define FULL_ACCURACY 1e11

static bool has_ray(WideVertex *e) {
    return e->ray.value || wide_vector_allocate(&e->ray, &e->pool, e->lp);
}

static bool find_edge(void *evaluation, Index entering, double direction, double *edge) {
    WideVertex *const e = evaluation;
    if (!has_ray(e))
        return false;
    ZERO(e->ray.value, lp_variables(e->lp));
    e->ray.value[entering].high = direction;
    const bool converged = wide_solve_primal(&e->basis, &e->ray);
    for (Index k = 0; k < lp_variables(e->lp); k++)
        edge[k] = significant(&e->ray, k);
    return converged;
}

static bool reduce_costs(void *evaluation, double *cost) {
    WideVertex *const e = evaluation;
    if (!has_ray(e))
        return false;
    for (Index k = 0; k < lp_variables(e->lp); k++)
        e->ray.value[k] = (Wide){cost[k], 0};
    const bool converged = wide_solve_dual(&e->basis, &e->ray);
    for (Index k = 0; k < lp_variables(e->lp); k++) {
        const double given = cost[k];
        cost[k] = significant(&e->ray, k);
        e->ray.value[k].high -= given;
    }
    return converged;
}

bool wide_vertex_start(WideVertex *e, const Lp *lp, const Tolerance *tolerance,
                       const Simplex *lender, Watch *watch) {
    *e = (WideVertex){.lp = lp, .tolerance = tolerance, .tableau = {e, find_edge, reduce_costs}};
    e->given = NEW(&e->pool, BasisStatus, lp_variables(lp));
    wide_basis_start(&e->basis, lp, tolerance->factor, lender, watch);
    return wide_vector_allocate(&e->point, &e->pool, lp) &&
           wide_vector_allocate(&e->reduced_cost, &e->pool, lp);
}

void wide_vertex_free(WideVertex *e) {
    wide_basis_free(&e->basis);
    pool_free(&e->pool);
}

static bool solve_for_vertex(WideVertex *e, const BasisStatus *status) {
    const Lp *lp = e->lp;
    for (Index k = 0; k < lp_variables(lp); k++) {
        e->point.value[k] = (Wide){nonbasic_value(lp->lower[k], lp->upper[k], status[k]), 0};
        e->reduced_cost.value[k] = (Wide){lp_sense(lp) * lp_cost(lp, k), 0};
    }
    return wide_solve_primal(&e->basis, &e->point) && wide_solve_dual(&e->basis, &e->reduced_cost);
}

/* For a slack or a reduced cost that should not be negative, and is about to count as zero. */
static inline void note_lost(WideVertex *e, double slack, double noise, double size) {
    e->has_lost |= noise > 0;
    e->left.is_suspect |= is_suspect(-slack, noise, size);
}

/* Returns the distance from a bound, or zero if that is rounding, and records a violation. */
static inline double judge_distance(WideVertex *e, Index k, double distance, double bound) {
    const double noise = e->point.noise[k] + (is_rounded(bound) ? ROUNDING * fabs(bound) : 0);
    const Tolerance *t = e->tolerance;
    if (distance < FULL_ACCURACY * noise)
        e->has_faint |= is_faint(distance, noise, primal_size(t, e->mean, k, 0));
    if (distance > noise || noise + fabs(distance) == 0)
        return distance;
    e->left.primal = larger(-distance, e->left.primal);
    const double size = fabs(distance);
    const bool is_tolerable = size <= t->relative * primal_size(t, e->mean, k, bound);
    const bool is_borne =
        e->bears_rounded_values && size <= LARGEST_TIDYING * (e->mean * t->factor[k] + fabs(bound));
    if (size <= noise && (is_tolerable || is_borne)) {
        note_lost(e, distance, noise, primal_size(t, e->mean, k, bound));
        return 0;
    }
    if (distance < 0 && e->primal != VIOLATIONS_GRAVE)
        e->primal = is_tolerable ? VIOLATIONS_TOLERABLE : VIOLATIONS_GRAVE;
    return distance;
}

static inline double judge_reduced_cost(WideVertex *e, Index k, BasisStatus status) {
    const double d = e->reduced_cost.value[k].high, size = fabs(d),
                 noise = e->reduced_cost.noise[k];
    const bool is_wrong = dual_violation(status, d) > 0;
    const Tolerance *t = e->tolerance;
    if (size < FULL_ACCURACY * noise)
        e->has_faint |= is_faint(d, noise, dual_size(t, e->lp, k));
    if (size + noise == 0 || (size > noise && !is_wrong))
        return d;
    e->left.dual = larger(is_wrong ? size : 0, e->left.dual);
    const bool is_tolerable = size <= t->relative * dual_size(t, e->lp, k);
    const bool is_borne =
        e->bears_rounded_duals &&
        size <= LARGEST_TIDYING * (t->mean_cost / t->factor[k] + fabs(lp_cost(e->lp, k)));
    if (size <= noise && (is_tolerable || is_borne)) {
        if (status != SPLP_FIXED)
            note_lost(e, is_wrong ? -size : size, noise, dual_size(t, e->lp, k));
        return 0;
    }
    if (is_wrong && e->dual != VIOLATIONS_GRAVE)
        e->dual = is_tolerable ? VIOLATIONS_TOLERABLE : VIOLATIONS_GRAVE;
    return d;
}

WITH_FMA static void measure_point(WideVertex *e, double *value) {
    const Lp *lp = e->lp;
    Sum objective = {{lp->constant, 0}, 0};
    for (Index j = 0; j < lp->a.columns; j++) {
        sum_add(&objective, lp->cost[j], e->point.value[j].high);
        objective.sum.low += lp->cost[j] * e->point.value[j].low;
    }
    e->objective = wide_value(objective.sum);
    e->objective_terms = objective.magnitude;
    for (Index k = 0; k < lp_variables(lp); k++)
        value[k] = significant(&e->point, k);
    e->mean = mean_value(e->tolerance, lp, value);
}

static void judge_vertex(WideVertex *e, Vertex *v) {
    const Lp *lp = e->lp;
    measure_point(e, v->above_lower);
    e->primal = e->dual = VIOLATIONS_NONE;
    e->left = (Leftover){0};
    e->has_faint = e->has_lost = false;
    for (Index k = 0; k < lp_variables(lp); k++) {
        v->above_lower[k] = wide_minus(e->point.value[k], lp->lower[k]);
        v->below_upper[k] = -wide_minus(e->point.value[k], lp->upper[k]);
        v->reduced_cost[k] = judge_reduced_cost(e, k, v->status[k]);
        if (v->status[k] == SPLP_BASIC) {
            v->above_lower[k] = judge_distance(e, k, v->above_lower[k], lp->lower[k]);
            v->below_upper[k] = judge_distance(e, k, v->below_upper[k], lp->upper[k]);
        }
    }
    wide_basis_spend(&e->basis, 20 * (int64_t)lp_variables(lp));
}

static bool objective_depends_on_rounding(const WideVertex *e) {
    const Wide *y = e->reduced_cost.value + e->lp->a.columns;
    double terms = 0;
    for (Index i = 0; i < e->lp->a.rows; i++)
        terms += fabs(y[i].high) * e->basis.row[i].rounded;
    const double size = objective_size(e->tolerance, e->mean, e->objective, e->objective_terms);
    return depends_on_rounding(terms, size, e->tolerance->relative);
}

/* A sample of the noise can fall short by chance, so a suspicion must survive a second one. */
static bool solve_and_judge(WideVertex *e, Vertex *v) {
    for (int draw = 0; draw < 2; draw++) {
        if (!solve_for_vertex(e, v->status))
            return false;
        judge_vertex(e, v);
        if (!e->left.is_suspect || e->primal != VIOLATIONS_NONE || e->dual != VIOLATIONS_NONE)
            break;
    }
    e->left.is_suspect |= objective_depends_on_rounding(e);
    return true;
}

/* A basis that seems singular in the model's scaling may not be so in its own. */
splp_status wide_vertex_evaluate(WideVertex *e, Vertex *v) {
    const Watch *watch = e->basis.watch;
    COPY(e->given, v->status, lp_variables(e->lp));
    for (FactorWay way = 0; way < FACTOR_WAYS; way++) {
        bool is_changed = false;
        COPY(v->status, e->given, lp_variables(e->lp));
        if (!wide_basis_factorise(&e->basis, v->status, way, &is_changed))
            return status_of_failure(watch);
        if (!(is_changed && way == FACTOR_AS_IT_IS) && solve_and_judge(e, v))
            return SPLP_UNSOLVED;
        if (watch->stop != SPLP_UNSOLVED)
            return watch->stop;
    }
    return SPLP_IMPRECISE;
}

bool edges_hide_gain(WideVertex *e, const Vertex *v) {
    const Lp *lp = e->lp;
    const double *factor = e->tolerance->factor;
    bool moves = false, is_hidden = false;
    if (!e->has_lost || !has_ray(e))
        return false;
    for (Index k = 0; k < lp_variables(lp); k++) {
        const bool is_open = v->status[k] != SPLP_BASIC && v->reduced_cost[k] == 0 &&
                             e->reduced_cost.noise[k] > 0 &&
                             lp->upper[k] - lp->lower[k] >= FAR_BOUND;
        e->ray.value[k] = (Wide){is_open ? factor[k] : 0, 0};
        moves |= is_open;
    }
    if (!moves || !wide_solve_primal(&e->basis, &e->ray))
        return false;
    double terms = 0;
    for (Index j = 0; j < lp->a.columns; j++)
        terms += fabs(lp->cost[j] * e->ray.value[j].high);
    for (Index j = 0; j < lp->a.columns; j++)
        is_hidden |= lp->cost[j] != 0 &&
                     is_faint(e->ray.value[j].high, e->ray.noise[j], terms / fabs(lp->cost[j]));
    return is_hidden || e->ray.fades;
}

/* What a ray proves is its product with the bounds that it names, or with the costs. */
bool ray_shows_only_rounding(const WideVertex *e, splp_status status) {
    const Lp *lp = e->lp;
    Wide margin = {0, 0};
    double noise = 0;
    for (Index k = 0; k < lp_variables(lp); k++) {
        const double entry = significant(&e->ray, k),
                     bound = entry > 0 ? lp->lower[k] : lp->upper[k];
        const double datum = status == SPLP_INFEASIBLE ? bound : -lp_sense(lp) * lp_cost(lp, k);
        if (entry == 0)
            continue;
        wide_add_product(&margin, entry, datum);
        margin.low += e->ray.value[k].low * datum;
        noise += fabs(datum) * (e->ray.noise[k] + (is_rounded(datum) ? ROUNDING * fabs(entry) : 0));
    }
    return wide_value(margin) <= noise;
}

static double tidy_value(const WideVertex *e, const Vertex *v, Index k) {
    const double x = e->point.value[k].high;
    double tidy = significant(&e->point, k);
    if (v->above_lower[k] == 0 || v->below_upper[k] == 0)
        tidy = v->above_lower[k] == 0 ? e->lp->lower[k] : e->lp->upper[k];
    return fabs(x - tidy) <= LARGEST_TIDYING * (e->mean * e->tolerance->factor[k] + fabs(tidy))
               ? tidy
               : x;
}

static double tidy_dual(const WideVertex *e, Index k) {
    const double d = e->reduced_cost.value[k].high;
    const double unit = e->tolerance->mean_cost / e->tolerance->factor[k];
    return fabs(d) <= LARGEST_TIDYING * (unit + fabs(lp_cost(e->lp, k)))
               ? significant(&e->reduced_cost, k)
               : d;
}

/* The largest entry of y, or of the direction of x, becomes 1. */
static void round_ray(const WideVertex *e, Solution *solution) {
    const Index n = e->lp->a.columns, variables = lp_variables(e->lp);
    double *const ray = solution->ray;
    for (Index k = 0; k < variables; k++)
        ray[k] = significant(&e->ray, k);
    const double largest =
        solution->status == SPLP_INFEASIBLE ? max_norm(ray + n, variables - n) : max_norm(ray, n);
    for (Index k = 0; largest > 0 && k < variables; k++)
        ray[k] /= largest;
}

void round_to_solution(const WideVertex *e, const Vertex *v, bool is_tidy, Solution *solution) {
    const Lp *lp = e->lp;
    for (Index k = 0; k < lp_variables(lp); k++) {
        const bool is_basic = v->status[k] == SPLP_BASIC;
        const double d = is_tidy ? tidy_dual(e, k) : e->reduced_cost.value[k].high;
        solution->value[k] = is_tidy && is_basic ? tidy_value(e, v, k) : e->point.value[k].high;
        solution->dual[k] = lp_sense(lp) * d + 0.0; /* the sum makes -0 into 0 */
    }
    COPY(solution->basis, v->status, lp_variables(lp));
    solution->objective = e->objective;
    solution->is_interior = false;
    if (solution->status == SPLP_INFEASIBLE || solution->status == SPLP_UNBOUNDED)
        round_ray(e, solution);
}
