/* Exact conversion between doubles and decimal text, whatever the locale. */
#pragma once

#include "base/text.h"

enum { DECIMAL_SIZE = 32, DECIMAL_ROUND_TRIP = 17 };

/* Reads the whole text as a correctly rounded number. The exponent letter is E or D, and Inf and
 * Infinity are numbers, all in either case. NaN and hexadecimal are not. */
bool decimal_parse(Text text, double *value);

/* Writes x in the manner of "%.*g", with 1 to 17 digits, and returns the length. With
 * DECIMAL_ROUND_TRIP it uses the first of 15, 16 and 17 digits that reads back as x. */
Index decimal_format(double x, int digits, char text[DECIMAL_SIZE]);
