/* What a solve has found besides its answer, and where its time went. */
#pragma once

#include "base/pool.h"
#include "splp.h"

enum { MOST_STAGES = 20 };

typedef struct {
    const char *method;     /* the family of the one that did the main work */
    const char *start_kind; /* as SPLP_START has it */
    const char *cause;      /* of SPLP_IMPRECISE */
    int64_t iterations, factorizations;
    double seconds;                /* with those of the reading before it */
    splp_stage stage[MOST_STAGES]; /* in the order in which they began */
    int stages;
    Pool pool;
    splp_progress *history; /* [reports] */
    Index reports, capacity;
} SolveStats;

/* Adds to the stage of that name, which must be a constant. */
void stats_add_stage(SolveStats *stats, const char *name, int64_t iterations, double seconds);
