#include "network/simplex.h"

#include "network/first_tree.h"

/* Reduced costs within this fraction of the largest potential may be rounding error, and so may
 * flows within the second fraction of the largest. The proof sees to any that are not. */
#define COST_NOISE 0x1p-42
#define FLOW_NOISE 1e-11

/* Strongly feasible trees cannot cycle, but rounding and the change of phase can spoil them. The
 * method gives up after so many pivots for each arc that move no flow. */
enum { IDLE_PIVOTS_PER_ARC = 10 };

/* Counted work: of a pivot, a node of its cycle, a potential that it changes, a priced arc, and a
 * node or an arc in building the tree. A walk in a tree that outgrows the cache costs more. */
enum { PIVOT_WORK = 200, CYCLE_WORK = 8, SHIFT_WORK = 2, PRICE_WORK = 2, BUILD_WORK = 10 };
enum { CACHED_NODES = 50000, MOST_MEMORY_COST = 5 };

/* The cycle of an entering arc. Flow goes along the arc from end[DOWN] to end[UP], up from there to
 * the apex, and down again. */
typedef struct {
    Index arc, end[2], apex;
    bool raises;   /* the flow on the entering arc */
    double step;   /* the most flow that can go round */
    Index leaving; /* the node below the arc that limits it, or NONE for the entering arc */
    int side;      /* of that node: UP or DOWN */
} Cycle;

static void refresh_potentials(NetworkSimplex *s) {
    s->tolerance = COST_NOISE * tree_compute_potentials(&s->tree);
    s->updates = 0;
    s->control->watch->work += (int64_t)BUILD_WORK * s->tree.net->nodes;
}

/* False if the statuses are no tree. */
static bool load_tree(NetworkSimplex *s) {
    const Network *net = s->tree.net;
    s->control->watch->work += BUILD_WORK * ((int64_t)net->arcs + net->nodes);
    if (!tree_from_statuses(&s->tree))
        return false;
    s->artificial_arcs = s->next_free = 0;
    for (Index v = 0; v < net->nodes; v++)
        s->artificial_arcs += s->tree.node[v].arc >= net->arcs;
    refresh_potentials(s);
    return true;
}

static bool restore(NetworkSimplex *s, ByteCursor in) {
    const Network *net = s->tree.net;
    BasisStatus *const status = s->tree.status;
    if (get_integer(&in) != net->arcs)
        return false;
    s->search.next = get_index(&in, net->arcs - 1);
    get_statuses(&in, status, net->arcs + net->nodes);
    for (Index a = 0; a < net->arcs; a++) {
        const bool is_between = status[a] == SPLP_FREE && net->lower[a] < 0 && net->upper[a] > 0;
        if (status[a] != SPLP_BASIC && !is_between)
            status[a] = nonbasic_status(net->lower[a], net->upper[a], status[a]);
    }
    return !in.failed && load_tree(s);
}

void network_simplex_save(const NetworkSimplex *s, Bytes *out) {
    const Network *net = s->tree.net;
    put_integer(out, net->arcs);
    put_integer(out, s->search.next);
    PUT_ARRAY(out, s->tree.status, net->arcs + net->nodes);
}

bool network_simplex_start(NetworkSimplex *s, const Network *net, SolveControl *control,
                           ByteCursor saved) {
    *s = (NetworkSimplex){.control = control,
                          .memory_cost =
                              1 + index_min(net->nodes / CACHED_NODES, MOST_MEMORY_COST - 1)};
    if (!tree_allocate(&s->tree, &s->pool, net))
        return false;
    if (restore(s, saved)) {
        log_note(control->log, SPLP_LOG_INTERNALS, "the saved state of the method fits");
        return true;
    }
    return choose_first_tree(&s->tree, control->watch) && load_tree(s);
}

/* Of the arcs that limit the step, the last on the way round from the apex leaves. That keeps the
 * tree strongly feasible (Cunningham 1976). The end with the smaller subtree is not the apex. */
