/* The numbers of a model file, as the decimals that they are. A sum is formed exactly and rounded
 * once, so 0.1 + 0.2 gives the double of 0.3. Digits that a double loses go to the model's long
 * decimals if the settings ask for them, and otherwise only set `has_rounded_digits`. */
#pragma once

#include "io/line_reader.h"
#include "model/model.h"

#include <float.h>

/* The value is the nearest double. It alone carries the sign, even if it is a zero. */
typedef struct {
    double value;
    Index text; /* 0 if the number is the shortest decimal of its value; else 1 + its place in
                   `texts` */
} Number;

typedef struct {
    LineReader *input;
    Model *model;
    bool keeps_digits;
    bool keeps_bounds; /* the digits of bounds are needed in any case, for a later sum */
    Names texts;
    Names keys;          /* key k is the bytes of the datum of record k */
    LongDecimals drafts; /* in no order; a record that was overwritten has no text */
} Numbers;

void numbers_start(Numbers *n, Model *model, LineReader *input, bool keeps_digits);
void numbers_free(Numbers *n);

static inline Number number_of(double value) {
    return (Number){value, 0};
}

/* The sign is 1 or -1. */
static inline Number number_times(Number x, double sign) {
    return (Number){sign * x.value, x.text};
}

static inline Number number_as_bound(Number x) {
    return isinf(as_bound(x.value)) ? number_of(as_bound(x.value)) : x;
}

/* Whether a number's text has at most DBL_DIG digits from its first to its last that is not 0, and
 * is too short to reach the limit on decimal places. */
bool has_few_digits(Text text);

/* A quick test, which most numbers pass, that the double loses nothing of the text. */
static inline bool is_surely_short(Text text, double value) {
    if (fabs(value) < DBL_MIN)
        return text.length < LENGTH("e-308");
    return text.length <= DBL_DIG || has_few_digits(text);
}

/* Whether long numbers can still tell the model anything beyond their doubles. */
static inline bool numbers_want_digits(const Numbers *n) {
    return n->keeps_digits || !n->model->has_rounded_digits;
}

/* Whether an entry or a cost that is given only once needs numbers_assign_text at all. */
static inline bool numbers_want_text(const Numbers *n, Text text, double value) {
    return numbers_want_digits(n) && !is_surely_short(text, value);
}

/* Makes a number of a text and its nearest double. It is valid until numbers_forget. */
bool numbers_take(Numbers *n, Text text, double value, Number *x);
void numbers_forget(Numbers *n);

bool numbers_add(Numbers *n, Number *sum, Number term);

/* These say what a datum now is. The caller stores the double. */
bool numbers_assign(Numbers *n, Datum datum, Number x);
bool numbers_assign_text(Numbers *n, Datum datum, Text text, double value);

/* The digits that are kept for a datum, or NULL. */
const char *numbers_digits(const Numbers *n, Datum datum);

/* The number that was assigned to a datum with this double. */
bool numbers_recall(Numbers *n, Datum datum, double value, Number *x);

/* Column j becomes place[j], or goes if that is NONE. Only numbers_finish may follow. */
void numbers_move_columns(Numbers *n, const Index *place);

/* Hands the digits to the model. */
void numbers_finish(Numbers *n);
