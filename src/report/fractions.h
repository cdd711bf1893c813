/* The parts of the text report that give an exact answer. */
#pragma once

#include "report/listing.h"

/* On a terminal, a fraction of many lines gives way to its length. */
void put_fraction(FILE *out, const Report *report, const char *fraction);

/* Lists the rows and columns, if the answer is exact. Returns how many lines that takes. */
int64_t put_fractions(FILE *out, const Report *report);
