/* The bounds of an infeasible set, arranged for a reader. Most members of a large set are balances
 * and signs, which say nothing by themselves; so the inequalities and the nonzero sides come first,
 * and like names are counted together. */
#pragma once

#include "base/names.h"
#include "report/order.h"

/* Up to so many members stay in the model's order, and get no groups. */
enum { SMALL_SET = 40 };

typedef struct {
    splp_part part;
    int32_t index;
    bool is_lower;
    double bound;
} Member;

typedef struct {
    int32_t size;
    Member first;
} Group;

/* A zeroed one owns nothing. */
typedef struct {
    Pool pool;
    Member *member;
    Order order;    /* of `member` */
    Names patterns; /* by group */
    Group *group;
    Order groups;
} Members;

/* Of the infeasible set, or without one of the ray. False when out of memory. */
bool members_find(Members *m, const Report *report);
void members_free(Members *m);

/* "row" or "column", and the group's name with a * for each index in it. */
static inline const char *group_pattern(const Members *m, Index g) {
    return names_get(&m->patterns, g) + 1;
}

/* Whether the report has a set that is known to be irreducible. */
bool report_has_irreducible_set(const Report *report);
