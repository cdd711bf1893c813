/* For the text report. Both return how many lines they wrote. */
#ifndef SPLP_REPORT_EXPLANATION_H
#define SPLP_REPORT_EXPLANATION_H

#include "report/listing.h"

int64_t put_infeasible_set(FILE *out, const Report *report);
int64_t put_ranges(FILE *out, const Listing *listing, int name_width);

#endif
