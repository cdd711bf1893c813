/* Cells of aligned text. */
#ifndef SPLP_REPORT_TABLE_H
#define SPLP_REPORT_TABLE_H

#include <stdio.h>

/* A longer name pushes its own line out, and not the whole table. */
enum { WIDEST_NAME = 40 };

/* Text, made visible and padded on the right. */
void put_cell(FILE *out, const char *text, int width);

/* These are padded on the left, to the width that a number of so many digits can need. */
void put_heading_cell(FILE *out, const char *heading, int digits);
void put_number_cell(FILE *out, double x, int digits);

void put_rounded(FILE *out, double x, int digits);

#endif
