/* Collects a model in the order in which a file gives it. Entries of the latest column go straight
 * into the column store; any others wait, and are merged at the end. */
#pragma once

#include "format/numbers.h"
#include "format/read.h"

typedef struct {
    double lower, upper;
} RowDraft;

typedef struct {
    Index row, column;
    double value;
    int64_t line;
} LateEntry;

/* The one flag of a column that is the builder's own. */
enum { IS_INTEGER = 1 };

/* Until builder_finish, the LP's bound arrays hold the columns' bounds alone. */
typedef struct {
    Pool pool;
    LineReader *input;
    Model *model;
    Numbers numbers;
    RowDraft *row;
    uint8_t *taken; /* a bit for each row: the latest column has an entry there */
    uint8_t *flags; /* by column, zero at first, for the reader's use */
    LateEntry *late;
    Index late_count;
    Index row_capacity, column_capacity, entry_capacity, late_capacity;
    int64_t first_integer_line;
    bool has_zeros;
} Builder;

/* Starts an empty model. Free the builder whether or not this succeeds. */
bool builder_start(Builder *b, Model *model, LineReader *input, const ReadSettings *settings);
void builder_free(Builder *b);

/* A new row is free; a new column is nonnegative and costs nothing. The name must be new. */
bool builder_add_row(Builder *b, Text name);
bool builder_add_column(Builder *b, Text name);

/* Sets a bound of a row or a column, a cost, or the constant. A huge bound becomes infinite. */
bool builder_set(Builder *b, Datum datum, Number x);

/* A second entry in the same row and column is an error. While there is no column yet, an entry may
 * come before its row and its column. */
bool builder_add_entry(Builder *b, Index row, Index column, double value);

/* Logs the error for such an entry, and returns false. */
bool builder_refuse_repeat(Builder *b, const char *row_name, Index column);

/* Counts a column as integer, once. Integrality is relaxed, and builder_finish warns of that. */
void builder_mark_integer(Builder *b, Index column);

bool builder_finish(Builder *b);
