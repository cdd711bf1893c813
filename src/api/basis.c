/* splp_set_basis: a start from memory. */
#include "api/problem.h"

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
