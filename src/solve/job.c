#include "solve/job.h"

#define PROGRESS_SECONDS 0.1

static const char *const PHASE_NAMES[] = {
    [PHASE_NONE] = "start", [PHASE_PRIMAL] = "primal", [PHASE_FEASIBILITY] = "primal, feasibility"};

static void observe(void *context, const Simplex *s) {
    Job *const job = context;
    const double seconds = watch_elapsed(job->run.watch);
    if (!job->progress || seconds < job->next_progress + PROGRESS_SECONDS)
        return;
    job->next_progress = seconds;
    splp_progress progress = {PHASE_NAMES[s->phase], job->run.iterations, 0, 0, seconds};
    simplex_measure(s, &progress.objective, &progress.infeasibility);
    progress.objective /= job->scaled->cost_factor;
    job->progress(job->progress_context, &progress);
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
