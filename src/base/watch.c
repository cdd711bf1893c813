#include "base/watch.h"

#include <time.h>

double clock_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

void watch_start(Watch *watch, double spent, double allowed) {
    watch->start = clock_seconds() - spent;
    watch->deadline = watch->start + allowed;
    watch->stop = SPLP_UNSOLVED;
    watch->work = 0;
}

double watch_elapsed(const Watch *watch) {
    return clock_seconds() - watch->start;
}

bool watch_expired(Watch *watch) {
    if (watch->stop != SPLP_UNSOLVED)
        return true;
    const splp_request request = watch->callback ? watch->callback(watch->context) : SPLP_CONTINUE;
    watch->save_wanted |= request == SPLP_SAVE;
    if (request == SPLP_STOP)
        watch->stop = SPLP_INTERRUPTED;
    else if (clock_seconds() >= watch->deadline)
        watch->stop = SPLP_TIME_LIMIT;
    const int64_t limit = watch->work_limit;
    watch->is_outworked = watch->stop == SPLP_UNSOLVED && limit > 0 && watch->work > limit;
    if (watch->is_outworked)
        watch->stop = SPLP_INTERRUPTED;
    return watch->stop != SPLP_UNSOLVED;
}

void watch_resume(Watch *watch) {
    watch->work_limit = 0;
    if (watch->is_outworked)
        watch->stop = SPLP_UNSOLVED;
    watch->is_outworked = false;
}
