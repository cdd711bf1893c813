/* The names for STUB.nl, from STUB.row and STUB.col, which have one on each line. */
#pragma once

#include "base/names.h"
#include "format/nl/header.h"

/* A list is empty if its file is absent or does not fit. A zeroed NlNames has none. */
typedef struct {
    Names rows; /* the constraints, and perhaps after them the objectives */
    Names columns;
    char made_up[16];
} NlNames;

/* Free the names whether or not this succeeds. */
bool nl_names_read(NlNames *names, const ByteReader *model, const NlHeader *header);
void nl_names_free(NlNames *names);

/* Without a file these make up c0, v0 and so on, valid until the next call. */
const char *nl_row_name(NlNames *names, Index row);
const char *nl_column_name(NlNames *names, Index column);
