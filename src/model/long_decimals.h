/* A number of a model stands for the shortest decimal of its double. This list holds the
 * exceptions: numbers that a file gave with more digits than that, or too small for a double. */
#pragma once

#include "base/text.h"
#include "model/lp.h"

/* Checkpoints store these numbers. */
typedef enum { DATUM_ENTRY, DATUM_COST, DATUM_LOWER, DATUM_UPPER, DATUM_CONSTANT } DatumKind;

/* A place in an LP. An entry has a row and a column, a cost a column, and a bound one of the two;
 * the rest are NONE. So a datum stays the same when rows or columns are added. */
typedef struct {
    DatumKind kind;
    Index row, column;
} Datum;

#define CONSTANT_DATUM ((Datum){DATUM_CONSTANT, NONE, NONE})

/* The cost or a bound of a variable. */
static inline Datum variable_datum(const Lp *lp, DatumKind kind, Index variable) {
    const Index n = lp->a.columns;
    return variable < n ? (Datum){kind, NONE, variable} : (Datum){kind, variable - n, NONE};
}

static inline Index datum_variable(const Lp *lp, Datum datum) {
    return datum.column != NONE ? datum.column : lp->a.columns + datum.row;
}

/* The text is [-]digits[e[-]digits], within the limits of base/digits.h. The LP holds the nearest
 * double, which is finite. If that is 0, an entry is absent from the matrix. */
typedef struct {
    Datum datum;
    const char *text;
} LongDecimal;

/* The records are sorted by kind, column and row, and no datum has two. A zeroed list is empty. */
typedef struct {
    Pool pool;
    LongDecimal *record;
    Index count, capacity;
} LongDecimals;

/* Copies the text. Records that come out of order need long_decimals_sort afterwards. */
bool long_decimals_append(LongDecimals *list, Datum datum, Text text);
void long_decimals_sort(LongDecimals *list);

/* The text of a datum, or NULL. */
const char *long_decimals_find(const LongDecimals *list, Datum datum);

/* Drops the record of a datum, if it has one. */
void long_decimals_drop(LongDecimals *list, Datum datum);

/* Follows matrix_keep. */
void long_decimals_keep(LongDecimals *list, const Index *row_place, const Index *column_place);

/* Into a zeroed list. */
bool long_decimals_copy(const LongDecimals *list, LongDecimals *copy);

/* Drops all records, and frees their memory. */
void long_decimals_clear(LongDecimals *list);

/* Finds whether the invariants hold for a valid LP. False when out of memory. */
bool long_decimals_validate(const LongDecimals *list, const Lp *lp, bool *valid);
