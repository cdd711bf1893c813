#include "solve/forecast.h"

#include "solve/race.h"

/* The first comparison waits for this much work, and this much for each entry: about what the
 * barrier's analysis costs. */
#define LEAST_WORK 1e7
#define WORK_PER_ENTRY 200

/* A typical barrier run, with its crossover, costs as much as so many of its steps. */
#define BARRIER_STEPS 45

/* A typical simplex run makes so many iterations for each row. */
#define ITERATIONS_PER_ROW 2.0

/* Beyond this ratio of the two forecasts, either way, a race would only waste a core. */
#define CLEAR_ADVANTAGE 5.0

void forecast_begin(Job *job) {
    const Lp *lp = job->routed;
    const double wait =
        LEAST_WORK + WORK_PER_ENTRY * ((double)matrix_entries(&lp->a) + lp_variables(lp));
    const int64_t work = job->run.watch->work;
    job->forecast = (Forecast){.next_review = work + (int64_t)wait,
                               .last_work = work,
                               .last_iterations = job->run.iterations};
}

/* At its latest pace, for the rest of a typical run, or for as long again if it is past that. */
static double remaining_simplex_work(const Job *job) {
    const Forecast *f = &job->forecast;
    const double made = (double)(job->run.iterations + job->earlier_iterations);
    const double pace = (double)(job->run.watch->work - f->last_work) /
                        (double)(job->run.iterations - f->last_iterations + 1);
    return pace * larger(ITERATIONS_PER_ROW * job->routed->a.rows - made, 0.7 * made);
}

/* The analysis is put off for as long as a quick bound shows that it could not matter. */
static double barrier_work(Job *job, double most) {
    Forecast *const f = &job->forecast;
    if (f->barrier_work == 0 && most > 4 * f->refused_work) {
        f->refused_work = most;
        if (!newton_analyse(&job->routed->a, most / BARRIER_STEPS, job->run.watch, &job->newton))
            f->barrier_work = INFINITY;
        else if (job->newton)
            f->barrier_work = BARRIER_STEPS * newton_step_work(job->newton);
    }
    return f->barrier_work > 0 ? f->barrier_work : INFINITY;
}

static void start_race(Job *job, Route route) {
    race_start(job, route);
    if (job->race)
        log_note(job->run.log, SPLP_LOG_SUMMARY, "a second thread races it with the %s",
                 route_name(route));
}

void forecast_review(Job *job) {
    Forecast *const f = &job->forecast;
    Watch *const watch = job->run.watch;
    if (f->next_review == 0 || watch->work < f->next_review)
        return;
    const double simplex = remaining_simplex_work(job);
    const bool may_race = !job->race && job_threads(job) > 1;
    const double barrier = barrier_work(job, simplex * (may_race ? CLEAR_ADVANTAGE : 1));
    log_note(job->run.log, 3,
             "forecast: simplex %.1e more, barrier %.1e; work %.1e it %d at %.3f", simplex, barrier,
             (double)watch->work, (int)job->run.iterations, watch_elapsed(watch));
    *f = (Forecast){watch->work + watch->work / 2,
                    watch->work,
                    job->run.iterations,
                    f->barrier_work,
                    f->refused_work,
                    false};
    if (simplex > barrier * (may_race ? CLEAR_ADVANTAGE : 1)) {
        log_note(job->run.log, SPLP_LOG_SUMMARY,
                 "barrier: its predicted work is 1/%.1f of what the simplex method has left",
                 simplex / barrier);
        f->wants_barrier = true;
        watch->work_limit = 1;
    } else if (may_race && simplex * CLEAR_ADVANTAGE > barrier) {
        f->next_review = 0;
        start_race(job, ROUTE_BARRIER);
    } else if (may_race && 1) {
        start_race(job, job->route == ROUTE_DUAL ? ROUTE_PRIMAL : ROUTE_DUAL);
    }
}
