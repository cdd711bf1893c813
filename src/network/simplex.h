/* The primal network simplex method (Kovács 2015). An arc with a gainful reduced cost closes a
 * cycle with the tree. Flow goes round that until an arc is full or empty, and that arc leaves.
 *
 * Phase 1 has artificial arcs, and minimises the true costs as well. Their great cost takes digits
 * from the potentials, so phase 2 puts the nodes' true arcs to the root in their place. */
#pragma once

#include "base/control.h"
#include "network/block_search.h"

/* A zeroed NetworkSimplex owns nothing. */
typedef struct {
    Pool pool;
    SolveControl *control;
    SpanningTree tree;
    Index artificial_arcs; /* in the tree */
    Index next_free;       /* the arcs before this one no longer rest between their bounds */
    BlockSearch search;
    double tolerance;    /* of reduced costs */
    Index updates;       /* of the potentials, since they were computed afresh */
    int64_t idle_pivots; /* in a row that have moved no flow */
    int memory_cost;     /* a factor of the counted work of walks in the tree */
} NetworkSimplex;

/* Starts from what network_simplex_save wrote, or cold if that does not fit. The network must
 * outlive it. False when out of memory or stopped. */
bool network_simplex_start(NetworkSimplex *s, const Network *net, SolveControl *control,
                           ByteCursor saved);

/* Returns the status of the flow problem, or SPLP_UNSOLVED for a pause, or a limit, or
 * SPLP_IMPRECISE if it has stalled. Unbounded means only that some cycle has no limit. */
splp_status network_simplex_advance(NetworkSimplex *s);

/* The present solution, with true arcs to the root in place of the artificial ones. Its arrays
 * belong to the pool. False when out of memory. */
bool network_simplex_flow(const NetworkSimplex *s, Pool *pool, Flow *flow);

/* The sum of the flows on artificial arcs. */
double network_simplex_infeasibility(const NetworkSimplex *s);

void network_simplex_save(const NetworkSimplex *s, Bytes *out);
