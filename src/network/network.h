/* A minimum-cost flow problem: minimise the sum of cost * flow over the arcs, with each flow within
 * its bounds, and flow out - flow in = supply at each node. One more node, the root, has the number
 * `nodes` and takes up the balance.
 *
 * With a potential at each node, an arc's tension is its tail's potential less its head's, and its
 * reduced cost is its cost less its tension. */
#pragma once

#include "model/solution.h"

typedef struct {
    Index tail, head;
    double cost;
} Arc;

/* A zeroed Network owns nothing. */
typedef struct {
    Pool pool;
    Index nodes, arcs;
    Arc *arc;
    double *lower, *upper; /* [arcs] either may be infinite */
    double *supply;        /* [nodes + 1] */
    Index *root_arc;       /* [nodes] an arc that joins the node to the root */
} Network;

/* A basic solution of a Network. The basic arcs are a spanning tree. An arc that is SPLP_FREE rests
 * at zero, between its bounds. */
typedef struct {
    const BasisStatus *status; /* [arcs] */
    const double *flow;        /* [arcs] */
    const double *potential;   /* [nodes + 1] zero at the root */
} Flow;

/* A network without arcs, and with room for so many. */
static inline bool network_allocate(Network *net, Index nodes, int64_t most_arcs) {
    *net = (Network){.nodes = nodes};
    net->arc = NEW(&net->pool, Arc, most_arcs + nodes < INDEX_MAX ? most_arcs : -1);
    net->lower = NEW(&net->pool, double, most_arcs);
    net->upper = NEW(&net->pool, double, most_arcs);
    net->supply = NEW(&net->pool, double, nodes + 1);
    net->root_arc = NEW(&net->pool, Index, nodes);
    return !net->pool.failed;
}

static inline void network_add_arc(Network *net, Arc arc, double lower, double upper) {
    net->arc[net->arcs] = arc;
    net->lower[net->arcs] = lower;
    net->upper[net->arcs++] = upper;
}

static inline Index other_end(const Arc *arc, Index node) {
    return arc->tail ^ arc->head ^ node;
}

static inline double arc_reduced_cost(const Arc *arc, const double *potential) {
    return arc->cost - (potential[arc->tail] - potential[arc->head]);
}
