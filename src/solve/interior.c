#include "solve/interior.h"

#include "barrier/barrier.h"
#include "solve/attempt.h"
#include "solve/saving.h"

/* The error at which crossover can tell the variables at their bounds from the others, and the one
 * from which it is still better than starting again. */
#define CROSSOVER_ERROR 1e-8
#define USABLE_ERROR 1e-3

/* Without crossover the method goes on, a tenth at a time, until the check holds. */
#define LEAST_ERROR 1e-15

/* Multiplications in a factorisation from which threads pay. */
#define SHARED_WORK 2e7

static void observe(void *context, const Barrier *b) {
    Job *const job = context;
    if (progress_is_due(job))
        report_progress(job, "barrier", b->quality.objective, b->quality.primal);
    if (save_is_due(job)) {
        remember_barrier(job, b);
        save_in_passing(job);
    }
}

static bool examine(Job *job, const Lp *lp, const Barrier *b, splp_status status, Answer *answer) {
    barrier_extract(b, &answer->solution);
    answer->solution.status = status;
    return accept_interior_point(job, lp, answer);
}

/* Leaves the point as optimal if it is near enough for crossover. */
static bool run(Job *job, const Lp *lp, Barrier *b, Answer *answer) {
    const bool needs_proof = !job_needs_basis(job);
    b->observer = observe;
    b->observer_context = job;
    if (job->may_restore)
        barrier_restore(b, bytes_reader(&job->start->extra[EXTRA_BARRIER]));
    splp_status status = barrier_solve(b, CROSSOVER_ERROR);
    for (double error = CROSSOVER_ERROR;
         needs_proof && status == SPLP_OPTIMAL && error > LEAST_ERROR;) {
        if (!examine(job, lp, b, status, answer))
            return false;
        const Verdict *v = &answer->verdict;
        if (v->finding == CLAIM_HOLDS &&
            larger(larger(v->primal.size, v->dual.size), v->gap) <= 0.1 * job->options->tolerance)
            break;
        error *= 0.1;
        status = barrier_solve(b, error);
    }
    const double error = barrier_error(b);
    if (is_limit(status) && b->has_started)
        remember_barrier(job, b);
    else if (status != SPLP_ERROR)
        log_note(job->run.log, SPLP_LOG_SUMMARY,
                 "the barrier %s after %lld steps, at an error of %.0e",
                 status == SPLP_OPTIMAL ? "converges" : "stops", (long long)b->steps, error);
    if (status == SPLP_IMPRECISE && error <= USABLE_ERROR)
        status = SPLP_OPTIMAL;
    return status != SPLP_ERROR && examine(job, lp, b, status, answer);
}

static bool find_interior_point(Job *job, const Lp *lp, Newton *newton, Answer *answer) {
    newton_improve(newton, job->run.watch);
    const Prediction predicted = newton_prediction(newton);
    log_note(job->run.log, SPLP_LOG_SUMMARY,
             "barrier factors: %lld entries, %.1e multiplications, by %s, with %d columns kept",
             (long long)predicted.entries, predicted.work,
             predicted.dissected ? "nested dissection" : "minimum degree",
             newton_kept_columns(newton));
    ScaledLp scaled;
    Team *const team = team_new(predicted.work > SHARED_WORK ? job_threads(job) : 1);
    const bool ready = scale_lp(lp, &job->scaling, &scaled) &&
                       newton_prepare(newton, &scaled.lp.a, team, job->run.watch);
    Barrier *const b = ready ? barrier_new(&scaled.lp, newton, &job->run) : NULL;
    job->scaled = &scaled;
    const bool done = b && run(job, lp, b, answer);
    job->scaled = NULL;
    barrier_free(b);
    newton_free(newton);
    team_free(team);
    lp_free(&scaled.lp);
    return done;
}

bool solve_by_barrier(Job *job, const Lp *lp, Answer *answer) {
    Newton *newton = job->newton;
    job->newton = NULL;
    job->method = "barrier";
    job->route = ROUTE_BARRIER;
    answer->solution.status = SPLP_IMPRECISE;
    const bool done = (newton || newton_analyse(&lp->a, INFINITY, job->run.watch, &newton)) &&
                      find_interior_point(job, lp, newton, answer);
    const splp_status status = done ? answer->solution.status : SPLP_IMPRECISE;
    if (is_limit(status) ||
        (status == SPLP_OPTIMAL && answer->verdict.finding == CLAIM_HOLDS && !job_needs_basis(job)))
        return true;
    job->route = ROUTE_WARM;
    if (status == SPLP_OPTIMAL && !job_needs_basis(job))
        log_note(job->run.log, SPLP_LOG_SUMMARY,
                 "the interior point fails the check, so crossover follows");
    if (status == SPLP_OPTIMAL)
        return solve_by_simplex(job, lp, ROUTE_WARM, START_FROM_INTERIOR, answer);
    if (job->run.watch->stop == SPLP_UNSOLVED)
        log_note(job->run.log, SPLP_LOG_SUMMARY, "the barrier hands over to the dual simplex%s",
                 done ? "" : ", for lack of memory");
    job->method = NULL;
    return solve_by_simplex(job, lp, ROUTE_DUAL, START_COLD, answer);
}
