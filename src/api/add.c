/* splp_add: new rows and columns, in amortised constant time each. */
#include "api/edit.h"

#include <stdio.h>

/* Of a name that is made up, with its zero. */
enum { MADE_NAME_SIZE = 32 };

/* Those without a name are R1, R2, ... or C1, C2, ... by their place. */
static splp_result enter_names(splp_problem *problem, Names *names, Index count,
                               const char *const *given) {
    const char letter = names == &problem->model.rows ? 'R' : 'C';
    for (Index k = 0; k < count; k++) {
        char made[MADE_NAME_SIZE];
        const bool is_given = given && given[k];
        snprintf(made, sizeof made, "%c%d", letter, names->count + 1);
        for (int copy = 2; !is_given && names_find(names, text_of(made)) != NONE; copy++)
            snprintf(made, sizeof made, "%c%d_%d", letter, names->count + 1, copy);
        const Text name = text_of(is_given ? given[k] : made);
        if (name.length == 0 || names_find(names, name) != NONE)
            return edit_refuse(problem, "a name that is empty or taken", k);
        if (!names_add(names, name))
            return SPLP_NO_MEMORY;
    }
    return SPLP_OK;
}

/* Leaves the old text allocated, for the caller to release or to put back. */
static bool move_text_if_short(Names *names, Index count, const char *const *given) {
    size_t needed = names->used;
    for (Index k = 0; k < count; k++)
        needed += given && given[k] ? strlen(given[k]) + 1 : MADE_NAME_SIZE;
    if (needed <= names->room)
        return true;
    char *const bytes = NEW(&names->pool, char, needed + names->used);
    if (!bytes)
        return false;
    if (names->bytes)
        COPY(bytes, names->bytes, names->used);
    names->bytes = bytes;
    names->room = needed + names->used;
    return true;
}

/* The old text outlives the adding, since a given name may lie in it, and a failure must leave the
 * names where the user has them. */
static splp_result add_names(splp_problem *problem, Names *names, Index count,
                             const char *const *given) {
    const Names before = *names;
    const splp_result result = names_index(names) && move_text_if_short(names, count, given)
                                   ? enter_names(problem, names, count, given)
                                   : SPLP_NO_MEMORY;
    if (names->bytes != before.bytes)
        pool_release(&names->pool, result == SPLP_OK ? before.bytes : names->bytes);
    if (result != SPLP_OK) {
        names_truncate(names, before.count);
        names->bytes = before.bytes;
        names->room = before.room;
    }
    return result;
}

/* Longer arrays for the bounds and the costs, in the LP's pool. Zeroed if the old ones suffice. */
typedef struct {
    double *lower, *upper, *cost, *row_lower, *row_upper;
    Index capacity;
} Storage;

/* Resizes in place only what the user has no pointer to. */
static bool make_room(splp_problem *problem, Index count, Storage *storage) {
    Lp *const lp = &problem->model.lp;
    if (lp_variables(lp) + count <= problem->editor.capacity)
        return true;
    const Index capacity = pool_capacity_for(lp_variables(lp) + count);
    *storage = (Storage){NEW(&lp->pool, double, capacity), NEW(&lp->pool, double, capacity),
                         NEW(&lp->pool, double, capacity), NEW(&lp->pool, double, capacity),
                         NEW(&lp->pool, double, capacity), capacity};
    return RESIZE(&lp->pool, lp->a.start, (int64_t)capacity + 1);
}

static void swap_arrays(double **a, double **b) {
    double *const first = *a;
    *a = *b;
    *b = first;
}

/* Leaves the old arrays in `storage`. */
static void move_into(Editor *editor, Lp *lp, Storage *storage) {
    if (storage->capacity == 0)
        return;
    COPY(storage->lower, lp->lower, lp->a.columns);
    COPY(storage->upper, lp->upper, lp->a.columns);
    COPY(storage->cost, lp->cost, lp->a.columns);
    COPY(storage->row_lower, editor_array(editor, lp, SPLP_ROWS, SPLP_LOWER), lp->a.rows);
    COPY(storage->row_upper, editor_array(editor, lp, SPLP_ROWS, SPLP_UPPER), lp->a.rows);
    swap_arrays(&lp->lower, &storage->lower);
    swap_arrays(&lp->upper, &storage->upper);
    swap_arrays(&lp->cost, &storage->cost);
    swap_arrays(&editor->row_lower, &storage->row_lower);
    swap_arrays(&editor->row_upper, &storage->row_upper);
    editor->capacity = storage->capacity;
}

static void release_storage(Pool *pool, const Storage *storage) {
    pool_release(pool, storage->lower);
    pool_release(pool, storage->upper);
    pool_release(pool, storage->cost);
    pool_release(pool, storage->row_lower);
    pool_release(pool, storage->row_upper);
}

static const double *copy_bounds(Pool *pool, const double *given, Index count, double absent) {
    double *const bounds = NEW(pool, double, count);
    for (Index k = 0; bounds && k < count; k++)
        bounds[k] = given ? as_bound(given[k]) : absent;
    return bounds;
}

static void append_variables(Editor *editor, Lp *lp, splp_part part, Index count,
                             const double *lower, const double *upper) {
    Index *const size = part == SPLP_ROWS ? &lp->a.rows : &lp->a.columns;
    COPY(editor_array(editor, lp, part, SPLP_LOWER) + *size, lower, count);
    COPY(editor_array(editor, lp, part, SPLP_UPPER) + *size, upper, count);
    for (Index j = *size; part == SPLP_COLUMNS && j < *size + count; j++) {
        lp->cost[j] = 0;
        lp->a.start[j + 1] = lp->a.start[j];
    }
    *size += count;
    editor->added[part] += count;
}

static splp_result add(splp_problem *problem, splp_part part, Index count, const double *lower,
                       const double *upper, const char *const *names) {
    Model *const model = &problem->model;
    Pool pool = {0};
    Storage storage = {0};
    problem->resolver.is_open = false;
    lower = copy_bounds(&pool, lower, count, part == SPLP_ROWS ? -INFINITY : 0);
    upper = copy_bounds(&pool, upper, count, INFINITY);
    const splp_result result =
        lower && upper && make_room(problem, count, &storage)
            ? add_names(problem, part == SPLP_ROWS ? &model->rows : &model->columns, count, names)
            : SPLP_NO_MEMORY;
    if (result == SPLP_OK) {
        move_into(&problem->editor, &model->lp, &storage);
        append_variables(&problem->editor, &model->lp, part, count, lower, upper);
    }
    release_storage(&model->lp.pool, &storage);
    pool_free(&pool);
    return result;
}

splp_result splp_add(splp_problem *problem, splp_part part, int32_t count, const double *lower,
                     const double *upper, const char *const *names) {
    if (count < 0 || count >= INDEX_MAX - lp_variables(&problem->model.lp))
        return edit_end(problem,
                        edit_refuse(problem, "a count that is negative or too large", count));
    if (edit_check_part(problem, part) != SPLP_OK ||
        edit_check_values(problem, SPLP_LOWER, count, lower) != SPLP_OK ||
        edit_check_values(problem, SPLP_UPPER, count, upper) != SPLP_OK)
        return edit_end(problem, SPLP_BAD_ARGUMENT);
    return edit_end(problem, add(problem, part, count, lower, upper, names));
}
