#include "solve/job.h"

#include "solve/problem.h"
#include "solve/saving.h"

#define PROGRESS_SECONDS 0.1

static const char *const PHASE_NAMES[] = {[PHASE_NONE] = "start",
                                          [PHASE_PRIMAL] = "primal",
                                          [PHASE_FEASIBILITY] = "primal phase 1",
                                          [PHASE_DUAL_START] = "dual phase 1",
                                          [PHASE_DUAL] = "dual"};

static void report_progress(const Job *job, const Simplex *s, double seconds) {
    splp_progress progress = {PHASE_NAMES[s->phase], job->run.iterations, 0, 0, seconds};
    simplex_measure(s, &progress.objective, &progress.infeasibility);
    progress.objective /= job->scaled->cost_factor;
    for (const Stage *stage = job->stage; stage; stage = stage->outer)
        progress.objective *= stage->objective_factor;
    job->problem->progress(job->problem->progress_context, &progress);
}

static void observe(void *context, const Simplex *s) {
    Job *const job = context;
    const double seconds = watch_elapsed(job->run.watch);
    if (job->problem->progress && seconds >= job->last_progress + PROGRESS_SECONDS) {
        job->last_progress = seconds;
        report_progress(job, s, seconds);
    }
    if (save_is_due(job)) {
        remember_simplex(job, s);
        save_in_passing(job);
    }
}

SimplexSettings job_simplex_settings(Job *job) {
    const Options *options = job->options;
    return (SimplexSettings){.pricing = (Pricing)options->pricing,
                             .partial_pricing = (Index)options->partial_pricing,
                             .update = (UpdateMethod)options->basis_update,
                             .check_every = (Index)options->check_every,
                             .tolerance = options->tolerance,
                             .observer = observe,
                             .observer_context = job};
}
