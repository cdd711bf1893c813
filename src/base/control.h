/* What the stages of one solve share: where to report, when to stop, and the counters. */
#pragma once

#include "base/log.h"
#include "base/watch.h"

typedef struct {
    Log *log;
    Watch *watch;
    int64_t iterations, iteration_limit, factorizations;
} SolveControl;
