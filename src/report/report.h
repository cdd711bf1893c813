/* The reports of a problem, made through the public header. The caller checks the stream for
 * write errors. */
#pragma once

#include "base/watch.h"
#include "splp.h"

#include <stdbool.h>
#include <stdio.h>

typedef enum { REPORT_TEXT, REPORT_JSON, REPORT_CSV, REPORT_HTML } ReportFormat;

enum { DEFAULT_DIGITS = 10 };

typedef enum { VALUES_ALL, VALUES_NONZERO, VALUES_NONE } ValueChoice;

typedef struct {
    splp_status status;
    double objective; /* NaN if any will do */
} Expectation;

/* Text for a terminal is fitted to it: narrow tables, short listings, wrapped lines. Text for a
 * pipe or a file has one form, for scripts. */
typedef struct {
    int width;                       /* 0 if there is no terminal */
    bool keeps_values, keeps_digits; /* the user has said how many to show */
} Screen;

typedef struct {
    splp_problem *problem;
    const char *file;
    splp_status status;
    const char *message; /* the cause of SPLP_ERROR */
    ValueChoice values;
    int digits;           /* in the text report */
    bool wants_condition; /* in text and JSON */
    Screen screen;
    const Expectation *expected; /* or NULL */
    bool is_as_expected;

    /* Fractions can take minutes to write. Those after this has expired are left out. May be NULL.
     */
    Watch *fraction_watch;
} Report;

typedef struct {
    int32_t models, not_started;
    int32_t count[SPLP_ERROR + 1]; /* by status */
    int32_t expected, missed;      /* `expected` is negative if nothing was compared */
    double total_seconds, mean_seconds, wall_seconds;
} Summary;

void report_text(FILE *out, const Report *report);
void report_json(FILE *out, const Report *report);
void report_html(FILE *out, const Report *report);

/* --check, as text or JSON. False when out of memory. */
bool report_statistics(FILE *out, const Report *report, ReportFormat format);

/* The listings of the text report alone. Returns how many lines they have. */
int64_t report_values(FILE *out, const Report *report);

/* A batch as text. The first `folder_length` bytes of each path stand once, above the table. The
 * first two functions use only the report's file, digits and screen. */
bool report_line_fits(const Report *style, int name_width);
void report_line_header(FILE *out, const Report *style, int name_width, int folder_length);
void report_line(FILE *out, const Report *report, int name_width, int folder_length);
void report_summary(FILE *out, const Summary *summary, int screen_width);

/* The start of that summary: how many models have each status. */
void put_outcomes(FILE *out, const Summary *summary, int screen_width);

/* A batch as HTML. The page takes the models that were started. */
typedef struct {
    const char *name;
    const char *html; /* from report_html_line; may be NULL */
    splp_status status;
    double seconds;
} BatchLine;

void report_html_line(FILE *out, const Report *report, int folder_length);
void report_html_batch(FILE *out, const Summary *summary, const BatchLine *lines);

/* One table serves any number of models. */
void report_csv_header(FILE *out);
void report_csv(FILE *out, const Report *report);
