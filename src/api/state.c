#include "api/state.h"

/* clang-format off */
static const State NEXT[][EVENTS] = {
    /* from                          CHANGE          ANSWER          ERROR                        STOP */
    [STATE_UNSOLVED] =              {STATE_UNSOLVED, STATE_ANSWERED, STATE_FAILED,                STATE_STOPPED},
    [STATE_FAILED] =                {STATE_UNSOLVED, STATE_ANSWERED, STATE_FAILED,                STATE_STOPPED},
    [STATE_STOPPED] =               {STATE_UNSOLVED, STATE_ANSWERED, STATE_FAILED,                STATE_STOPPED},
    [STATE_ANSWERED] =              {STATE_UNSOLVED, STATE_ANSWERED, STATE_ANSWERED,              STATE_ANSWERED_THEN_STOPPED},
    [STATE_ANSWERED_THEN_STOPPED] = {STATE_UNSOLVED, STATE_ANSWERED, STATE_ANSWERED_THEN_STOPPED, STATE_ANSWERED_THEN_STOPPED}};
/* clang-format on */

void problem_undergo(splp_problem *problem, Event event) {
    problem->state = NEXT[problem->state][event];
    if (event != EVENT_CHANGE)
        problem->reading_seconds = 0;
    if (event == EVENT_STOP)
        problem->stop = problem->watch.stop;
}

splp_status splp_get_status(const splp_problem *problem) {
    if (problem->state == STATE_STOPPED || problem->state == STATE_ANSWERED_THEN_STOPPED)
        return problem->stop;
    return problem->state == STATE_FAILED ? SPLP_ERROR : answer_status(problem);
}

/* Logs it, and leaves the problem fit for another try. */
static void note_lack_of_memory(splp_problem *problem, const char *path) {
    Pool *const pools[] = {&problem->pool,
                           &problem->model.lp.pool,
                           &problem->model.rows.pool,
                           &problem->model.columns.pool,
                           &problem->editor.changes.pool,
                           &problem->start.pool};
    for (Index k = 0; k < LENGTH(pools); k++)
        pools[k]->failed = false;
    log_error(&problem->log, (Place){path, 0}, "out of memory");
}

static splp_result publish(splp_problem *problem, const char *path, splp_result result) {
    if (result == SPLP_NO_MEMORY)
        note_lack_of_memory(problem, path);
    COPY(problem->message, problem->log.error, strlen(problem->log.error) + 1);
    log_forget_error(&problem->log);
    return problem->result = result;
}

splp_result problem_return(splp_problem *problem, splp_result result) {
    return publish(problem, problem->path, result);
}

splp_result problem_return_if(splp_problem *problem, bool succeeded, const Watch *watch) {
    return problem_return(problem, succeeded ? SPLP_OK : cause_of_failure(&problem->log, watch));
}

void problem_begin_call(splp_problem *problem) {
    watch_start(&problem->watch, problem->reading_seconds, problem->options.time_limit);
}

void problem_begin_reading(splp_problem *problem) {
    watch_start(&problem->watch, 0, problem->options.time_limit);
}

splp_result problem_end_call(splp_problem *problem, const char *path, bool succeeded) {
    const splp_result result =
        succeeded ? SPLP_OK : cause_of_failure(&problem->log, &problem->watch);
    if (!succeeded)
        problem_undergo(problem, result == SPLP_STOPPED ? EVENT_STOP : EVENT_ERROR);
    if (problem->state == STATE_UNSOLVED)
        problem->reading_seconds = watch_elapsed(&problem->watch);
    else if (succeeded || !problem_has_point(problem))
        problem->stats.seconds = watch_elapsed(&problem->watch);
    return publish(problem, path, result);
}

splp_status problem_end_with_status(splp_problem *problem, bool succeeded) {
    const splp_result result = problem_end_call(problem, problem->path, succeeded);
    return result == SPLP_OK || result == SPLP_STOPPED ? splp_get_status(problem) : SPLP_ERROR;
}
