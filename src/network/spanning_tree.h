/* The basis of the network simplex method: a spanning tree, hung from the root, with its flows and
 * potentials. A thread runs through the nodes in preorder and back to the root, so a subtree is a
 * stretch of it, from its top to its `last` node.
 *
 * Node v may hang from the root by an artificial arc, which has the number arcs + v. That carries
 * what the true arcs do not yet, at a cost above that of any path. Once it has left the tree it is
 * gone. */
#pragma once

#include "network/network.h"

/* A node, with the arc to its parent. A walk round a cycle needs nothing else. */
typedef struct {
    Index parent, arc;
    Index size, last; /* of its subtree */
    double room[2];   /* for more flow up to the parent, and down from it */
} TreeNode;

enum { UP, DOWN };

typedef struct {
    const Network *net;
    BasisStatus *status;    /* [arcs + nodes] with the artificial arcs */
    TreeNode *node;         /* [nodes + 1] */
    Index *next, *previous; /* [nodes + 1] the thread */
    double *potential;      /* [nodes + 1] the root's is not always zero */
    double *outflow;        /* [nodes + 1] workspace */
    double artificial_cost;
} SpanningTree;

bool tree_allocate(SpanningTree *tree, Pool *pool, const Network *net);

/* Derives the nodes and the thread from the statuses. False if those are no spanning tree. */
bool tree_from_statuses(SpanningTree *tree);

/* Computes the potentials afresh, with zero at the root. Returns the largest in size. */
double tree_compute_potentials(SpanningTree *tree);

/* Computes the flow up from each node afresh, into `outflow`. */
void tree_compute_outflows(const SpanningTree *tree);

/* An exchange of arcs. The subtree of `leaving` is cut off. It is hung again by its node `top`,
 * which takes the parent, the arc and the rooms of `hook`. `apex` is the lowest common ancestor of
 * `leaving` and that parent. */
void tree_exchange(SpanningTree *tree, Index leaving, Index top, Index apex, TreeNode hook);

/* Raises the potentials in a subtree against all others. Returns how many it had to change. */
Index tree_shift_potentials(SpanningTree *tree, Index top, double shift);

static inline double resting_flow(const Network *net, Index a, BasisStatus status) {
    return status == SPLP_BASIC ? 0 : nonbasic_value(net->lower[a], net->upper[a], status);
}
