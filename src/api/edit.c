/* The public functions that build and change a model. Each checks all of its arguments first, so a
 * call that fails has changed nothing. Any argument may point into the problem itself. The basis is
 * kept, for a warm start. */
#include "api/problem.h"

#include <stdio.h>

static splp_result refuse(splp_problem *problem, const char *cause, int64_t index) {
    log_error(&problem->log, NOWHERE, "%s, at index %lld", cause, (long long)index);
    return SPLP_BAD_ARGUMENT;
}

static splp_result end_edit(splp_problem *problem, splp_result result) {
    if (result == SPLP_OK)
        problem_note_change(problem);
    return problem_return(problem, result);
}

static splp_result check_part(splp_problem *problem, splp_part part) {
    if (part == SPLP_ROWS || part == SPLP_COLUMNS)
        return SPLP_OK;
    log_error(&problem->log, NOWHERE, "the part %d is neither SPLP_ROWS nor SPLP_COLUMNS",
              (int)part);
    return SPLP_BAD_ARGUMENT;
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
            return refuse(problem, "a name that is empty or taken", k);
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
    double *lower, *upper, *cost;
    Index capacity;
} Storage;

/* Resizes in place only what the user has no pointer to. */
static bool make_room(splp_problem *problem, splp_part part, Index count, Storage *storage) {
    Lp *const lp = &problem->model.lp;
    Checkpoint *const start = &problem->start;
    const Index variables = lp_variables(lp) + count;
    if (variables > problem->capacity) {
        const Index capacity = pool_capacity_for(variables);
        *storage = (Storage){NEW(&lp->pool, double, capacity), NEW(&lp->pool, double, capacity),
                             NEW(&lp->pool, double, capacity), capacity};
    }
    return RESIZE(&lp->pool, lp->a.start, lp->a.columns + (part == SPLP_COLUMNS ? count : 0) + 1) &&
           (!start->basis || RESIZE(&start->pool, start->basis, variables));
}

static void move_array(double **array, double **longer, Index count) {
    double *const old = *array;
    COPY(*longer, old, count);
    *array = *longer;
    *longer = old;
}

/* Leaves the old arrays in `storage`. */
static void move_into(splp_problem *problem, Storage *storage) {
    Lp *const lp = &problem->model.lp;
    if (storage->capacity == 0)
        return;
    move_array(&lp->lower, &storage->lower, lp_variables(lp));
    move_array(&lp->upper, &storage->upper, lp_variables(lp));
    move_array(&lp->cost, &storage->cost, lp->a.columns);
    problem->capacity = storage->capacity;
}

static void release_storage(Pool *pool, const Storage *storage) {
    pool_release(pool, storage->lower);
    pool_release(pool, storage->upper);
    pool_release(pool, storage->cost);
}

static const double *copy_bounds(Pool *pool, const double *given, Index count, double absent) {
    double *const bounds = NEW(pool, double, count);
    for (Index k = 0; bounds && k < count; k++)
        bounds[k] = given ? as_bound(given[k]) : absent;
    return bounds;
}

