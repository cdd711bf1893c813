/* The public functions that build and change a model. Each checks all of its arguments first, so a
 * call that fails has changed nothing. The basis is kept, for a warm start. */
#include "solve/problem.h"

#include <stdio.h>

static splp_result refuse(splp_problem *problem, const char *cause, int64_t index) {
    log_error(&problem->log, NOWHERE, "%s, at index %lld", cause, (long long)index);
    return SPLP_BAD_ARGUMENT;
}

static splp_result changed(splp_problem *problem) {
    problem_note_change(problem);
    return SPLP_OK;
}

static bool is_valid(splp_array which, double value) {
    if (which == SPLP_COST)
        return isfinite(value);
    return which == SPLP_LOWER ? value < INFINITE_BOUND : value > -INFINITE_BOUND;
}

static splp_result check_values(splp_problem *problem, splp_array which, Index count,
                                const double *values) {
    for (Index k = 0; values && k < count; k++)
        if (!is_valid(which, values[k]))
            return refuse(problem, "a cost that is not finite, or a bound that no value can reach",
                          k);
    return SPLP_OK;
}

/* Those without a name are R1, R2, ... or C1, C2, ... by their place. */
static splp_result add_names(splp_problem *problem, splp_part part, Index count,
                             const char *const *given) {
    Names *const names = part == SPLP_ROWS ? &problem->model.rows : &problem->model.columns;
    const Index before = names->count;
    splp_result result = names_index(names) ? SPLP_OK : SPLP_NO_MEMORY;
    for (Index k = 0; result == SPLP_OK && k < count; k++) {
        char made[32];
        const bool is_given = given && given[k];
        snprintf(made, sizeof made, "%c%d", part == SPLP_ROWS ? 'R' : 'C', before + k + 1);
        for (int copy = 2; !is_given && names_find(names, text_of(made)) != NONE; copy++)
            snprintf(made, sizeof made, "%c%d_%d", part == SPLP_ROWS ? 'R' : 'C', before + k + 1,
                     copy);
        const Text name = text_of(is_given ? given[k] : made);
        if (name.length == 0 || names_find(names, name) != NONE)
            result = refuse(problem, "a name that is empty or taken", k);
        else if (!names_add(names, name))
            result = SPLP_NO_MEMORY;
    }
    if (result != SPLP_OK)
        names_truncate(names, before);
    return result;
}

static bool make_room(splp_problem *problem, splp_part part, Index count) {
    Lp *const lp = &problem->model.lp;
    Checkpoint *const start = &problem->start;
    const Index variables = lp_variables(lp) + count,
                columns = lp->a.columns + (part == SPLP_COLUMNS ? count : 0);
    return RESIZE(&lp->pool, lp->lower, variables) && RESIZE(&lp->pool, lp->upper, variables) &&
           RESIZE(&lp->pool, lp->cost, columns) && RESIZE(&lp->pool, lp->a.start, columns + 1) &&
           (!start->basis || RESIZE(&start->pool, start->basis, variables));
}

/* New columns go between the old ones and the rows. A new row is basic, and a new column is not. */
static void insert_variables(splp_problem *problem, splp_part part, Index count,
                             const double *lower, const double *upper) {
    Lp *const lp = &problem->model.lp;
    BasisStatus *const basis = problem->start.basis;
    const Index first = part == SPLP_ROWS ? lp_variables(lp) : lp->a.columns;
    const size_t moved = (size_t)(lp_variables(lp) - first);
    const double default_lower = part == SPLP_ROWS ? -INFINITY : 0;
    memmove(lp->lower + first + count, lp->lower + first, moved * sizeof(double));
    memmove(lp->upper + first + count, lp->upper + first, moved * sizeof(double));
    for (Index k = 0; k < count; k++) {
        lp->lower[first + k] = lower ? as_bound(lower[k]) : default_lower;
        lp->upper[first + k] = upper ? as_bound(upper[k]) : INFINITY;
    }
    if (basis) {
        memmove(basis + first + count, basis + first, moved);
        memset(basis + first, part == SPLP_ROWS ? SPLP_BASIC : SPLP_AT_LOWER, (size_t)count);
    }
    for (Index j = first; part == SPLP_COLUMNS && j < first + count; j++) {
        lp->cost[j] = 0;
        lp->a.start[j + 1] = lp->a.start[j];
    }
    *(part == SPLP_ROWS ? &lp->a.rows : &lp->a.columns) += count;
}

