/* The ten lines that open an .nl file. */
#pragma once

#include "format/nl/scanner.h"

enum { NL_MOST_OPTIONS = 9, NL_NAME_SIZE = 256 };

/* The counts are only what the file claims, so nothing may be allocated by them until the segments
 * have borne them out. Its counts of nonlinear parts are not used: some writers overstate them. */
typedef struct {
    /* The writer's settings, which a .sol file gives back to it. */
    Index option_count, option[NL_MOST_OPTIONS];
    bool has_bound_tolerance;
    double bound_tolerance;

    char name[NL_NAME_SIZE];
    Index columns, rows, objectives, integers;
    Index entries, costs; /* in all J segments, and in all G segments */
} NlHeader;

/* Leaves the scanner set for the form of the segments. */
bool nl_header_read(NlScanner *s, NlHeader *header);
