/* One solve, as its stages see it. */
#ifndef SPLP_SOLVE_JOB_H
#define SPLP_SOLVE_JOB_H

#include "api/options.h"
#include "barrier/newton.h"
#include "base/run.h"
#include "format/checkpoint.h"
#include "presolve/scale.h"
#include "proof/prove.h"

/* The ways to solve an LP. Checkpoints hold these numbers. */
typedef enum {
    ROUTE_WARM, /* from a basis, by whichever simplex method suits it */
    ROUTE_PRIMAL,
    ROUTE_DUAL,
    ROUTE_DUALISED,
    ROUTE_SIFTING,
    ROUTE_BARRIER,
    ROUTE_CHALLENGE, /* see challenge.h */
    ROUTES
} Route;

/* A transformation that is in force, such as presolve. The chain of them leads from the LP that a
 * method works on to the user's model. */
typedef struct Stage {
    const struct Stage *outer;
    const Lp *lp; /* before the transformation */
    void (*lift)(const void *transformation, const Solution *inner, Solution *outer);
    const void *transformation;
    double objective_factor; /* the outer objective over the inner */
} Stage;

/* See forecast.h. A zeroed Forecast makes no reviews. */
typedef struct {
    int64_t next_review; /* in counted work */
    int64_t last_work, last_iterations;
    double simplex_work; /* left, as of the latest review */
    double barrier_work; /* 0 until an analysis has been tried */
    bool wants_challenge;
    bool dual_is_running; /* on the main thread of a race */
} Forecast;

typedef struct Race Race;

typedef struct {
    splp_problem *problem;
    Checkpoint *start;
    int64_t earlier_iterations;
    const Options *options;
    Run run;
    ScaleSettings scaling;
    const char *cause;  /* of SPLP_IMPRECISE */
    const char *method; /* the name of the one that does the main work */

    const Stage *stage;     /* the innermost, or NULL */
    const ScaledLp *scaled; /* what the running method works on */
    const Lp *unscaled;
    const Lp *routed;          /* the LP, on the chain, for which the route was chosen */
    const Stage *routed_stage; /* the innermost outside that */
    Route route;

    Forecast forecast;
    Newton *newton; /* the barrier's analysis of the routed LP, or NULL */
    Race *race;     /* or NULL */
    bool is_aside;  /* a rival in a race, or the search for an explanation: it calls no one back and
                       saves nothing */

    bool keeps_far_bounds;                 /* they have turned out to matter */
    bool may_restore;                      /* the saved state of the method is still to be used */
    double last_progress, last_checkpoint; /* seconds into the solve */
} Job;

static inline bool is_settled(const Answer *answer) {
    return is_final(answer->solution.status) || is_limit(answer->solution.status);
}

static inline bool job_needs_basis(const Job *job) {
    return job->options->crossover == SWITCH_ON || job->options->exact;
}

static inline bool route_has_basis(Route route) {
    return route < ROUTE_BARRIER;
}

static inline Route route_of_method(int method) {
    if (method == METHOD_BARRIER)
        return ROUTE_BARRIER;
    return method == METHOD_PRIMAL ? ROUTE_PRIMAL : ROUTE_DUAL;
}

const char *route_name(Route route);

/* The threads that this job may use. */
int job_threads(const Job *job);

/* The objective is that of the scaled LP. */
bool progress_is_due(const Job *job);
void report_progress(Job *job, const char *stage, double objective, double infeasibility);

/* The settings of the simplex method, with an observer that reports progress and saves. */
SimplexSettings job_simplex_settings(Job *job);
RefinementSettings job_refinement_settings(Job *job);

#endif
