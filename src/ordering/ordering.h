/* Orderings that keep the fill small. */
#pragma once

#include "base/watch.h"
#include "sparse/matrix.h"

/* An undirected graph: each edge stands in both of its lists, once, and there are no loops. */
typedef struct {
    Index size;
    Index *start;     /* [size + 1] */
    Index *neighbour; /* [start[size]] */
} Graph;

static inline Index graph_degree(const Graph *graph, Index v) {
    return graph->start[v + 1] - graph->start[v];
}

bool graph_of_pattern(const Matrix *a, Pool *pool, Graph *graph);

/* In an order, entry k is the variable to eliminate at step k. */

/* The variables of one tier are eliminated before those of the next. */
typedef uint8_t Tier;
enum { LAST_TIER = 30 };

/* Nested dissection: gives its first separator the last tier, those of the two parts the tier
 * before, and so on; all other variables get the tier 0. False when out of memory or stopped. */
bool dissect(const Graph *graph, Watch *watch, Tier *tier);

/* The minimum degree ordering, in progress. */
typedef struct Quotient Quotient;

/* The graph must outlive the result. `tier` may be NULL. Returns NULL when out of memory. */
Quotient *minimum_degree_new(const Graph *graph, const Tier *tier);
void minimum_degree_free(Quotient *q);

/* Goes on to the end, or until the watch, which may be NULL, wants a pause, or until the factors
 * are known to take more than so many multiplications. False when out of memory or stopped. */
bool minimum_degree_advance(Quotient *q, double most_work, Watch *watch);

/* NULL before the end. */
const Index *minimum_degree_order(const Quotient *q);

/* The entries of L and the multiplications: those that are certain, or those to be expected. */
void minimum_degree_foresee(const Quotient *q, bool extrapolates, double *entries, double *work);
