/* The public functions that create, set up and fill a problem. */
#include "solve/problem.h"

#include "format/read.h"
#include "format/write.h"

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
    solution_free(&problem->answer.solution);
    checkpoint_free(&problem->start);
    pool_free(&problem->changes.pool);
    Pool pool = problem->pool;
    pool_free(&pool);
}

const char *splp_message(const splp_problem *problem) {
    return problem->log.error;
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

splp_result problem_out_of_memory(splp_problem *problem) {
    Pool *const pools[] = {&problem->pool,
                           &problem->model.lp.pool,
                           &problem->model.rows.pool,
                           &problem->model.columns.pool,
                           &problem->changes.pool,
                           &problem->start.pool};
    for (Index k = 0; k < LENGTH(pools); k++)
        pools[k]->failed = false;
    log_error(&problem->log, (Place){problem->path, 0}, "out of memory");
    return SPLP_NO_MEMORY;
}

splp_result splp_set_option(splp_problem *problem, const char *name, const char *value) {
    problem->log.error[0] = '\0';
    const bool maximised = problem->model.lp.maximise;
    const splp_result result =
        options_set(&problem->options, &problem->pool, name, value, &problem->log);
    problem->log.level = problem->options.log_level;
    apply_sense(problem);
    if (problem->model.lp.maximise != maximised)
        problem_note_change(problem);
    return result == SPLP_NO_MEMORY ? problem_out_of_memory(problem) : result;
}

void problem_begin_call(splp_problem *problem) {
    problem->log.error[0] = '\0';
    if (problem->status != SPLP_UNSOLVED)
        problem->seconds = 0;
    problem->status = SPLP_UNSOLVED;
    solution_free(&problem->answer.solution);
    problem->earlier_iterations += problem->iterations;
    problem->iterations = problem->factorizations = 0;
    problem->save_failed = false;
    problem->ranges = (Ranges){0};
    problem->iis = NULL;
    problem->worst[0] = '\0';
    watch_start(&problem->watch, problem->seconds, problem->options.time_limit);
}

splp_result problem_end_call(splp_problem *problem, bool succeeded) {
    problem->seconds = watch_elapsed(&problem->watch);
    if (succeeded)
        return SPLP_OK;
    const bool explained = problem->log.error[0] != '\0';
    if (!explained && problem->watch.stop != SPLP_UNSOLVED) {
        problem->status = problem->watch.stop;
        return SPLP_STOPPED;
    }
    problem->status = SPLP_ERROR;
    return explained ? SPLP_FAILED : problem_out_of_memory(problem);
}

void problem_note_change(splp_problem *problem) {
    if (problem->status != SPLP_UNSOLVED)
        problem->seconds = 0;
    problem->status = SPLP_UNSOLVED;
    options_disinherit(&problem->options);
    for (Extra k = 0; k < EXTRAS; k++)
        bytes_free(&problem->start.extra[k]);
}

bool problem_settle(splp_problem *problem) {
    return triplets_apply(&problem->changes, &problem->model.lp.a, &problem->model.lp.pool);
}

bool problem_name_file(splp_problem *problem, const char *path) {
    pool_release(&problem->pool, problem->path);
    problem->path = pool_text(&problem->pool, path, strlen(path));
    return problem->path != NULL;
}

void problem_take_model(splp_problem *problem, Model *model) {
    model_free(&problem->model);
    checkpoint_free(&problem->start);
    options_disinherit(&problem->options);
    problem->earlier_iterations = problem->iterations = 0;
    problem->changes.count = 0;
    problem->model = *model;
    problem->file_maximises = model->lp.maximise;
    *model = (Model){0};
    apply_sense(problem);
}

static bool read_into(splp_problem *problem, const char *path) {
    const ReadSettings settings = {(ModelFormat)problem->options.format,
                                   (SenseChoice)problem->options.sense};
    Model model;
    if (!problem_name_file(problem, path) ||
        !read_model(path, &settings, &problem->log, &problem->watch, &model))
        return false;
    problem_take_model(problem, &model);
    return true;
}

splp_result splp_read_model(splp_problem *problem, const char *path) {
    problem_begin_call(problem);
    return problem_end_call(problem, read_into(problem, path));
}

splp_result splp_write_model(splp_problem *problem, const char *path) {
    problem->log.error[0] = '\0';
    if (problem_settle(problem) && write_model(path, &problem->model, &problem->log))
        return SPLP_OK;
    return problem->log.error[0] != '\0' ? SPLP_FAILED : problem_out_of_memory(problem);
}