/* New columns go between the old ones and the rows. A new row is basic, and a new column is not. */
static void insert_variables(splp_problem *problem, splp_part part, Index count,
                             const double *lower, const double *upper) {
    Lp *const lp = &problem->model.lp;
    BasisStatus *const basis = problem->start.basis;
    const Index first = part == SPLP_ROWS ? lp_variables(lp) : lp->a.columns;
    const size_t moved = (size_t)(lp_variables(lp) - first);
    memmove(lp->lower + first + count, lp->lower + first, moved * sizeof(double));
    memmove(lp->upper + first + count, lp->upper + first, moved * sizeof(double));
    COPY(lp->lower + first, lower, count);
    COPY(lp->upper + first, upper, count);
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

static splp_result add(splp_problem *problem, splp_part part, Index count, const double *lower,
                       const double *upper, const char *const *names) {
    Model *const model = &problem->model;
    Pool pool = {0};
    Storage storage = {0};
    lower = copy_bounds(&pool, lower, count, part == SPLP_ROWS ? -INFINITY : 0);
    upper = copy_bounds(&pool, upper, count, INFINITY);
    const splp_result result =
        lower && upper && make_room(problem, part, count, &storage)
            ? add_names(problem, part == SPLP_ROWS ? &model->rows : &model->columns, count, names)
            : SPLP_NO_MEMORY;
    if (result == SPLP_OK) {
        move_into(problem, &storage);
        insert_variables(problem, part, count, lower, upper);
    }
    release_storage(&model->lp.pool, &storage);
    pool_free(&pool);
    return result;
}

splp_result splp_add(splp_problem *problem, splp_part part, int32_t count, const double *lower,
                     const double *upper, const char *const *names) {
    if (count < 0 || count >= INDEX_MAX - lp_variables(&problem->model.lp))
        return end_edit(problem, refuse(problem, "a count that is negative or too large", count));
    if (check_part(problem, part) != SPLP_OK ||
        check_values(problem, SPLP_LOWER, count, lower) != SPLP_OK ||
        check_values(problem, SPLP_UPPER, count, upper) != SPLP_OK)
        return end_edit(problem, SPLP_BAD_ARGUMENT);
    return end_edit(problem, add(problem, part, count, lower, upper, names));
}

static void set_array(Model *model, splp_array which, Index first, Index count,
                      const double *values) {
    static const DatumKind KINDS[] = {
        [SPLP_LOWER] = DATUM_LOWER, [SPLP_UPPER] = DATUM_UPPER, [SPLP_COST] = DATUM_COST};
    Lp *const lp = &model->lp;
    double *const arrays[] = {
        [SPLP_LOWER] = lp->lower, [SPLP_UPPER] = lp->upper, [SPLP_COST] = lp->cost};
    double *const run = arrays[which] + first;
    memmove(run, values, (size_t)count * sizeof *run);
    for (Index k = 0; which != SPLP_COST && k < count; k++)
        run[k] = as_bound(run[k]);
    for (Index k = count - 1; model->long_decimals.count > 0 && k >= 0; k--)
        long_decimals_drop(&model->long_decimals, variable_datum(lp, KINDS[which], first + k));
}

splp_result splp_set_array(splp_problem *problem, splp_part part, splp_array which, int32_t first,
                           int32_t count, const double *values) {
    Lp *const lp = &problem->model.lp;
    if (which > (part == SPLP_ROWS ? SPLP_UPPER : SPLP_COST) || first < 0 || count < 0 ||
        count > splp_get_count(problem, part) - first || (!values && count > 0))
        return end_edit(problem, refuse(problem, "no such bounds or costs", first));
    if (check_part(problem, part) != SPLP_OK ||
        check_values(problem, which, count, values) != SPLP_OK)
        return end_edit(problem, SPLP_BAD_ARGUMENT);
    if (count > 0)
        set_array(&problem->model, which, (part == SPLP_ROWS ? lp->a.columns : 0) + first, count,
                  values);
    return end_edit(problem, SPLP_OK);
}

splp_result splp_set_number(splp_problem *problem, splp_number which, double value) {
    if (which == SPLP_SENSE && fabs(value) == 1) {
        problem->options.sense = 0;
        problem->model.lp.maximise = problem->file_maximises = value < 0;
    } else if (which == SPLP_CONSTANT && isfinite(value)) {
        problem->model.lp.constant = value;
        long_decimals_drop(&problem->model.long_decimals, CONSTANT_DATUM);
    } else {
        log_error(&problem->log, NOWHERE,
                  "only the sense, to 1 or -1, and the constant can be set");
        return end_edit(problem, SPLP_BAD_ARGUMENT);
    }
    return end_edit(problem, SPLP_OK);
}

static splp_result queue_entry(splp_problem *problem, Triplet t, Index index) {
    Triplets *const changes = &problem->changes;
    const Matrix *a = &problem->model.lp.a;
    if (t.row < 0 || t.row >= a->rows || t.column < 0 || t.column >= a->columns ||
        !(fabs(t.value) < 1e300))
        return refuse(problem, "an entry outside the matrix, or one that is not finite", index);
    if (!RESERVE(&changes->pool, changes->triplet, changes->capacity, (int64_t)changes->count + 1))
        return SPLP_NO_MEMORY;
    changes->triplet[changes->count++] = t;
    return SPLP_OK;
}

static splp_result keep_or_undo(splp_problem *problem, splp_result result, Index queued_before) {
    if (result != SPLP_OK)
        problem->changes.count = queued_before;
    for (Index k = queued_before; k < problem->changes.count; k++) {
        const Triplet t = problem->changes.triplet[k];
        long_decimals_drop(&problem->model.long_decimals, (Datum){DATUM_ENTRY, t.row, t.column});
    }
    return end_edit(problem, result);
}

splp_result splp_set_entries(splp_problem *problem, int32_t count, const int32_t *rows,
                             const int32_t *columns, const double *values, splp_entry_mode mode) {
    const Index before = problem->changes.count;
    splp_result result = count >= 0 ? SPLP_OK : refuse(problem, "a negative count", count);
    if (count > 0 && !(rows && columns && values))
        result = refuse(problem, "an array that is NULL", 0);
    for (Index k = 0; result == SPLP_OK && k < count; k++)
        result =
            queue_entry(problem, (Triplet){rows[k], columns[k], values[k], mode == SPLP_ADD}, k);
    return keep_or_undo(problem, result, before);
}

splp_result splp_set_lines(splp_problem *problem, splp_part part, int32_t first, int32_t count,
                           const int32_t *start, const int32_t *index, const double *values) {
    const Index before = problem->changes.count;
    splp_result result = first >= 0 && count >= 0 && count <= splp_get_count(problem, part) - first
                             ? check_part(problem, part)
                             : refuse(problem, "no such rows or columns", first);
    for (Index line = 0; result == SPLP_OK && line < count; line++) {
        if (!start || (start[line] < start[line + 1] && !(index && values)))
            return keep_or_undo(problem, refuse(problem, "an array that is NULL", line), before);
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
