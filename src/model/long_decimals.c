#include "model/long_decimals.h"

#include "base/decimal.h"
#include "base/digits.h"

#include <stdlib.h>

static int compare_records(const void *first, const void *second) {
    const Datum a = ((const LongDecimal *)first)->datum, b = ((const LongDecimal *)second)->datum;
    if (a.kind != b.kind)
        return a.kind < b.kind ? -1 : 1;
    if (a.column != b.column)
        return a.column < b.column ? -1 : 1;
    return (a.row > b.row) - (a.row < b.row);
}

bool long_decimals_append(LongDecimals *list, Datum datum, Text text) {
    const char *copy = pool_text(&list->pool, text.bytes, (size_t)text.length);
    if (!copy || !RESERVE(&list->pool, list->record, list->capacity, (int64_t)list->count + 1))
        return false;
    list->record[list->count++] = (LongDecimal){datum, copy};
    return true;
}

void long_decimals_sort(LongDecimals *list) {
    if (list->count > 0)
        qsort(list->record, (size_t)list->count, sizeof *list->record, compare_records);
}

static LongDecimal *record_of(const LongDecimals *list, Datum datum) {
    const LongDecimal key = {datum, NULL};
    return list->count == 0
               ? NULL
               : bsearch(&key, list->record, (size_t)list->count, sizeof key, compare_records);
}

const char *long_decimals_find(const LongDecimals *list, Datum datum) {
    const LongDecimal *record = record_of(list, datum);
    return record ? record->text : NULL;
}

void long_decimals_drop(LongDecimals *list, Datum datum) {
    LongDecimal *const record = record_of(list, datum);
    if (record)
        memmove(record, record + 1,
                (size_t)(list->record + --list->count - record) * sizeof *record);
}

/* False if the row or the column is deleted. */
static bool renumber(Index *line, const Index *place) {
    if (*line == NONE)
        return true;
    *line = place[*line];
    return *line != NONE;
}

void long_decimals_keep(LongDecimals *list, const Index *row_place, const Index *column_place) {
    Index kept = 0;
    for (Index k = 0; k < list->count; k++) {
        LongDecimal record = list->record[k];
        if (renumber(&record.datum.row, row_place) && renumber(&record.datum.column, column_place))
            list->record[kept++] = record;
    }
    list->count = kept;
}

bool long_decimals_copy(const LongDecimals *list, LongDecimals *copy) {
    for (Index k = 0; k < list->count; k++)
        if (!long_decimals_append(copy, list->record[k].datum, text_of(list->record[k].text)))
            return false;
    return true;
}

void long_decimals_clear(LongDecimals *list) {
    pool_free(&list->pool);
    *list = (LongDecimals){0};
}

static bool is_place_in(const Lp *lp, Datum datum) {
    const bool has_row = datum.row != NONE, has_column = datum.column != NONE;
    if (datum.row < NONE || datum.row >= lp->a.rows || datum.column < NONE ||
        datum.column >= lp->a.columns)
        return false;
    if (datum.kind == DATUM_LOWER || datum.kind == DATUM_UPPER)
        return has_row != has_column;
    return has_row == (datum.kind == DATUM_ENTRY) && has_column == (datum.kind != DATUM_CONSTANT);
}

static bool is_text_of(const char *text, double value) {
    char canonical[DIGITS_TEXT_SIZE];
    Digits digits;
    double nearest = 0;
    return strlen(text) < sizeof canonical && decimal_parse(text_of(text), &nearest) &&
           isfinite(nearest) && nearest == value && digits_parse(text_of(text), &digits) &&
           text_equals(text_of(text), digits_format(&digits, canonical));
}

/* One column of the matrix, by row. */
typedef struct {
    Index column;
    double *value;
} DenseColumn;

static double value_of(const Lp *lp, Datum datum, DenseColumn *dense) {
    if (datum.kind == DATUM_CONSTANT)
        return lp->constant;
    if (datum.kind == DATUM_COST)
        return lp->cost[datum.column];
    if (datum.kind != DATUM_ENTRY)
        return (datum.kind == DATUM_LOWER ? lp->lower : lp->upper)[datum_variable(lp, datum)];
    if (dense->column != datum.column) {
        if (dense->column != NONE)
            slice_add(matrix_column(&lp->a, dense->column), -1, dense->value);
        dense->column = datum.column;
        slice_add(matrix_column(&lp->a, dense->column), 1, dense->value);
    }
    return dense->value[datum.row];
}

bool long_decimals_validate(const LongDecimals *list, const Lp *lp, bool *valid) {
    Pool pool = {0};
    DenseColumn dense = {NONE, NEW(&pool, double, lp->a.rows)};
    *valid = dense.value != NULL;
    for (Index k = 0; *valid && k < list->count; k++) {
        const LongDecimal *record = &list->record[k];
        *valid = is_place_in(lp, record->datum) &&
                 (k == 0 || compare_records(record - 1, record) < 0) &&
                 is_text_of(record->text, value_of(lp, record->datum, &dense));
    }
    return pool_free(&pool);
}
