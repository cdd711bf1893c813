#include "ordering/ordering.h"

/* `seen[v]` is one more than the latest vertex that has v as a neighbour. */
static void remove_repeats(Graph *graph, Index *seen) {
    Index kept = 0, k = 0;
    for (Index u = 0; u < graph->size; u++) {
        for (; k < graph->start[u + 1]; k++) {
            const Index v = graph->neighbour[k];
            graph->neighbour[kept] = v;
            kept += seen[v] != u + 1;
            seen[v] = u + 1;
        }
        graph->start[u + 1] = kept;
    }
}

bool graph_of_pattern(const Matrix *a, Pool *pool, Graph *graph) {
    const Index n = a->columns;
    const int64_t ends = 2 * (int64_t)matrix_entries(a);
    *graph = (Graph){n, NEW(pool, Index, n + 1), NEW(pool, Index, ends <= INDEX_MAX ? ends : -1)};
    Index *const seen = NEW(pool, Index, n), *const start = graph->start;
    if (pool->failed)
        return false;
    for (Index j = 0; j < n; j++) {
        for (Index k = a->start[j]; k < a->start[j + 1]; k++) {
            start[j] += a->index[k] != j;
            start[a->index[k]] += a->index[k] != j;
        }
    }
    for (Index j = 0; j < n; j++)
        start[j + 1] += start[j];
    for (Index j = 0; j < n; j++) {
        for (Index k = a->start[j]; k < a->start[j + 1]; k++) {
            if (a->index[k] == j)
                continue;
            graph->neighbour[--start[j]] = a->index[k];
            graph->neighbour[--start[a->index[k]]] = j;
        }
    }
    remove_repeats(graph, seen);
    pool_release(pool, seen);
    return true;
}
