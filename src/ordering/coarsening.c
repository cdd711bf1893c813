#include "ordering/coarsening.h"

/* Counted work for each vertex and each edge, in the matching and again in the contraction. */
enum { VERTEX_WORK = 20, EDGE_WORK = 3 };

/* Neighbours of one vertex are paired too, if more than this fraction has found no mate. */
#define MOST_SINGLES 0.3

typedef struct {
    const WeightedGraph *fine;
    Index heaviest;
    Index *mate; /* NONE while a vertex is single */
} Matching;

static Index edge_weight(const WeightedGraph *g, Index k) {
    return g->edge_weight ? g->edge_weight[k] : 1;
}

static bool must_stop(const Graph *graph, Index v, Watch *watch) {
    return watch_spend(watch, VERTEX_WORK + EDGE_WORK * (int64_t)graph_degree(graph, v));
}

static bool try_pair(const Matching *m, Index u, Index v) {
    if (v == NONE || m->fine->weight[u] + m->fine->weight[v] > m->heaviest)
        return false;
    m->mate[u] = v;
    m->mate[v] = u;
    return true;
}

/* The single neighbour with the heaviest edge for its own weight, which keeps clusters even. */
static Index best_mate(const Matching *m, Index u) {
    const WeightedGraph *g = m->fine;
    Index best = NONE;
    int64_t best_edge = 0, best_weight = 1;
    for (Index k = g->graph.start[u]; k < g->graph.start[u + 1]; k++) {
        const Index v = g->graph.neighbour[k];
        if (m->mate[v] == NONE && edge_weight(g, k) * best_weight > best_edge * g->weight[v]) {
            best = v;
            best_edge = edge_weight(g, k);
            best_weight = g->weight[v];
        }
    }
    return best;
}

static void shuffle(Index *order, Index count, Random *random) {
    for (Index k = 0; k < count; k++) {
        const Index other = random_index(random, k + 1);
        order[k] = order[other];
        order[other] = k;
    }
}

/* Edges pair only one point of a star, so its other points are paired with one another. */
static void pair_neighbours_of(const Matching *m, Index centre) {
    const Graph *graph = &m->fine->graph;
    Index waiting = NONE;
    for (Index k = graph->start[centre]; k < graph->start[centre + 1]; k++)
        if (m->mate[graph->neighbour[k]] == NONE)
            waiting = try_pair(m, graph->neighbour[k], waiting) ? NONE : graph->neighbour[k];
}

static bool match(const Matching *m, const Index *order, Watch *watch) {
    const Graph *graph = &m->fine->graph;
    Index singles = graph->size;
    fill_indices(m->mate, graph->size, NONE);
    for (Index k = 0; k < graph->size; k++) {
        if (m->mate[order[k]] == NONE && try_pair(m, order[k], best_mate(m, order[k])))
            singles -= 2;
        if (must_stop(graph, order[k], watch))
            return false;
    }
    for (Index k = 0; singles > MOST_SINGLES * graph->size && k < graph->size; k++)
        pair_neighbours_of(m, order[k]);
    return true;
}

/* Adds a fine vertex to the last coarse one. `place` holds, for each coarse vertex, where it was
 * listed last. */
static void absorb(const WeightedGraph *fine, Index v, const Index *cluster, Index *place,
                   WeightedGraph *coarse) {
    const Index own = cluster[v], first = coarse->graph.start[own];
    Index end = coarse->graph.start[own + 1];
    coarse->weight[own] += fine->weight[v];
    for (Index k = fine->graph.start[v]; k < fine->graph.start[v + 1]; k++) {
        const Index other = cluster[fine->graph.neighbour[k]];
        if (other == own)
            continue;
        if (place[other] < first) {
            place[other] = end;
            coarse->graph.neighbour[end] = other;
            coarse->edge_weight[end++] = 0;
        }
        coarse->edge_weight[place[other]] += edge_weight(fine, k);
    }
    coarse->graph.start[own + 1] = end;
}

static bool contract(const Matching *m, Index *place, Watch *watch, Pool *pool,
                     WeightedGraph *coarse, Index *cluster) {
    const Graph *graph = &m->fine->graph;
    Index size = 0;
    for (Index v = 0; v < graph->size; v++)
        cluster[v] = m->mate[v] == NONE || m->mate[v] > v ? size++ : cluster[m->mate[v]];
    *coarse = (WeightedGraph){.graph = {size, NEW(pool, Index, size + 1), NULL},
                              .weight = NEW(pool, Index, size),
                              .total_weight = m->fine->total_weight};
    if (!RESIZE(pool, coarse->graph.neighbour, graph->start[graph->size]) ||
        !RESIZE(pool, coarse->edge_weight, graph->start[graph->size]))
        return false;
    fill_indices(place, size, NONE);
    for (Index v = 0; v < graph->size; v++) {
        if (must_stop(graph, v, watch))
            return false;
        if (m->mate[v] != NONE && m->mate[v] < v)
            continue;
        coarse->graph.start[cluster[v] + 1] = coarse->graph.start[cluster[v]];
        absorb(m->fine, v, cluster, place, coarse);
        if (m->mate[v] != NONE)
            absorb(m->fine, m->mate[v], cluster, place, coarse);
    }
    return RESIZE(pool, coarse->graph.neighbour, coarse->graph.start[size]) &&
           RESIZE(pool, coarse->edge_weight, coarse->graph.start[size]);
}

bool coarsen(const WeightedGraph *fine, Index heaviest, Random *random, Watch *watch, Pool *pool,
             WeightedGraph *coarse, Index *cluster) {
    Pool own = {0};
    const Matching m = {fine, heaviest, NEW(&own, Index, fine->graph.size)};
    Index *const scratch = NEW(&own, Index, fine->graph.size);
    if (!own.failed)
        shuffle(scratch, fine->graph.size, random);
    const bool done = !own.failed && match(&m, scratch, watch) &&
                      contract(&m, scratch, watch, pool, coarse, cluster);
    pool_free(&own);
    return done;
}
