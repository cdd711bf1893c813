#include "solve/monitor.h"

#include "solve/start.h"

#define PROGRESS_SECONDS 0.1

bool progress_is_due(Job *job) {
    Monitor *const monitor = &job->monitor;
    const double seconds = monitor->on_progress ? watch_elapsed(job->run.watch) : 0;
    if (seconds < monitor->last_progress + PROGRESS_SECONDS)
        return false;
    monitor->last_progress = seconds;
    return true;
}

void report_progress(const Job *job, const char *stage, int64_t iterations, double objective,
                     double infeasibility) {
    const Monitor *monitor = &job->monitor;
    monitor->on_progress(
        monitor->progress_context,
        &(splp_progress){stage, iterations, objective, infeasibility, monitor->last_progress});
}

bool save_is_due(const Job *job) {
    const Monitor *monitor = &job->monitor;
    const Watch *watch = job->run.watch;
    return monitor->save &&
           (watch->save_wanted || watch_elapsed(watch) >= monitor->last_save + monitor->save_every);
}

void save_now(Job *job) {
    Monitor *const monitor = &job->monitor;
    if (monitor->save)
        monitor->save(monitor->save_context, job->run.iterations);
    job->run.watch->save_wanted = false;
    monitor->last_save = watch_elapsed(job->run.watch);
}

static void observe(Job *job, const char *stage, const BasisStatus *basis, double objective) {
    if (progress_is_due(job))
        report_progress(job, stage, job->run.iterations, objective, 0);
    if (save_is_due(job)) {
        start_keep_basis(job->start, &job->model->lp, basis);
        save_now(job);
    }
}

static void observe_refinement(void *job, const BasisStatus *basis, double objective) {
    observe(job, "refinement", basis, objective);
}

static void observe_exact_proof(void *job, const BasisStatus *basis, double objective) {
    observe(job, "exact proof", basis, objective);
}

RefinementSettings refinement_settings(Job *job) {
    return (RefinementSettings){&job->run, job->methods.simplex,
                                job->methods.choice == METHOD_PRIMAL, observe_refinement, job};
}

RefinementSettings exact_refinement_settings(Job *job) {
    RefinementSettings settings = refinement_settings(job);
    settings.observer = observe_exact_proof;
    return settings;
}
