/* The segments of an .nl file, which may come in any order. They are collected in lists that grow
 * with the input, so that a header's claims alone cost no memory. */
#pragma once

#include "format/builder.h"
#include "format/nl/names.h"

/* Numbers that belong to rows, or to columns, in any order. */
typedef struct {
    struct NlTerm {
        Index index;
        Number x;
    } * term;
    Index count, capacity;
} NlTerms;

/* The bounds of the rows, or of the columns, in their order. */
typedef struct {
    struct NlInterval {
        Number lower, upper;
    } * interval;
    Index count, capacity;
} NlBounds;

/* The lists are in the builder's pool. The builder itself gets only the entries, the objective's
 * constant and its sense: it has no rows or columns yet. */
typedef struct {
    NlScanner scanner;
    NlHeader header;
    NlNames names;
    Builder builder;
    NlTerms constants; /* what each row adds to its linear part */
    NlTerms costs;
    NlTerms statuses[2]; /* by splp_part: the suffix sstatus */
    NlBounds bounds[2];  /* by splp_part */
    int64_t cost_count;  /* of all objectives */
    bool has_objective;
    bool seen[UINT8_MAX + 1]; /* by the key of a segment */
} NlReader;

/* Reads to the end of the file, and checks that it has all that the header announces. */
bool nl_segments_read(NlReader *r);
