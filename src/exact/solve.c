/* solve_exactly: refinement with rationals as its arithmetic. Nothing is rounding here, so it goes
 * on until the vertex has no violation at all. */
#include "exact/certificate.h"
#include "exact/rational_basis.h"

/* In a Vertex a fraction keeps its sign, and leaves room to be magnified. */
#define LEAST_SIZE 1e-250
#define LARGEST_SIZE 1e250

typedef struct {
    Certificate *c;
    Gmp *g;
    RationalLp lp;
    Tolerance scaling; /* for its factors alone */
    RationalBasis basis;
    Tableau tableau;
    Refinement refinement;
} ExactSolve;

static double signed_size(Gmp *g, const Fraction *x) {
    return fraction_sign(x) * clamp(fabs(fraction_round(g, x)), LEAST_SIZE, LARGEST_SIZE);
}

static bool find_edge(void *solve, Index entering, double direction, double *edge) {
    ExactSolve *const s = solve;
    for (Index k = 0; k < s->lp.variables; k++)
        fraction_set_whole(s->g, &s->c->ray[k], k == entering ? direction : 0);
    const bool done = rational_solve_primal(&s->basis, s->c->ray);
    for (Index k = 0; done && k < s->lp.variables; k++)
        edge[k] = signed_size(s->g, &s->c->ray[k]);
    return done && !s->g->is_stopped;
}

static void set_double(Gmp *g, Fraction *x, double value) {
    enum { MANTISSA_BITS = 53 };
    int exponent = 0;
    fraction_set_whole(g, x, ldexp(frexp(value, &exponent), MANTISSA_BITS));
    exponent -= MANTISSA_BITS;
    mpz_ptr part = exponent > 0 ? x->numerator : x->denominator;
    g->mul_2exp(part, part, (mp_bitcnt_t)(exponent > 0 ? exponent : -exponent));
    fraction_reduce(g, x);
}

static bool reduce_costs(void *solve, double *cost) {
    ExactSolve *const s = solve;
    Fraction *const ray = s->c->ray;
    for (Index k = 0; k < s->lp.variables; k++)
        set_double(s->g, &ray[k], cost[k]);
    const bool done = rational_solve_dual(&s->basis, ray);
    for (Index k = 0; done && k < s->lp.variables; k++) {
        const double given = cost[k];
        cost[k] = signed_size(s->g, &ray[k]);
        if (given != 0)
            set_double(s->g, &ray[k], -given);
    }
    return done && !s->g->is_stopped;
}

static double distance_from(const ExactSolve *s, Index k, double rounded, const Fraction *bound) {
    return isinf(rounded) ? -rounded
                          : signed_size(s->g, fraction_minus(s->g, &s->c->value[k], bound));
}

static bool evaluate_vertex(ExactSolve *s) {
    const RationalLp *lp = &s->lp;
    Certificate *const c = s->c;
    Vertex *const v = &s->refinement.vertex;
    if (!rational_basis_factorise(&s->basis, v->status))
        return false;
    for (Index k = 0; k < lp->variables; k++) {
        fraction_set(s->g, &c->value[k],
                     v->status[k] == SPLP_AT_UPPER ? &lp->upper[k] : &lp->lower[k]);
        if (v->status[k] == SPLP_FREE)
            fraction_set_whole(s->g, &c->value[k], 0);
        fraction_set(s->g, &c->dual[k], &lp->cost[k]);
    }
    if (!rational_solve_primal(&s->basis, c->value) || !rational_solve_dual(&s->basis, c->dual))
        return false;
    for (Index k = 0; k < lp->variables; k++) {
        v->above_lower[k] = distance_from(s, k, lp->rounded.lower[k], &lp->lower[k]);
        v->below_upper[k] = -distance_from(s, k, lp->rounded.upper[k], &lp->upper[k]);
        v->reduced_cost[k] = lp_sense(&lp->rounded) * signed_size(s->g, &c->dual[k]);
    }
    find_objective(lp, c->value, true, c->objective);
    s->refinement.objective = fraction_round(s->g, c->objective);
    return !s->g->is_stopped;
}

