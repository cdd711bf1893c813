/* The public functions that set and read the entries of the matrix. */
#include "api/edit.h"

static splp_result queue_entry(splp_problem *problem, Triplet t, Index index) {
    Triplets *const changes = &problem->editor.changes;
    const Matrix *a = &problem->model.lp.a;
    if (t.row < 0 || t.row >= a->rows || t.column < 0 || t.column >= a->columns ||
        !(fabs(t.value) < 1e300))
        return edit_refuse(problem, "an entry outside the matrix, or one that is not finite",
                           index);
    if (!RESERVE(&changes->pool, changes->triplet, changes->capacity, (int64_t)changes->count + 1))
        return SPLP_NO_MEMORY;
    changes->triplet[changes->count++] = t;
    return SPLP_OK;
}

static splp_result keep_or_undo(splp_problem *problem, splp_result result, Index queued_before) {
    if (result != SPLP_OK)
        problem->editor.changes.count = queued_before;
    problem->resolver.is_open &= problem->editor.changes.count == queued_before;
    for (Index k = queued_before; k < problem->editor.changes.count; k++) {
        const Triplet t = problem->editor.changes.triplet[k];
        long_decimals_drop(&problem->model.long_decimals, (Datum){DATUM_ENTRY, t.row, t.column});
    }
    return edit_end(problem, result);
}

splp_result splp_set_entries(splp_problem *problem, int32_t count, const int32_t *rows,
                             const int32_t *columns, const double *values, splp_entry_mode mode) {
    const Index before = problem->editor.changes.count;
    splp_result result = count >= 0 ? SPLP_OK : edit_refuse(problem, "a negative count", count);
    if (count > 0 && !(rows && columns && values))
        return edit_end(problem, edit_refuse(problem, "an array that is NULL", 0));
    for (Index k = 0; result == SPLP_OK && k < count; k++)
        result =
            queue_entry(problem, (Triplet){rows[k], columns[k], values[k], mode == SPLP_ADD}, k);
    return keep_or_undo(problem, result, before);
}

splp_result splp_set_lines(splp_problem *problem, splp_part part, int32_t first, int32_t count,
                           const int32_t *start, const int32_t *index, const double *values) {
    const Index before = problem->editor.changes.count;
    splp_result result = first >= 0 && count >= 0 && count <= splp_get_count(problem, part) - first
                             ? edit_check_part(problem, part)
                             : edit_refuse(problem, "no such rows or columns", first);
    for (Index line = 0; result == SPLP_OK && line < count; line++) {
        if (!start || (start[line] < start[line + 1] && !(index && values)))
            return keep_or_undo(problem, edit_refuse(problem, "an array that is NULL", line),
                                before);
        if (start[line] < 0 || start[line] > start[line + 1])
            result = edit_refuse(problem, "starts that are negative or fall", line);
        for (Index k = start[line]; result == SPLP_OK && k < start[line + 1]; k++)
            result =
                queue_entry(problem,
                            part == SPLP_ROWS ? (Triplet){first + line, index[k], values[k], false}
                                              : (Triplet){index[k], first + line, values[k], false},
                            k);
    }
    return keep_or_undo(problem, result, before);
}

static int32_t give(Slice line, const int32_t **index, const double **values) {
    *index = line.index;
    *values = line.value;
    return line.count;
}

int32_t splp_get_column(splp_problem *problem, int32_t column, const int32_t **rows,
                        const double **values) {
    Lp *const lp = &problem->model.lp;
    if (column < 0 || column >= lp->a.columns || !editor_settle_matrix(&problem->editor, lp))
        return -1;
    return give(matrix_column(&lp->a, column), rows, values);
}

int32_t splp_get_row(splp_problem *problem, int32_t row, const int32_t **columns,
                     const double **values) {
    Lp *const lp = &problem->model.lp;
    Slice entries;
    if (row < 0 || row >= lp->a.rows || !editor_get_row(&problem->editor, lp, row, &entries))
        return -1;
    return give(entries, columns, values);
}
