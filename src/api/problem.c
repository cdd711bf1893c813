/* The public functions that create, set up and fill a problem. */
#include "api/problem.h"

#include "format/read.h"
#include "format/write.h"
#include "splp.h"

const char *splp_version(void) {
    return SPLP_VERSION;
}

splp_problem *splp_new(void) {
    Pool pool = {0};
    splp_problem *problem = NEW(&pool, splp_problem, 1);
    if (!problem)
        return NULL;
    problem->pool = pool;
    problem->options = default_options();
    problem->log.level = problem->options.log_level;
    if (model_allocate_empty(&problem->model))
        return problem;
    splp_free(problem);
    return NULL;
}

void splp_free(splp_problem *problem) {
    if (!problem)
        return;
    model_free(&problem->model);
    problem_drop_solution(problem);
    checkpoint_free(&problem->start);
    warm_cache_free(&problem->cache);
    editor_free(&problem->editor);
    Pool pool = problem->pool;
    pool_free(&pool);
}

const char *splp_message(const splp_problem *problem) {
    return problem->message;
}

void splp_on_log(splp_problem *problem, splp_log_callback *callback, void *context) {
    problem->log.callback = callback;
    problem->log.context = context;
}

void splp_on_progress(splp_problem *problem, splp_progress_callback *callback, void *context) {
    problem->progress = callback;
    problem->progress_context = context;
}

void splp_on_interrupt(splp_problem *problem, splp_interrupt_callback *callback, void *context) {
    problem->watch.callback = callback;
    problem->watch.context = context;
}

static void apply_sense(splp_problem *problem) {
    const int sense = problem->options.sense;
    problem->model.lp.maximise =
        sense == SENSE_OF_FILE ? problem->file_maximises : sense == SENSE_MAXIMISE;
}

/* Logs it, and leaves the problem fit for another try. */
static void note_lack_of_memory(splp_problem *problem, const char *path) {
    Pool *const pools[] = {&problem->pool,
                           &problem->model.lp.pool,
                           &problem->model.rows.pool,
                           &problem->model.columns.pool,
                           &problem->editor.changes.pool,
                           &problem->start.pool};
    for (Index k = 0; k < LENGTH(pools); k++)
        pools[k]->failed = false;
    log_error(&problem->log, (Place){path, 0}, "out of memory");
}

static splp_result return_about(splp_problem *problem, const char *path, splp_result result) {
    if (result == SPLP_NO_MEMORY)
        note_lack_of_memory(problem, path);
    COPY(problem->message, problem->log.error, strlen(problem->log.error) + 1);
    problem->log.error[0] = '\0';
    return result;
}

splp_result problem_return(splp_problem *problem, splp_result result) {
    return return_about(problem, problem->path, result);
}

static splp_result cause_of_failure(const splp_problem *problem) {
    return problem->log.error[0] != '\0' ? SPLP_FAILED : SPLP_NO_MEMORY;
}

splp_result problem_return_if(splp_problem *problem, bool succeeded) {
    return problem_return(problem, succeeded ? SPLP_OK : cause_of_failure(problem));
}

splp_result problem_return_written(splp_problem *problem, bool succeeded, const Watch *watch) {
    return !succeeded && watch->stop != SPLP_UNSOLVED ? problem_return(problem, SPLP_STOPPED)
                                                      : problem_return_if(problem, succeeded);
}

splp_result splp_set_option(splp_problem *problem, const char *name, const char *value) {
    const bool maximised = problem->model.lp.maximise;
    const splp_result result =
        options_set(&problem->options, &problem->pool, name, value, &problem->log);
    problem->log.level = problem->options.log_level;
    apply_sense(problem);
    if (problem->model.lp.maximise != maximised)
        problem_note_change(problem);
    return problem_return(problem, result);
}

/* The time limit covers a solve and the reading before it, so any status ends the count. */
static double seconds_so_far(const splp_problem *problem) {
    return splp_get_status(problem) == SPLP_UNSOLVED ? problem->seconds : 0;
}

void problem_begin_call(splp_problem *problem) {
    watch_start(&problem->watch, seconds_so_far(problem), problem->options.time_limit);
}

void problem_begin_reading(splp_problem *problem) {
    watch_start(&problem->watch, 0, problem->options.time_limit);
}

splp_result problem_end_call(splp_problem *problem, const char *path, bool succeeded) {
    const bool keeps_solution = !succeeded && problem_has_point(problem);
    if (!keeps_solution)
        problem->seconds = watch_elapsed(&problem->watch);
    if (!succeeded && problem->log.error[0] == '\0' && problem->watch.stop != SPLP_UNSOLVED) {
        problem->failure = problem->watch.stop;
        return problem_return(problem, SPLP_STOPPED);
    }
    if (!succeeded && !keeps_solution)
        problem->failure = SPLP_ERROR;
    return return_about(problem, path, succeeded ? SPLP_OK : cause_of_failure(problem));
}

splp_status problem_end_with_status(splp_problem *problem, bool succeeded) {
    const splp_result result = problem_end_call(problem, problem->path, succeeded);
    return result == SPLP_OK || result == SPLP_STOPPED ? splp_get_status(problem) : SPLP_ERROR;
}

