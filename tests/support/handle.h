/* Problems made and watched through the public header alone. */
#pragma once

#include "splp.h"

#include <stdbool.h>

#define OK(call) assert_int_equal((call), SPLP_OK)

/* `options` alternates names and values, and ends with NULL; it may be NULL itself. */
splp_problem *new_problem(const char *const *options);
splp_problem *problem_from(const char *path, const char *const *options);

/* Minimises c'x with Ax >= b and x >= 0, on positive data. It has twice as many columns as rows,
 * with up to `length` + 1 entries each. */
splp_problem *covering_problem(int32_t rows, int32_t length, const char *const *options);

/* The least cover of a random graph's edges by nodes, or its dual, the largest matching. A cycle
 * through all nodes makes the optimum half their number, and the optimal matchings very many. */
splp_problem *graph_problem(int32_t nodes, int32_t edges, bool is_matching,
                            const char *const *options);

/* The start of a problem's log. It must stay in place while the problem lives. */
typedef struct {
    char text[8192];
} Transcript;

void transcribe(splp_problem *problem, Transcript *transcript);
