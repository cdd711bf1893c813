/* The public functions that create, set up and fill a problem. */
#include "api/state.h"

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

/* NOLINTNEXTLINE(misc-no-recursion): a repaired problem is freed with its owner */
void splp_free(splp_problem *problem) {
    if (!problem)
        return;
    model_free(&problem->model);
    problem_drop_solution(problem);
    start_free(&problem->start);
    resolver_free(&problem->resolver);
    editor_free(&problem->editor);
    Pool pool = problem->pool;
    pool_free(&pool);
}

const char *splp_message(const splp_problem *problem) {
    return problem->message;
}

splp_result splp_get_result(const splp_problem *problem) {
    return problem->result;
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

void splp_on_tick(splp_problem *problem, splp_tick_callback *callback, void *context) {
    problem->watch.tick = callback;
    problem->watch.tick_context = context;
}

static void apply_sense(splp_problem *problem) {
    const int sense = problem->options.sense;
    problem->model.lp.maximise =
        sense == SENSE_OF_FILE ? problem->file_maximises : sense == SENSE_MAXIMISE;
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

/* NOLINTNEXTLINE(misc-no-recursion): a repaired problem is freed with its owner */
void problem_drop_solution(splp_problem *problem) {
    problem_undergo(problem, EVENT_CHANGE);
    solution_free(&problem->answer.solution);
    certificate_free(problem->certificate);
    problem->answer = (Answer){0};
    problem->certificate = NULL;
    problem->start.iterations += problem->stats.iterations;
    pool_free(&problem->stats.pool);
    problem->stats = (SolveStats){0};
    problem->save_failed = problem->has_tableau = false;
    problem->ranges = (Ranges){0};
    problem->iis = (Conflict){0};
    splp_free(problem->repair.repaired);
    problem->repair = (splp_repair){0};
    problem->worst[0] = '\0';
}

void problem_note_change(splp_problem *problem) {
    problem_undergo(problem, EVENT_CHANGE);
    options_disinherit(&problem->options);
    start_outdate(&problem->start);
    bytes_free(&problem->start.level_bases);
}

bool problem_prepare_exact(splp_problem *problem) {
    if (problem->model.objectives.count > 0)
        return log_error(&problem->log, (Place){problem->path, 0},
                         "--exact does not take objectives with priorities and weights");
    if (!exact_is_available(&problem->log))
        return false;
    if (problem->model.has_rounded_digits)
        log_warning(&problem->log, (Place){problem->path, 0},
                    "the model has numbers of more than 15 digits, and was read without --exact; "
                    "each is taken as the shortest decimal of its double");
    return true;
}

bool problem_settle(splp_problem *problem) {
    return editor_settle(&problem->editor, &problem->model.lp, &problem->start) &&
           model_blend_costs(&problem->model, &problem->log);
}

void problem_take_model(splp_problem *problem, Model *model) {
    problem_drop_solution(problem);
    model_free(&problem->model);
    start_free(&problem->start);
    resolver_free(&problem->resolver);
    problem->resolver.has_solved = false;
    options_disinherit(&problem->options);
    editor_free(&problem->editor);
    problem->model = *model;
    problem->file_maximises = model->lp.maximise;
    *model = (Model){0};
    apply_sense(problem);
}

bool problem_take_model_from(splp_problem *problem, Model *model, const char *path) {
    char *const copy = pool_text(&problem->pool, path, strlen(path));
    if (!copy)
        return false;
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
                      model_blend_costs(&model, &problem->log) &&
                      problem_take_model_from(problem, &model, path);
    model_free(&model);
    return problem_end_call(problem, path, done);
}

Watch problem_watch_for_saving(const splp_problem *problem) {
    Watch watch = watch_for_writing(&problem->watch);
    if (splp_get_status(problem) == SPLP_INTERRUPTED ||
        (problem_has_point(problem) && problem->watch.stop == SPLP_INTERRUPTED))
        watch.callback = NULL;
    return watch;
}

splp_result splp_write_model(splp_problem *problem, const char *path) {
    Watch watch = problem_watch_for_saving(problem);
    const bool done =
        problem_settle(problem) &&
        write_model(path, &problem->model, problem->options.exact, &problem->log, &watch);
    return problem_return_if(problem, done, &watch);
}

static bool fill_copy(const splp_problem *problem, splp_problem *copy) {
    copy->log.level = problem->log.level;
    copy->file_maximises = problem->file_maximises;
    if (problem->path)
        copy->path = pool_text(&copy->pool, problem->path, strlen(problem->path));
    options_copy(&problem->options, &copy->pool, &copy->options);
    model_free(&copy->model);
    const bool done = !copy->pool.failed && model_copy(&problem->model, &copy->model) &&
                      start_copy(&problem->start, &problem->model.lp, &copy->start);
    copy->start.iterations += problem->stats.iterations;
    return done;
}

splp_problem *splp_copy(splp_problem *problem) {
    splp_problem *const copy = problem_settle(problem) ? splp_new() : NULL;
    if (problem_return_if(problem, copy && fill_copy(problem, copy), NULL) == SPLP_OK)
        return copy;
    splp_free(copy);
    return NULL;
}

/* A callback written in an interpreted language would take the interpreter's
 * lock thousands of times a second. */
splp_request splp_stop_on_flag(void *flag) {
    return __atomic_load_n((int *)flag, __ATOMIC_RELAXED) ? SPLP_STOP : SPLP_CONTINUE;
}
