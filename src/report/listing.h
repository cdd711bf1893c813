/* The rows or the columns of a report, and what the formats have in common. */
#pragma once

#include "report/report.h"

enum { LOW_END, HIGH_END, ENDS };
enum { MOST_FRACTIONS = 3 };

/* One end of each range; NULL without ranges. */
typedef struct {
    const double *datum, *objective, *limit;
} RangeEnd;

/* A row or a column; the name is NULL for none. */
typedef struct {
    const char *kind, *name;
} Variable;

typedef struct {
    const Report *report;
    splp_part part;
    int32_t count; /* 0 if there is no point to list */
    const double *value, *dual, *lower, *upper;
    const splp_problem *solved; /* whose values, duals and basis these are: a repaired model's, or
                                   the report's own */
    const double *cost, *ray, *member; /* each may be NULL */
    RangeEnd range[ENDS];
} Listing;

Listing listing_of(const Report *report, splp_part part);

/* Whether --values asks for this entry. */
bool listing_shows(const Listing *listing, int32_t k);

/* Whether this bound is in the infeasible set. */
bool listing_is_member(const Listing *listing, int32_t k, bool is_lower);

const char *listing_name(const Listing *listing, int32_t k);

/* "basic", "lower", and so on; NULL if there is no basis. */
const char *listing_basis(const Listing *listing, int32_t k);

/* An entry of an exact answer has a "value", a "dual" and perhaps a "ray". The text is valid until
 * the next is asked for, and is empty when out of memory. */
int listing_fraction_count(const Listing *listing);
const char *fraction_name(int which);
const char *listing_fraction(const Listing *listing, int32_t k, int which);

/* What a range is of: a cost; or a row's active bound, or else its nearer one. */
double listing_ranged_datum(const Listing *listing, int32_t k);

/* What enters or leaves the basis at one end of a range. */
Variable listing_limit(const Listing *listing, int32_t k, int end);

/* "row" or "column". */
const char *part_name(splp_part part);

/* "lower" or "upper". */
const char *bound_name(bool is_lower);

/* Whether the report is for a terminal, and --values leaves open how much to list. */
bool report_is_brief(const Report *report);

/* How many of a listing's lines are written; and the line that stands for the others, if any. */
int64_t report_lines_shown(const Report *report, int64_t count);
void put_omission(FILE *out, int64_t count);

bool report_is_exact(const Report *report);
bool report_has_point(const Report *report);
double report_number(const Report *report, splp_number which);

/* Of an error or an imprecise answer; otherwise NULL. */
const char *report_cause(const Report *report);

/* NaN where no objective is meaningful: for an infeasible or unbounded model, or without a point.
 */
double report_objective(const Report *report);

/* Whether the values are an optimum, of the model or of its repair. */
bool report_has_optimum(const Report *report);

/* At those values; NaN without them, or beside a ray. */
double objective_value(const Report *report, const splp_objective *objective);

/* NaN without a basis. */
double report_condition(const Report *report);

enum { EXPECTATION_SIZE = 64 };

/* "optimal -24", or the status alone. */
const char *expectation_text(const Expectation *expected, char text[EXPECTATION_SIZE]);

/* Writes a number that reads back exactly, or `otherwise` if it is not finite. */
void put_exact(FILE *out, double x, const char *otherwise);

void put_json_pair(FILE *out, double first, double second);
