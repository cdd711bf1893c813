/* For "did you mean". */
#ifndef SPLP_CLI_SPELLING_H
#define SPLP_CLI_SPELLING_H

#include "base/text.h"

/* Small when `typed` is a misspelling, a beginning or a continuation of `known`. */
int spelling_distance(Text typed, Text known);

#endif