splp_result splp_add(splp_problem *problem, splp_part part, int32_t count, const double *lower,
                     const double *upper, const char *const *names) {
    problem->log.error[0] = '\0';
    if (count < 0 || count >= INDEX_MAX - lp_variables(&problem->model.lp))
        return refuse(problem, "a count that is negative or too large", count);
    if (check_values(problem, SPLP_LOWER, count, lower) != SPLP_OK ||
        check_values(problem, SPLP_UPPER, count, upper) != SPLP_OK)
        return SPLP_BAD_ARGUMENT;
    const splp_result result =
        make_room(problem, part, count) ? add_names(problem, part, count, names) : SPLP_NO_MEMORY;
    if (result != SPLP_OK)
        return result == SPLP_NO_MEMORY ? problem_out_of_memory(problem) : result;
    insert_variables(problem, part, count, lower, upper);
    return changed(problem);
}

splp_result splp_set_array(splp_problem *problem, splp_part part, splp_array which, int32_t first,
                           int32_t count, const double *values) {
    Lp *const lp = &problem->model.lp;
    problem->log.error[0] = '\0';
    if (which > (part == SPLP_ROWS ? SPLP_UPPER : SPLP_COST) || first < 0 || count < 0 ||
        count > splp_get_count(problem, part) - first || (!values && count > 0))
        return refuse(problem, "no such bounds or costs", first);
    if (check_values(problem, which, count, values) != SPLP_OK)
        return SPLP_BAD_ARGUMENT;
    double *const bounds =
        (which == SPLP_LOWER ? lp->lower : lp->upper) + (part == SPLP_ROWS ? lp->a.columns : 0);
    for (Index k = 0; k < count; k++)
        (which == SPLP_COST ? lp->cost : bounds)[first + k] =
            which == SPLP_COST ? values[k] : as_bound(values[k]);
    return changed(problem);
}

splp_result splp_set_number(splp_problem *problem, splp_number which, double value) {
    problem->log.error[0] = '\0';
    if (which == SPLP_SENSE && fabs(value) == 1) {
        problem->options.sense = 0;
        problem->model.lp.maximise = problem->file_maximises = value < 0;
    } else if (which == SPLP_CONSTANT && isfinite(value)) {
        problem->model.lp.constant = value;
    } else {
        log_error(&problem->log, NOWHERE,
                  "only the sense, to 1 or -1, and the constant can be set");
        return SPLP_BAD_ARGUMENT;
    }
    return changed(problem);
}

static splp_result queue_entry(splp_problem *problem, Triplet t, Index index) {
    Triplets *const changes = &problem->changes;
    const Matrix *a = &problem->model.lp.a;
    if (t.row < 0 || t.row >= a->rows || t.column < 0 || t.column >= a->columns ||
        !(fabs(t.value) < 1e300))
        return refuse(problem, "an entry outside the matrix, or one that is not finite", index);
    if (!RESERVE(&changes->pool, changes->triplet, changes->capacity, (int64_t)changes->count + 1))
        return problem_out_of_memory(problem);
    changes->triplet[changes->count++] = t;
    return SPLP_OK;
}

static splp_result keep_or_undo(splp_problem *problem, splp_result result, Index queued_before) {
    if (result == SPLP_OK)
        return changed(problem);
    problem->changes.count = queued_before;
    return result;
}

splp_result splp_set_entries(splp_problem *problem, int32_t count, const int32_t *rows,
                             const int32_t *columns, const double *values, splp_entry_mode mode) {
    const Index before = problem->changes.count;
    problem->log.error[0] = '\0';
    splp_result result = count >= 0 ? SPLP_OK : refuse(problem, "a negative count", count);
    for (Index k = 0; result == SPLP_OK && k < count; k++)
        result =
            queue_entry(problem, (Triplet){rows[k], columns[k], values[k], mode == SPLP_ADD}, k);
    return keep_or_undo(problem, result, before);
}

splp_result splp_set_lines(splp_problem *problem, splp_part part, int32_t first, int32_t count,
                           const int32_t *start, const int32_t *index, const double *values) {
    const Index before = problem->changes.count;
    problem->log.error[0] = '\0';
    splp_result result = first >= 0 && count >= 0 && count <= splp_get_count(problem, part) - first
                             ? SPLP_OK
                             : refuse(problem, "no such rows or columns", first);
    for (Index line = 0; result == SPLP_OK && line < count; line++) {
        if (start[line] < 0 || start[line] > start[line + 1])
            result = refuse(problem, "starts that are negative or fall", line);
        for (Index k = start[line]; result == SPLP_OK && k < start[line + 1]; k++)
            result =
                queue_entry(problem,
                            part == SPLP_ROWS ? (Triplet){first + line, index[k], values[k], false}
                                              : (Triplet){index[k], first + line, values[k], false},
                            k);
    }
    return keep_or_undo(problem, result, before);
}

int32_t splp_get_column(splp_problem *problem, int32_t column, const int32_t **rows,
                        const double **values) {
    if (column < 0 || column >= problem->model.lp.a.columns || !problem_settle(problem))
        return -1;
    const Slice entries = matrix_column(&problem->model.lp.a, column);
    *rows = entries.index;
    *values = entries.value;
    return entries.count;
}
