/* Cells of aligned text. */
#pragma once

#include "base/core.h"

#include <stdio.h>

/* Text, made visible and padded on the right. */
void put_cell(FILE *out, const char *text, int width);

/* The width that a number of so many digits can need, with a blank before it. */
int number_width(int digits);

/* PlainRun text, padded on the left with at least one blank. */
void put_right(FILE *out, const char *text, int width);

void put_rounded(FILE *out, double x, int digits);

/* A label, and after `label_width` columns some text, made visible. Unless `screen_width` is 0, the
 * text is broken at blanks to fit. */
void put_labelled(FILE *out, int screen_width, const char *label, int label_width,
                  const char *text);
