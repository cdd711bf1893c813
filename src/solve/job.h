/* One solve, as its stages see it. */
#ifndef SPLP_SOLVE_JOB_H
#define SPLP_SOLVE_JOB_H

#include "base/run.h"
#include "model/check.h"
#include "presolve/scale.h"
#include "simplex/simplex.h"
#include "solve/options.h"

typedef struct {
    Run run;
    const Options *options;
    ScaleSettings scaling;
    const char *method; /* the name of the one in use */

    splp_progress_callback *progress; /* may be NULL */
    void *progress_context;
    double next_progress;   /* seconds into the solve */
    const ScaledLp *scaled; /* what the running method works on */
} Job;

/* The settings of the simplex method, with an observer that reports progress. */
SimplexSettings job_simplex_settings(Job *job);

#endif
