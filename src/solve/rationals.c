#include "solve/rationals.h"

#include "solve/monitor.h"
#include "solve/start.h"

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
static bool solve_from_answer(Job *job, Solution *exact, Certificate **certificate) {
    const Lp *lp = &job->model->lp;
    const Solution *solution = &job->answer->solution;
    const RefinementSettings settings = exact_refinement_settings(job);
    log_note(job->run.log, SPLP_LOG_SUMMARY,
             "%s in double precision; going on in rational arithmetic",
             splp_status_name(solution->status));
    start_keep_basis(job->start, lp, solution->basis);
    save_now(job);
    if (!solution_allocate(exact, lp))
        return false;
    exact->status = solution->status;
    exact->objective = solution->objective;
    COPY(exact->basis, solution->basis, lp_variables(lp));
    COPY(exact->ray, solution->ray, lp_variables(lp));
    return solve_exactly(job->model, &settings, exact, certificate);
}

static void take_answer(Job *job, Answer *exact) {
    const Answer former = *job->answer;
    *job->answer = *exact;
    *exact = former;
}

static void take_stop(Job *job, const Solution *exact) {
    start_keep_basis(job->start, &job->model->lp, exact->basis);
    job->answer->solution.status = exact->status;
}

static bool check(const Job *job, Answer *exact) {
    return !is_final(exact->solution.status) ||
           check_answer_to(&job->model->lp, job->methods.tolerance, exact);
}

bool prove_exactly(Job *job) {
    Answer exact = {0};
    const bool done =
        solve_from_answer(job, &exact.solution, job->certificate) && check(job, &exact);
    if (done && is_final(exact.solution.status))
        take_answer(job, &exact);
    else if (done)
        take_stop(job, &exact.solution);
    job->account->cause = "the exact answer failed its own check";
    solution_free(&exact.solution);
    return done;
}

static double allowed_work(const Job *job) {
    const Answer *answer = job->answer;
    if (answer->solution.status == SPLP_IMPRECISE)
        return DECIDING_WORK;
    if (answer->solution.status != SPLP_OPTIMAL ||
        !(answer->left.is_suspect || answer->left.may_hide_gain))
        return 0;
    return smaller(CONFIRMING_WORK + CONFIRMING_SHARE * (double)job->run.watch->work,
                   DECIDING_WORK);
}

bool rationals_may_decide(const Job *job) {
    const Lp *lp = &job->model->lp;
    const double numbers = (double)matrix_entries(&lp->a) + lp_variables(lp);
    return allowed_work(job) > LEAST_WORK_PER_NUMBER * numbers && exact_is_available(&(Log){0});
}

/* An optimum within the tolerance does not give way to a ray that comes from the last digits of the
 * data. And if digits were dropped in reading, a ray must hold whatever they were. */
static bool is_better(const Job *job, const Answer *exact) {
    if (exact->solution.status == SPLP_OPTIMAL)
        return exact->verdict.finding != CLAIM_FAILS;
    const Answer *answer = job->answer;
    const bool needs_margin =
        job->model->has_rounded_digits ||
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

bool decide_in_rationals(Job *job) {
    Watch *const watch = job->run.watch;
    Answer exact = {0};
    Certificate *certificate = NULL;
    watch_allow(watch, work_within_memory(allowed_work(job)));
    const bool done = solve_from_answer(job, &exact.solution, &certificate) && check(job, &exact);
    const bool is_too_long = watch_end_allowance(watch);
    certificate_free(certificate);
    if (done && is_better(job, &exact))
        take_answer(job, &exact);
    else if (is_too_long)
        log_note(job->run.log, SPLP_LOG_SUMMARY, "that takes too long without --exact");
    else if (done && is_limit(exact.solution.status) &&
             job->answer->solution.status != SPLP_OPTIMAL)
        take_stop(job, &exact.solution);
    solution_free(&exact.solution);
    return done;
}
