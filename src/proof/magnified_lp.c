#include "proof/magnified_lp.h"

#include "simplex/dual/dual.h"
#include "simplex/primal/primal.h"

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

/* In the first rounds, a variable stays out of the LP if its slack is this many times the largest
 * violation. If it matters after all, the next vertex shows that. */
#define DISTANT_SLACK 1e3
enum { PARTIAL_ROUNDS = 2 };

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
    double violation; /* the largest, before it is magnified */
} Magnification;

static Magnification choose_magnification(const MagnifiedLp *c, const Vertex *v) {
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
    return repairs_bounds ? (Magnification){own, side, true, wrong->violation}
                          : (Magnification){side, own, false, wrong->violation};
}

/* The dual method can do without a row that is far from its bounds, and the primal method without a
 * column that is far from paying. A ray of what is left is one of the whole LP. */
static bool is_distant(const MagnifiedLp *c, const Vertex *v, Magnification by, Index k) {
    const double distance = DISTANT_SLACK * by.violation;
    if (k >= c->lp->a.columns)
        return by.repairs_bounds && !c->is_primal_only && v->status[k] == SPLP_BASIC &&
               smaller(v->above_lower[k], v->below_upper[k]) > distance * c->factor[k];
    return !by.repairs_bounds && fabs(v->reduced_cost[k]) * c->factor[k] > distance &&
           v->status[k] != SPLP_BASIC;
}

/* Lists the variables that take part, and gives each row its place among them. */
static void choose_variables(MagnifiedLp *c, const Vertex *v, Magnification by, Index *place) {
    const Index n = c->lp->a.columns;
    Matrix *const a = &c->magnified.a;
    for (Index k = 0; k < lp_variables(c->lp); k++) {
        const bool takes_part = c->rounds >= PARTIAL_ROUNDS || !is_distant(c, v, by, k);
        if (k >= n)
            place[k - n] = takes_part ? a->rows : NONE;
        if (takes_part) {
            c->origin[a->columns + a->rows] = k;
            ++*(k < n ? &a->columns : &a->rows);
        }
    }
}

static bool gather_matrix(MagnifiedLp *c, const Index *place) {
    const Matrix *whole = &c->lp->a;
    Matrix *const a = &c->magnified.a;
    Index entries = 0;
    for (Index j = 0; j < a->columns; j++) {
        const Slice column = matrix_column(whole, c->origin[j]);
        for (Index k = 0; k < column.count; k++)
            entries += place[column.index[k]] != NONE;
    }
    if (!matrix_allocate(a, &c->magnified.pool, a->rows, a->columns, entries))
        return false;
    for (Index j = 0, end = 0; j < a->columns; a->start[++j] = end) {
        const Slice column = matrix_column(whole, c->origin[j]);
        for (Index k = 0; k < column.count; k++) {
            const Index i = column.index[k];
            if (place[i] == NONE)
                continue;
            a->index[end] = place[i];
            a->value[end++] =
                column.value[k] * c->factor[c->origin[j]] / c->factor[whole->columns + i];
        }
    }
    return true;
}

static bool prepare(MagnifiedLp *c, const Vertex *v, Magnification by) {
    Lp *const lp = &c->magnified;
    magnified_lp_free(c);
    Index *const place = NEW(&lp->pool, Index, c->lp->a.rows);
    c->origin = NEW(&lp->pool, Index, lp_variables(c->lp));
    if (lp->pool.failed)
        return false;
    choose_variables(c, v, by, place);
    lp->cost = NEW(&lp->pool, double, lp_variables(lp));
    lp->lower = NEW(&lp->pool, double, lp_variables(lp));
    lp->upper = NEW(&lp->pool, double, lp_variables(lp));
    c->status = NEW(&lp->pool, BasisStatus, lp_variables(lp));
    if (!gather_matrix(c, place))
        return false;
    pool_release(&lp->pool, place);
    c->settings.tolerance = TOLERANCE;
    c->simplex = simplex_new(lp, &c->settings, c->control);
    if (c->simplex)
        c->simplex->row_cost = lp->cost + lp->a.columns;
    return c->simplex != NULL;
}

