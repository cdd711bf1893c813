/* A number of a model on its way to a file, with its long decimal if it has one. */
#pragma once

#include "base/digits.h"
#include "io/text_writer.h"
#include "model/model.h"

typedef struct {
    double value;       /* it alone carries the sign, and is 0 only if the number is */
    const char *digits; /* of the magnitude; NULL if that is the shortest decimal of the value */
} Numeral;

static inline Numeral numeral_of(double value) {
    return (Numeral){value, NULL};
}

static inline Numeral numeral_negated(Numeral x) {
    return (Numeral){-x.value, x.digits};
}

/* The value is the datum's double. */
Numeral numeral_at(const Model *model, Datum datum, double value);

Numeral lower_numeral(const Model *model, Index variable);
Numeral upper_numeral(const Model *model, Index variable);
Numeral cost_numeral(const Model *model, Index column);
Numeral constant_numeral(const Model *model);

bool numerals_are_equal(Numeral x, Numeral y);
bool numeral_exceeds(Numeral x, Numeral y);

/* x - y, which must both be finite. */
void numerals_subtract(Numeral x, Numeral y, Digits *difference);

/* Writes a number that reads back exactly. */
void put_numeral(TextWriter *out, Numeral x);
