/* One solve: what it is given, and what it leaves. */
#pragma once

#include "checkpoint/checkpoint.h"
#include "exact/exact.h"
#include "methods/input.h"
#include "solve/stats.h"

/* How a solve keeps in touch. It never changes the solve's path. */
typedef struct {
    splp_progress_callback *on_progress; /* may be NULL */
    void *progress_context;
    void (*save)(void *context, int64_t iterations); /* writes the start as a checkpoint; or NULL */
    void *save_context;
    double save_every;               /* seconds */
    double last_progress, last_save; /* seconds into the solve */
} Monitor;

/* What a solve has found besides the answer. */
typedef struct {
    const char *method;     /* the family of the one that did the main work */
    const char *start_kind; /* as SPLP_START has it */
    const char *cause;      /* of SPLP_IMPRECISE */
    Stages stages;
} SolveStats;

typedef struct {
    const Model *model;
    MethodSettings methods;
    bool presolves, is_exact;
    int threads;
    SolveControl control;
    Monitor monitor;
    Checkpoint *start; /* which the solve goes on from, and brings up to date for each save */

    WarmCache *cache; /* from one warm start to the next */

    Answer *answer; /* its solution must be allocated */
    Certificate **certificate;
    SolveStats *stats;
} Pipeline;
