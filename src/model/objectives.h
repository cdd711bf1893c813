/* Several objectives. Each is a row of the model with a priority and a weight, so that its entries
 * are read, edited and saved as any others. Those of one priority are blended into a level. */
#pragma once

#include "base/log.h"
#include "model/lp.h"

/* A zeroed list is empty. */
typedef struct {
    Pool pool;
    splp_objective *entry;
    Index count, capacity;
} Objectives;

/* An objective's attributes as files give them, in the order of MPS. */
enum { PRIORITY, WEIGHT, ABSOLUTE_TOLERANCE, RELATIVE_TOLERANCE, ATTRIBUTES };

/* The rule that a value breaks, or NULL. */
const char *attribute_fault(int attribute, double value);

/* The attributes must be valid. */
splp_objective objective_of_row(Index row, const double attribute[ATTRIBUTES]);
void list_attributes(const splp_objective *objective, double attribute[ATTRIBUTES]);

bool objectives_append(Objectives *list, splp_objective objective);
void objectives_free(Objectives *list);

/* Into a zeroed list. */
bool objectives_copy(const Objectives *list, Objectives *copy);

/* Follows matrix_keep. */
void objectives_keep(Objectives *list, const Index *row_place);

/* The objective that this row is, or NULL. */
splp_objective *objective_in_row(const Objectives *list, Index row);

/* Its tolerances are the largest of its objectives'. */
typedef struct {
    bool exists;
    int32_t priority;
    double absolute_tolerance, relative_tolerance;
} Level;

Level first_level(const Objectives *list);
Level next_level(const Objectives *list, Level level);

static inline bool has_later_levels(const Objectives *list) {
    return next_level(list, first_level(list)).exists;
}

/* Makes a level the costs and the constant of an LP, if it exists. That LP may have more rows. On
 * failure it stays as it was, and an overflow is logged. */
bool blend_level(const Objectives *list, Level level, Lp *lp, Log *log);

/* The level's value where the rows have these. */
double level_value(const Objectives *list, Level level, const double *row_value);