static Cycle find_cycle(const NetworkSimplex *s, Index a, bool raises) {
    const Network *net = s->tree.net;
    const TreeNode *node = s->tree.node;
    const Index from = raises ? net->arc[a].tail : net->arc[a].head;
    const Index to = other_end(&net->arc[a], from);
    Index up = to, down = from, up_limit = NONE, down_limit = NONE;
    double up_room = INFINITY, down_room = INFINITY;
    int64_t length = 0;
    for (; up != down; length++) {
        if (node[up].size < node[down].size) {
            up_limit = node[up].room[UP] <= up_room ? up : up_limit;
            up_room = smaller(up_room, node[up].room[UP]);
            up = node[up].parent;
        } else {
            down_limit = node[down].room[DOWN] < down_room ? down : down_limit;
            down_room = smaller(down_room, node[down].room[DOWN]);
            down = node[down].parent;
        }
    }
    s->control->watch->work += length * CYCLE_WORK * s->memory_cost;
    const double flow = resting_flow(net, a, s->tree.status[a]);
    const double own_room = raises ? net->upper[a] - flow : flow - net->lower[a];
    const double step = smaller(smaller(up_room, down_room), own_room);
    const int side = up_room == step ? UP : DOWN;
    const Index leaving = side == UP ? up_limit : own_room == step ? NONE : down_limit;
    return (Cycle){a, {[UP] = to, [DOWN] = from}, up, raises, step, leaving, side};
}

static void send_flow(SpanningTree *tree, const Cycle *cycle, int side) {
    for (Index v = cycle->end[side]; v != cycle->apex; v = tree->node[v].parent) {
        tree->node[v].room[side] -= cycle->step;
        tree->node[v].room[!side] += cycle->step;
    }
}

static void release_leaving_arc(NetworkSimplex *s, const Cycle *cycle) {
    const Network *net = s->tree.net;
    const Index a = s->tree.node[cycle->leaving].arc;
    if (a >= net->arcs) {
        s->tree.status[a] = SPLP_FIXED;
        s->artificial_arcs--;
        return;
    }
    const bool is_full = (net->arc[a].tail == cycle->leaving) == (cycle->side == UP);
    s->tree.status[a] =
        nonbasic_status(net->lower[a], net->upper[a], is_full ? SPLP_AT_UPPER : SPLP_AT_LOWER);
}

static void exchange(NetworkSimplex *s, const Cycle *cycle) {
    SpanningTree *const tree = &s->tree;
    const Network *net = tree->net;
    const Index a = cycle->arc, top = cycle->end[cycle->side];
    const bool points_up = net->arc[a].tail == top;
    const double flow =
        resting_flow(net, a, tree->status[a]) + (cycle->raises ? cycle->step : -cycle->step);
    TreeNode hook = {.parent = cycle->end[!cycle->side], .arc = a};
    hook.room[points_up ? UP : DOWN] = larger(net->upper[a] - flow, 0);
    hook.room[points_up ? DOWN : UP] = larger(flow - net->lower[a], 0);
    release_leaving_arc(s, cycle);
    tree->status[a] = SPLP_BASIC;
    tree_exchange(tree, cycle->leaving, top, cycle->apex, hook);
    const double reduced_cost = arc_reduced_cost(&net->arc[a], tree->potential);
    const Index shifted =
        tree_shift_potentials(tree, top, points_up ? reduced_cost : -reduced_cost);
    s->control->watch->work += (int64_t)shifted * SHIFT_WORK * s->memory_cost;
    if (++s->updates > net->nodes)
        refresh_potentials(s);
}

/* False if nothing limits the step. */
static bool pivot(NetworkSimplex *s, Index a, bool raises) {
    const Cycle cycle = find_cycle(s, a, raises);
    if (cycle.step == INFINITY)
        return false;
    if (cycle.step > 0) {
        send_flow(&s->tree, &cycle, UP);
        send_flow(&s->tree, &cycle, DOWN);
    }
    if (cycle.leaving == NONE)
        s->tree.status[a] = raises ? SPLP_AT_UPPER : SPLP_AT_LOWER;
    else
        exchange(s, &cycle);
    s->idle_pivots = cycle.step > 0 ? 0 : s->idle_pivots + 1;
    s->control->iterations++;
    s->control->watch->work += PIVOT_WORK;
    return true;
}

/* Arcs that rest between their bounds enter first, whatever they gain. They never rest there again,
 * so the search need not look for them. */
static Index choose_entering(NetworkSimplex *s) {
    while (s->next_free < s->tree.net->arcs && s->tree.status[s->next_free] != SPLP_FREE)
        s->next_free++;
    if (s->next_free < s->tree.net->arcs)
        return s->next_free;
    int64_t priced = 0;
    const Index best = block_search(&s->search, &s->tree, s->tolerance, &priced);
    s->control->watch->work += PRICE_WORK * priced;
    return best;
}

