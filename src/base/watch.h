/* A Watch tells long computations when to stop: at the deadline, or at the user's request.
 * Time decides nothing else, so it never changes the path of a solve. */
#pragma once

#include "base/core.h"
#include "splp.h"

typedef struct {
    splp_interrupt_callback *callback; /* may be NULL */
    void *context;
    splp_tick_callback *tick; /* may be NULL */
    void *tick_context;
    double start, deadline, next_tick; /* in clock_seconds() */
    splp_status stop;                  /* SPLP_UNSOLVED until there is a reason to stop */
    bool save_wanted;                  /* the callback has asked for a checkpoint */

    int64_t work;           /* counted work, in units of about a nanosecond */
    int64_t unpolled;       /* work since the last call of watch_expired, as told to watch_poll */
    int64_t pause_at;       /* a method pauses once `work` has reached this; 0 for never */
    int64_t allowance_end;  /* a limit on work that the running stage has set itself, or 0 */
    bool is_past_allowance; /* that is the reason to stop */
} Watch;

/* Seconds on a monotonic clock. */
double clock_seconds(void);

/* Starts timing, with some of the allowed seconds already spent. */
void watch_start(Watch *watch, double spent, double allowed);

double watch_elapsed(const Watch *watch);

/* A method that has paused can go on as if it had not. */
static inline bool watch_wants_pause(const Watch *watch) {
    return watch->pause_at > 0 && watch->work >= watch->pause_at;
}

/* After a function that logs no errors has returned false: the stop, or SPLP_ERROR for a lack of
 * memory. */
static inline splp_status status_of_failure(const Watch *watch) {
    return watch->stop != SPLP_UNSOLVED ? watch->stop : SPLP_ERROR;
}

/* Bracket a stage that may do so much work. The second tells whether it ran out, and then takes the
 * stop back. */
void watch_allow(Watch *watch, double work);
bool watch_end_allowance(Watch *watch);

/* Looks at the clock and asks the callback. Once true, it stays true. */
bool watch_expired(Watch *watch);

/* The same for inner loops, which say how much work they have done: it calls watch_expired only
 * once in POLL_WORK. Both take NULL for a watch that never expires. */
enum { POLL_WORK = 100000 };
static inline bool watch_poll(Watch *watch, int64_t work) {
    return watch && ((watch->unpolled += work) >= POLL_WORK || watch->stop != SPLP_UNSOLVED) &&
           watch_expired(watch);
}

/* The same for a step that a stopped solve still needs in order to give its values. Such a step
 * ends unless it is long. `so_far` adds up its work. */
enum { SHORT_WORK = 10000000 };
static inline bool watch_cuts_short(Watch *watch, int64_t *so_far, int64_t work) {
    *so_far += work;
    return watch_poll(watch, work) && *so_far > SHORT_WORK;
}

/* watch_poll, which counts the work as well. */
static inline bool watch_spend(Watch *watch, int64_t work) {
    watch->work += work;
    return watch_poll(watch, work);
}
