#include "api/solve_lp.h"

#include "api/saving.h"
#include "checkpoint/checkpoint.h"
#include "format/value_lists.h"
#include "solve/pipeline.h"

/* Anything tighter is left to refinement. */
#define LEAST_SIMPLEX_TOLERANCE 1e-9

static bool entries_are_in_range(splp_problem *problem) {
    const Model *model = &problem->model;
    const Matrix *a = &model->lp.a;
    const double *range = problem->options.entry_range;
    for (Index j = 0; (range[0] > 0 || range[1] < INFINITY) && j < a->columns; j++)
        for (Index k = a->start[j]; k < a->start[j + 1]; k++)
            if (fabs(a->value[k]) < range[0] || fabs(a->value[k]) > range[1])
                return log_error(&problem->log, (Place){problem->path, 0},
                                 "the entry %g of column '%.300s' in row '%.300s' is outside "
                                 "--entry-range %g,%g",
                                 a->value[k], names_get(&model->columns, j),
                                 names_get(&model->rows, a->index[k]), range[0], range[1]);
    return true;
}

static bool prepare_scaling(splp_problem *problem, Pool *pool, ScaleSettings *scaling) {
    const Options *options = &problem->options;
    *scaling = (ScaleSettings){(ScaleMethod)options->scale, NULL, options->cost_scale};
    if (!options->column_scales)
        return true;
    double *const factors = NEW(pool, double, problem->model.lp.a.columns);
    scaling->column_factors = factors;
    return factors && read_column_scales(options->column_scales, &problem->model, &problem->log,
                                         &problem->watch, factors);
}

/* All that can refuse a solve, so that a refusal leaves the last solution. */
static bool prepare(splp_problem *problem, Pool *pool, ScaleSettings *scaling) {
    const char *checkpoint = problem->options.checkpoint;
    return problem_settle(problem) && entries_are_in_range(problem) &&
           (!problem->options.exact || problem_prepare_exact(problem)) &&
           (!checkpoint || checkpoint_can_write(checkpoint, &problem->log)) &&
           prepare_scaling(problem, pool, scaling);
}

static void warn_of_precision(splp_problem *problem) {
    const Place place = {problem->path, 0};
    if (answer_status(problem) == SPLP_IMPRECISE)
        log_warning(&problem->log, place, "no answer could be proved: %s", problem->stats.cause);
    if (answer_status(problem) == SPLP_OPTIMAL && problem->answer.verdict.values_are_coarse &&
        !problem->certificate)
        log_warning(&problem->log, place,
                    "the values have too few digits to give back every row within the tolerance; "
                    "--exact gives them all");
    const Leftover left = problem->answer.left;
    if (answer_status(problem) == SPLP_OPTIMAL && (left.is_suspect || left.may_hide_gain))
        log_warning(&problem->log, place,
                    "the optimum may depend on the last digits of the data, and violations of up "
                    "to %.1e are left; --exact decides",
                    larger(left.primal, left.dual));
}

static void finish(splp_problem *problem) {
    const char *checkpoint = problem->options.checkpoint;
    problem_undergo(problem, EVENT_ANSWER);
    warn_of_precision(problem);
    if (!is_limit(answer_status(problem)))
        start_keep_answer(&problem->start, &problem->model.lp, &problem->answer.solution);
    problem->save_failed = checkpoint && !save_checkpoint(problem, checkpoint);
    if (problem->save_failed)
        log_system_error(&problem->log, checkpoint, "cannot save the checkpoint");
}

static MethodSettings method_settings(const splp_problem *problem, ScaleSettings scaling) {
    const Options *options = &problem->options;
    return (MethodSettings){
        .choice = options->method == METHOD_IPM ? METHOD_BARRIER : (MethodChoice)options->method,
        .scaling = scaling,
        .simplex = {.pricing = (Pricing)options->pricing,
                    .partial_pricing = (Index)options->partial_pricing,
                    .update = (UpdateMethod)options->basis_update,
                    .check_every = (Index)options->check_every,
                    .tolerance = larger(options->tolerance, LEAST_SIMPLEX_TOLERANCE)},
        .tolerance = options->tolerance,
        .needs_basis = options->crossover == SWITCH_ON || options->exact ||
                       has_later_levels(&problem->model.objectives)};
}

static Pipeline pipeline_of(splp_problem *problem, ScaleSettings scaling) {
    const Options *options = &problem->options;
    return (Pipeline){
        .model = &problem->model,
        .methods = method_settings(problem, scaling),
        .presolves = options->presolve == SWITCH_ON,
        .folds = options->presolve == SWITCH_ON && options->fold == SWITCH_ON,
        .is_exact = options->exact,
        .threads = (int)options->threads,
        .control = {&problem->log, &problem->watch, .iteration_limit = options->max_iterations},
        .monitor = {.on_progress = problem->progress,
                    .progress_context = problem->progress_context,
                    .save = options->checkpoint ? save_during_solve : NULL,
                    .save_context = problem,
                    .save_every = options->checkpoint_every},
        .start = &problem->start,
        .resolver = &problem->resolver,
        .answer = &problem->answer,
        .certificate = &problem->certificate,
        .stats = &problem->stats};
}

static bool solve(splp_problem *problem, ScaleSettings scaling) {
    const Lp *lp = &problem->model.lp;
    problem_drop_solution(problem);
    stats_add_stage(&problem->stats, "reading", 0, watch_elapsed(&problem->watch));
    Pipeline pipeline = pipeline_of(problem, scaling);
    log_note(&problem->log, SPLP_LOG_SUMMARY, "%s over %d rows, %d columns, %d entries",
             lp->maximise ? "maximising" : "minimising", lp->a.rows, lp->a.columns,
             matrix_entries(&lp->a));
    const bool done = solution_allocate(&problem->answer.solution, lp) && solve_model(&pipeline);
    log_note(&problem->log, SPLP_LOG_INTERNALS, "counted work: %.2e", (double)problem->watch.work);
    problem->tolerance = problem->options.tolerance;
    problem->stats.iterations = pipeline.control.iterations;
    problem->stats.factorizations = pipeline.control.factorizations;
    if (!done) {
        solution_free(&problem->answer.solution);
        return false;
    }
    problem->has_tableau = problem->answer.lacks_verdict;
    finish(problem);
    return true;
}

bool problem_solve_lp(splp_problem *problem) {
    Pool pool = {0};
    ScaleSettings scaling;
    const bool done = prepare(problem, &pool, &scaling) && solve(problem, scaling);
    pool_free(&pool);
    return done;
}
