/* The public functions that give a problem a start, or write one. */
#include "api/saving.h"
#include "checkpoint/checkpoint.h"
#include "crossover/crossover.h"
#include "format/basis_file.h"
#include "format/value_lists.h"
#include "io/pipe_writer.h"

static void take_start(splp_problem *problem, Start *start) {
    problem_drop_solution(problem);
    start_free(&problem->start);
    problem->start = *start;
    *start = (Start){0};
}

static void take_checkpoint(splp_problem *problem, Checkpoint *checkpoint, const char *path) {
    options_inherit(&problem->options, bytes_cursor(&checkpoint->options), &problem->log, path);
    take_start(problem, &checkpoint->start);
}

splp_result splp_read_checkpoint(splp_problem *problem, const char *path) {
    Checkpoint checkpoint;
    problem_begin_reading(problem);
    const bool done = checkpoint_read(path, &problem->log, &problem->watch, &checkpoint) &&
                      problem_take_model_from(problem, &checkpoint.model, path);
    if (done)
        take_checkpoint(problem, &checkpoint, problem->path);
    checkpoint_free(&checkpoint);
    return problem_end_call(problem, path, done);
}

/* A new row is basic and a new column is not, so additions leave a basis. Returns how many names
 * were found, or NONE when out of memory. */
static Index match_by_name(Model *old, const BasisStatus *old_basis, const Model *model,
                           BasisStatus *basis) {
    const Index n = model->lp.a.columns;
    Pool pool = {0};
    Index *const found = NEW(&pool, Index, lp_variables(&model->lp));
    const bool done = found && names_match(&old->columns, &model->columns, found) &&
                      names_match(&old->rows, &model->rows, found + n);
    Index matched = 0;
    set_logical_basis(&model->lp, basis);
    for (Index k = 0; done && k < lp_variables(&model->lp); k++) {
        if (found[k] != NONE && old_basis)
            basis[k] = old_basis[k < n ? found[k] : old->lp.a.columns + found[k]];
        matched += found[k] != NONE;
    }
    pool_free(&pool);
    return done ? matched : NONE;
}

static void tell_of_changes(splp_problem *problem, const char *path, const Model *old,
                            Index matched) {
    const Lp *lp = &problem->model.lp;
    if (matched == 0)
        log_warning(&problem->log, (Place){path, 0},
                    "no name of the model is in the checkpoint, so it is not used");
    else
        log_note(&problem->log, SPLP_LOG_SUMMARY,
                 "the model has changed since %s: warm start, with %d rows and columns added and "
                 "%d removed",
                 path, lp_variables(lp) - matched, lp_variables(&old->lp) - matched);
}

/* Fits the checkpoint of another model to the problem's. */
static bool carry_over(splp_problem *problem, const char *path, Checkpoint *checkpoint) {
    Start *const start = &checkpoint->start;
    BasisStatus *const basis = NEW(&start->pool, BasisStatus, lp_variables(&problem->model.lp));
    const Index matched =
        basis ? match_by_name(&checkpoint->model, start->basis, &problem->model, basis) : NONE;
    if (matched == NONE)
        return false;
    tell_of_changes(problem, path, &checkpoint->model, matched);
    bytes_free(&checkpoint->options);
    bytes_free(&start->level_bases);
    start->basis = start->basis ? basis : NULL;
    (matched > 0 ? start_outdate : start_free)(start);
    return true;
}

splp_result splp_read_start(splp_problem *problem, const char *path) {
    Checkpoint checkpoint;
    problem_begin_call(problem);
    const bool done = checkpoint_read(path, &problem->log, &problem->watch, &checkpoint) &&
                      problem_settle(problem) &&
                      (lp_equals(&problem->model.lp, &checkpoint.model.lp) ||
                       carry_over(problem, path, &checkpoint));
    if (done)
        take_checkpoint(problem, &checkpoint, path);
    checkpoint_free(&checkpoint);
    return problem_end_call(problem, path, done);
}

splp_result splp_read_basis(splp_problem *problem, const char *path) {
    Start start = {0};
    problem_begin_call(problem);
    start.basis = NEW(&start.pool, BasisStatus, lp_variables(&problem->model.lp));
    const bool done =
        start.basis && problem_settle(problem) &&
        basis_file_read(path, &problem->model, &problem->log, &problem->watch, start.basis);
    if (done)
        take_start(problem, &start);
    start_free(&start);
    return problem_end_call(problem, path, done);
}

splp_result splp_write_checkpoint(splp_problem *problem, const char *path) {
    const bool done = problem_settle(problem) && checkpoint_can_write(path, &problem->log) &&
                      (save_checkpoint(problem, path) ||
                       log_system_error(&problem->log, path, "cannot save the checkpoint"));
    return problem_return_if(problem, done, NULL);
}

