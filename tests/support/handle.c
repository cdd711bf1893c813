#include "support/handle.h"

#include "base/random.h"
#include "support/test.h"

splp_problem *new_problem(const char *const *options) {
    splp_problem *const problem = splp_new();
    require(problem);
    for (; options && options[0]; options += 2)
        OK(splp_set_option(problem, options[0], options[1]));
    return problem;
}

splp_problem *problem_from(const char *path, const char *const *options) {
    splp_problem *const problem = new_problem(options);
    OK(splp_read_model(problem, path));
    return problem;
}

splp_problem *covering_problem(int32_t rows, int32_t length, const char *const *options) {
    splp_problem *const problem = new_problem(options);
    Random random = {1};
    for (int32_t i = 0; i < rows; i++)
        OK(splp_add(problem, SPLP_ROWS, 1, &(double){5 + 4 * random_unit(&random)}, NULL, NULL));
    OK(splp_add(problem, SPLP_COLUMNS, 2 * rows, NULL, NULL, NULL));
    for (int32_t j = 0; j < 2 * rows; j++) {
        const double cost = 5 + 4 * random_unit(&random);
        OK(splp_set_array(problem, SPLP_COLUMNS, SPLP_COST, j, 1, &cost));
        for (int32_t k = 0; k <= length; k++) {
            const int32_t i = k == 0 ? j % rows : random_index(&random, rows);
            const double entry = 1 + 2 * random_unit(&random);
            OK(splp_set_entries(problem, 1, &i, &j, &entry, SPLP_SET));
        }
    }
    return problem;
}

splp_problem *graph_problem(int32_t nodes, int32_t edges, bool is_matching,
                            const char *const *options) {
    splp_problem *const problem = new_problem(options);
    const double one = 1, cost = is_matching ? -1 : 1;
    for (int32_t i = 0; i < (is_matching ? nodes : edges); i++)
        OK(splp_add(problem, SPLP_ROWS, 1, is_matching ? NULL : &one, is_matching ? &one : NULL,
                    NULL));
    for (int32_t j = 0; j < (is_matching ? edges : nodes); j++) {
        OK(splp_add(problem, SPLP_COLUMNS, 1, NULL, NULL, NULL));
        OK(splp_set_array(problem, SPLP_COLUMNS, SPLP_COST, j, 1, &cost));
    }
    Random random = {1};
    for (int32_t e = 0; e < edges; e++) {
        const int32_t from = e % nodes, way = e < nodes ? 0 : random_index(&random, nodes - 1);
        const int32_t ends[] = {from, (from + 1 + way) % nodes}, edge[] = {e, e};
        OK(splp_set_entries(problem, 2, is_matching ? ends : edge, is_matching ? edge : ends,
                            (double[]){1, 1}, SPLP_SET));
    }
    return problem;
}

static void append(void *context, splp_log_level level, const char *line) {
    (void)level;
    Transcript *const transcript = context;
    const size_t used = strlen(transcript->text);
    snprintf(transcript->text + used, sizeof transcript->text - used, "%s\n", line);
}

void transcribe(splp_problem *problem, Transcript *transcript) {
    transcript->text[0] = '\0';
    splp_on_log(problem, append, transcript);
}
