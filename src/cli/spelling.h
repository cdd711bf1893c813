/* For "did you mean". */
#ifndef SPLP_CLI_SPELLING_H
#define SPLP_CLI_SPELLING_H

#include "base/text.h"

/* The option of which `typed` is a known synonym, a beginning or a slight misspelling. NULL if
 * there is none: a far-fetched suggestion misleads. */
const char *suggest_option(Text typed);

#endif