splp_result splp_write_basis(splp_problem *problem, const char *path) {
    const Solution *solution = &problem->answer.solution;
    if (!problem_has_point(problem) || solution->is_interior) {
        log_error(&problem->log, (Place){path, 0},
                  "there is no basis to write: it needs a solve, with crossover and at most one "
                  "level of objectives");
        return problem_return(problem, SPLP_BAD_ARGUMENT);
    }
    Watch watch = watch_for_writing(&problem->watch);
    const bool done =
        basis_file_write(path, &problem->model, solution->basis, &problem->log, &watch);
    return problem_return_if(problem, done, &watch);
}

static bool check_statuses(splp_problem *problem, splp_part part, const int8_t *status) {
    const char *kind = part == SPLP_ROWS ? "row" : "column";
    for (Index k = 0; k < splp_get_count(problem, part); k++) {
        if (!status)
            return log_error(&problem->log, NOWHERE, "the statuses of the %ss are NULL", kind);
        if (status[k] < SPLP_BASIC || status[k] > SPLP_FREE)
            return log_error(&problem->log, NOWHERE, "the status %d of %s %d is no basis status",
                             status[k], kind, k);
    }
    return true;
}

static void copy_statuses(const Lp *lp, Index first, Index count, const int8_t *status,
                          BasisStatus *basis) {
    for (Index k = first; status && k < first + count; k++)
        basis[k] = allowed_status(lp->lower[k], lp->upper[k], (BasisStatus)status[k - first]);
}

splp_result splp_set_basis(splp_problem *problem, const int8_t *row_status,
                           const int8_t *column_status) {
    Start start = {0};
    if (row_status || column_status) {
        if (!check_statuses(problem, SPLP_ROWS, row_status) ||
            !check_statuses(problem, SPLP_COLUMNS, column_status))
            return problem_return(problem, SPLP_BAD_ARGUMENT);
        const Lp *lp = &problem->model.lp;
        if (problem_settle(problem))
            start.basis = NEW(&start.pool, BasisStatus, lp_variables(lp));
        if (!start.basis)
            return problem_return(problem, SPLP_NO_MEMORY);
        copy_statuses(lp, 0, lp->a.columns, column_status, start.basis);
        copy_statuses(lp, lp->a.columns, lp->a.rows, row_status, start.basis);
    }
    problem_begin_call(problem);
    take_start(problem, &start);
    return problem_end_call(problem, NULL, true);
}

/* A model with crossed bounds needs no start. */
static bool take_point(splp_problem *problem, const double *values, const double *duals) {
    const Lp *lp = &problem->model.lp;
    Start start = {0};
    bool done = true;
    if (lp_find_crossed_bounds(lp) == NONE) {
        start.basis = NEW(&start.pool, BasisStatus, lp_variables(lp));
        done = start.basis && basis_of_point(lp, values, duals, &problem->watch, start.basis);
    }
    if (done)
        take_start(problem, &start);
    start_free(&start);
    return done;
}

static bool check_point(splp_problem *problem, splp_part part, const double *numbers) {
    const char *kind = part == SPLP_ROWS ? "dual of row" : "value of column";
    for (Index k = 0; k < splp_get_count(problem, part); k++)
        if (!numbers || fabs(numbers[k]) >= INFINITE_BOUND)
            return log_error(&problem->log, NOWHERE, "the %s %d is %s", kind, k,
                             numbers ? "infinite" : "NULL");
    return true;
}

splp_result splp_set_point(splp_problem *problem, const double *values, const double *duals) {
    if (!check_point(problem, SPLP_COLUMNS, values) ||
        (duals && !check_point(problem, SPLP_ROWS, duals)))
        return problem_return(problem, SPLP_BAD_ARGUMENT);
    problem_begin_call(problem);
    const bool done = problem_settle(problem) && take_point(problem, values, duals);
    return problem_end_call(problem, NULL, done);
}

static bool has_number(const double *numbers, Index count) {
    for (Index k = 0; k < count; k++)
        if (!isnan(numbers[k]))
            return true;
    return false;
}

splp_result splp_read_point(splp_problem *problem, const char *path) {
    const Matrix *a = &problem->model.lp.a;
    Pool pool = {0};
    double *const point = NEW(&pool, double, lp_variables(&problem->model.lp));
    problem_begin_call(problem);
    bool done = point && problem_settle(problem) &&
                read_start_values(path, &problem->model, &problem->log, &problem->watch, point);
    if (done && has_number(point, a->columns + a->rows)) {
        const double *duals = point + a->columns;
        done = take_point(problem, point, has_number(duals, a->rows) ? duals : NULL);
    } else if (done) {
        log_warning(&problem->log, (Place){path, 0},
                    "no value is of this model, so the start is cold");
        take_start(problem, &(Start){0});
    }
    pool_free(&pool);
    return problem_end_call(problem, path, done);
}
