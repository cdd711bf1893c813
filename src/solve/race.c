#include "solve/race.h"

#include "base/cores.h"
#include "solve/route.h"

#include <pthread.h>
#include <time.h>

/* How long the main thread waits between looks at its watch. */
enum { WAIT_NANOSECONDS = 200000 };

struct Race {
    Pool pool;
    pthread_t thread;
    pthread_mutex_t lock; /* guards `start` */
    Watch *main_watch;
    atomic_bool must_stop, must_save, has_ended;

    Job job;
    Log log;
    Watch watch;
    Checkpoint start;
    Answer answer;
};

static splp_request relay(void *context) {
    Race *const race = context;
    if (race->must_stop)
        return SPLP_STOP;
    return atomic_exchange(&race->must_save, false) ? SPLP_SAVE : SPLP_CONTINUE;
}

static void *run_rival(void *argument) {
    Race *const race = argument;
    Job *const job = &race->job;
    const bool done = solution_allocate(&race->answer.solution, job->routed) &&
                      follow_route(job, job->routed, job->route, START_COLD, &race->answer);
    if (!done || race->watch.is_outworked)
        race->answer.solution.status = SPLP_IMPRECISE;
    if (is_final(race->answer.solution.status))
        race->main_watch->work_limit = race->watch.work;
    race->has_ended = true;
    return NULL;
}

static void copy_extra(Bytes *to, const Bytes *from) {
    to->size = 0;
    PUT_ARRAY(to, from->data, from->size);
}

static void race_free(Race *race) {
    newton_free(race->job.newton);
    solution_free(&race->answer.solution);
    checkpoint_free(&race->start);
    Pool pool = race->pool;
    pool_free(&pool);
}

void race_start(Job *job, Route route) {
    Pool pool = {0};
    Race *const race = NEW(&pool, Race, 1);
    if (!race)
        return;
    const Watch *watch = job->run.watch;
    *race = (Race){.pool = pool,
                   .lock = PTHREAD_MUTEX_INITIALIZER,
                   .main_watch = job->run.watch,
                   .job = *job,
                   .watch = {.callback = relay,
                             .context = race,
                             .start = watch->start,
                             .deadline = watch->deadline,
                             .work = watch->work}};
    Job *const rival = &race->job;
    rival->run.log = &race->log;
    rival->run.watch = &race->watch;
    rival->start = &race->start;
    rival->stage = job->routed_stage;
    rival->race = race;
    rival->is_aside = rival->may_restore = true;
    rival->method = NULL;
    rival->route = route;
    rival->forecast.next_review = 0;
    copy_extra(&race->start.extra[EXTRA_SIMPLEX], &job->start->extra[EXTRA_RIVAL]);
    copy_extra(&race->start.extra[EXTRA_BARRIER], &job->start->extra[EXTRA_BARRIER]);
    copy_extra(&race->start.extra[EXTRA_GRADIENT], &job->start->extra[EXTRA_GRADIENT]);
    job->newton = NULL;
    if (!start_thread(&race->thread, run_rival, race)) {
        race_free(race);
        return;
    }
    job->race = race;
    log_note(job->run.log, SPLP_LOG_SUMMARY, "a second thread races it with the %s",
             route_name(route));
}

void race_lock(const Job *job) {
    if (job->race)
        pthread_mutex_lock(&job->race->lock);
}

void race_unlock(const Job *job) {
    if (job->race)
        pthread_mutex_unlock(&job->race->lock);
}

static void copy_state(Job *job, const Race *race) {
    copy_extra(&job->start->extra[EXTRA_RIVAL], &race->start.extra[EXTRA_SIMPLEX]);
    copy_extra(&job->start->extra[EXTRA_BARRIER], &race->start.extra[EXTRA_BARRIER]);
    copy_extra(&job->start->extra[EXTRA_GRADIENT], &race->start.extra[EXTRA_GRADIENT]);
}

void race_collect_state(Job *job) {
    if (!job->race)
        return;
    race_lock(job);
    copy_state(job, job->race);
    race_unlock(job);
    job->race->must_save = true; /* for the next time */
}

static void await_rival(Race *race, Watch *watch) {
    Watch own = {
        .callback = watch->callback, .context = watch->context, .deadline = watch->deadline};
    race->must_stop = watch->stop != SPLP_UNSOLVED && !watch->is_outworked;
    while (!race->has_ended) {
        nanosleep(&(struct timespec){0, WAIT_NANOSECONDS}, NULL);
        if (watch_expired(&own))
            race->must_stop = true;
    }
    pthread_join(race->thread, NULL);
}

void race_finish(Job *job, Answer *answer) {
    Race *const race = job->race;
    Watch *const watch = job->run.watch;
    if (!race)
        return;
    const bool has_failed = answer->solution.status == SPLP_IMPRECISE;
    race->watch.work_limit = has_failed ? 0 : watch->work;
    await_rival(race, watch);
    const bool rival_wins =
        is_final(race->answer.solution.status) && (has_failed || race->watch.work < watch->work);
    if (rival_wins) {
        const Answer lost = *answer;
        *answer = race->answer;
        race->answer = lost;
        job->method = race->job.method;
        job->run.iterations = race->job.run.iterations;
        job->run.factorizations = race->job.run.factorizations;

        watch_resume(watch);
    }
    if (is_final(answer->solution.status))
        log_note(job->run.log, SPLP_LOG_SUMMARY, "the race goes to the %s thread",
                 rival_wins ? "second" : "first");
    else
        copy_state(job, race);
    job->race = NULL;
    race_free(race);
}
