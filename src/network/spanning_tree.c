#include "network/spanning_tree.h"

static bool is_artificial(const SpanningTree *tree, Index a) {
    return a >= tree->net->arcs;
}

static Arc arc_of(const SpanningTree *tree, Index a) {
    const Network *net = tree->net;
    return is_artificial(tree, a) ? (Arc){a - net->arcs, net->nodes, 0} : net->arc[a];
}

static void link_nodes(SpanningTree *tree, Index first, Index second) {
    tree->next[first] = second;
    tree->previous[second] = first;
}

bool tree_allocate(SpanningTree *tree, Pool *pool, const Network *net) {
    const Index count = net->nodes + 1;
    double dearest = 0;
    for (Index a = 0; a < net->arcs; a++)
        dearest = larger(dearest, fabs(net->arc[a].cost));
    *tree = (SpanningTree){.net = net,
                           .status = NEW(pool, BasisStatus, net->arcs + net->nodes),
                           .node = NEW(pool, TreeNode, count),
                           .next = NEW(pool, Index, count),
                           .previous = NEW(pool, Index, count),
                           .potential = NEW(pool, double, count),
                           .outflow = NEW(pool, double, count),
                           .artificial_cost = dearest > 0 ? dearest * (count + 1) : 1};
    return !pool->failed;
}

/* Leaves in each node the number of its basic arcs as `last`, and their exclusive or as `arc`. At a
 * leaf, that is the arc to its parent. Returns the number of basic arcs. */
static Index tally_basic_arcs(SpanningTree *tree) {
    const Network *net = tree->net;
    Index count = 0;
    for (Index v = 0; v <= net->nodes; v++)
        tree->node[v] = (TreeNode){.parent = NONE, .size = 1};
    for (Index a = 0; a < net->arcs + net->nodes; a++) {
        if (tree->status[a] != SPLP_BASIC)
            continue;
        const Arc arc = arc_of(tree, a);
        tree->node[arc.tail].last++;
        tree->node[arc.head].last++;
        tree->node[arc.tail].arc ^= a;
        tree->node[arc.head].arc ^= a;
        count++;
    }
    return count;
}

/* Takes off leaves until only the root is left. The thread of each subtree is a ring, which is
 * spliced into its parent's. */
static void peel_leaves(SpanningTree *tree) {
    const Index root = tree->net->nodes;
    TreeNode *const node = tree->node;
    for (Index v = 0; v <= root; v++)
        link_nodes(tree, v, v);
    for (Index start = 0; start < root; start++) {
        for (Index v = start; v != root && node[v].parent == NONE && node[v].last == 1;) {
            const Arc arc = arc_of(tree, node[v].arc);
            const Index parent = node[v].parent = other_end(&arc, v);
            node[v].last = tree->previous[v];
            link_nodes(tree, tree->previous[parent], v);
            link_nodes(tree, node[v].last, parent);
            node[parent].size += node[v].size;
            node[parent].arc ^= node[v].arc;
            node[parent].last--;
            v = parent;
        }
    }
    node[root].last = tree->previous[root];
}

void tree_compute_outflows(const SpanningTree *tree) {
    const Network *net = tree->net;
    double *const outflow = tree->outflow;
    COPY(outflow, net->supply, net->nodes + 1);
    for (Index a = 0; a < net->arcs; a++) {
        const double flow = resting_flow(net, a, tree->status[a]);
        if (flow != 0) {
            outflow[net->arc[a].tail] -= flow;
            outflow[net->arc[a].head] += flow;
        }
    }
    for (Index v = tree->previous[net->nodes]; v != net->nodes; v = tree->previous[v])
        outflow[tree->node[v].parent] += outflow[v];
}

/* An artificial arc points the way that its flow goes, and up if it has none. */
static void set_rooms(SpanningTree *tree, Index v) {
    const Network *net = tree->net;
    TreeNode *const node = &tree->node[v];
    const double outflow = tree->outflow[v];
    const bool is_true = !is_artificial(tree, node->arc);
    const bool points_up = is_true ? net->arc[node->arc].tail == v : outflow >= 0;
    const double flow = points_up ? outflow : -outflow;
    node->room[points_up ? UP : DOWN] =
        is_true ? larger(net->upper[node->arc] - flow, 0) : INFINITY;
    node->room[points_up ? DOWN : UP] = is_true ? larger(flow - net->lower[node->arc], 0) : flow;
}

