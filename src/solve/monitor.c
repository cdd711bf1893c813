#include "solve/monitor.h"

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
