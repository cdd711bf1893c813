/* Each arc starts at the flow nearest to zero. A node hangs from the root by a true arc, if one can
 * carry its excess. Otherwise, if it has an excess, it gets an artificial arc. The nodes that only
 * pass flow on are hung along their shortest paths to those that want flow (Dijkstra 1959), which
 * spares most of the degenerate pivots that would find those paths. */
#include "network/first_tree.h"

/* The counted work for an arc, and for a node of the shortest paths. */
enum { ARC_WORK = 15, NODE_WORK = 150 };

typedef struct {
    Index node;
    double distance;
} Label;

typedef struct {
    SpanningTree *tree;
    const Network *net;
    double *excess;
    bool *is_hung;    /* by node */
    Index *start;     /* [nodes + 3] of each node's list in `inlet` */
    Index *inlet;     /* the arcs by which nodes that are not yet hung can send flow to a node */
    double *distance; /* by node */
    Index *path_arc;  /* by node: the first of its shortest path so far */
    Label *heap;      /* it may hold older labels of a node as well */
    Index labels;
} Growth;

static BasisStatus status_nearest_zero(double lower, double upper) {
    return lower < 0 && upper > 0 ? SPLP_FREE : nearest_status(lower, upper, 0);
}

static void rest_arcs(const Growth *g) {
    const Network *net = g->net;
    COPY(g->excess, net->supply, net->nodes + 1);
    for (Index a = 0; a < net->arcs; a++) {
        g->tree->status[a] = status_nearest_zero(net->lower[a], net->upper[a]);
        const double flow = resting_flow(net, a, g->tree->status[a]);
        if (flow != 0) {
            g->excess[net->arc[a].tail] -= flow;
            g->excess[net->arc[a].head] += flow;
        }
    }
    memset(g->tree->status + net->arcs, SPLP_FIXED, (size_t)net->nodes);
}

static void hang(const Growth *g, Index v, Index a) {
    g->tree->status[a] = SPLP_BASIC;
    g->is_hung[v] = true;
}

/* Whether an arc can take the excess away from one of its ends, and then still some more. */
static bool can_carry(const Growth *g, Index a, Index v) {
    const Network *net = g->net;
    const bool is_tail = net->arc[a].tail == v;
    const double flow =
        resting_flow(net, a, g->tree->status[a]) + (is_tail ? g->excess[v] : -g->excess[v]);
    return flow >= net->lower[a] && flow <= net->upper[a] &&
           flow != (is_tail ? net->upper[a] : net->lower[a]);
}

/* Returns how many nodes are left. */
static Index hang_from_root(const Growth *g) {
    const Network *net = g->net;
    const Index root = net->nodes;
    Index left = 0;
    g->is_hung[root] = true;
    for (Index a = 0; a < net->arcs; a++) {
        const Arc *arc = &net->arc[a];
        const Index v = other_end(arc, root);
        if ((arc->tail == root || arc->head == root) && !g->is_hung[v] && can_carry(g, a, v))
            hang(g, v, a);
    }
    for (Index v = 0; v < root; v++) {
        if (!g->is_hung[v] && g->excess[v] != 0)
            hang(g, v, net->arcs + v);
        left += !g->is_hung[v];
    }
    return left;
}

/* Whether an end of an arc is yet to be hung, and can send flow along it. */
static bool is_outlet(const Growth *g, Index a, Index v, BasisStatus wanted) {
    const BasisStatus status = g->tree->status[a];
    return (status == wanted || status == SPLP_FREE) && !g->is_hung[v];
}