/* An arc that gains nothing may go either way. If neither has a limit, it stays at zero. */
static bool enter(NetworkSimplex *s, Index a) {
    const double reduced_cost = arc_reduced_cost(&s->tree.net->arc[a], s->tree.potential);
    s->next_free += a == s->next_free;
    if (fabs(reduced_cost) > s->tolerance)
        return pivot(s, a, reduced_cost < 0);
    if (!pivot(s, a, true))
        pivot(s, a, false);
    return true;
}

double network_simplex_infeasibility(const NetworkSimplex *s) {
    double sum = 0;
    for (const TreeNode *node = s->tree.node; node < s->tree.node + s->tree.net->nodes; node++)
        sum += node->arc >= s->tree.net->arcs ? smaller(node->room[UP], node->room[DOWN]) : 0;
    return sum;
}

static bool is_feasible(const NetworkSimplex *s) {
    const Network *net = s->tree.net;
    tree_compute_outflows(&s->tree);
    const double largest =
        larger(max_norm(s->tree.outflow, net->nodes), max_norm(net->supply, net->nodes));
    return network_simplex_infeasibility(s) <= FLOW_NOISE * largest;
}

static void replace_artificial_arcs(const Network *net, BasisStatus *status) {
    for (Index v = 0; v < net->nodes; v++) {
        if (status[net->arcs + v] == SPLP_BASIC) {
            status[net->arcs + v] = SPLP_FIXED;
            status[net->root_arc[v]] = SPLP_BASIC;
        }
    }
}

/* No arc gains. Returns SPLP_UNSOLVED if that is not yet the end. */
static splp_status end_phase(NetworkSimplex *s) {
    if (s->artificial_arcs == 0 && s->updates == 0)
        return SPLP_OPTIMAL;
    if (s->artificial_arcs > 0 && !is_feasible(s))
        return SPLP_INFEASIBLE;
    replace_artificial_arcs(s->tree.net, s->tree.status);
    return load_tree(s) ? SPLP_UNSOLVED : SPLP_IMPRECISE;
}

static splp_status step(NetworkSimplex *s) {
    const Index a = choose_entering(s);
    if (a == NONE)
        return end_phase(s);
    if (s->control->iterations >= s->control->iteration_limit)
        return SPLP_ITERATION_LIMIT;
    if (s->idle_pivots > IDLE_PIVOTS_PER_ARC * (int64_t)s->tree.net->arcs)
        return SPLP_IMPRECISE;
    return enter(s, a) ? SPLP_UNSOLVED : SPLP_UNBOUNDED;
}

splp_status network_simplex_advance(NetworkSimplex *s) {
    Watch *const watch = s->control->watch;
    splp_status status = SPLP_UNSOLVED;
    while (status == SPLP_UNSOLVED && !watch_wants_pause(watch)) {
        const int64_t before = watch->work;
        status = step(s);
        if (status == SPLP_UNSOLVED && watch_poll(watch, watch->work - before))
            return watch->stop;
    }
    return status;
}

bool network_simplex_flow(const NetworkSimplex *s, Pool *pool, Flow *result) {
    const SpanningTree *tree = &s->tree;
    const Network *net = tree->net;
    BasisStatus *const status = NEW(pool, BasisStatus, net->arcs + net->nodes);
    double *const flow = NEW(pool, double, net->arcs), *const potential =
                                                           NEW(pool, double, net->nodes + 1);
    if (pool->failed)
        return false;
    COPY(status, tree->status, net->arcs + net->nodes);
    replace_artificial_arcs(net, status);
    for (Index a = 0; a < net->arcs; a++)
        if (resting_flow(net, a, tree->status[a]) != 0)
            flow[a] = resting_flow(net, a, tree->status[a]);
    tree_compute_outflows(tree);
    for (Index v = tree->next[net->nodes]; v != net->nodes; v = tree->next[v]) {
        const Index a = tree->node[v].arc < net->arcs ? tree->node[v].arc : net->root_arc[v];
        const double sign = net->arc[a].tail == v ? 1 : -1;
        flow[a] += sign * tree->outflow[v];
        potential[v] = potential[tree->node[v].parent] + sign * net->arc[a].cost;
    }
    *result = (Flow){status, flow, potential};
    return true;
}
