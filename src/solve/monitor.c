#include "solve/monitor.h"

/* The history gets an entry after this time, and then whenever the time has grown by this factor.
 * An entry may take a pass over the LP, so the next also waits for a multiple of that time. */
#define FIRST_ENTRY_SECONDS 0.002
#define HISTORY_GROWTH 1.07
#define WAIT_PER_ENTRY 50.0

bool progress_is_due(Pipeline *pipeline) {
    Monitor *const monitor = &pipeline->monitor;
    const double seconds = watch_elapsed(pipeline->control.watch);
    monitor->tells_caller =
        monitor->on_progress && seconds >= monitor->last_progress + PROGRESS_SECONDS;
    monitor->keeps_entry =
        seconds >= larger(HISTORY_GROWTH * monitor->last_entry, FIRST_ENTRY_SECONDS) &&
        seconds >= monitor->last_entry + WAIT_PER_ENTRY * monitor->entry_seconds;
    monitor->last_progress = monitor->tells_caller ? seconds : monitor->last_progress;
    monitor->last_entry = monitor->keeps_entry ? seconds : monitor->last_entry;
    return monitor->tells_caller || monitor->keeps_entry;
}

/* Without the memory, the history does without the entry. */
void report_progress(Pipeline *pipeline, const char *stage, int64_t iterations, double objective,
                     double infeasibility) {
    Monitor *const monitor = &pipeline->monitor;
    SolveStats *const stats = pipeline->stats;
    const splp_progress now = {stage, iterations, objective, infeasibility,
                               larger(monitor->last_progress, monitor->last_entry)};
    if (monitor->keeps_entry)
        monitor->entry_seconds = watch_elapsed(pipeline->control.watch) - monitor->last_entry;
    if (monitor->tells_caller)
        monitor->on_progress(monitor->progress_context, &now);
    if (monitor->keeps_entry &&
        RESERVE(&stats->pool, stats->history, stats->capacity, stats->reports + 1))
        stats->history[stats->reports++] = now;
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
