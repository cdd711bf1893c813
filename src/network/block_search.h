/* The choice of an entering arc: the one of the greatest gain in the next block of arcs, whose size
 * is the root of their number. The runners-up of earlier blocks compete too,
 * which saves up to a third of the work on large networks. */
#pragma once

#include "network/spanning_tree.h"

enum { MOST_CANDIDATES = 8 };

typedef struct {
    Index arc;
    double gain; /* for each unit of flow */
} Candidate;

/* A zeroed one starts at the first arc. */
typedef struct {
    Index next;                           /* the first arc of the next block */
    Candidate candidate[MOST_CANDIDATES]; /* the best first */
    Index candidates;
} BlockSearch;

/* NONE if no arc at a bound gains more than the tolerance. Adds to the count of priced arcs. */
Index block_search(BlockSearch *search, const SpanningTree *tree, double tolerance,
                   int64_t *priced);
