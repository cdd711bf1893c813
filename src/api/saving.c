#include "api/saving.h"

#include "checkpoint/checkpoint.h"
#include "io/pipe_writer.h"

#include <errno.h>

/* The checkpoint only borrows the problem's arrays. */
bool save_checkpoint(const splp_problem *problem, const char *path) {
    Checkpoint checkpoint = {.model = problem->model, .start = problem->start};
    checkpoint.start.iterations += problem->stats.iterations;
    checkpoint.start.answer.family = NULL;
    if (is_final(answer_status(problem)))
        checkpoint.start.answer = (SavedAnswer){
            problem->stats.method, lp_fingerprint(&problem->model.lp), problem->answer.solution};
    options_save(&problem->options, &checkpoint.options);
    if (checkpoint.options.pool.failed)
        bytes_free(&checkpoint.options);
    Watch watch = watch_for_writing(&problem->watch);
    const bool done = checkpoint_write(path, &checkpoint, &watch);
    const int cause = errno;
    bytes_free(&checkpoint.options);
    errno = cause;
    return done;
}

void save_during_solve(void *context, int64_t iterations) {
    splp_problem *const problem = context;
    const char *path = problem->options.checkpoint;
    problem->stats.iterations = iterations;
    if (save_checkpoint(problem, path)) {
        log_note(&problem->log, problem->watch.save_wanted ? SPLP_LOG_SUMMARY : SPLP_LOG_INTERNALS,
                 "saved iteration %lld in %s", (long long)iterations, path);
        problem->save_failed = false;
    } else if (!problem->save_failed) {
        char cause[SYSTEM_CAUSE_SIZE];
        log_warning(&problem->log, (Place){path, 0},
                    "cannot save the checkpoint: %s; the solve goes on", system_cause(cause));
        problem->save_failed = true;
    }
}
