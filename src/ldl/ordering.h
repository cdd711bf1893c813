/* Orderings that keep the fill small. */
#ifndef SPLP_LDL_ORDERING_H
#define SPLP_LDL_ORDERING_H

#include "base/watch.h"
#include "sparse/matrix.h"

/* An undirected graph: each edge stands in both of its lists, once, and there are no loops. */
typedef struct {
    Index size;
    Index *start;     /* [size + 1] */
    Index *neighbour; /* [start[size]] */
} Graph;

bool graph_of_pattern(const Matrix *a, Pool *pool, Graph *graph);

/* These fill order[k] with the variable to eliminate at step k. */

/* False when out of memory or stopped. The watch may be NULL. */
bool order_by_minimum_degree(const Graph *graph, Watch *watch, Index *order);

/* False if METIS is not there, or fails. */
bool order_by_dissection(const Graph *graph, Index *order);

#endif
