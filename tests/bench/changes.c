#include "bench/changes.h"

enum {
    DRAWS = 10000, /* tries to find a suitable column */
    LONGEST = 10   /* of a drawn row or column */
};

double typical_cost_of(const splp_problem *p) {
    double sum = 0, count = 0;
    for (int32_t j = 0; j < splp_get_count(p, SPLP_COLUMNS); j++) {
        sum += fabs(of_columns(p, SPLP_COST)[j]);
        count += of_columns(p, SPLP_COST)[j] != 0;
    }
    return splp_get_number(p, SPLP_SENSE) * (count > 0 ? sum / count : 1);
}

splp_problem *anchor_problem(splp_problem *p) {
    Random random = {1};
    const double typical = typical_cost_of(p);
    splp_problem *const other = splp_copy(p);
    for (int32_t j = 0; other && j < splp_get_count(p, SPLP_COLUMNS); j++) {
        const double cost = of_columns(p, SPLP_COST)[j] + typical * random_unit(&random);
        if (isfinite(of_columns(p, SPLP_LOWER)[j]))
            splp_set_array(other, SPLP_COLUMNS, SPLP_COST, j, 1, &cost);
    }
    return other;
}

static double draw_between(Changer *changer, double low, double high) {
    return low + (high - low) * random_unit(&changer->random);
}

/* If possible, one whose value is away from `point`. */
static int32_t draw_column(Changer *changer, const double *point) {
    const double *x = of_columns(changer->problem, SPLP_VALUE);
    int32_t j = 0;
    for (int k = 0; k < DRAWS; k++) {
        j = random_index(&changer->random, splp_get_count(changer->problem, SPLP_COLUMNS));
        if (isfinite(point[j]) && fabs(x[j] - point[j]) > 1e-4 * (1 + fabs(x[j])))
            break;
    }
    return j;
}

static Change draw_bound_or_cost(Changer *changer, Kind kind) {
    const splp_problem *p = changer->problem;
    const int32_t j =
        draw_column(changer, kind == BOUND ? changer->anchor : of_columns(p, SPLP_LOWER));
    Change c = {.kind = kind,
                .column = j,
                .lower = of_columns(p, SPLP_LOWER)[j],
                .upper = of_columns(p, SPLP_UPPER)[j],
                .cost = of_columns(p, SPLP_COST)[j]};
    const double x = of_columns(p, SPLP_VALUE)[j], step = draw_between(changer, 0.1, 0.5);
    if (kind == COST)
        c.cost += step * (copysign(c.cost, changer->typical_cost) + changer->typical_cost);
    else
        *(changer->anchor[j] > x ? &c.lower : &c.upper) =
            clamp(x + step * (changer->anchor[j] - x), c.lower, c.upper);
    return c;
}

static Change draw_row(Changer *changer) {
    const double *x = of_columns(changer->problem, SPLP_VALUE),
                 step = draw_between(changer, 0.1, 0.5);
    Change c = {.kind = ROW, .upper = INFINITY};
    for (int k = 0; k < LONGEST; k++) {
        const int32_t j = draw_column(changer, changer->anchor);
        bool is_new = true;
        for (int32_t at = 0; at < c.count; at++)
            is_new = is_new && c.index[at] != j;
        if (!is_new)
            continue;
        const double way = changer->anchor[j] - x[j],
                     a = copysign(draw_between(changer, 0.5, 1.5), way);
        c.index[c.count] = j;
        c.value[c.count++] = a;
        c.lower += a * (x[j] + step * way);
    }
    return c;
}

/* A variant of a column in use, priced so that it enters. */
static Change draw_new_column(Changer *changer) {
    splp_problem *const p = changer->problem;
    const double *y = splp_get_array(p, SPLP_ROWS, SPLP_DUAL), *values = NULL;
    const int32_t j = draw_column(changer, of_columns(p, SPLP_LOWER)), *rows = NULL;
    Change c = {.kind = COLUMN, .upper = 1 + fabs(of_columns(p, SPLP_VALUE)[j])};
    c.count = index_min(splp_get_column(p, j, &rows, &values), LONGEST);
    for (int32_t k = 0; k < c.count; k++) {
        c.index[k] = rows[k];
        c.value[k] = values[k] * draw_between(changer, 0.9, 1.1);
        c.cost += c.value[k] * y[rows[k]];
    }
    c.cost -= draw_between(changer, 0.01, 0.1) * changer->typical_cost;
    return c;
}

Change draw_change(Changer *changer, Kind kind) {
    if (kind == ROW)
        return draw_row(changer);
    return kind == COLUMN ? draw_new_column(changer) : draw_bound_or_cost(changer, kind);
}

Change last_line(splp_problem *p, Kind kind) {
    const splp_part part = kind == ROW ? SPLP_ROWS : SPLP_COLUMNS;
    const int32_t k = splp_get_count(p, part) - 1, *index = NULL;
    const double *value = NULL;
    Change c = {.kind = kind,
                .lower = splp_get_array(p, part, SPLP_LOWER)[k],
                .upper = splp_get_array(p, part, SPLP_UPPER)[k],
                .cost = kind == ROW ? 0 : of_columns(p, SPLP_COST)[k],
                .count = (kind == ROW ? splp_get_row : splp_get_column)(p, k, &index, &value)};
    need(c.count >= 0 && c.count <= MOST_ENTRIES, "a line is too long");
    COPY(c.index, index, c.count);
    COPY(c.value, value, c.count);
    return c;
}

bool make_change(splp_problem *p, const Change *c) {
    const splp_part part = c->kind == ROW ? SPLP_ROWS : SPLP_COLUMNS;
    const int32_t k = c->kind == ROW || c->kind == COLUMN ? splp_get_count(p, part) : c->column;
    if (c->kind == BOUND)
        return !splp_set_array(p, part, SPLP_LOWER, k, 1, &c->lower) &&
               !splp_set_array(p, part, SPLP_UPPER, k, 1, &c->upper);
    if (c->kind != COST &&
        (splp_add(p, part, 1, &c->lower, &c->upper, NULL) ||
         splp_set_lines(p, part, k, 1, (int32_t[]){0, c->count}, c->index, c->value)))
        return false;
    return c->kind == ROW || !splp_set_array(p, part, SPLP_COST, k, 1, &c->cost);
}