static bool list_inlets(Growth *g, Pool *pool) {
    const Network *net = g->net;
    Index *const start = g->start;
    for (Index a = 0; a < net->arcs; a++) {
        start[net->arc[a].head + 2] += is_outlet(g, a, net->arc[a].tail, SPLP_AT_LOWER);
        start[net->arc[a].tail + 2] += is_outlet(g, a, net->arc[a].head, SPLP_AT_UPPER);
    }
    int64_t inlets = 0;
    for (Index v = 2; v <= net->nodes + 2; v++)
        start[v] = (Index)(inlets += start[v]);
    g->inlet = NEW(pool, Index, inlets + net->nodes < INDEX_MAX ? inlets : -1);
    g->heap = NEW(pool, Label, inlets);
    for (Index a = 0; !pool->failed && a < net->arcs; a++) {
        if (is_outlet(g, a, net->arc[a].tail, SPLP_AT_LOWER))
            g->inlet[start[net->arc[a].head + 1]++] = a;
        if (is_outlet(g, a, net->arc[a].head, SPLP_AT_UPPER))
            g->inlet[start[net->arc[a].tail + 1]++] = a;
    }
    return !pool->failed;
}

static void push_label(Growth *g, Label label) {
    Index k = g->labels++;
    for (; k > 0 && g->heap[(k - 1) / 2].distance > label.distance; k = (k - 1) / 2)
        g->heap[k] = g->heap[(k - 1) / 2];
    g->heap[k] = label;
}

static Label pop_label(Growth *g) {
    const Label nearest = g->heap[0], moved = g->heap[--g->labels];
    Index k = 0;
    while (k < g->labels / 2) {
        Index child = 2 * k + 1;
        child += g->heap[child + 1].distance < g->heap[child].distance;
        if (g->heap[child].distance >= moved.distance)
            break;
        g->heap[k] = g->heap[child];
        k = child;
    }
    g->heap[k] = moved;
    return nearest;
}

/* A length is at least a trifle, so that among arcs without costs the paths have few of them. */
static void offer_paths(Growth *g, Index v, double distance) {
    const double trifle = 1e-6 * g->tree->artificial_cost / (g->net->nodes + 1);
    for (Index k = g->start[v]; k < g->start[v + 1]; k++) {
        const Arc *arc = &g->net->arc[g->inlet[k]];
        const Index sender = other_end(arc, v);
        const double length = larger(sender == arc->tail ? arc->cost : -arc->cost, trifle);
        if (!g->is_hung[sender] && distance + length < g->distance[sender]) {
            g->distance[sender] = distance + length;
            g->path_arc[sender] = g->inlet[k];
            push_label(g, (Label){sender, distance + length});
        }
    }
}

static bool follow_paths(Growth *g, Watch *watch) {
    while (g->labels > 0) {
        const Label label = pop_label(g);
        if (g->is_hung[label.node])
            continue;
        hang(g, label.node, g->path_arc[label.node]);
        offer_paths(g, label.node, label.distance);
        if (watch_spend(watch, NODE_WORK))
            return false;
    }
    return true;
}

/* A node without a path gets an artificial arc, and others may then have a path to it. */
static bool hang_along_paths(Growth *g, Pool *pool, Watch *watch) {
    const Network *net = g->net;
    g->start = NEW(pool, Index, net->nodes + 3);
    g->distance = NEW(pool, double, net->nodes);
    g->path_arc = NEW(pool, Index, net->nodes);
    if (pool->failed || !list_inlets(g, pool) || watch_spend(watch, (int64_t)ARC_WORK * net->arcs))
        return false;
    fill_doubles(g->distance, net->nodes, INFINITY);
    for (Index v = 0; v < net->nodes; v++)
        if (g->is_hung[v] && g->excess[v] <= 0)
            offer_paths(g, v, 0);
    for (Index v = 0; v < net->nodes; v++) {
        if (!follow_paths(g, watch))
            return false;
        if (!g->is_hung[v]) {
            hang(g, v, net->arcs + v);
            offer_paths(g, v, 0);
        }
    }
    return true;
}

bool choose_first_tree(SpanningTree *tree, Watch *watch) {
    Pool pool = {0};
    Growth g = {.tree = tree,
                .net = tree->net,
                .excess = tree->outflow,
                .is_hung = NEW(&pool, bool, tree->net->nodes + 1)};
    if (pool.failed)
        return false;
    rest_arcs(&g);
    const bool done = hang_from_root(&g) == 0 || hang_along_paths(&g, &pool, watch);
    pool_free(&pool);
    return done;
}