/* While bounds are repaired, reduced costs of the wrong sign are taken as zero. */
static void magnify(MagnifiedLp *c, const Vertex *v, Magnification by) {
    Lp *const lp = &c->magnified;
    for (Index at = 0; at < lp_variables(lp); at++) {
        const Index k = c->origin[at];
        const double unit = by.values / c->factor[k];
        const bool is_free = v->status[k] == SPLP_FREE;
        c->status[at] = v->status[k];
        lp->lower[at] = is_free ? -INFINITY : clamp(-v->above_lower[k] * unit, -INFINITY, 1e300);
        lp->upper[at] = is_free ? INFINITY : larger(v->below_upper[k] * unit, lp->lower[at]);
        const bool is_dropped =
            v->status[k] == SPLP_FIXED || (by.repairs_bounds && cost_excess(v, k) > 0);
        lp->cost[at] = is_dropped ? 0
                                  : clamp(v->reduced_cost[k] * c->factor[k] * by.costs,
                                          -LARGEST_COST, LARGEST_COST);
    }
}

static splp_status run_method(const MagnifiedLp *c, bool repairs_bounds, double *ray) {
    Simplex *const s = c->simplex;
    if (!repairs_bounds || c->is_primal_only)
        return primal_solve(s, ray);
    COPY(s->reduced_cost, s->cost, s->variables);
    dual_keep_reduced_costs(s);
    return dual_reach_feasibility(s, ray);
}

void magnified_lp_give_statuses(const MagnifiedLp *c, BasisStatus *status) {
    for (Index at = 0; at < lp_variables(&c->magnified); at++) {
        const Index k = c->origin[at];
        const BasisStatus side = c->simplex->status[at];
        const bool is_kept = side == SPLP_BASIC || side == SPLP_FREE;
        status[k] = is_kept ? side : nonbasic_status(c->lp->lower[k], c->lp->upper[k], side);
    }
}

/* In place: no variable comes earlier in the whole LP than in the magnified one. */
static void spread_ray(const MagnifiedLp *c, splp_status status, double *ray) {
    for (Index k = lp_variables(c->lp) - 1, at = lp_variables(&c->magnified) - 1; k >= 0; k--) {
        const double entry = at >= 0 && c->origin[at] == k ? ray[at--] : 0;
        ray[k] = status == SPLP_INFEASIBLE ? entry / c->factor[k] : entry * c->factor[k];
    }
}

splp_status magnified_lp_solve(MagnifiedLp *c, Vertex *v, double *ray) {
    const Magnification by = choose_magnification(c, v);
    const bool is_ready = c->simplex && lp_variables(&c->magnified) == lp_variables(c->lp);
    if (!is_ready && !prepare(c, v, by))
        return SPLP_ERROR;
    const int64_t before = c->control->iterations;
    magnify(c, v, by);
    simplex_load_basis(c->simplex, c->status);
    const splp_status status = run_method(c, by.repairs_bounds, ray);
    c->rounds++;
    log_note(c->control->log, SPLP_LOG_INTERNALS,
             "refining the %s on %d rows and %d columns, with values times %.0e and costs times "
             "%.0e: %s after %lld iterations",
             by.repairs_bounds ? "values" : "duals", c->magnified.a.rows, c->magnified.a.columns,
             by.values, by.costs, splp_status_name(status),
             (long long)(c->control->iterations - before));
    magnified_lp_give_statuses(c, v->status);
    spread_ray(c, status, ray);
    return status;
}

void magnified_lp_free(MagnifiedLp *c) {
    simplex_free(c->simplex);
    c->simplex = NULL;
    lp_free(&c->magnified);
}
