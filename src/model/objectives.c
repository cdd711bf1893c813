#include "model/objectives.h"

const char *attribute_fault(int attribute, double value) {
    if (attribute == PRIORITY)
        return value == floor(value) && fabs(value) <= INT32_MAX
                   ? NULL
                   : "a priority is a whole number of magnitude up to 2147483647";
    if (attribute == WEIGHT)
        return fabs(value) < INFINITE_BOUND ? NULL : "a weight is a number of magnitude below 1e20";
    return value >= 0 && value < INFINITY ? NULL : "a tolerance is a finite number from 0 up";
}

splp_objective objective_of_row(Index row, const double attribute[ATTRIBUTES]) {
    return (splp_objective){row,
                            (int32_t)attribute[PRIORITY],
                            attribute[WEIGHT],
                            attribute[ABSOLUTE_TOLERANCE],
                            attribute[RELATIVE_TOLERANCE],
                            0};
}

void list_attributes(const splp_objective *objective, double attribute[ATTRIBUTES]) {
    attribute[PRIORITY] = objective->priority;
    attribute[WEIGHT] = objective->weight;
    attribute[ABSOLUTE_TOLERANCE] = objective->absolute_tolerance;
    attribute[RELATIVE_TOLERANCE] = objective->relative_tolerance;
}

bool objectives_append(Objectives *list, splp_objective objective) {
    if (!RESERVE(&list->pool, list->entry, list->capacity, list->count + 1))
        return false;
    list->entry[list->count++] = objective;
    return true;
}

void objectives_free(Objectives *list) {
    pool_free(&list->pool);
    *list = (Objectives){0};
}

bool objectives_copy(const Objectives *list, Objectives *copy) {
    for (Index k = 0; k < list->count; k++)
        if (!objectives_append(copy, list->entry[k]))
            return false;
    return true;
}

void objectives_keep(Objectives *list, const Index *row_place) {
    Index kept = 0;
    for (Index k = 0; k < list->count; k++) {
        list->entry[kept] = list->entry[k];
        list->entry[kept].row = row_place[list->entry[k].row];
        kept += list->entry[kept].row != NONE;
    }
    list->count = kept;
}

splp_objective *objective_in_row(const Objectives *list, Index row) {
    for (Index k = 0; k < list->count; k++)
        if (list->entry[k].row == row)
            return &list->entry[k];
    return NULL;
}

static Level level_below(const Objectives *list, int64_t priority) {
    Level level = {0};
    for (Index k = 0; k < list->count; k++) {
        const splp_objective *o = &list->entry[k];
        if (o->priority < priority && (!level.exists || o->priority > level.priority))
            level = (Level){true, o->priority, 0, 0};
        if (level.exists && o->priority == level.priority) {
            level.absolute_tolerance = larger(level.absolute_tolerance, o->absolute_tolerance);
            level.relative_tolerance = larger(level.relative_tolerance, o->relative_tolerance);
        }
    }
    return level;
}

Level first_level(const Objectives *list) {
    return level_below(list, INT64_MAX);
}

Level next_level(const Objectives *list, Level level) {
    return level_below(list, level.priority);
}

double level_value(const Objectives *list, Level level, const double *row_value) {
    double sum = 0;
    for (Index k = 0; k < list->count; k++) {
        const splp_objective *o = &list->entry[k];
        if (o->priority == level.priority)
            sum += o->weight * (row_value[o->row] + o->constant);
    }
    return sum;
}

bool blend_level(const Objectives *list, Level level, Lp *lp, Log *log) {
    if (!level.exists)
        return true;
    Pool pool = {0};
    double *const weight = NEW(&pool, double, lp->a.rows);
    double *const cost = NEW(&pool, double, lp->a.columns);
    if (pool.failed)
        return pool_free(&pool);
    const double constant = level_value(list, level, weight);
    for (Index k = 0; k < list->count; k++)
        if (list->entry[k].priority == level.priority)
            weight[list->entry[k].row] = list->entry[k].weight;
    bool is_finite = isfinite(constant);
    for (Index j = 0; j < lp->a.columns; j++) {
        cost[j] = slice_dot(matrix_column(&lp->a, j), weight);
        is_finite &= isfinite(cost[j]) != 0;
    }
    if (is_finite) {
        COPY(lp->cost, cost, lp->a.columns);
        lp->constant = constant;
    }
    pool_free(&pool);
    return is_finite || log_error(log, NOWHERE, "the weighted objectives of priority %d overflow",
                                  level.priority);
}
