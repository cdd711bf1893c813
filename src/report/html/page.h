/* The parts of the page. It is plain HTML with SVG, which needs neither a network nor JavaScript.
 * The user's text stands only between tags, and never in an attribute or a script. */
#pragma once

#include "base/core.h"
#include "report/order.h"

/* So many bars make a chart. */
enum { MOST_BARS = 12 };

/* The digits of a number beside a picture. */
enum { LABEL_DIGITS = 6 };

/* page.c */

void begin_page(FILE *out, const char *title);
void end_page(FILE *out);

/* A very long name is cut, which bounds the size of the page. */
void put_name(FILE *out, const char *name);
void put_figure(FILE *out, double x, int digits);

/* With a comma between thousands, and the noun in the right number. */
void put_amount(FILE *out, int64_t count, const char *noun);

/* A figure with a heading and a line of explanation, which may be NULL. */
void begin_card(FILE *out, const char *heading, const char *note);
void end_card(FILE *out);

/* One line of a bar chart. Negative values get another colour. */
void put_bar(FILE *out, const char *name, double value, double largest, int digits);

/* The headings end with NULL, and one that starts with # is of numbers. A table that `is_sortable`
 * can be searched too. */
void begin_table(FILE *out, const char *const *headings, bool is_sortable);
void put_name_cell(FILE *out, const char *name);
void put_figure_cell(FILE *out, double x, int digits);
void end_table(FILE *out);

/* assets.c */

extern const char PAGE_STYLE[], PAGE_SCRIPT[];

/* The sections of a model's page, each in a file of its own. Without the memory for a part, they
 * leave it out. */

void put_answer(FILE *out, const Report *report);
void put_highlights(FILE *out, const Report *report);
void put_conflict(FILE *out, const Report *report);
void put_anatomy(FILE *out, const Report *report);
void put_timeline(FILE *out, const Report *report);
void put_listings(FILE *out, const Report *report);
