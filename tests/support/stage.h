/* A portfolio on one LP, with no limits and no log. */
#pragma once

#include "portfolio/portfolio.h"

typedef struct {
    Lp lp;
    MethodInput input;
    Log log;
    Watch watch;
    SolveControl control;
    Portfolio portfolio;
} Stage;

/* Its parts point at one another, so it must stay in place. */
static inline void stage_start(Stage *s, Lp lp, int threads) {
    *s = (Stage){.lp = lp,
                 .input = {.lp = &s->lp},
                 .watch.deadline = INFINITY,
                 .control = {&s->log, &s->watch, .iteration_limit = INT64_MAX},
                 .portfolio = {.control = &s->control, .threads = threads}};
}
