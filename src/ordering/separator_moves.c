/* Refinement of a separator, after Fiduccia and Mattheyses (1982) and Ashcraft and Liu (1994). A
 * vertex of the separator moves into one part, and its neighbours in the other part take its place.
 * A pass makes such moves towards one part, the most gainful first and uphill too, and then goes
 * back to the best separator that it has met. */
#include "ordering/separator.h"

/* A separator costs its weight, raised by the first fraction for each time that the lighter part
 * goes into the heavier. What that has above the second fraction of both is charged the third
 * multiple. Lopsided parts are let off lightly, since the graphs of LPs seldom have good halves. */
#define IMBALANCE_PRICE 0.03
#define LARGEST_PART 0.7
#define EXCESS_PRICE 10.0

/* A pass ends after so many moves without a gain, or at this multiple of its least cost. */
enum { PATIENCE = 300 };
#define HIGHEST_CLIMB 1.2

enum { MOST_PASSES = 20 };

/* Counted work for each vertex whose edges are scanned, and for each of those. */
enum { MOVE_WORK = 40, EDGE_WORK = 2 };

typedef struct {
    const WeightedGraph *g;
    Side *side;
    Index weight[3]; /* by side */
    Side target;     /* the part that grows in this pass */

    /* By vertex of the separator: what that would lose in weight by its move. */
    Index *gain;
    Index *heap, *place, count; /* of those vertices, with the highest gain first */

    Index *changed, changes; /* the vertices that have changed sides in this pass, in order */
    int64_t work;
} Refiner;

static double cost_of(const Refiner *r) {
    const double heavy = index_max(r->weight[0], r->weight[1]),
                 light = index_min(r->weight[0], r->weight[1]);
    const double excess = larger(0, heavy - LARGEST_PART * (heavy + light));
    return (r->weight[SEPARATOR] + 1) * (1 + IMBALANCE_PRICE * heavy / (light + 1)) +
           EXCESS_PRICE * excess;
}

static void put_in_heap(Refiner *r, Index v, Index at) {
    r->heap[at] = v;
    r->place[v] = at;
}

static void rise(Refiner *r, Index v, Index at) {
    for (; at > 0 && r->gain[r->heap[(at - 1) / 2]] <= r->gain[v]; at = (at - 1) / 2)
        put_in_heap(r, r->heap[(at - 1) / 2], at);
    put_in_heap(r, v, at);
}

static Index take_best(Refiner *r) {
    const Index best = r->heap[0], last = r->heap[--r->count];
    Index at = 0;
    for (Index child = 1; child < r->count; at = child, child = 2 * child + 1) {
        child += child + 1 < r->count && r->gain[r->heap[child + 1]] > r->gain[r->heap[child]];
        if (r->gain[r->heap[child]] <= r->gain[last])
            break;
        put_in_heap(r, r->heap[child], at);
    }
    put_in_heap(r, last, at);
    return best;
}

static void set_side(Refiner *r, Index v, Side side) {
    r->weight[r->side[v]] -= r->g->weight[v];
    r->weight[side] += r->g->weight[v];
    r->side[v] = side;
}

/* Enters a vertex of the separator in the heap. If it has just come from the shrinking part, its
 * neighbours in the separator no longer have to pull it in. */
static void enter(Refiner *r, Index v, bool is_new) {
    const Graph *graph = &r->g->graph;
    const Index *weight = r->g->weight;
    Index gain = weight[v];
    for (Index k = graph->start[v]; k < graph->start[v + 1]; k++) {
        const Index u = graph->neighbour[k];
        gain -= r->side[u] == 1 - r->target ? weight[u] : 0;
        if (is_new && r->side[u] == SEPARATOR) {
            r->gain[u] += weight[v];
            rise(r, u, r->place[u]);
        }
    }
    r->gain[v] = gain;
    rise(r, v, r->count++);
    r->work += MOVE_WORK + EDGE_WORK * (int64_t)graph_degree(graph, v);
}

static void move(Refiner *r, Index v) {
    const Graph *graph = &r->g->graph;
    set_side(r, v, r->target);
    r->changed[r->changes++] = v;
    for (Index k = graph->start[v]; k < graph->start[v + 1]; k++) {
        const Index u = graph->neighbour[k];
        if (r->side[u] == 1 - r->target) {
            set_side(r, u, SEPARATOR);
            r->changed[r->changes++] = u;
            enter(r, u, true);
        }
    }
    r->work += MOVE_WORK + EDGE_WORK * (int64_t)graph_degree(graph, v);
}

static bool must_stop(Refiner *r, Watch *watch) {
    const int64_t work = r->work;
    r->work = 0;
    return watch_spend(watch, work);
}

/* False if it was stopped. */
static bool make_pass(Refiner *r, Watch *watch) {
    r->count = r->changes = 0;
    r->work += r->g->graph.size;
    for (Index v = 0; v < r->g->graph.size; v++)
        if (r->side[v] == SEPARATOR)
            enter(r, v, false);
    const Index patience = index_min(3 * r->count, PATIENCE);
    double least = cost_of(r);
    Index kept = 0;
    for (Index futile = 0; r->count > 0 && futile < patience; futile++) {
        move(r, take_best(r));
        if (must_stop(r, watch))
            return false;
        const double cost = cost_of(r);
        if (cost < least) {
            least = cost;
            kept = r->changes;
            futile = 0;
        } else if (cost > HIGHEST_CLIMB * least) {
            break;
        }
    }
    while (r->changes > kept) {
        const Index v = r->changed[--r->changes];
        set_side(r, v, r->side[v] == SEPARATOR ? (Side)(1 - r->target) : SEPARATOR);
    }
    return true;
}

double refine_separator(const WeightedGraph *g, Watch *watch, Side *side) {
    const Index n = g->graph.size;
    Pool pool = {0};
    Refiner r = {.g = g,
                 .side = side,
                 .gain = NEW(&pool, Index, n),
                 .heap = NEW(&pool, Index, n),
                 .place = NEW(&pool, Index, n),
                 .changed = NEW(&pool, Index, 2 * (int64_t)n)};
    for (Index v = 0; v < n; v++)
        r.weight[side[v]] += g->weight[v];
    r.target = r.weight[1] < r.weight[0];
    bool done = !pool.failed;
    for (int pass = 0, futile = 0; done && futile < 2 && pass < MOST_PASSES; pass++) {
        done = make_pass(&r, watch);
        futile = r.changes > 0 ? 0 : futile + 1;
        r.target = !r.target;
    }
    pool_free(&pool);
    return done ? cost_of(&r) : NAN;
}
