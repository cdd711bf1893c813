/* Nested dissection (George 1973): a separator is eliminated after the two parts that it leaves,
 * and each of those is dissected in the same way. Only the top of that tree is built. Minimum
 * degree does the rest better, since it sees the separators around a part (Hendrickson and Rothberg
 * 1998).
 */
#include "ordering/separator.h"

/* A part is left whole with so few vertices, or with one in so many of all. */
enum { SMALLEST_PART = 200, MOST_PARTS = 32 };

enum { VERTEX_WORK = 10, EDGE_WORK = 3 };

typedef struct {
    const Graph *whole;
    Watch *watch;
    Random random;
    Index *vertex;      /* [size] each part is a run of these */
    Index *local;       /* by vertex: its number in the part at hand, or NONE */
    WeightedGraph part; /* the graph of that part */
    Side *side;
} Dissector;

typedef struct {
    Index first, count;
    int depth;
} Part;

static bool extract(Dissector *d, Part part) {
    const Index *vertex = d->vertex + part.first;
    Graph *const graph = &d->part.graph;
    graph->size = d->part.total_weight = part.count;
    for (Index k = 0; k < part.count; k++)
        d->local[vertex[k]] = k;
    for (Index k = 0, end = 0; k < part.count; graph->start[++k] = end) {
        for (Index at = d->whole->start[vertex[k]]; at < d->whole->start[vertex[k] + 1]; at++) {
            graph->neighbour[end] = d->local[d->whole->neighbour[at]];
            end += graph->neighbour[end] != NONE;
        }
        if (watch_spend(d->watch,
                        VERTEX_WORK + EDGE_WORK * (int64_t)graph_degree(d->whole, vertex[k])))
            return false;
    }
    for (Index k = 0; k < part.count; k++)
        d->local[vertex[k]] = NONE;
    return true;
}

/* Gives the separator its tier, and sorts the rest of the run into the two parts. The part's graph
 * serves as workspace. */
static void split(const Dissector *d, Part part, Tier *tier, Part halves[2]) {
    Index *const vertex = d->vertex + part.first, *const second = d->part.graph.neighbour;
    Index count[2] = {0, 0};
    for (Index k = 0; k < part.count; k++) {
        if (d->side[k] == SEPARATOR)
            tier[vertex[k]] = (Tier)(LAST_TIER - part.depth);
        else
            (d->side[k] == 0 ? vertex : second)[count[d->side[k]]++] = vertex[k];
    }
    COPY(vertex + count[0], second, count[1]);
    halves[0] = (Part){part.first, count[0], part.depth + 1};
    halves[1] = (Part){part.first + count[0], count[1], part.depth + 1};
}

static bool dissect_all(Dissector *d, Tier *tier) {
    const Index n = d->whole->size;
    const Index smallest = index_max(SMALLEST_PART, n / MOST_PARTS);
    Part stack[LAST_TIER + 1] = {{0, 0, 0}};
    for (Index v = 0; v < n; v++)
        d->vertex[stack[0].count++] = v;
    for (int height = 1; height > 0;) {
        const Part part = stack[--height];
        if (part.count <= smallest || part.depth == LAST_TIER)
            continue;
        if (!extract(d, part) || !find_separator(&d->part, &d->random, d->watch, d->side))
            return false;
        split(d, part, tier, stack + height);
        height += stack[height].count > 0 && stack[height + 1].count > 0 ? 2 : 0;
    }
    return true;
}

bool dissect(const Graph *graph, Watch *watch, Tier *tier) {
    const Index n = graph->size;
    Pool pool = {0};
    Dissector d = {.whole = graph,
                   .watch = watch,
                   .vertex = NEW(&pool, Index, n),
                   .local = NEW(&pool, Index, n),
                   .part = {{0, NEW(&pool, Index, n + 1),
                             NEW(&pool, Index, index_max(graph->start[n], n) + (int64_t)1)},
                            .weight = NEW(&pool, Index, n)},
                   .side = NEW(&pool, Side, n)};
    bool done = !pool.failed;
    if (done) {
        fill_indices(d.local, n, NONE);
        fill_indices(d.part.weight, n, 1);
        ZERO(tier, n);
        done = dissect_all(&d, tier);
    }
    pool_free(&pool);
    return done;
}
