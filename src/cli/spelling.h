/* For "did you mean". */
#pragma once

#include "base/text.h"

/* The option of which `typed` is a known synonym, a beginning or a slight misspelling. NULL if
 * there is none: a far-fetched suggestion misleads. */
const char *suggest_option(Text typed);
