/* The rows or the columns of a report, and what the formats have in common. */
#ifndef SPLP_REPORT_LISTING_H
#define SPLP_REPORT_LISTING_H

#include "report/report.h"

typedef struct {
    const Report *report;
    splp_part part;
    int32_t count; /* 0 if there is no point to list */
    const double *value, *dual, *lower, *upper;
    const double *ray, *range_low, *range_high, *member; /* each may be NULL */
} Listing;

Listing listing_of(const Report *report, splp_part part);

/* Whether --values asks for this entry. */
bool listing_shows(const Listing *listing, int32_t k);

/* Whether this bound is in the infeasible set. */
bool listing_is_member(const Listing *listing, int32_t k, bool is_lower);

const char *listing_name(const Listing *listing, int32_t k);

/* "basic", "lower", and so on; NULL if there is no basis. */
const char *listing_basis(const Listing *listing, int32_t k);

/* "row" or "column". */
const char *part_name(splp_part part);

bool report_has_point(const Report *report);
double report_number(const Report *report, splp_number which);

/* NaN where no objective is meaningful: for an infeasible or unbounded model, or without a point.
 */
double report_objective(const Report *report);

/* "optimal -24", or the status alone. */
void put_expectation(FILE *out, const Report *report);

/* Writes a number that reads back exactly, or `otherwise` if it is not finite. */
void put_exact(FILE *out, double x, const char *otherwise);

void put_json_pair(FILE *out, double first, double second);

#endif
