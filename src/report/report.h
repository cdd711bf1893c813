/* The reports of a problem, made through the public header. The caller checks the stream for
 * write errors. */
#ifndef SPLP_REPORT_REPORT_H
#define SPLP_REPORT_REPORT_H

#include "splp.h"

#include <stdbool.h>
#include <stdio.h>

typedef enum { REPORT_TEXT, REPORT_JSON, REPORT_CSV } ReportFormat;

typedef enum { VALUES_ALL, VALUES_NONZERO, VALUES_NONE } ValueChoice;

typedef struct {
    const splp_problem *problem;
    const char *file;
    splp_status status;
    const char *message; /* the cause of SPLP_ERROR */
    ValueChoice values;
    int digits; /* in the text report */
} Report;

void report_text(FILE *out, const Report *report);
void report_json(FILE *out, const Report *report);

/* One table serves any number of models. */
void report_csv_header(FILE *out);
void report_csv(FILE *out, const Report *report);

#endif
