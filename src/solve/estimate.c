#include "solve/estimate.h"

#include "solve/attempt.h"
#include "solve/saving.h"

/* From the first error the simplex method has few iterations left, and the second is still better
 * than starting again. */
#define WANTED_ERROR 1e-4
#define USABLE_ERROR 1e-3

/* To the wanted error, on an LP that gets there at all. */
#define TYPICAL_STEPS 4500.0
#define MOST_STEPS 30000.0

/* The error falls about as this power of the steps. It is erratic at first, so a fraction of the
 * alternative's work is spent whatever it is. */
#define CONVERGENCE_ORDER 2.5
#define PATIENCE 0.1

/* Counted work in a step from which threads pay. */
enum { SHARED_WORK = 100000 };

double typical_estimate_work(const Lp *lp) {
    return TYPICAL_STEPS * (double)pdhg_step_work(lp);
}

static void log_anchor(const Job *job, const Pdhg *g) {
    log_note(job->run.log, SPLP_LOG_PIVOTS,
             "estimate %lld: objective %.10g, residuals %.1e and %.1e, gap %.1e",
             (long long)g->steps, g->accuracy.objective, g->accuracy.primal, g->accuracy.dual,
             g->accuracy.gap);
}

static void observe(void *context, const Pdhg *g) {
    Job *const job = context;
    if (progress_is_due(job))
        report_progress(job, "estimate", g->accuracy.objective, g->accuracy.primal);
    if (save_is_due(job)) {
        remember_gradient(job, g);
        save_in_passing(job);
    }
}

/* Half of the steps made count against it too, since the projection is hopeful. */
static bool is_promising(double steps, double error, double affordable_steps) {
    const double needed = steps * pow(error / WANTED_ERROR, 1 / CONVERGENCE_ORDER);
    return steps < PATIENCE * affordable_steps ||
           (needed - 0.5 * steps < affordable_steps && steps < affordable_steps);
}

/* SPLP_OPTIMAL if the estimate serves, SPLP_IMPRECISE if it is given up, or a limit. The error of
 * the starting point says little. */
static splp_status iterate(Job *job, Pdhg *g, double alternative) {
    const double affordable = smaller(alternative / (double)pdhg_step_work(g->lp), MOST_STEPS);
    double least = g->steps > 0 ? pdhg_error(g) : 1;
    while (least > WANTED_ERROR && is_promising((double)g->steps, least, affordable)) {
        if (!pdhg_run_epoch(g))
            return job->run.watch->stop;
        least = smaller(least, pdhg_error(g));
        log_anchor(job, g);
        observe(job, g);
    }
    return pdhg_error(g) <= USABLE_ERROR ? SPLP_OPTIMAL : SPLP_IMPRECISE;
}

/* A rival is resumed from here even if it got as far as the simplex method, so it keeps the end. */
static bool run(Job *job, const Lp *lp, Pdhg *g, double alternative, Answer *answer) {
    g->observer = observe;
    g->observer_context = job;
    const bool resumes =
        job->may_restore && pdhg_restore(g, bytes_reader(&job->start->extra[EXTRA_GRADIENT]));
    const splp_status status = answer->solution.status = iterate(job, g, alternative);
    if (is_limit(status) || (job->is_aside && !resumes))
        remember_gradient(job, g);
    if (!is_limit(status))
        log_note(
            job->run.log, SPLP_LOG_SUMMARY, "the estimate %s after %lld steps, at an error of %.0e",
            status == SPLP_OPTIMAL ? "serves" : "is given up", (long long)g->steps, pdhg_error(g));
    if (status == SPLP_IMPRECISE)
        return true;
    pdhg_extract(g, &answer->solution);
    return accept_interior_point(job, lp, answer);
}

static bool find_estimate(Job *job, const Lp *lp, double alternative, Answer *answer) {
    ScaledLp scaled;
    Team *const team = team_new(pdhg_step_work(lp) > SHARED_WORK ? job_threads(job) : 1);
    Pdhg *const g =
        scale_lp(lp, &job->scaling, &scaled) ? pdhg_new(&scaled.lp, team, job->run.watch) : NULL;
    job->scaled = &scaled;
    const bool done = g && run(job, lp, g, alternative, answer);
    job->scaled = NULL;
    pdhg_free(g);
    team_free(team);
    lp_free(&scaled.lp);
    return done;
}

void solve_by_estimate(Job *job, const Lp *lp, double alternative, Answer *answer) {
    job->method = "dual";
    bool done = find_estimate(job, lp, alternative, answer);
    if (done && answer->solution.status == SPLP_OPTIMAL)
        done =
            solve_by_simplex_within(job, lp, ROUTE_WARM, START_FROM_INTERIOR, alternative, answer);
    if (!done)
        answer->solution.status = SPLP_IMPRECISE;
}
