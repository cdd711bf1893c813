/* The fields of an .nl file. In the text form a record is a line, perhaps with a comment after #.
 * The binary form has the same fields without separators: a key takes one byte, an integer four, a
 * real eight, and a name follows its length. The header is text in both.
 *
 * A function that returns false has logged the cause; `what` names the field for that. */
#pragma once

#include "io/line_reader.h"

typedef struct {
    LineReader *input;
    bool is_binary, is_big_endian;
    Text rest, comment; /* of the current line */
} NlScanner;

/* A real, with its digits if the file is text. They are valid until the next record. */
typedef struct {
    double value;
    Text digits;
} NlReal;

/* Starts the next record, which must exist. The one before must have no field left. */
bool nl_next_record(NlScanner *s);

/* The same, but at the end of the file it only sets `ended`. */
bool nl_next_record_or_end(NlScanner *s, bool *ended);

bool nl_scan_key(NlScanner *s, char *key);

/* From 0 to `most`. */
bool nl_scan_index(NlScanner *s, const char *what, Index most, Index *index);

/* A value that a binary file has as a double, or as a signed integer of 4 or 2 bytes. */
typedef enum { NL_DOUBLE = 8, NL_LONG = 4, NL_SHORT = 2 } NlWidth;

/* It may be infinite, but not NaN. */
bool nl_scan_real(NlScanner *s, NlWidth width, NlReal *x);
bool nl_skip_real(NlScanner *s, NlWidth width);

/* The name is valid until the next field. */
bool nl_scan_name(NlScanner *s, Text *name);
