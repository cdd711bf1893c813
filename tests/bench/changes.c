#include "bench/changes.h"

enum { DRAWS = 10000 }; /* tries to find a suitable column */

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

static double draw_between(LineReader *input, double low, double high) {
    return low + (high - low) * random_unit(&input->random);
}

/* If possible, one whose value is away from `point`. */
static int32_t draw_column(LineReader *input, const double *point) {
    const double *x = of_columns(input->problem, SPLP_VALUE);
    int32_t j = 0;
    for (int k = 0; k < DRAWS; k++) {
        j = random_index(&input->random, splp_get_count(input->problem, SPLP_COLUMNS));
        if (isfinite(point[j]) && fabs(x[j] - point[j]) > 1e-4 * (1 + fabs(x[j])))
            break;
    }
    return j;
}

static Change draw_bound_or_cost(LineReader *input, Kind kind) {
    const splp_problem *p = input->problem;
    const int32_t j = draw_column(input, kind == BOUND ? input->anchor : of_columns(p, SPLP_LOWER));
    Change c = {.column = j,
                .lower = of_columns(p, SPLP_LOWER)[j],
                .upper = of_columns(p, SPLP_UPPER)[j],
                .cost = of_columns(p, SPLP_COST)[j]};
    const double x = of_columns(p, SPLP_VALUE)[j], step = draw_between(input, 0.1, 0.5);
    if (kind == COST)
        c.cost += step * (copysign(c.cost, input->typical_cost) + input->typical_cost);
    else
        *(input->anchor[j] > x ? &c.lower : &c.upper) =
            clamp(x + step * (input->anchor[j] - x), c.lower, c.upper);
    return c;
}

static Change draw_row(LineReader *input) {
    const double *x = of_columns(input->problem, SPLP_VALUE), step = draw_between(input, 0.1, 0.5);
    Change c = {.upper = INFINITY};
    for (int k = 0; k < LONGEST; k++) {
        const int32_t j = draw_column(input, input->anchor);
        bool is_new = true;
        for (int32_t at = 0; at < c.start[1]; at++)
            is_new = is_new && c.index[at] != j;
        if (!is_new)
            continue;
        const double way = input->anchor[j] - x[j],
                     a = copysign(draw_between(input, 0.5, 1.5), way);
        c.index[c.start[1]] = j;
        c.value[c.start[1]++] = a;
        c.lower += a * (x[j] + step * way);
    }
    return c;
}

/* A variant of a column in use, priced so that it enters. */
static Change draw_new_column(LineReader *input) {
    splp_problem *const p = input->problem;
    const double *y = splp_get_array(p, SPLP_ROWS, SPLP_DUAL), *values = NULL;
    const int32_t j = draw_column(input, of_columns(p, SPLP_LOWER)), *rows = NULL;
    Change c = {.upper = 1 + fabs(of_columns(p, SPLP_VALUE)[j])};
    c.start[1] = index_min(splp_get_column(p, j, &rows, &values), LONGEST);
    for (int32_t k = 0; k < c.start[1]; k++) {
        c.index[k] = rows[k];
        c.value[k] = values[k] * draw_between(input, 0.9, 1.1);
        c.cost += c.value[k] * y[rows[k]];
    }
    c.cost -= draw_between(input, 0.01, 0.1) * input->typical_cost;
    return c;
}

Change draw_change(LineReader *input, Kind kind) {
    if (kind == ROW)
        return draw_row(input);
    return kind == COLUMN ? draw_new_column(input) : draw_bound_or_cost(input, kind);
}
