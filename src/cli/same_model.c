#include "cli/same_model.h"

#include <string.h>

static bool same_bytes(const void *a, const void *b, int32_t count, size_t size) {
    return count == 0 || memcmp(a, b, (size_t)count * size) == 0;
}

static bool same_array(const splp_problem *a, const splp_problem *b, splp_part part,
                       splp_array which) {
    const int32_t count = splp_get_count(a, part);
    return count == splp_get_count(b, part) &&
           same_bytes(splp_get_array(a, part, which), splp_get_array(b, part, which), count,
                      sizeof(double));
}

/* A checkpoint keeps the entries in the order in which they were read. */
static bool same_column(splp_problem *a, splp_problem *b, int32_t column) {
    const int32_t *rows[2] = {NULL, NULL};
    const double *values[2] = {NULL, NULL};
    const int32_t count = splp_get_column(a, column, &rows[0], &values[0]);
    return count >= 0 && count == splp_get_column(b, column, &rows[1], &values[1]) &&
           same_bytes(rows[0], rows[1], count, sizeof(int32_t)) &&
           same_bytes(values[0], values[1], count, sizeof(double));
}

bool checkpoint_holds_model(const char *path, splp_problem *problem) {
    splp_problem *const saved = splp_new();
    bool same = saved && splp_read_checkpoint(saved, path) == SPLP_OK &&
                same_array(saved, problem, SPLP_COLUMNS, SPLP_COST);
    for (splp_part part = SPLP_ROWS; part <= SPLP_COLUMNS; part++)
        same = same && same_array(saved, problem, part, SPLP_LOWER) &&
               same_array(saved, problem, part, SPLP_UPPER);
    for (int32_t j = 0; same && j < splp_get_count(problem, SPLP_COLUMNS); j++)
        same = same_column(saved, problem, j);
    splp_free(saved);
    return same;
}
