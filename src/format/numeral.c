#include "format/numeral.h"

#include "base/decimal.h"

#include <float.h>
#include <stdlib.h>

Numeral numeral_at(const Model *model, Datum datum, double value) {
    const char *text = long_decimals_find(&model->long_decimals, datum);
    if (!text)
        return numeral_of(value);
    const double magnitude = larger(fabs(value), DBL_TRUE_MIN);
    return *text == '-' ? (Numeral){-magnitude, text + 1} : (Numeral){magnitude, text};
}

Numeral lower_numeral(const Model *model, Index variable) {
    const Lp *lp = &model->lp;
    return numeral_at(model, variable_datum(lp, DATUM_LOWER, variable), lp->lower[variable]);
}

Numeral upper_numeral(const Model *model, Index variable) {
    const Lp *lp = &model->lp;
    return numeral_at(model, variable_datum(lp, DATUM_UPPER, variable), lp->upper[variable]);
}

Numeral cost_numeral(const Model *model, Index column) {
    return numeral_at(model, (Datum){DATUM_COST, NONE, column}, model->lp.cost[column]);
}

Numeral constant_numeral(const Model *model) {
    return numeral_at(model, CONSTANT_DATUM, model->lp.constant);
}

bool numerals_are_equal(Numeral x, Numeral y) {
    return x.value == y.value && strcmp(x.digits ? x.digits : "", y.digits ? y.digits : "") == 0;
}

static void expand(Numeral x, Digits *digits) {
    if (!x.digits) {
        digits_of_double(x.value, digits);
        return;
    }
    digits_parse(text_of(x.digits), digits);
    digits->negative = x.value < 0;
}

void numerals_subtract(Numeral x, Numeral y, Digits *difference) {
    Digits term;
    expand(x, difference);
    expand(numeral_negated(y), &term);
    digits_add(difference, &term);
}

bool numeral_exceeds(Numeral x, Numeral y) {
    if (x.value != y.value || numerals_are_equal(x, y))
        return x.value > y.value;
    Digits difference;
    numerals_subtract(y, x, &difference);
    return difference.negative;
}

/* A long decimal is kept as 12345e-3, and written as 12.345 if the point touches its digits. */
static void put_long_decimal(TextWriter *out, const char *digits) {
    const int count = (int)strcspn(digits, "e");
    const long places = digits[count] == 'e' ? -strtol(digits + count + 1, NULL, 10) : 0;
    const int whole = count - (int)places;
    char text[DIGITS_TEXT_SIZE];
    if (places <= 0 || whole < 0)
        snprintf(text, sizeof text, "%s", digits);
    else
        snprintf(text, sizeof text, "%s%.*s.%.*s", whole == 0 ? "0" : "", whole, digits,
                 (int)places, digits + whole);
    text_writer_put(out, text, NULL);
}

void put_numeral(TextWriter *out, Numeral x) {
    char text[DECIMAL_SIZE];
    if (out->is_stopped)
        return;
    if (x.digits) {
        text_writer_put(out, x.value < 0 ? "-" : "", NULL);
        put_long_decimal(out, x.digits);
    } else {
        decimal_format(x.value, DECIMAL_ROUND_TRIP, text);
        text_writer_put(out, text, NULL);
    }
}
