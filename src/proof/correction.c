#include "proof/correction.h"

#include "simplex/dual.h"
#include "simplex/primal.h"

/* Of the simplex method on the magnified LP. */
#define TOLERANCE 1e-7

/* The largest violation is brought to at least 1, and to at most this. */
#define LARGEST_VIOLATION 1e6

/* The method makes errors of its tolerance on the side that it keeps feasible, so that side is
 * magnified too. Its numbers must keep some digits, which limits that to this factor in the first
 * round, and to ten times more in each of the next few. */
#define FIRST_SIDE_MAGNIFICATION 1e5
enum { GROWING_ROUNDS = 4 };

/* A larger magnified cost keeps its variable out of the basis no better. */
#define LARGEST_COST 1e13

/* The scaled sizes on one side, primal or dual. */
typedef struct {
    double violation; /* the largest */
    double exponents; /* summed over `count` finite slacks that are not zero */
    Index count;
} Survey;

static void survey_slack(Survey *survey, double slack) {
    survey->violation = larger(survey->violation, -slack);
    if (slack > 0 && slack < INFINITY) {
        survey->exponents += ilogb(slack);
        survey->count++;
    }
}

static double typical_slack(const Survey *survey) {
    return survey->count > 0 ? exp2(survey->exponents / survey->count) : 1;
}

typedef struct {
    double values, costs;
    bool repairs_bounds;
} Magnification;

static Magnification choose_magnification(const Correction *c, const Vertex *v) {
    Survey primal = {0}, dual = {0};
    for (Index k = 0; k < lp_variables(c->lp); k++) {
        const double d = fabs(v->reduced_cost[k]) * c->factor[k];
        if (v->status[k] == SPLP_BASIC)
            survey_slack(&primal, smaller(v->above_lower[k], v->below_upper[k]) / c->factor[k]);
        else if (v->status[k] != SPLP_FIXED)
            survey_slack(&dual, cost_excess(v, k) > 0 ? -d : d);
    }
    const bool repairs_bounds = primal.violation > 0;
    const Survey *wrong = repairs_bounds ? &primal : &dual,
                 *other = repairs_bounds ? &dual : &primal;
    const double own = clamp(wrong->violation, 1, LARGEST_VIOLATION) / wrong->violation;
    const double most = FIRST_SIDE_MAGNIFICATION * pow(10, index_min(c->rounds, GROWING_ROUNDS));
    const double side = clamp(own * typical_slack(wrong), 1, most) / typical_slack(other);
    return repairs_bounds ? (Magnification){own, side, true} : (Magnification){side, own, false};
}

/* While bounds are repaired, reduced costs of the wrong sign are taken as zero. */
static void magnify(Correction *c, const Vertex *v, Magnification by) {
    Lp *const lp = &c->magnified;
    for (Index k = 0; k < lp_variables(lp); k++) {
        const double unit = by.values / c->factor[k];
        const bool is_free = v->status[k] == SPLP_FREE;
        lp->lower[k] = is_free ? -INFINITY : clamp(-v->above_lower[k] * unit, -INFINITY, 1e300);
        lp->upper[k] = is_free ? INFINITY : larger(v->below_upper[k] * unit, lp->lower[k]);
        const bool is_dropped =
            v->status[k] == SPLP_FIXED || (by.repairs_bounds && cost_excess(v, k) > 0);
        lp->cost[k] = is_dropped ? 0
                                 : clamp(v->reduced_cost[k] * c->factor[k] * by.costs,
                                         -LARGEST_COST, LARGEST_COST);
    }
}

static bool prepare(Correction *c) {
    const Matrix *a = &c->lp->a;
    Lp *const lp = &c->magnified;
    lp->a = *a;
    lp->a.value = NEW(&lp->pool, double, matrix_entries(a));
    lp->cost = NEW(&lp->pool, double, lp_variables(lp));
    lp->lower = NEW(&lp->pool, double, lp_variables(lp));
    lp->upper = NEW(&lp->pool, double, lp_variables(lp));
    if (lp->pool.failed)
        return false;
    for (Index j = 0; j < a->columns; j++)
        for (Index k = a->start[j]; k < a->start[j + 1]; k++)
            lp->a.value[k] = a->value[k] * c->factor[j] / c->factor[a->columns + a->index[k]];
    c->settings.tolerance = TOLERANCE;
    c->simplex = simplex_new(lp, &c->settings, c->run);
    if (c->simplex)
        c->simplex->row_cost = lp->cost + a->columns;
    return c->simplex != NULL;
}

static splp_status run_method(const Correction *c, bool repairs_bounds, double *ray) {
    Simplex *const s = c->simplex;
    if (!repairs_bounds || c->is_primal_only)
        return primal_solve(s, ray);
    COPY(s->reduced_cost, s->cost, s->variables);
    dual_keep_reduced_costs(s);
    return dual_reach_feasibility(s, ray);
}

splp_status correct_vertex(Correction *c, Vertex *v, double *ray) {
    if (!c->simplex && !prepare(c))
        return SPLP_ERROR;
    const Magnification by = choose_magnification(c, v);
    const int64_t before = c->run->iterations;
    magnify(c, v, by);
    simplex_load_basis(c->simplex, v->status);
    const splp_status status = run_method(c, by.repairs_bounds, ray);
    c->rounds++;
    log_note(
        c->run->log, SPLP_LOG_INTERNALS,
        "refining the %s, with values times %.0e and costs times %.0e: %s after %lld iterations",
        by.repairs_bounds ? "values" : "duals", by.values, by.costs, splp_status_name(status),
        (long long)(c->run->iterations - before));
    for (Index k = 0; k < lp_variables(c->lp); k++) {
        const BasisStatus side = c->simplex->status[k];
        const bool is_kept = side == SPLP_BASIC || side == SPLP_FREE;
        v->status[k] = is_kept ? side : nonbasic_status(c->lp->lower[k], c->lp->upper[k], side);
        ray[k] = status == SPLP_INFEASIBLE ? ray[k] / c->factor[k] : ray[k] * c->factor[k];
    }
    return status;
}

void correction_free(Correction *c) {
    simplex_free(c->simplex);
    lp_free(&c->magnified);
}
