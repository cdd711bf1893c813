/* Decimal numbers with all their digits, and their exact sums. */
#pragma once

#include "base/text.h"

enum {
    MOST_DECIMAL_PLACES = 2000, /* a double, written out in full, has up to 1074 */
    MOST_WHOLE_DIGITS = 309,    /* as the largest double has */
    DIGITS_ROOM = MOST_DECIMAL_PLACES + MOST_WHOLE_DIGITS + 1, /* with one for a carry */
    DIGITS_TEXT_SIZE = DIGITS_ROOM + 16
};

/* digit[k] counts 10^(k - MOST_DECIMAL_PLACES). Only those from `low` up to `high` are set, and the
 * first and the last of them are not 0. Zero has none. */
typedef struct {
    bool negative;
    Index low, high;
    uint8_t digit[DIGITS_ROOM];
} Digits;

static inline Index digits_count(const Digits *x) {
    return x->high - x->low;
}

/* Takes a finite number that decimal_parse accepts. False if it has a digit beyond the limits. */
bool digits_parse(Text text, Digits *x);

/* The shortest decimal of a finite double, as decimal_format writes it with DECIMAL_ROUND_TRIP. */
void digits_of_double(double value, Digits *x);

/* Both must be within the limits. The sum may have one more whole digit. */
void digits_add(Digits *sum, const Digits *term);

bool digits_are_equal(const Digits *x, const Digits *y);

/* Writes [-]digits[e[-]digits], without leading or trailing zeros in the mantissa. */
Text digits_format(const Digits *x, char text[DIGITS_TEXT_SIZE]);

/* The nearest double. */
double digits_value(const Digits *x);
