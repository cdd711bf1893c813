/* The .sol file that answers an .nl file. It is always text, which the readers of binary ones take
 * too. */
#pragma once

#include "format/nl/header.h"
#include "report/report.h"

/* A report with the status SPLP_ERROR gives its message and no values. */
void report_sol(FILE *out, const Report *report, const NlHeader *header);
