#include "solve/pipeline.h"

#include "proof/prove.h"
#include "solve/migration.h"
#include "solve/monitor.h"
#include "solve/rationals.h"
#include "solve/search.h"
#include "solve/start.h"

static bool check(const Job *job) {
    return check_answer_to(&job->model->lp, job->methods.tolerance, job->answer);
}

static bool report_crossed_bounds(Job *job) {
    Solution *const solution = &job->answer->solution;
    job->account->method = "primal";
    solution->status = SPLP_INFEASIBLE;
    set_logical_basis(&job->model->lp, solution->basis);
    solution_complete(solution, &job->model->lp);
    return check(job);
}

/* Finds whether the answer breaks, or might break, a far bound that was left out. */
static bool search_normalised(Job *job, bool keeps_far_bounds, bool *needs_far_bounds) {
    const Lp *lp = &job->model->lp;
    const Solution *solution = &job->answer->solution;
    Normalised n;
    const bool done = normalise(lp, !keeps_far_bounds, &n) && search(job, &n, keeps_far_bounds);
    *needs_far_bounds =
        done && n.dropped > 0 &&
        (solution->status == SPLP_UNBOUNDED ||
         (solution->status == SPLP_OPTIMAL && passes_far_bound(lp, solution->value)));
    lp_free(&n.lp);
    return done;
}

/* If the far bounds matter, a second search goes on from the basis of the first. */
static bool find_claim(Job *job) {
    const Unfinished unfinished = start_unfinished(job->start);
    const bool keeps_far_bounds =
        unfinished.records.left > 0
            ? unfinished.keeps_far_bounds
            : job->start->basis && rests_on_far_bound(&job->model->lp, job->start->basis);
    bool needs_far_bounds = false;
    if (!search_normalised(job, keeps_far_bounds, &needs_far_bounds))
        return false;
    if (!needs_far_bounds)
        return true;
    start_keep_basis(job->start, &job->model->lp, job->answer->solution.basis);
    return search_normalised(job, true, &needs_far_bounds);
}

/* An interior point has passed the check already, and a stopped run has nothing to prove. */
static bool prove_claim(Job *job, const Kept *kept) {
    const Lp *lp = &job->model->lp;
    Solution *const solution = &job->answer->solution;
    if (solution->is_interior || is_limit(solution->status))
        return check(job);
    const ProofSettings settings = {refinement_settings(job),
                                    job->methods.tolerance,
                                    false,
                                    {kept->scaled.factor, kept->simplex}};
    if (!prove(lp, &settings, job->answer, &job->account->cause))
        return false;
    if (is_limit(solution->status))
        start_keep_basis(job->start, lp, solution->basis);
    return true;
}

/* What is kept after a search is of this very model. */
static bool prove_found_claim(Job *job) {
    return prove_claim(job, job->kept);
}

static bool prove_recalled_claim(Job *job) {
    return prove_claim(job, &(Kept){0});
}

static bool run_stage(Job *job, const char *name, bool (*stage)(Job *)) {
    const double began = clock_seconds();
    const int64_t iterations = job->run.iterations;
    const bool done = stage(job);
    stages_add(&job->account->stages, name, job->run.iterations - iterations,
               clock_seconds() - began);
    return done;
}

/* A saved interior point is of use only if it passes the check as it is. */
static bool recalls_answer(Job *job) {
    Answer *const answer = job->answer;
    job->account->method = start_recall_answer(job->start, &job->model->lp, &answer->solution);
    return job->account->method &&
           (!answer->solution.is_interior ||
            (!job->methods.needs_basis && check(job) && answer->verdict.finding == CLAIM_HOLDS));
}

bool solve_model(Job *job) {
    Account *const account = job->account;
    if (!migrate_start(job->start))
        return false;
    const bool resumes = start_is_unfinished(job->start);
    const char *fresh = job->start->basis ? "warm" : "cold";
    account->start_kind = resumes ? "resumed" : fresh;
    const bool is_crossed = lp_find_crossed_bounds(&job->model->lp) != NONE;
    const bool is_recalled = !is_crossed && recalls_answer(job);
    bool done =
        is_crossed || is_recalled
            ? run_stage(job, "proof", is_crossed ? report_crossed_bounds : prove_recalled_claim)
            : find_claim(job) && run_stage(job, "proof", prove_found_claim);
    if (done && job->is_exact && !is_limit(job->answer->solution.status))
        done = run_stage(job, "exact proof", prove_exactly);
    else if (done && rationals_may_decide(job))
        done = run_stage(job, "exact proof", decide_in_rationals);
    if (is_recalled && job->run.iterations == 0)
        account->start_kind = "finished";
    return done;
}
