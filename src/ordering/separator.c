/* The multilevel method: coarsen the graph, separate the coarsest one, and refine that separator on
 * each finer graph in turn. */
#include "ordering/separator.h"

/* A graph is coarse enough with so many vertices, or once a level keeps this fraction of them. */
enum { COARSEST = 100 };
#define LEAST_SHRINKAGE 0.9

/* Separators that are grown on the coarsest graph. */
enum { SEEDS = 5 };

enum { MOST_LEVELS = 64 };

/* The part 0 grows from a seed, breadth first, until it has half of the weight. Its front is the
 * separator. */
static void grow(const WeightedGraph *g, Index seed, Index *queue, Side *side) {
    const Graph *graph = &g->graph;
    memset(side, 1, (size_t)graph->size);
    Index head = 0, tail = 0;
    for (int64_t grown = 0, reached = 0; grown + reached < g->total_weight; head++) {
        for (; head == tail; seed = (seed + 1) % graph->size) {
            if (side[seed] == 1) {
                queue[tail++] = seed;
                reached += g->weight[seed];
            }
        }
        const Index v = queue[head];
        side[v] = 0;
        grown += g->weight[v];
        for (Index k = graph->start[v]; k < graph->start[v + 1]; k++) {
            const Index u = graph->neighbour[k];
            if (side[u] == 1) {
                side[u] = SEPARATOR;
                queue[tail++] = u;
                reached += g->weight[u];
            }
        }
    }
}

static bool separate_coarsest(const WeightedGraph *g, Random *random, Watch *watch, Side *side) {
    Pool pool = {0};
    Index *const queue = NEW(&pool, Index, g->graph.size);
    Side *const trial = NEW(&pool, Side, g->graph.size);
    double least = INFINITY, cost = pool.failed ? NAN : 0;
    for (int k = 0; k < SEEDS && !isnan(cost); k++) {
        grow(g, random_index(random, g->graph.size), queue, trial);
        cost = refine_separator(g, watch, trial);
        if (cost < least) {
            least = cost;
            COPY(side, trial, g->graph.size);
        }
    }
    pool_free(&pool);
    return !isnan(cost);
}

typedef struct {
    WeightedGraph g;
    Index *cluster; /* each vertex's at the next level */
} Level;

static bool is_coarsest(const Level *level, int depth) {
    const Index size = level[depth].g.graph.size;
    return size <= COARSEST || depth + 1 == MOST_LEVELS ||
           (depth > 0 && size > LEAST_SHRINKAGE * level[depth - 1].g.graph.size);
}

bool find_separator(const WeightedGraph *g, Random *random, Watch *watch, Side *side) {
    Pool pool = {0};
    Level level[MOST_LEVELS] = {{*g, NULL}};
    const Index heaviest = 2 + g->total_weight / COARSEST * 2;
    int depth = 0;
    bool done = true;
    for (; done && !is_coarsest(level, depth); depth++) {
        Level *const fine = &level[depth];
        fine->cluster = NEW(&pool, Index, fine->g.graph.size);
        done = fine->cluster &&
               coarsen(&fine->g, heaviest, random, watch, &pool, &fine[1].g, fine->cluster);
    }
    done = done && separate_coarsest(&level[depth].g, random, watch, side);
    while (done && depth-- > 0) {
        /* No cluster has a higher number than its vertices, so the sides can spread in place. */
        for (Index v = level[depth].g.graph.size - 1; v >= 0; v--)
            side[v] = side[level[depth].cluster[v]];
        done = !isnan(refine_separator(&level[depth].g, watch, side));
    }
    pool_free(&pool);
    return done;
}
