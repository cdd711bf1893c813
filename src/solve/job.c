#include "solve/job.h"

#include "api/problem.h"
#include "base/cores.h"
#include "solve/forecast.h"
#include "solve/saving.h"

#define PROGRESS_SECONDS 0.1

/* Anything tighter is left to refinement. */
#define LEAST_SIMPLEX_TOLERANCE 1e-9

static const char *const PHASE_NAMES[] = {[PHASE_NONE] = "start",
                                          [PHASE_PRIMAL] = "primal",
                                          [PHASE_FEASIBILITY] = "primal phase 1",
                                          [PHASE_DUAL_START] = "dual phase 1",
                                          [PHASE_DUAL] = "dual",
                                          [PHASE_CROSSOVER] = "crossover"};

const char *route_name(Route route) {
    static const char *const NAMES[ROUTES] = {
        "simplex", "primal simplex", "dual simplex",       "dual simplex on the dual LP",
        "sifting", "barrier",        "barrier or estimate"};
    return NAMES[route];
}

int job_threads(const Job *job) {
    const int threads = job->options->threads > 0 ? (int)job->options->threads : available_cores();
    return index_max(threads - job->is_aside, 1);
}

bool progress_is_due(const Job *job) {
    return !job->is_aside && job->problem->progress &&
           watch_elapsed(job->run.watch) >= job->last_progress + PROGRESS_SECONDS;
}

void report_progress(Job *job, const char *stage_name, double objective, double infeasibility) {
    job->last_progress = watch_elapsed(job->run.watch);
    splp_progress progress = {stage_name, job->run.iterations, objective, infeasibility,
                              job->last_progress};
    progress.objective /= job->scaled ? job->scaled->cost_factor : 1;
    for (const Stage *stage = job->stage; stage; stage = stage->outer)
        progress.objective *= stage->objective_factor;
    job->problem->progress(job->problem->progress_context, &progress);
}

static void observe(void *context, const Simplex *s) {
    Job *const job = context;
    if (progress_is_due(job)) {
        double objective = 0, infeasibility = 0;
        simplex_measure(s, &objective, &infeasibility);
        report_progress(job, PHASE_NAMES[s->phase], objective, infeasibility);
    }
    if (save_is_due(job)) {
        remember_simplex(job, s);
        save_in_passing(job);
    }
    forecast_review(job);
}

SimplexSettings job_simplex_settings(Job *job) {
    const Options *options = job->options;
    return (SimplexSettings){.pricing = (Pricing)options->pricing,
                             .partial_pricing = (Index)options->partial_pricing,
                             .update = (UpdateMethod)options->basis_update,
                             .check_every = (Index)options->check_every,
                             .tolerance = larger(options->tolerance, LEAST_SIMPLEX_TOLERANCE),
                             .observer = observe,
                             .observer_context = job};
}

static void observe_basis(void *context, const BasisStatus *basis, double objective) {
    Job *const job = context;
    if (progress_is_due(job))
        report_progress(job, "refinement", objective, 0);
    if (save_is_due(job)) {
        remember_basis(job, basis);
        save_in_passing(job);
    }
}

RefinementSettings job_refinement_settings(Job *job) {
    return (RefinementSettings){&job->run, job_simplex_settings(job),
                                job->options->method == METHOD_PRIMAL, observe_basis, job};
}
