/* Seeded changes to a solved model. Each aims to move the optimum. Bounds and rows cut it off but
 * spare the anchor, which is another feasible point; costs get worse for columns that are bounded
 * below; and new columns are boxed. So the model stays feasible and bounded. */
#pragma once

#include "base/random.h"
#include "splp.h"

#include <stdio.h>
#include <stdlib.h>

enum { MOST_ENTRIES = 600 }; /* of a new row or column */

typedef enum { BOUND, COST, ROW, COLUMN, KINDS } Kind;

typedef struct {
    Kind kind;
    int32_t column; /* whose bounds or cost change */
    double lower, upper, cost;
    int32_t count, index[MOST_ENTRIES];
    double value[MOST_ENTRIES];
} Change;

typedef struct {
    splp_problem *problem;
    const double *anchor;
    double typical_cost;
    Random random;
} Changer;

static inline void need(bool condition, const char *cause) {
    if (condition)
        return;
    fprintf(stderr, "resolves: %s\n", cause);
    exit(1);
}

static inline const double *of_columns(const splp_problem *p, splp_array which) {
    return splp_get_array(p, SPLP_COLUMNS, which);
}

/* The mean magnitude of the nonzero costs, signed so that adding it makes the objective worse. */
double typical_cost_of(const splp_problem *p);

/* A copy with costs that are worse at random, or NULL. Its optimum serves as the anchor. */
splp_problem *anchor_problem(splp_problem *p);

/* The problem must be at its optimum, and is left so. */
Change draw_change(Changer *changer, Kind kind);

/* The change that has added the last row or column of a problem. */
Change last_line(splp_problem *p, Kind kind);

bool make_change(splp_problem *p, const Change *c);
