#include "solve/estimate.h"

#include "solve/attempt.h"
#include "solve/saving.h"

/* From this error the simplex method has few iterations left. A typical LP that gets there at all
 * takes the first number of steps. */
#define WANTED_ERROR 1e-4
#define TYPICAL_STEPS 4500.0
#define MOST_STEPS 30000.0

/* The error falls about as this power of the steps. It is erratic at first, so a fraction of the
 * alternative's work is spent whatever it is. */
#define CONVERGENCE_ORDER 2.5
#define PATIENCE 0.1

/* Counted work in a step from which threads pay. */
enum { SHARED_WORK = 100000 };

double typical_estimate_work(const Lp *lp) {
    return TYPICAL_STEPS * (double)gradient_step_work(lp);
}

static void observe(Job *job, const Gradient *g) {
    log_note(job->run.log, SPLP_LOG_PIVOTS,
             "estimate %lld: objective %.10g, residuals %.1e and %.1e, gap %.1e",
             (long long)g->steps, g->accuracy.objective, g->accuracy.primal, g->accuracy.dual,
             g->accuracy.gap);
    if (progress_is_due(job))
        report_progress(job, "estimate", g->accuracy.objective, g->accuracy.primal);
    if (save_is_due(job)) {
        remember_gradient(job, g);
        save_in_passing(job);
    }
}

static bool is_promising(double steps, double error, double affordable_steps) {
    const double needed = steps * pow(error / WANTED_ERROR, 1 / CONVERGENCE_ORDER);
    return steps < PATIENCE * affordable_steps ||
           (needed - 0.5 * steps < affordable_steps && steps < affordable_steps);
}

/* SPLP_OPTIMAL if the error is reached, SPLP_IMPRECISE if that is given up, or a limit. */
static splp_status iterate(Job *job, Gradient *g, double alternative) {
    const double affordable = smaller(alternative / (double)gradient_step_work(g->lp), MOST_STEPS);
    for (double least = INFINITY;;) {
        least = g->steps > 0 ? smaller(least, gradient_error(g)) : 1;
        if (g->steps > 0 && gradient_error(g) <= WANTED_ERROR)
            return SPLP_OPTIMAL;
        if (!is_promising((double)g->steps, least, affordable))
            return gradient_error(g) <= 10 * WANTED_ERROR ? SPLP_OPTIMAL : SPLP_IMPRECISE;
        if (!gradient_run_epoch(g))
            return job->run.watch->stop;
        observe(job, g);
    }
}

static bool run(Job *job, const Lp *lp, Gradient *g, double alternative, Answer *answer) {
    if (job->may_restore)
        gradient_restore(g, bytes_reader(&job->start->extra[EXTRA_GRADIENT]));
    const splp_status status = answer->solution.status = iterate(job, g, alternative);
    if (is_limit(status))
        remember_gradient(job, g);
    else
        log_note(job->run.log, SPLP_LOG_SUMMARY,
                 "the estimate %s after %lld steps, at an error of %.0e",
                 status == SPLP_OPTIMAL ? "serves" : "is given up", (long long)g->steps,
                 gradient_error(g));
    if (status == SPLP_IMPRECISE)
        return true;
    gradient_extract(g, &answer->solution);
    return accept_interior_point(job, lp, answer);
}

static bool find_estimate(Job *job, const Lp *lp, double alternative, Answer *answer) {
    ScaledLp scaled;
    Team *const team = team_new(gradient_step_work(lp) > SHARED_WORK ? job_threads(job) : 1);
    Gradient *const g = scale_lp(lp, &job->scaling, &scaled)
                            ? gradient_new(&scaled.lp, team, job->run.watch)
                            : NULL;
    job->scaled = &scaled;
    const bool done = g && run(job, lp, g, alternative, answer);
    job->scaled = NULL;
    gradient_free(g);
    team_free(team);
    lp_free(&scaled.lp);
    return done;
}

bool solve_by_estimate(Job *job, const Lp *lp, double alternative, Answer *answer) {
    job->method = "dual";
    if (!find_estimate(job, lp, alternative, answer))
        return false;
    return answer->solution.status != SPLP_OPTIMAL ||
           solve_by_simplex_within(job, lp, ROUTE_WARM, START_FROM_INTERIOR, alternative, answer);
}
