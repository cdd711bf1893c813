/* The states of a problem, and the brackets of a public call. A call does all that can fail before
 * it changes the problem, and returns through one of the functions here, which publish its result
 * and its message. */
#pragma once

#include "api/problem.h"

/* What a call can do to the state. The table in state.c says what follows. */
typedef enum {
    EVENT_CHANGE, /* an edit, a new model or start, or the beginning of a solve */
    EVENT_ANSWER, /* a solve or splp_verify has left a point, with any status */
    EVENT_ERROR,  /* a timed call has failed */
    EVENT_STOP,   /* or has been stopped before it had a point */
    EVENTS
} Event;

void problem_undergo(splp_problem *problem, Event event);

static inline bool problem_has_point(const splp_problem *problem) {
    return problem->state == STATE_ANSWERED || problem->state == STATE_ANSWERED_THEN_STOPPED;
}

/* The status of that point, or SPLP_UNSOLVED. */
static inline splp_status answer_status(const splp_problem *problem) {
    return problem_has_point(problem) ? problem->answer.solution.status : SPLP_UNSOLVED;
}

/* These end a call that leaves the state to its body. The watch may be NULL. */
splp_result problem_return(splp_problem *problem, splp_result result);
splp_result problem_return_if(splp_problem *problem, bool succeeded, const Watch *watch);

/* These bracket a call that counts towards the time limit. Reading a new model starts the count
 * afresh. `path`, which may be NULL, is named if memory has run out. */
void problem_begin_call(splp_problem *problem);
void problem_begin_reading(splp_problem *problem);
splp_result problem_end_call(splp_problem *problem, const char *path, bool succeeded);

/* Ends such a call that gives a status. */
splp_status problem_end_with_status(splp_problem *problem, bool succeeded);
