/* The last stage of a solve: from the answer in doubles on, in rational arithmetic. */
#include "solve/pipeline.h"

#include "solve/monitor.h"

/* The work allowed where there is no answer yet: some seconds. */
#define DECIDING_WORK 1e10

/* An optimum that is only suspect gets this share of the work so far, and some milliseconds. */
#define CONFIRMING_SHARE 0.25
#define CONFIRMING_WORK 3e7

/* Even short fractions take this much work for each entry and variable. */
#define LEAST_WORK_PER_NUMBER 2e3

/* Twice what the fractions of a long chain take, which hardly need arithmetic. */
#define BYTES_PER_WORK 0.5

/* GMP may end the process, so the basis is saved first. */
static bool solve_from_answer(Pipeline *pipeline, Solution *exact, Certificate **certificate) {
    const Lp *lp = &pipeline->model->lp;
    const Solution *solution = &pipeline->answer->solution;
    const RefinementSettings settings = exact_refinement_settings(pipeline);
    log_note(pipeline->control.log, SPLP_LOG_SUMMARY,
             "%s in double precision; going on in rational arithmetic",
             splp_status_name(solution->status));
    start_keep_basis(pipeline->start, lp, solution->basis);
    save_now(pipeline);
    if (!solution_allocate(exact, lp))
        return false;
    exact->status = solution->status;
    exact->objective = solution->objective;
    COPY(exact->basis, solution->basis, lp_variables(lp));
    COPY(exact->ray, solution->ray, lp_variables(lp));
    return solve_exactly(pipeline->model, &settings, exact, certificate);
}

static void take_answer(Pipeline *pipeline, Answer *exact) {
    const Answer former = *pipeline->answer;
    *pipeline->answer = *exact;
    *exact = former;
}

static void take_stop(Pipeline *pipeline, const Solution *exact) {
    start_keep_basis(pipeline->start, &pipeline->model->lp, exact->basis);
    pipeline->answer->solution.status = exact->status;
}

static bool check(const Pipeline *pipeline, Answer *exact) {
    return !is_final(exact->solution.status) ||
           check_numbers_to(&pipeline->model->lp, pipeline->methods.tolerance, exact);
}

bool prove_exactly(Pipeline *pipeline) {
    Answer exact = {0};
    const bool done = solve_from_answer(pipeline, &exact.solution, pipeline->certificate) &&
                      check(pipeline, &exact);
    if (done && is_final(exact.solution.status))
        take_answer(pipeline, &exact);
    else if (done)
        take_stop(pipeline, &exact.solution);
    pipeline->stats->cause = "the exact answer failed its own check";
    solution_free(&exact.solution);
    return done;
}

static double allowed_work(const Pipeline *pipeline) {
    const Answer *answer = pipeline->answer;
    if (answer->solution.status == SPLP_IMPRECISE)
        return DECIDING_WORK;
    if (answer->solution.status != SPLP_OPTIMAL ||
        !(answer->left.is_suspect || answer->left.may_hide_gain))
        return 0;
    return smaller(CONFIRMING_WORK + CONFIRMING_SHARE * (double)pipeline->control.watch->work,
                   DECIDING_WORK);
}

bool rationals_may_decide(const Pipeline *pipeline) {
    const Lp *lp = &pipeline->model->lp;
    const double numbers = (double)matrix_entries(&lp->a) + lp_variables(lp);
    return allowed_work(pipeline) > LEAST_WORK_PER_NUMBER * numbers &&
           exact_is_available(&(Log){0});
}

/* An optimum within the tolerance does not give way to a ray that comes from the last digits of the
 * data. And if digits were dropped in reading, a ray must hold whatever they were. */
static bool is_better(const Pipeline *pipeline, const Answer *exact) {
    if (exact->solution.status == SPLP_OPTIMAL)
        return exact->verdict.finding != CLAIM_FAILS;
    const Answer *answer = pipeline->answer;
    const bool needs_margin =
        pipeline->model->has_rounded_digits ||
        (answer->solution.status == SPLP_OPTIMAL &&
         !(answer->left.may_hide_gain && exact->solution.status == SPLP_UNBOUNDED));
    return is_final(exact->solution.status) &&
           exact->verdict.finding >= (needs_margin ? CLAIM_HOLDS : CLAIM_UNDECIDED);
}

/* GMP ends the process when it runs out of memory, so it gets only as much work as there is memory
 * for. The trial block is never touched. */
static double work_within_memory(double work) {
    for (;;) {
        Pool pool = {0};
        char *trial = NULL;
        const bool fits = RESIZE(&pool, trial, BYTES_PER_WORK * work);
        pool_free(&pool);
        if (fits || work < 1)
            return work;
        work /= 2;
    }
}

bool decide_in_rationals(Pipeline *pipeline) {
    Watch *const watch = pipeline->control.watch;
    Answer exact = {0};
    Certificate *certificate = NULL;
    watch_allow(watch, work_within_memory(allowed_work(pipeline)));
    const bool done =
        solve_from_answer(pipeline, &exact.solution, &certificate) && check(pipeline, &exact);
    const bool is_too_long = watch_end_allowance(watch);
    certificate_free(certificate);
    if (done && is_better(pipeline, &exact))
        take_answer(pipeline, &exact);
    else if (is_too_long)
        log_note(pipeline->control.log, SPLP_LOG_SUMMARY, "that takes too long without --exact");
    else if (done && is_limit(exact.solution.status) &&
             pipeline->answer->solution.status != SPLP_OPTIMAL)
        take_stop(pipeline, &exact.solution);
    solution_free(&exact.solution);
    return done;
}