bool tree_from_statuses(SpanningTree *tree) {
    const Index root = tree->net->nodes;
    if (tally_basic_arcs(tree) != root)
        return false;
    peel_leaves(tree);
    if (tree->node[root].size != root + 1)
        return false;
    tree_compute_outflows(tree);
    for (Index v = 0; v < root; v++)
        set_rooms(tree, v);
    return true;
}

/* The cost of a unit of flow up from a node. */
static double cost_upwards(const SpanningTree *tree, Index v) {
    const TreeNode *node = &tree->node[v];
    if (is_artificial(tree, node->arc))
        return isinf(node->room[UP]) ? tree->artificial_cost : -tree->artificial_cost;
    const Arc *arc = &tree->net->arc[node->arc];
    return arc->tail == v ? arc->cost : -arc->cost;
}

double tree_compute_potentials(SpanningTree *tree) {
    const Index root = tree->net->nodes;
    tree->potential[root] = 0;
    for (Index v = tree->next[root]; v != root; v = tree->next[v])
        tree->potential[v] = tree->potential[tree->node[v].parent] + cost_upwards(tree, v);
    return max_norm(tree->potential, root);
}

/* From a node upwards, the subtrees that have ended at one node now end at another. */
static void replace_last(SpanningTree *tree, Index v, Index old, Index last) {
    for (; v != NONE && tree->node[v].last == old; v = tree->node[v].parent)
        tree->node[v].last = last;
}

static void add_size(SpanningTree *tree, Index v, Index apex, Index change) {
    for (; v != apex; v = tree->node[v].parent)
        tree->node[v].size += change;
}

/* Threads the subtree of `leaving` again, from `top`. After the subtree of each node on the path up
 * come its parent's other descendants: those that stood before it, and those that stood after.
 * Returns the last node. */
static Index rethread(SpanningTree *tree, Index leaving, Index top) {
    const TreeNode *node = tree->node;
    Index end = node[top].last, before = tree->previous[top], after = tree->next[end];
    for (Index child = top; child != leaving; child = node[child].parent) {
        const Index parent = node[child].parent, before_parent = tree->previous[parent];
        link_nodes(tree, end, parent);
        end = before;
        before = before_parent;
        if (node[parent].last != node[child].last) {
            link_nodes(tree, end, after);
            end = node[parent].last;
            after = tree->next[end];
        }
    }
    return end;
}

/* Each node on the path from `top` up to `leaving` becomes the parent of its parent. */
static void reverse_path(SpanningTree *tree, Index leaving, Index top, TreeNode hook) {
    const Index size = hook.size;
    for (Index v = top;;) {
        const TreeNode old = tree->node[v];
        tree->node[v] = hook;
        if (v == leaving)
            return;
        hook = (TreeNode){v, old.arc, size - old.size, hook.last, {old.room[DOWN], old.room[UP]}};
        v = old.parent;
    }
}

void tree_exchange(SpanningTree *tree, Index leaving, Index top, Index apex, TreeNode hook) {
    const TreeNode cut = tree->node[leaving];
    const Index before = tree->previous[leaving];
    link_nodes(tree, before, tree->next[cut.last]);
    replace_last(tree, cut.parent, cut.last, before);
    add_size(tree, cut.parent, apex, -cut.size);

    hook.size = cut.size;
    hook.last = rethread(tree, leaving, top);
    reverse_path(tree, leaving, top, hook);

    link_nodes(tree, hook.last, tree->next[hook.parent]);
    link_nodes(tree, hook.parent, top);
    replace_last(tree, hook.parent, hook.parent, hook.last);
    add_size(tree, hook.parent, apex, cut.size);
}

/* It changes the subtree or the rest, whichever is smaller. It goes along the thread from both
 * ends, so that the processor waits for two nodes at a time. */
Index tree_shift_potentials(SpanningTree *tree, Index top, double shift) {
    const Index *next = tree->next, *previous = tree->previous;
    const Index size = tree->node[top].size, rest = tree->net->nodes + 1 - size;
    const Index last = tree->node[top].last, count = index_min(size, rest);
    double *const potential = tree->potential;
    Index front = size <= rest ? top : next[last], back = size <= rest ? last : previous[top];
    shift = size <= rest ? shift : -shift;
    for (Index k = 0; k < count / 2; k++, front = next[front], back = previous[back]) {
        potential[front] += shift;
        potential[back] += shift;
    }
    if (count % 2 == 1)
        potential[front] += shift;
    return count;
}
