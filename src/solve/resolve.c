/* See resolver.h. */
#include "solve/pipeline.h"

#include "simplex/dual/dual.h"
#include "simplex/edits.h"
#include "simplex/primal/primal.h"

/* It ends after the first fraction of the work of a cold solve and so many passes over the LP, or
 * after the third amount of work, since it neither reports progress nor saves. */
#define COLD_FRACTION 0.5
#define PASSES 200.0
#define MOST_WORK 1e8

/* The proof takes no true violation, so the method works to this fraction of its tolerance. If one
 * is left, it goes on to the second fraction of that, a few times. */
#define FINE 1e-3
#define FINER 0.01
enum { MOST_PROOFS = 4 };

/* The costs are scaled anew once their mean has changed by this factor. */
#define COST_DRIFT 8.0

/* The proof borrows the cache, and goes by the default scaling. static-lu and cg have no factors
 * worth keeping. */
bool may_cache(const Pipeline *pipeline) {
    const ScaleSettings *scaling = &pipeline->methods.scaling;
    return pipeline->start->basis && scaling->method == SCALE_AUTO && !scaling->column_factors &&
           pipeline->methods.simplex.update < UPDATE_STATIC_LU;
}

static bool may_resolve(const Pipeline *pipeline) {
    const MethodChoice choice = pipeline->methods.choice;
    return pipeline->resolver->has_solved && may_cache(pipeline) &&
           !pipeline->start->unfinished.exists && !pipeline->start->answer.family &&
           !pipeline->is_exact && !watch_expired(pipeline->control.watch) &&
           choice != METHOD_BARRIER && choice != METHOD_PDHG;
}

static bool is_far(double bound) {
    return fabs(bound) >= FAR_BOUND && isfinite(bound);
}

static bool has_moderate_bounds(const Lp *lp) {
    Normalised n;
    const bool is_moderate = normalise(lp, true, &n) && n.value_factor == 1 && n.dropped == 0;
    lp_free(&n.lp);
    return is_moderate;
}

static bool open_afresh(Pipeline *pipeline) {
    Resolver *const r = pipeline->resolver;
    const Lp *lp = &pipeline->model->lp;
    const MethodSettings *settings = &pipeline->methods;
    if (lp_find_crossed_bounds(lp) != NONE || !has_moderate_bounds(lp) ||
        !warm_cache_factorise(&r->cache, lp, &settings->scaling, &settings->simplex,
                              &pipeline->control, pipeline->start->basis) ||
        !kept_proof_open(&r->proof, lp, &r->cache.scaled, settings->tolerance))
        return false;
    r->mean_cost = r->proof.tolerance.mean_cost;
    simplex_compute_values(r->cache.simplex);
    simplex_compute_reduced_costs(r->cache.simplex);
    return true;
}

/* Every column with a cost then counts as edited. */
static void review_cost_factor(Resolver *r, const ScaleSettings *settings) {
    const Lp *lp = r->proof.lp;
    ScaledLp *const scaled = &r->cache.scaled;
    const double mean = r->proof.tolerance.mean_cost;
    if (lp_sense(lp) * scaled->cost_factor > 0 && mean <= COST_DRIFT * r->mean_cost &&
        r->mean_cost <= COST_DRIFT * mean)
        return;
    r->mean_cost = mean;
    scaled->cost_factor = find_cost_factor(lp, scaled->factor, settings);
    for (Index j = 0; j < lp->a.columns; j++)
        if (lp->cost[j] != 0)
            marks_add(&r->proof.edited, j);
}

/* False if the state cannot follow them. */
static bool follow_edits(Pipeline *pipeline) {
    Resolver *const r = pipeline->resolver;
    const Lp *lp = &pipeline->model->lp;
    const Marks *edited = &r->proof.edited;
    Simplex *const s =
        warm_cache_take_simplex(&r->cache, &pipeline->methods.simplex, &pipeline->control);
    r->cache.simplex = s;
    if (!s || r->proof.tolerance.relative != pipeline->methods.tolerance ||
        memcmp(s->status, pipeline->start->basis, (size_t)s->variables) != 0)
        return false;
    kept_proof_look(&r->proof);
    review_cost_factor(r, &pipeline->methods.scaling);
    for (Index at = 0; at < edited->count; at++) {
        const Index k = edited->member[at];
        if (is_far(lp->lower[k]) || is_far(lp->upper[k]) || lp->lower[k] > lp->upper[k])
            return false;
        scale_variable(lp, k, &r->cache.scaled);
    }
    simplex_begin_run(s);
    simplex_follow_edits(s, edited);
    return true;
}

/* Unless the dual method was asked for, the reduced costs of the wrong sign are left to the primal.
 */
