/* Optional libraries are loaded at their first use, so that they cost nothing at start-up and a
 * machine without them still runs the rest. */
#pragma once

#include "base/core.h"

typedef struct {
    const char *name;
    void *pointer; /* the address of the function pointer that receives it */
} Import;

/* Fills in the function pointers. False if the library or one of its functions is missing. The
 * library then stays loaded for the life of the process. */
bool import_functions(const char *library, const Import *imports, Index count);
