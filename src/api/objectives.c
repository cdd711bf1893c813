/* The public functions for several objectives. */
#include "api/edit.h"

static splp_result append(splp_problem *problem, Objectives *list, splp_objective objective) {
    double attribute[ATTRIBUTES];
    list_attributes(&objective, attribute);
    for (int k = 0; k < ATTRIBUTES; k++)
        if (attribute_fault(k, attribute[k]))
            return edit_refuse(problem, attribute_fault(k, attribute[k]), list->count);
    if (!isfinite(objective.constant))
        return edit_refuse(problem, "a constant that is not finite", list->count);
    if (objective.row < 0 || objective.row >= problem->model.lp.a.rows ||
        objective_in_row(list, objective.row))
        return edit_refuse(problem, "no such row, or one that is an objective already",
                           list->count);
    return objectives_append(list, objective) ? SPLP_OK : SPLP_NO_MEMORY;
}

splp_result splp_set_objectives(splp_problem *problem, int32_t count,
                                const splp_objective *objectives) {
    Objectives list = {0};
    if (count < 0 || (count > 0 && !objectives))
        return edit_end(problem,
                        edit_refuse(problem, "a negative count, or an array that is NULL", 0));
    splp_result result = SPLP_OK;
    for (Index k = 0; result == SPLP_OK && k < count; k++)
        result = append(problem, &list, objectives[k]);
    if (result == SPLP_OK && list.count + problem->model.objectives.count > 0)
        model_clear_costs(&problem->model);
    objectives_free(result == SPLP_OK ? &problem->model.objectives : &list);
    if (result == SPLP_OK)
        problem->model.objectives = list;
    return edit_end(problem, result);
}

const splp_objective *splp_get_objective(const splp_problem *problem, int32_t index) {
    const Objectives *list = &problem->model.objectives;
    return index >= 0 && index < list->count ? &list->entry[index] : NULL;
}
