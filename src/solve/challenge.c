#include "solve/challenge.h"

#include "solve/attempt.h"
#include "solve/estimate.h"
#include "solve/interior.h"

/* A typical barrier run, with its crossover, costs as much as so many of its steps. */
#define BARRIER_STEPS 40

/* The rest are multiples of a typical estimate's work. The barrier's analysis may cost the first
 * before an estimate has been tried. Up to the second the barrier is the next resort after one has
 * failed, and beyond the third it is none at all. */
#define ANALYSIS_ALLOWANCE 0.1
#define MODERATE_BARRIER 3.0
#define HOPELESS_BARRIER 200.0

/* INFINITY if the barrier would clearly take more than `most`, or the analysis does not finish. */
static double barrier_work(Job *job, double most, double allowance) {
    Watch *const watch = job->run.watch;
    watch_allow(watch, allowance);
    if (!job->newton)
        newton_analyse(&job->routed->a, most / BARRIER_STEPS, watch, &job->newton);
    watch_end_allowance(watch);
    return job->newton ? BARRIER_STEPS * newton_step_work(job->newton) : INFINITY;
}

static double first_barrier_work(Job *job) {
    const double estimate = typical_estimate_work(job->routed);
    if (job->forecast.barrier_work == 0)
        job->forecast.barrier_work =
            barrier_work(job, MODERATE_BARRIER * estimate, ANALYSIS_ALLOWANCE * estimate);
    log_note(job->run.log, SPLP_LOG_INTERNALS,
             "forecast of work: %.1e for the barrier, %.1e for an estimate",
             job->forecast.barrier_work, estimate);
    if (job->forecast.barrier_work > estimate) {
        newton_free(job->newton);
        job->newton = NULL;
    }
    return job->forecast.barrier_work;
}

double least_challenge_work(const Job *job) {
    return smaller(BARRIER_STEPS * newton_least_step_work(&job->routed->a),
                   typical_estimate_work(job->routed));
}

double challenge_work(Job *job) {
    return smaller(first_barrier_work(job), typical_estimate_work(job->routed));
}

/* A costly barrier waits until a fresh simplex run has had half its work. */
static bool fall_back(Job *job, const Lp *lp, Answer *answer) {
    const double estimate = typical_estimate_work(lp);
    const double barrier = barrier_work(job, HOPELESS_BARRIER * estimate, INFINITY);
    job->method = NULL;
    if (barrier > larger(MODERATE_BARRIER * estimate, job->forecast.simplex_work)) {
        const Route route = job->forecast.dual_is_running ? ROUTE_PRIMAL : ROUTE_DUAL;
        if (!solve_by_simplex_within(job, lp, route, START_COLD, 0.5 * barrier, answer))
            return false;
    }
    return is_settled(answer) || solve_by_barrier(job, lp, answer);
}

bool solve_by_challenge(Job *job, const Lp *lp, Answer *answer) {
    if (job->may_restore && job->start->extra[EXTRA_BARRIER].size > 0)
        return solve_by_barrier(job, lp, answer);
    const double barrier = first_barrier_work(job);
    if (barrier <= typical_estimate_work(lp))
        return solve_by_barrier(job, lp, answer);
    solve_by_estimate(job, lp, barrier, answer);
    return is_settled(answer) || fall_back(job, lp, answer);
}
