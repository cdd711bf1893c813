#include "api/saving.h"

#include "checkpoint/start.h"
#include "io/pipe_writer.h"

#include <errno.h>

bool save_checkpoint(const splp_problem *problem, const char *path) {
    const Lp *lp = &problem->model.lp;
    const Checkpoint *start = &problem->start;
    Bytes extra[EXTRAS] = {0};
    extra[EXTRA_PRECEDENT] = start->extra[EXTRA_PRECEDENT];
    for (Extra k = EXTRA_METHODS; k < EXTRA_ANSWER; k++)
        extra[k] = start->extra[k];
    put_integer(&extra[EXTRA_WORK], problem->earlier_iterations + problem->iterations);
    put_integer(&extra[EXTRA_WORK], start->basis == NULL);
    options_save(&problem->options, &extra[EXTRA_OPTIONS]);
    if (is_final(problem->status))
        put_answer(&extra[EXTRA_ANSWER], lp, &problem->answer.solution, problem->stats.method);
    Pool pool = {0};
    BasisStatus *const logical = start->basis ? NULL : NEW(&pool, BasisStatus, lp_variables(lp));
    if (logical)
        set_logical_basis(lp, logical);
    Watch watch = watch_for_writing(&problem->watch);
    errno = ENOMEM;
    const bool done =
        !pool.failed &&
        checkpoint_write(path, &problem->model, logical ? logical : start->basis, extra, &watch);
    const int cause = errno;
    pool_free(&pool);
    bytes_free(&extra[EXTRA_WORK]);
    bytes_free(&extra[EXTRA_OPTIONS]);
    bytes_free(&extra[EXTRA_ANSWER]);
    errno = cause;
    return done;
}

void save_during_solve(void *context, int64_t iterations) {
    splp_problem *const problem = context;
    const char *path = problem->options.checkpoint;
    problem->iterations = iterations;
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
