#include "solve/forecast.h"

#include "solve/challenge.h"
#include "solve/estimate.h"
#include "solve/race.h"

/* The first comparison waits for this much work, and this much for each entry: about what the
 * barrier's analysis costs. */
#define LEAST_WORK 3e6
#define WORK_PER_ENTRY 150

/* A typical simplex run makes so many iterations for each row. */
#define ITERATIONS_PER_ROW 2.0

#define MOST_SLOWING 3.0
#define MOST_COUPLING 4.0

/* With a second thread a race starts if the simplex method has more than the first multiple of the
 * least challenge's work left. Beyond the second multiple of an estimate's, or sooner if the LP is
 * tightly coupled, the challenge takes all threads. */
#define RACING_RATIO 0.6
#define CLEAR_ADVANTAGE 3.0

/* Rows and columns. With more, the vectors are beyond the caches, where two methods slow each other
 * by about a third. */
enum { LARGEST_RACED = 150000 };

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

static void give_way(Job *job, double challenge) {
    log_note(job->run.log, SPLP_LOG_SUMMARY,
             "changing method: the predicted work is 1/%.1f of what the simplex method has left",
             job->forecast.simplex_work / challenge);
    job->forecast.wants_challenge = true;
    job->run.watch->work_limit = 1;
}

static void review_with_rival(Job *job) {
    Forecast *const f = &job->forecast;
    const double estimate = typical_estimate_work(job->routed);
    if (f->simplex_work > larger(CLEAR_ADVANTAGE / coupling_of(job), 1) * estimate) {
        give_way(job, estimate);
    } else if (f->simplex_work > RACING_RATIO * least_challenge_work(job)) {
        f->next_review = 0;
        f->dual_is_running = job->route == ROUTE_DUAL;
        race_start(job, ROUTE_CHALLENGE);
    }
}

/* The barrier is analysed here only if the decision depends on it. */
static void review_alone(Job *job) {
    const double simplex = job->forecast.simplex_work,
                 estimate = typical_estimate_work(job->routed);
    const bool is_open = simplex <= estimate && simplex > least_challenge_work(job);
    const double challenge = is_open ? challenge_work(job) : estimate;
    if (simplex > challenge)
        give_way(job, challenge);
}

void forecast_review(Job *job) {
    Forecast *const f = &job->forecast;
    const Watch *watch = job->run.watch;
    if (f->next_review == 0 || watch->work < f->next_review)
        return;
    f->simplex_work = remaining_simplex_work(job);
    log_note(job->run.log, SPLP_LOG_INTERNALS, "forecast of work: %.1e for the simplex method",
             f->simplex_work);
    f->next_review = watch->work + watch->work / 2;
    const bool may_race = job_threads(job) > 1 && lp_variables(job->routed) <= LARGEST_RACED;
    (may_race ? review_with_rival : review_alone)(job);
    f->last_work = watch->work;
    f->last_iterations = job->run.iterations;
}
