#include "base/watch.h"

#include <time.h>

#define TICK_SECONDS 0.05

double clock_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

void watch_start(Watch *watch, double spent, double allowed) {
    watch->start = clock_seconds() - spent;
    watch->deadline = watch->start + allowed;
    watch->next_tick = watch->start + spent + TICK_SECONDS;
    watch->stop = SPLP_UNSOLVED;
    watch->work = watch->unpolled = 0;
}

double watch_elapsed(const Watch *watch) {
    return clock_seconds() - watch->start;
}

bool watch_expired(Watch *watch) {
    if (!watch || watch->stop != SPLP_UNSOLVED)
        return watch != NULL;
    watch->unpolled = 0;
    if (watch->tick && clock_seconds() >= watch->next_tick) {
        watch->tick(watch->tick_context);
        watch->next_tick = clock_seconds() + TICK_SECONDS;
    }
    const splp_request request = watch->callback ? watch->callback(watch->context) : SPLP_CONTINUE;
    watch->save_wanted |= request == SPLP_SAVE;
    if (request == SPLP_STOP)
        watch->stop = SPLP_INTERRUPTED;
    else if (clock_seconds() >= watch->deadline)
        watch->stop = SPLP_TIME_LIMIT;
    watch->is_past_allowance = watch->stop == SPLP_UNSOLVED && watch->allowance_end > 0 &&
                               watch->work > watch->allowance_end;
    if (watch->is_past_allowance)
        watch->stop = SPLP_INTERRUPTED;
    return watch->stop != SPLP_UNSOLVED;
}

void watch_allow(Watch *watch, double work) {
    watch->allowance_end = watch->work + (int64_t)clamp(work, 1, 1e18);
}

bool watch_end_allowance(Watch *watch) {
    const bool ran_out = watch->is_past_allowance;
    watch->allowance_end = 0;
    watch->is_past_allowance = false;
    if (ran_out)
        watch->stop = SPLP_UNSOLVED;
    return ran_out;
}
