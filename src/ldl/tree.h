/* The elimination tree of an ordering, and the number of entries in each column of L. */
#pragma once

#include "ordering/ordering.h"

/* The nodes are the steps of the elimination, in postorder. */
typedef struct {
    Pool pool;
    Index size;
    Index *order;  /* the variable of each step */
    Index *parent; /* NONE at a root */
    Index *count;  /* with the diagonal */
    double work;   /* multiplications */
} Tree;

/* The tree's order makes the same fill as the given one. Free the pool whether or not this
 * succeeds. */
bool tree_build(const Graph *graph, const Index *order, Tree *tree);

/* Replaces a tree by one that so many threads can share better, if that pays and there is memory.
 */
void tree_cut_chains(const Graph *graph, Tree *tree, int threads);