void problem_drop_solution(splp_problem *problem) {
    problem->status = problem->failure = SPLP_UNSOLVED;
    solution_free(&problem->answer.solution);
    certificate_free(problem->certificate);
    problem->answer = (Answer){0};
    problem->certificate = NULL;
    problem->stats = (SolveStats){0};
    problem->earlier_iterations += problem->iterations;
    problem->iterations = problem->factorizations = 0;
    problem->save_failed = false;
    problem->ranges = (Ranges){0};
    problem->iis = NULL;
    problem->worst[0] = '\0';
}

void problem_note_change(splp_problem *problem) {
    problem->seconds = seconds_so_far(problem);
    problem->status = problem->failure = SPLP_UNSOLVED;
    options_disinherit(&problem->options);
    for (Extra k = EXTRA_OPTIONS; k < EXTRAS; k++)
        bytes_free(&problem->start.extra[k]);
}

bool problem_prepare_exact(splp_problem *problem) {
    if (!exact_is_available(&problem->log))
        return false;
    if (problem->model.has_rounded_digits)
        log_warning(&problem->log, (Place){problem->path, 0},
                    "the model has numbers of more than 15 digits, and was read without --exact; "
                    "each is taken as the shortest decimal of its double");
    return true;
}

bool problem_settle(splp_problem *problem) {
    return editor_settle(&problem->editor, &problem->model.lp, &problem->start);
}

void problem_take_model(splp_problem *problem, Model *model) {
    problem_drop_solution(problem);
    model_free(&problem->model);
    checkpoint_free(&problem->start);
    warm_cache_free(&problem->cache);
    options_disinherit(&problem->options);
    problem->earlier_iterations = 0;
    editor_free(&problem->editor);
    problem->model = *model;
    problem->file_maximises = model->lp.maximise;
    *model = (Model){0};
    apply_sense(problem);
}

bool problem_take_model_from(splp_problem *problem, Model *model, const char *path) {
    char *const copy = pool_text(&problem->pool, path, strlen(path));
    if (!copy) {
        model_free(model);
        return false;
    }
    pool_release(&problem->pool, problem->path);
    problem->path = copy;
    problem_take_model(problem, model);
    return true;
}

splp_result splp_read_model(splp_problem *problem, const char *path) {
    const ReadSettings settings = {.format = (ModelFormat)problem->options.format,
                                   .threads = (int)problem->options.threads,
                                   .sense = (SenseChoice)problem->options.sense,
                                   .keeps_digits = problem->options.exact};
    Model model;
    problem_begin_reading(problem);
    const bool done = read_model(path, &settings, &problem->log, &problem->watch, &model) &&
                      problem_take_model_from(problem, &model, path);
    return problem_end_call(problem, path, done);
}

/* A request that has already stopped a call must not keep the model from being saved. */
splp_result splp_write_model(splp_problem *problem, const char *path) {
    Watch watch = watch_for_writing(&problem->watch);
    if (splp_get_status(problem) == SPLP_INTERRUPTED)
        watch.callback = NULL;
    const bool done =
        problem_settle(problem) &&
        write_model(path, &problem->model, problem->options.exact, &problem->log, &watch);
    return problem_return_written(problem, done, &watch);
}

/* splp_copy: a problem that shares nothing with its original, and starts where that would. */

static bool copy_start(const Checkpoint *start, Index variables, Checkpoint *copy) {
    for (Extra k = 0; k < EXTRAS; k++) {
        if (start->extra[k].size > 0)
            PUT_ARRAY(&copy->extra[k], start->extra[k].data, start->extra[k].size);
        if (copy->extra[k].pool.failed)
            return false;
    }
    if (!start->basis)
        return true;
    copy->basis = NEW(&copy->pool, BasisStatus, variables);
    if (copy->basis)
        COPY(copy->basis, start->basis, variables);
    return copy->basis != NULL;
}

static bool fill_copy(const splp_problem *problem, splp_problem *copy) {
    copy->log.level = problem->log.level;
    copy->file_maximises = problem->file_maximises;
    copy->earlier_iterations = problem->earlier_iterations + problem->iterations;
    if (problem->path)
        copy->path = pool_text(&copy->pool, problem->path, strlen(problem->path));
    options_copy(&problem->options, &copy->pool, &copy->options);
    model_free(&copy->model);
    return !copy->pool.failed && model_copy(&problem->model, &copy->model) &&
           copy_start(&problem->start, lp_variables(&problem->model.lp), &copy->start);
}

splp_problem *splp_copy(splp_problem *problem) {
    splp_problem *const copy = problem_settle(problem) ? splp_new() : NULL;
    if (problem_return_if(problem, copy && fill_copy(problem, copy)) == SPLP_OK)
        return copy;
    splp_free(copy);
    return NULL;
}

/* splp_stop_on_flag. A callback written in an interpreted language would take the interpreter's
 * lock thousands of times a second. */

splp_request splp_stop_on_flag(void *flag) {
    return __atomic_load_n((int *)flag, __ATOMIC_RELAXED) ? SPLP_STOP : SPLP_CONTINUE;
}
