#include "solve/pipeline.h"

#include "proof/prove.h"
#include "solve/monitor.h"

static bool check(const Pipeline *pipeline) {
    return check_numbers_to(&pipeline->model->lp, pipeline->methods.tolerance, pipeline->answer);
}

static bool report_crossed_bounds(Pipeline *pipeline) {
    Solution *const solution = &pipeline->answer->solution;
    pipeline->stats->method = "primal";
    solution->status = SPLP_INFEASIBLE;
    set_logical_basis(&pipeline->model->lp, solution->basis);
    solution_complete(solution, &pipeline->model->lp);
    return check(pipeline);
}

/* Finds whether the answer breaks, or might break, a far bound that was left out. */
static bool search_normalised(Pipeline *pipeline, bool keeps_far_bounds, bool *needs_far_bounds) {
    const Lp *lp = &pipeline->model->lp;
    const Solution *solution = &pipeline->answer->solution;
    Normalised n;
    const bool done =
        normalise(lp, !keeps_far_bounds, &n) && search(pipeline, &n, keeps_far_bounds);
    *needs_far_bounds =
        done && n.dropped > 0 &&
        (solution->status == SPLP_UNBOUNDED ||
         (solution->status == SPLP_OPTIMAL && passes_far_bound(lp, solution->value)));
    lp_free(&n.lp);
    return done;
}

/* If the far bounds matter, a second search goes on from the basis of the first. */
static bool find_claim(Pipeline *pipeline) {
    const UnfinishedSolve *unfinished = &pipeline->start->unfinished;
    const bool keeps_far_bounds =
        unfinished->count > 0
            ? unfinished->keeps_far_bounds
            : pipeline->start->basis &&
                  rests_on_far_bound(&pipeline->model->lp, pipeline->start->basis);
    bool needs_far_bounds = false;
    if (!search_normalised(pipeline, keeps_far_bounds, &needs_far_bounds))
        return false;
    if (!needs_far_bounds)
        return true;
    start_keep_basis(pipeline->start, &pipeline->model->lp, pipeline->answer->solution.basis);
    return search_normalised(pipeline, true, &needs_far_bounds);
}

/* An interior point has passed the check already, and a stopped run has nothing to prove. */
static bool prove_claim(Pipeline *pipeline, const WarmCache *cache) {
    const Lp *lp = &pipeline->model->lp;
    Solution *const solution = &pipeline->answer->solution;
    if (solution->is_interior || is_limit(solution->status))
        return check(pipeline);
    const ProofSettings settings = {
        refinement_settings(pipeline),
        pipeline->methods.tolerance,
        false,
        {cache->simplex ? cache->scaled.factor : pipeline->factor, cache->simplex}};
    if (!prove(lp, &settings, pipeline->answer, &pipeline->stats->cause))
        return false;
    if (is_limit(solution->status))
        start_keep_basis(pipeline->start, lp, solution->basis);
    return true;
}

/* What is cached after a search is of this very model. */
static bool prove_found_claim(Pipeline *pipeline) {
    return prove_claim(pipeline, &pipeline->resolver->cache);
}

static bool prove_recalled_claim(Pipeline *pipeline) {
    return prove_claim(pipeline, &(WarmCache){0});
}

static bool run_stage(Pipeline *pipeline, const char *name, bool (*stage)(Pipeline *)) {
    const double began = clock_seconds();
    const int64_t iterations = pipeline->control.iterations;
    const bool done = stage(pipeline);
    stats_add_stage(pipeline->stats, name, pipeline->control.iterations - iterations,
                    clock_seconds() - began);
    return done;
}

/* A saved interior point is of use only if it passes the check as it is. */
static bool recalls_answer(Pipeline *pipeline) {
    Answer *const answer = pipeline->answer;
    pipeline->stats->method =
        start_recall_answer(pipeline->start, &pipeline->model->lp, &answer->solution);
    return pipeline->stats->method &&
           (!answer->solution.is_interior || (!pipeline->methods.needs_basis && check(pipeline) &&
                                              answer->verdict.finding == CLAIM_HOLDS));
}

bool solve_model(Pipeline *pipeline) {
    SolveStats *const stats = pipeline->stats;
    const char *fresh = pipeline->start->basis ? "warm" : "cold";
    stats->start_kind = pipeline->start->unfinished.exists ? "resumed" : fresh;
    const bool is_resolved = resolve(pipeline);
    const bool is_crossed = !is_resolved && lp_find_crossed_bounds(&pipeline->model->lp) != NONE;
    const bool is_recalled = !is_crossed && recalls_answer(pipeline);
    bool done = is_resolved ||
                (is_crossed || is_recalled
                     ? run_stage(pipeline, "proof",
                                 is_crossed ? report_crossed_bounds : prove_recalled_claim)
                     : find_claim(pipeline) && run_stage(pipeline, "proof", prove_found_claim));
    if (done && pipeline->is_exact && !is_limit(pipeline->answer->solution.status))
        done = run_stage(pipeline, "exact proof", prove_exactly);
    else if (done && rationals_may_decide(pipeline))
        done = run_stage(pipeline, "exact proof", decide_in_rationals);
    if (is_recalled && pipeline->control.iterations == 0)
        stats->start_kind = "finished";
    pool_free(&pipeline->pool);
    return done;
}
