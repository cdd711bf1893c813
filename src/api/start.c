/* The public functions that give a problem a start, or write one. */
#include "api/problem.h"
#include "api/saving.h"
#include "format/basis_file.h"
#include "io/atomic_file.h"

void problem_take_start(splp_problem *problem, Checkpoint *checkpoint) {
    ByteCursor work = bytes_cursor(&checkpoint->extra[EXTRA_WORK]);
    const int64_t iterations = get_integer(&work);
    const bool has_no_basis = get_integer(&work) == 1;
    problem_drop_solution(problem);
    problem->earlier_iterations = iterations > 0 && iterations < INT64_MAX / 2 ? iterations : 0;
    if (has_no_basis)
        checkpoint->basis = NULL;
    checkpoint_free(&problem->start);
    problem->start = *checkpoint;
    *checkpoint = (Checkpoint){0};
}

static void inherit_options(splp_problem *problem, const Checkpoint *checkpoint, const char *path) {
    options_inherit(&problem->options, bytes_cursor(&checkpoint->extra[EXTRA_OPTIONS]),
                    &problem->log, path);
}

splp_result splp_read_checkpoint(splp_problem *problem, const char *path) {
    Model model;
    Checkpoint checkpoint;
    problem_begin_reading(problem);
    const bool done = checkpoint_read(path, &problem->log, &problem->watch, &model, &checkpoint) &&
                      problem_take_model_from(problem, &model, path);
    if (done) {
        inherit_options(problem, &checkpoint, problem->path);
        problem_take_start(problem, &checkpoint);
    }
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
        if (found[k] != NONE)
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

static bool carry_over(splp_problem *problem, const char *path, Model *old,
                       Checkpoint *checkpoint) {
    const Lp *lp = &problem->model.lp;
    if (!lp_equals(lp, &old->lp)) {
        BasisStatus *const basis = NEW(&checkpoint->pool, BasisStatus, lp_variables(lp));
        const Index matched =
            basis ? match_by_name(old, checkpoint->basis, &problem->model, basis) : NONE;
        if (matched == NONE)
            return false;
        tell_of_changes(problem, path, old, matched);
        for (Extra k = EXTRA_OPTIONS; k < EXTRAS; k++)
            bytes_free(&checkpoint->extra[k]);
        checkpoint->basis = basis;
        if (matched == 0)
            checkpoint_free(checkpoint);
    }
    inherit_options(problem, checkpoint, path);
    problem_take_start(problem, checkpoint);
    return true;
}

splp_result splp_read_start(splp_problem *problem, const char *path) {
    Model old;
    Checkpoint checkpoint;
    problem_begin_call(problem);
    const bool done = checkpoint_read(path, &problem->log, &problem->watch, &old, &checkpoint) &&
                      problem_settle(problem) && carry_over(problem, path, &old, &checkpoint);
    model_free(&old);
    checkpoint_free(&checkpoint);
    return problem_end_call(problem, path, done);
}

splp_result splp_read_basis(splp_problem *problem, const char *path) {
    Checkpoint start = {0};
    problem_begin_call(problem);
    start.basis = NEW(&start.pool, BasisStatus, lp_variables(&problem->model.lp));
    const bool done =
        start.basis && problem_settle(problem) &&
        basis_file_read(path, &problem->model, &problem->log, &problem->watch, start.basis);
    if (done)
        problem_take_start(problem, &start);
    checkpoint_free(&start);
    return problem_end_call(problem, path, done);
}

splp_result splp_write_checkpoint(splp_problem *problem, const char *path) {
    const bool done = problem_settle(problem) && checkpoint_can_write(path, &problem->log) &&
                      (save_checkpoint(problem, path) ||
                       log_system_error(&problem->log, path, "cannot save the checkpoint"));
    return problem_return_if(problem, done);
}

splp_result splp_write_basis(splp_problem *problem, const char *path) {
    const Solution *solution = &problem->answer.solution;
    if (!problem_has_point(problem) || solution->is_interior) {
        log_error(&problem->log, (Place){path, 0}, "there is no basis to write");
        return problem_return(problem, SPLP_BAD_ARGUMENT);
    }
    Watch watch = watch_for_writing(&problem->watch);
    const bool done =
        basis_file_write(path, &problem->model, solution->basis, &problem->log, &watch);
    return problem_return_written(problem, done, &watch);
}

/* splp_set_basis: a start from memory. */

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
    Checkpoint start = {0};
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
    problem_take_start(problem, &start);
    return problem_end_call(problem, NULL, true);
}
