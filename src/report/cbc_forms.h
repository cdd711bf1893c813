/* What programs that drive CBC read: its solution file, and some lines of its log. */
#pragma once

#include "report/report.h"

typedef enum { CBC_ROWS_AND_COLUMNS, CBC_COLUMNS, CBC_CSV } CbcListing;

/* Names are written as they are, for a program to match, unless the report has a screen. */
void report_cbc_solution(FILE *out, const Report *report, CbcListing what);

/* `words` is the command line, up to a NULL. */
void report_cbc_log(FILE *out, const Report *report, char *const *words);
