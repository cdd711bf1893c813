/* A pull parser for JSON, over a file. Its memory does not grow with the document. */
#pragma once

#include "base/bytes.h"
#include "base/text.h"
#include "io/line_reader.h"

/* After a fault, which is logged, `failed` is set and every function gives nothing. */
typedef struct {
    LineReader *input;
    Bytes string; /* the latest string, with a zero after it */
    bool failed;
} Json;

/* Takes the opening bracket of an object or an array. */
void json_open(Json *json, char bracket);

/* Moves to the next member or element, and returns false at the closing bracket. `count` starts at
 * 0. The first leaves the member's name in `key`. */
bool json_next_member(Json *json, Index *count, Text *key);
bool json_next_element(Json *json, Index *count);

/* A null gives an empty string, or NaN. The string is valid until the next is read. */
Text json_string(Json *json);
double json_number(Json *json);

/* Takes any value, and tells whether it is `true`. */
bool json_is_true(Json *json);

void json_skip_value(Json *json);

/* Whether only blanks are left. */
bool json_at_end(Json *json);
