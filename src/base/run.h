/* What the stages of one solve share: where to report, when to stop, and the counters. */
#ifndef SPLP_BASE_RUN_H
#define SPLP_BASE_RUN_H

#include "base/log.h"
#include "base/watch.h"

typedef struct {
    Log *log;
    Watch *watch;
    int64_t iterations, iteration_limit, factorizations;
} Run;

#endif
