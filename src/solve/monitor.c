#include "solve/monitor.h"

#define PROGRESS_SECONDS 0.1

bool progress_is_due(Pipeline *pipeline) {
    Monitor *const monitor = &pipeline->monitor;
    const double seconds = monitor->on_progress ? watch_elapsed(pipeline->control.watch) : 0;
    if (seconds < monitor->last_progress + PROGRESS_SECONDS)
        return false;
    monitor->last_progress = seconds;
    return true;
}

void report_progress(const Pipeline *pipeline, const char *stage, int64_t iterations,
                     double objective, double infeasibility) {
    const Monitor *monitor = &pipeline->monitor;
    monitor->on_progress(
        monitor->progress_context,
        &(splp_progress){stage, iterations, objective, infeasibility, monitor->last_progress});
}

bool save_is_due(const Pipeline *pipeline) {
    const Monitor *monitor = &pipeline->monitor;
    const Watch *watch = pipeline->control.watch;
    return monitor->save &&
           (watch->save_wanted || watch_elapsed(watch) >= monitor->last_save + monitor->save_every);
}

void save_now(Pipeline *pipeline) {
    Monitor *const monitor = &pipeline->monitor;
    if (monitor->save)
        monitor->save(monitor->save_context, pipeline->control.iterations);
    pipeline->control.watch->save_wanted = false;
    monitor->last_save = watch_elapsed(pipeline->control.watch);
}

static void observe(Pipeline *pipeline, const char *stage, const BasisStatus *basis,
                    double objective) {
    if (progress_is_due(pipeline))
        report_progress(pipeline, stage, pipeline->control.iterations, objective, 0);
    if (save_is_due(pipeline)) {
        start_keep_basis(pipeline->start, &pipeline->model->lp, basis);
        save_now(pipeline);
    }
}

static void observe_refinement(void *job, const BasisStatus *basis, double objective) {
    observe(job, "refinement", basis, objective);
}

static void observe_exact_proof(void *job, const BasisStatus *basis, double objective) {
    observe(job, "exact proof", basis, objective);
}

RefinementSettings refinement_settings(Pipeline *pipeline) {
    return (RefinementSettings){&pipeline->control, pipeline->methods.simplex,
                                pipeline->methods.choice == METHOD_PRIMAL, observe_refinement,
                                pipeline};
}

RefinementSettings exact_refinement_settings(Pipeline *pipeline) {
    RefinementSettings settings = refinement_settings(pipeline);
    settings.observer = observe_exact_proof;
    return settings;
}
