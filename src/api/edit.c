/* The checks that all edits share, and the public functions that set bounds, costs and numbers. */
#include "api/edit.h"

splp_result edit_refuse(splp_problem *problem, const char *cause, int64_t index) {
    log_error(&problem->log, NOWHERE, "%s, at index %lld", cause, (long long)index);
    return SPLP_BAD_ARGUMENT;
}

splp_result edit_end(splp_problem *problem, splp_result result) {
    if (result == SPLP_OK)
        problem_note_change(problem);
    return problem_return(problem, result);
}

splp_result edit_check_part(splp_problem *problem, splp_part part) {
    if (part == SPLP_ROWS || part == SPLP_COLUMNS)
        return SPLP_OK;
    log_error(&problem->log, NOWHERE, "the part %d is neither SPLP_ROWS nor SPLP_COLUMNS",
              (int)part);
    return SPLP_BAD_ARGUMENT;
}

splp_result edit_check_indices(splp_problem *problem, splp_part part, Index count,
                               const Index *indices) {
    if (edit_check_part(problem, part) != SPLP_OK)
        return SPLP_BAD_ARGUMENT;
    if (count < 0)
        return edit_refuse(problem, "a negative count", count);
    if (count > 0 && !indices)
        return edit_refuse(problem, "an array that is NULL", 0);
    for (Index k = 0; k < count; k++)
        if (indices[k] < 0 || indices[k] >= splp_get_count(problem, part))
            return edit_refuse(problem, part == SPLP_ROWS ? "no such row" : "no such column", k);
    return SPLP_OK;
}

static bool is_valid(splp_array which, double value) {
    if (which == SPLP_COST)
        return isfinite(value);
    return which == SPLP_LOWER ? value < INFINITE_BOUND : value > -INFINITE_BOUND;
}

splp_result edit_check_values(splp_problem *problem, splp_array which, Index count,
                              const double *values) {
    for (Index k = 0; values && k < count; k++)
        if (!is_valid(which, values[k]))
            return edit_refuse(problem,
                               "a cost that is not finite, or a bound that no value can reach", k);
    return SPLP_OK;
}

/* The next solve would replace them. */
static bool refuses_costs(splp_problem *problem, Index count, const double *values) {
    return problem->model.objectives.count > 0 && max_norm(values, count) > 0 &&
           !log_error(&problem->log, NOWHERE,
                      "the costs and the constant follow from the objectives; change those");
}

static void set_array(splp_problem *problem, splp_part part, splp_array which, Index first,
                      Index count, const double *values) {
    static const DatumKind KINDS[] = {
        [SPLP_LOWER] = DATUM_LOWER, [SPLP_UPPER] = DATUM_UPPER, [SPLP_COST] = DATUM_COST};
    Model *const model = &problem->model;
    double *const run = editor_array(&problem->editor, &model->lp, part, which) + first;
    const Index variable = (part == SPLP_ROWS ? model->lp.a.columns : 0) + first;
    memmove(run, values, (size_t)count * sizeof *run);
    for (Index k = 0; which != SPLP_COST && k < count; k++)
        run[k] = as_bound(run[k]);
    for (Index k = count - 1; model->long_decimals.count > 0 && k >= 0; k--)
        long_decimals_drop(&model->long_decimals,
                           variable_datum(&model->lp, KINDS[which], variable + k));
}

splp_result splp_set_array(splp_problem *problem, splp_part part, splp_array which, int32_t first,
                           int32_t count, const double *values) {
    if (which > (part == SPLP_ROWS ? SPLP_UPPER : SPLP_COST) || first < 0 || count < 0 ||
        count > splp_get_count(problem, part) - first || (!values && count > 0))
        return edit_end(problem, edit_refuse(problem, "no such bounds or costs", first));
    if (edit_check_part(problem, part) != SPLP_OK ||
        edit_check_values(problem, which, count, values) != SPLP_OK ||
        (which == SPLP_COST && refuses_costs(problem, count, values)))
        return edit_end(problem, SPLP_BAD_ARGUMENT);
    if (count > 0)
        set_array(problem, part, which, first, count, values);
    return edit_end(problem, SPLP_OK);
}

splp_result splp_set_number(splp_problem *problem, splp_number which, double value) {
    if (which == SPLP_CONSTANT && refuses_costs(problem, 1, &value))
        return edit_end(problem, SPLP_BAD_ARGUMENT);
    if (which == SPLP_SENSE && fabs(value) == 1) {
        problem->options.sense = 0;
        problem->model.lp.maximise = problem->file_maximises = value < 0;
    } else if (which == SPLP_CONSTANT && isfinite(value)) {
        problem->model.lp.constant = value;
        long_decimals_drop(&problem->model.long_decimals, CONSTANT_DATUM);
    } else {
        log_error(&problem->log, NOWHERE,
                  "only the sense, to 1 or -1, and the constant can be set");
        return edit_end(problem, SPLP_BAD_ARGUMENT);
    }
    return edit_end(problem, SPLP_OK);
}