/* A solve in rationals fails only when it is stopped or out of memory. */
static splp_status run(ExactSolve *s) {
    const bool bounds_cross = rational_crossed_bounds(&s->lp) != NONE;
    splp_status status = SPLP_UNSOLVED;
    while (status == SPLP_UNSOLVED) {
        if (!evaluate_vertex(s))
            return SPLP_ERROR;
        status = bounds_cross ? SPLP_INFEASIBLE : refine(&s->refinement);
    }
    return status == SPLP_IMPRECISE ? SPLP_ERROR : status;
}

static void round_certificate(const ExactSolve *s, const Lp *lp, Solution *solution) {
    const Certificate *c = s->c;
    for (Index k = 0; k < s->lp.variables; k++) {
        solution->value[k] = fraction_round(s->g, &c->value[k]);
        solution->dual[k] = fraction_round(s->g, &c->dual[k]);
        solution->ray[k] = c->status == SPLP_OPTIMAL ? 0 : fraction_round(s->g, &c->ray[k]);
        solution->basis[k] =
            allowed_status(lp->lower[k], lp->upper[k], s->refinement.vertex.status[k]);
    }
    solution->objective = fraction_round(s->g, c->objective);
}

/* One solve may take long, so the observer is told at each poll too. */
static void observe(void *refinement) {
    const Refinement *r = refinement;
    r->settings.observer(r->settings.observer_context, r->vertex.status, r->objective);
}

static bool start(ExactSolve *s, const Model *model, const RefinementSettings *settings,
                  const Solution *solution) {
    s->g = &s->c->gmp;
    s->tableau = (Tableau){s, find_edge, reduce_costs};
    if (!(rational_lp_make(&s->lp, s->g, model) &&
          tolerance_start(&s->scaling, &model->lp, 0, NULL) &&
          rational_basis_start(&s->basis, &s->lp, s->scaling.factor) &&
          refinement_start(&s->refinement, &s->lp.rounded, s->scaling.factor, &s->tableau, settings,
                           solution)))
        return false;
    s->refinement.objective = solution->objective;
    s->g->on_poll = settings->observer ? observe : NULL;
    s->g->poll_context = &s->refinement;
    return true;
}

static splp_status certify(ExactSolve *s, splp_status status, const Lp *lp, Solution *solution) {
    Fault fault = {NULL, NONE};
    s->c->status = status;
    if (!certificate_check(s->c, &s->lp, &fault))
        return SPLP_ERROR;
    if (fault.what)
        return SPLP_IMPRECISE;
    round_certificate(s, lp, solution);
    return s->g->is_stopped ? SPLP_ERROR : status;
}

bool solve_exactly(const Model *model, const RefinementSettings *settings, Solution *solution,
                   Certificate **certificate) {
    Watch *const watch = settings->control->watch;
    ExactSolve s = {.c = certificate_new(lp_variables(&model->lp), watch)};
    const bool has_started = s.c && start(&s, model, settings, solution);
    splp_status status = has_started ? run(&s) : SPLP_ERROR;
    if (is_final(status))
        status = certify(&s, status, &model->lp, solution);
    if (status == SPLP_ERROR && watch->stop != SPLP_UNSOLVED)
        status = watch->stop;
    solution->status = status;
    if (has_started && is_limit(status))
        COPY(solution->basis, s.refinement.vertex.status, s.lp.variables);
    refinement_free(&s.refinement);
    rational_basis_free(&s.basis);
    pool_free(&s.scaling.pool);
    rational_lp_free(&s.lp);
    *certificate = is_final(status) ? s.c : NULL;
    if (*certificate)
        s.g->watch = NULL;
    else
        certificate_free(s.c);
    return status != SPLP_ERROR;
}
