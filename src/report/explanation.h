/* The part of the text report that says why a model is infeasible or unbounded. Both functions
 * return how many lines they wrote. */
#pragma once

#include "report/listing.h"

int64_t put_infeasible_set(FILE *out, const Report *report);

/* The infeasible set if there is one, and else the rows and columns of the ray, unless a repair
 * says more. */
int64_t put_faults(FILE *out, const Report *report);
