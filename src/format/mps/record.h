/* One data line of an MPS file: its fields, and what they name. Reading a record changes nothing,
 * so a line can be tried in one layout and then in the other. */
#pragma once

#include "format/builder.h"

/* One more than a line may have. */
enum { MOST_FIELDS = 7 };

/* Where the third fixed field starts, counting from 0. */
enum { FIXED_THIRD_FIELD = 14 };

/* The row of a record that names the objective. */
#define OBJECTIVE_ROW ((Index)-2)

/* The fields that are not empty, in order. */
typedef struct {
    Text field[MOST_FIELDS];
    Index count;
} Fields;

typedef enum { RECORD_ROW, RECORD_ENTRIES, RECORD_SIDES, RECORD_BOUND } RecordKind;

typedef enum {
    BOUND_UP,
    BOUND_LO,
    BOUND_FX,
    BOUND_UI,
    BOUND_LI, /* the types up to here need a value */
    BOUND_FR,
    BOUND_MI,
    BOUND_PL,
    BOUND_BV,
    BOUND_TYPES
} BoundType;

typedef struct {
    int type;  /* the letter of a row, the BoundType of a bound, or 'M' for a marker */
    Text name; /* of a new row, of the entries' column, of a set, or of a marker; may be empty */
    Index count;
    Index target[2]; /* rows, or the column of a bound */
    double value[2];
    Text number[2]; /* the values as they are written */
    double
        attribute[ATTRIBUTES]; /* of a new row, if `count` is 1: it is one of several objectives */

    const char *fault; /* what is wrong with the line, to be followed by the culprit */
    Text culprit;
} Record;

void fields_split_free(Text line, Fields *fields);

/* False if the line has something outside the fixed fields. */
bool fields_cut_fixed(Text line, Fields *fields);

/* `objective` is the name of the objective row, or empty. On a fault the result is false. */
bool record_read(Record *record, RecordKind kind, const Fields *fields, const Model *model,
                 Text objective);
