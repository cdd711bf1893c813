/* splp_rename. The names are listed anew, so the given ones may be the old ones in another order.
 */
#include "api/edit.h"

static splp_result list_names(splp_problem *problem, const Names *old, const char *const *chosen,
                              Names *fresh) {
    if (!names_index(fresh))
        return SPLP_NO_MEMORY;
    for (Index k = 0; k < old->count; k++) {
        const Text name = text_of(chosen[k] ? chosen[k] : names_get(old, k));
        if (name.length == 0 || names_find(fresh, name) != NONE)
            return edit_refuse(problem, "a name that is empty or taken", k);
        if (!names_add(fresh, name))
            return SPLP_NO_MEMORY;
    }
    return SPLP_OK;
}

splp_result splp_rename(splp_problem *problem, splp_part part, int32_t count,
                        const int32_t *indices, const char *const *names) {
    if (edit_check_indices(problem, part, count, indices) != SPLP_OK)
        return problem_return(problem, SPLP_BAD_ARGUMENT);
    for (Index k = 0; k < count; k++)
        if (!names || !names[k])
            return problem_return(problem, edit_refuse(problem, "a name that is NULL", k));
    Names *const own = part == SPLP_ROWS ? &problem->model.rows : &problem->model.columns;
    Names fresh = {0};
    Pool pool = {0};
    const char **const chosen = NEW(&pool, const char *, own->count);
    for (Index k = 0; chosen && k < count; k++)
        chosen[indices[k]] = names[k];
    const splp_result result = chosen ? list_names(problem, own, chosen, &fresh) : SPLP_NO_MEMORY;
    pool_free(&pool);
    names_free(result == SPLP_OK ? own : &fresh);
    if (result == SPLP_OK)
        *own = fresh;
    return problem_return(problem, result);
}
