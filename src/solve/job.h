/* One solve, as its stages see it. */
#ifndef SPLP_SOLVE_JOB_H
#define SPLP_SOLVE_JOB_H

#include "base/run.h"
#include "model/check.h"
#include "presolve/scale.h"
#include "simplex/simplex.h"
#include "solve/options.h"

/* The ways to solve an LP. Checkpoints hold these numbers. */
typedef enum {
    ROUTE_WARM, /* from a basis, by whichever simplex method suits it */
    ROUTE_PRIMAL,
    ROUTE_DUAL,
    ROUTE_DUALISED,
    ROUTE_SIFTING,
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

typedef struct {
    splp_problem *problem;
    const Options *options;
    Run run;
    ScaleSettings scaling;
    const char *method; /* the name of the one that does the main work */

    const Stage *stage;     /* the innermost, or NULL */
    const ScaledLp *scaled; /* what the running method works on */
    const Lp *unscaled;
    const Lp *routed; /* the LP, on the chain, for which the route was chosen */
    Route route;

    bool may_restore;                      /* the saved state of the method is still to be used */
    double last_progress, last_checkpoint; /* seconds into the solve */
} Job;

/* What every way of solving leaves. */
typedef struct {
    Solution solution;
    Verdict verdict;
} Answer;

static inline bool is_limit(splp_status status) {
    return status == SPLP_ITERATION_LIMIT || status == SPLP_TIME_LIMIT ||
           status == SPLP_INTERRUPTED;
}

static inline bool is_settled(const Answer *answer) {
    return answer->verdict.holds || is_limit(answer->solution.status);
}

/* The settings of the simplex method, with an observer that reports progress and saves. */
SimplexSettings job_simplex_settings(Job *job);

#endif
