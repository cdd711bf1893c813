/* The pipeline takes a model to its proved answer: normalise, search, prove. */
#pragma once

#include "checkpoint/start.h"
#include "exact/exact.h"
#include "methods/input.h"
#include "presolve/cutoff.h"
#include "presolve/normalise.h"
#include "solve/resolver.h"
#include "solve/stats.h"

/* How a solve keeps in touch. It never changes the solve's path. */
typedef struct {
    splp_progress_callback *on_progress; /* may be NULL */
    void *progress_context;
    void (*save)(void *context, int64_t iterations); /* writes the start as a checkpoint; or NULL */
    void *save_context;
    double save_every;                           /* seconds */
    double last_progress, last_entry, last_save; /* seconds into the solve */
    double entry_seconds;           /* that the last entry of the history took to make */
    bool tells_caller, keeps_entry; /* whether due reports go to the callback, to the history */
} Monitor;

/* What one solve is given, and what it leaves. */
typedef struct {
    const Model *model;
    MethodSettings methods;
    bool presolves, folds, is_exact;
    int threads; /* 0 for as many as there are cores */
    SolveControl control;
    Monitor monitor;
    Start *start; /* which the solve goes on from, and brings up to date for each save */

    Resolver *resolver; /* from one solve to the next */

    Answer *answer; /* its solution must be allocated */
    Certificate **certificate;
    SolveStats *stats;

    Pool pool;            /* while it runs */
    const double *factor; /* by variable: the model's scale factors, once they are known */
} Pipeline;

/* Goes on from the start. False when out of memory. */
bool solve_model(Pipeline *pipeline);

/* Its stages. */

/* The quick way of a re-solve. Tells whether that has left a proved optimum in the answer. */
bool resolve(Pipeline *pipeline);

/* Whether the start and the settings suit the resolver's cache. */
bool may_cache(const Pipeline *pipeline);

/* Leaves, in the pipeline's answer, a claim on the model that is still to be proved; or a limit,
 * with the start brought up to date; or SPLP_IMPRECISE. False when out of memory. */
bool search(Pipeline *pipeline, const Normalised *normalised, bool keeps_far_bounds);

/* Turns an optimum that misses the cut-off into a claim of infeasibility. False when out of memory.
 */
bool settle_missed_cutoff(Pipeline *pipeline, Cutoff cutoff);

/* For --exact. A stop leaves the values in doubles. False when out of memory. */
bool prove_exactly(Pipeline *pipeline);

/* Whether doubles have left the answer in doubt, GMP is there, and the model is not too large. */
bool rationals_may_decide(const Pipeline *pipeline);

/* Tries that with a moderate amount of work, and else leaves the answer as it is. It keeps no
 * fractions, since none were asked for. False when out of memory. */
bool decide_in_rationals(Pipeline *pipeline);
