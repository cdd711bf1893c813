/* Ever smaller graphs with the same shape, in which a vertex stands for a cluster of the original
 * ones (Karypis and Kumar 1998). */
#pragma once

#include "base/random.h"
#include "ordering/ordering.h"

/* A weight counts the original vertices or edges that one here stands for. */
typedef struct {
    Graph graph;
    Index *weight;      /* [size] */
    Index *edge_weight; /* [start[size]], or NULL if all are 1 */
    Index total_weight; /* of the vertices */
} WeightedGraph;

/* Contracts pairs of vertices that together weigh at most `heaviest`. `cluster` receives the coarse
 * vertex of each fine one. False when out of memory or stopped. */
bool coarsen(const WeightedGraph *fine, Index heaviest, Random *random, Watch *watch, Pool *pool,
             WeightedGraph *coarse, Index *cluster);
