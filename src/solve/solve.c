/* splp_solve: from the problem's options to a job, and from the job to the problem's answer. */
#include "format/column_scales.h"
#include "solve/attempt.h"
#include "solve/problem.h"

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

static bool solve(splp_problem *problem, Job *job) {
    const Lp *lp = &problem->model.lp;
    log_note(&problem->log, SPLP_LOG_SUMMARY, "%s %d rows, %d columns, %d entries",
             lp->maximise ? "maximising over" : "minimising over", lp->a.rows, lp->a.columns,
             matrix_entries(&lp->a));
    return solution_allocate(&problem->solution, lp) &&
           solve_and_check(job, lp, START_COLD, &problem->solution, &problem->verdict);
}

splp_status splp_solve(splp_problem *problem) {
    problem_begin_call(problem);
    Pool pool = {0};
    Job job = {
        .run = {&problem->log, &problem->watch, .iteration_limit = problem->options.max_iterations},
        .options = &problem->options,
        .method = "primal",
        .progress = problem->progress,
        .progress_context = problem->progress_context};
    solution_free(&problem->solution);
    const bool done = entries_are_in_range(problem) &&
                      prepare_scaling(problem, &pool, &job.scaling) && solve(problem, &job);
    pool_free(&pool);
    if (!done)
        solution_free(&problem->solution);
    problem->status = problem->solution.status;
    problem->method = job.method;
    problem->iterations = job.run.iterations;
    problem->factorizations = job.run.factorizations;
    problem_end_call(problem, done);
    return problem->status;
}
