/* A repair in words, and its part of the text report. */
#pragma once

#include "report/listing.h"

enum { SENTENCE_SIZE = 256 };

/* What was found, with no full stop. */
const char *describe_repair(const splp_repair *repair, int digits, char text[SENTENCE_SIZE]);

/* Of the repaired model's optimum; NaN without one. */
double repaired_objective(const splp_repair *repair);

/* Returns how many lines it wrote. */
int64_t put_changes(FILE *out, const Report *report);
