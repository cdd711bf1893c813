#include "solve/forecast.h"

#include "solve/race.h"

/* The first comparison waits for this much work, and this much for each entry: about what the
 * barrier's analysis costs. */
#define LEAST_WORK 3e6
#define WORK_PER_ENTRY 150

/* A typical barrier run, with its crossover, costs as much as so many of its steps. */
#define BARRIER_STEPS 40

/* A typical simplex run makes so many iterations for each row. */
#define ITERATIONS_PER_ROW 2.0

#define MOST_SLOWING 3.0
#define MOST_COUPLING 4.0

/* With a second thread the barrier joins a race if the simplex method has more than the first
 * multiple of its work left, and takes both threads beyond the second, or sooner if the LP is
 * tightly coupled. */
#define RACING_RATIO 0.6
#define CLEAR_ADVANTAGE 3.0

static double size_of(const Lp *lp) {
    return (double)matrix_entries(&lp->a) + lp_variables(lp);
}

void forecast_begin(Job *job) {
    const double wait = LEAST_WORK + WORK_PER_ENTRY * size_of(job->routed);
    const int64_t work = job->run.watch->work;
    job->forecast = (Forecast){.next_review = work + (int64_t)wait,
                               .last_work = work,
                               .last_iterations = job->run.iterations};
}

static double iterations_made(const Job *job) {
    return (double)(job->run.iterations + job->earlier_iterations);
}

static double typical_iterations(const Job *job) {
    return ITERATIONS_PER_ROW * job->routed->a.rows;
}

/* Work for each iteration since the last review. */
static double recent_pace(const Job *job) {
    const Forecast *f = &job->forecast;
    return (double)(job->run.watch->work - f->last_work) /
           (double)(job->run.iterations - f->last_iterations + 1);
}

/* Iterations that cost more than a pass over the matrix show factors that fill in, and so a tightly
 * coupled LP, whose run is longer in proportion. */
static double coupling_of(const Job *job) {
    return clamp(recent_pace(job) / size_of(job->routed), 1, MOST_COUPLING);
}

/* For the rest of a typical run, or for as long again if it is past that. The pace will go on
 * slowing as it has so far. */
static double remaining_simplex_work(const Job *job) {
    const double work = (double)job->run.watch->work, made = iterations_made(job);
    const double pace = recent_pace(job);
    const double slowing = clamp(pace * (double)job->run.iterations / work, 1, MOST_SLOWING);
    return slowing * pace * larger(coupling_of(job) * typical_iterations(job) - made, made);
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
    const double barrier = barrier_work(job, may_race ? simplex / RACING_RATIO : simplex);
    log_note(job->run.log, SPLP_LOG_INTERNALS,
             "forecast of work: %.1e for the simplex method, %.1e for the barrier", simplex,
             barrier);
    const double margin = may_race ? larger(CLEAR_ADVANTAGE / coupling_of(job), 1) : 1;
    *f = (Forecast){watch->work + watch->work / 2,
                    watch->work,
                    job->run.iterations,
                    f->barrier_work,
                    f->refused_work,
                    false};
    if (simplex > barrier * margin) {
        log_note(job->run.log, SPLP_LOG_SUMMARY,
                 "barrier: its predicted work is 1/%.1f of what the simplex method has left",
                 simplex / barrier);
        f->wants_barrier = true;
        watch->work_limit = 1;
    } else if (may_race && simplex > RACING_RATIO * barrier) {
        f->next_review = 0;
        start_race(job, ROUTE_BARRIER);
    } else if (may_race && iterations_made(job) > 0.75 * typical_iterations(job)) {
        start_race(job, job->route == ROUTE_DUAL ? ROUTE_PRIMAL : ROUTE_DUAL);
    }
}