static splp_status run_dual(Simplex *s, bool is_asked_for, double *ray) {
    Dual d;
    const bool goes_straight_on = !is_asked_for || simplex_dual_error(s) <= s->settings.tolerance;
    if (goes_straight_on)
        dual_shift_costs(s);
    const bool has_started = dual_start(&d, s);
    if (has_started && goes_straight_on)
        dual_keep_vertex(&d);
    const splp_status status = has_started ? dual_advance(&d, ray) : SPLP_ERROR;
    pool_free(&d.pool);
    if (status != SPLP_OPTIMAL || !s->perturbed)
        return status;
    s->perturbed = false;
    simplex_restore_costs(s);
    if (!simplex_factorise(s))
        return SPLP_ERROR;
    simplex_compute_reduced_costs(s);
    return status;
}

static splp_status run_primal(Simplex *s, double *ray) {
    Primal p;
    const bool has_started = primal_start(&p, s);
    if (has_started && simplex_primal_error(s) <= s->settings.tolerance)
        primal_keep_values(&p);
    p.leaves_rounding = true;
    const splp_status status = has_started ? primal_advance(&p, ray) : SPLP_ERROR;
    pool_free(&p.pool);
    return status;
}

static splp_status pivot(Pipeline *pipeline) {
    Simplex *const s = pipeline->resolver->cache.simplex;
    const MethodChoice choice = pipeline->methods.choice;
    double *const ray = pipeline->answer->solution.ray;
    const bool is_infeasible = simplex_primal_error(s) > s->settings.tolerance;
    const bool is_dual = choice == METHOD_DUAL || (is_infeasible && choice != METHOD_PRIMAL);
    if (!pipeline->stats->method)
        pipeline->stats->method = is_dual ? "dual" : "primal";
    const splp_status status = is_dual ? run_dual(s, choice == METHOD_DUAL, ray) : SPLP_OPTIMAL;
    const bool is_done = status != SPLP_OPTIMAL || ((is_dual || !is_infeasible) &&
                                                    simplex_dual_error(s) <= s->settings.tolerance);
    return is_done ? status : run_primal(s, ray);
}

/* Adds the time since `*began` to a stage, and begins again. */
static void note_stage(Pipeline *pipeline, const char *name, int64_t iterations, double *began) {
    const double now = clock_seconds();
    stats_add_stage(pipeline->stats, name, iterations, now - *began);
    *began = now;
}

/* Only SPLP_OPTIMAL is proved. */
static splp_status find_optimum(Pipeline *pipeline, double began) {
    Resolver *const r = pipeline->resolver;
    Simplex *const s = r->cache.simplex;
    s->settings.trusts_updates = true;
    s->settings.tolerance *= FINE;
    VertexFinding finding = VERTEX_VIOLATED;
    for (int proofs = 0; proofs < MOST_PROOFS && finding == VERTEX_VIOLATED; proofs++) {
        const int64_t iterations = pipeline->control.iterations;
        const splp_status status = pivot(pipeline);
        simplex_count_work(s);
        note_stage(pipeline, "warm start", pipeline->control.iterations - iterations, &began);
        if (status != SPLP_OPTIMAL)
            return status;
        finding = kept_proof_update(&r->proof, s, pipeline->answer);
        simplex_load_vertex(s, &r->cache.scaled, r->proof.primal.reported, r->proof.dual.reported);
        if (finding == VERTEX_VIOLATED)
            s->settings.tolerance =
                smaller(s->settings.tolerance,
                        FINER * larger(simplex_primal_error(s), simplex_dual_error(s)));
        note_stage(pipeline, "proof", 0, &began);
    }
    return finding == VERTEX_OPTIMAL ? SPLP_OPTIMAL : SPLP_IMPRECISE;
}

static double allowance(const Pipeline *pipeline) {
    const Lp *lp = &pipeline->model->lp;
    return smaller(COLD_FRACTION * pipeline->start->last_cold.work, MOST_WORK) +
           PASSES * ((double)matrix_entries(&lp->a) + lp_variables(lp));
}

/* A state that has run out of memory, or was stopped as it factorised, is of no further use. */
static void hand_over(Pipeline *pipeline, splp_status status) {
    WarmCache *const cache = &pipeline->resolver->cache;
    const Lp *lp = &pipeline->model->lp;
    ZERO(pipeline->answer->solution.ray, lp_variables(lp));
    pipeline->answer->left = (Leftover){0};
    simplex_restore_bounds(cache->simplex);
    if (pipeline->control.iterations > 0)
        start_keep_basis(pipeline->start, lp, cache->simplex->status);
    if (status == SPLP_ERROR || !cache->simplex->factorised)
        warm_cache_free(cache);
}

bool resolve(Pipeline *pipeline) {
    Resolver *const r = pipeline->resolver;
    Watch *const watch = pipeline->control.watch;
    const double began = clock_seconds();
    const bool is_ready =
        may_resolve(pipeline) && ((r->is_open && follow_edits(pipeline)) || open_afresh(pipeline));
    r->has_solved = true;
    r->is_open = false;
    if (!is_ready)
        return false;
    watch->pause_at = watch->work + (int64_t)allowance(pipeline);
    const splp_status status = find_optimum(pipeline, began);
    watch->pause_at = 0;
    if (status != SPLP_OPTIMAL)
        hand_over(pipeline, status);
    return r->is_open = pipeline->answer->lacks_verdict = status == SPLP_OPTIMAL;
}
