/* What the records of an MPS file mean for the model. splp-mps(5) states each rule. */
#pragma once

#include "format/mps/record.h"

/* Only the first set of a section counts. */
typedef struct {
    const char *section;
    Text name; /* NULL bytes until the section's first record */
    bool warned;
} FirstSet;

typedef struct {
    Number rhs, range; /* NaN until given */
    char type;
} RowSides;

typedef struct {
    Builder builder;
    Text objective;        /* the objective row's name; empty until that row is declared */
    Text wanted_objective; /* from OBJNAME, or empty */
    RowSides *sides;
    Index sides_capacity;
    FirstSet rhs_set, range_set, bound_set;
    Index column; /* that the latest entry belonged to, or NONE */
    bool inside_integer_marker, has_constant, warned_of_split;
} MpsData;

/* A line of COLUMNS whose numbers need no more than their doubles. */
typedef struct {
    Text column;
    uint64_t key; /* of that name, unless the line `continues` */
    double value[2];
    Index row[2];
    Index length;  /* of the line's text */
    uint8_t count; /* of the entries; 0 if the line is not plain, and then only its length is set */
    bool continues; /* the column of the plain line before */
} PlainLine;

/* Free `builder` whether or not this succeeds. */
bool mps_data_start(MpsData *d, Model *model, LineReader *input, const ReadSettings *settings);

bool mps_add_row(MpsData *d, const Record *record);
bool mps_add_entries(MpsData *d, const Record *record);
bool mps_add_plain_line(MpsData *d, const PlainLine *line);
bool mps_set_rhs(MpsData *d, const Record *record);
bool mps_set_ranges(MpsData *d, const Record *record);
bool mps_set_bound(MpsData *d, const Record *record);

bool mps_data_finish(MpsData *d);
