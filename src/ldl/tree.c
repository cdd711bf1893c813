#include "ldl/tree.h"

typedef struct {
    const Graph *graph;
    Tree *tree;
    Index *step_of;                              /* by variable */
    Index *link, *first, *last_leaf, *last_step; /* by step */
} Builder;

/* The root of k's set so far, at which the path to it is then pointed. */
static Index find_root(Index *link, Index k) {
    Index root = k;
    while (link[root] != NONE)
        root = link[root];
    for (Index next; k != root; k = next) {
        next = link[k];
        link[k] = root;
    }
    return root;
}

/* Liu (1986): each step becomes the parent of the roots of its earlier neighbours. */
static void find_parents(const Builder *b, const Index *order, Index *parent) {
    const Graph *graph = b->graph;
    for (Index step = 0; step < graph->size; step++) {
        parent[step] = b->link[step] = NONE;
        for (Index k = graph->start[order[step]]; k < graph->start[order[step] + 1]; k++) {
            const Index earlier = b->step_of[graph->neighbour[k]];
            const Index root = earlier < step ? find_root(b->link, earlier) : step;
            if (root != step)
                parent[root] = b->link[root] = step;
        }
    }
}

/* A subtree takes a stretch as long as it is large, with its root last. Going down from the roots,
 * scratch[k] turns from the size of k's subtree into the end of the room left for its children. */
static void list_in_postorder(const Index *parent, Index size, Index *scratch, Index *listed) {
    fill_indices(scratch, size, 1);
    for (Index k = 0; k < size; k++)
        if (parent[k] != NONE)
            scratch[parent[k]] += scratch[k];
    Index end_of_roots = size;
    for (Index k = size - 1; k >= 0; k--) {
        Index *const end = parent[k] == NONE ? &end_of_roots : &scratch[parent[k]];
        const Index place = *end - 1;
        *end -= scratch[k];
        listed[place] = k;
        scratch[k] = place;
    }
}

static void renumber_in_postorder(const Builder *b, const Index *order, const Index *parent) {
    Tree *const tree = b->tree;
    Index *const place = b->link, *const listed = b->last_leaf;
    list_in_postorder(parent, tree->size, place, listed);
    for (Index k = 0; k < tree->size; k++)
        place[listed[k]] = k;
    for (Index k = 0; k < tree->size; k++) {
        tree->order[k] = order[listed[k]];
        tree->parent[k] = parent[listed[k]] == NONE ? NONE : place[parent[listed[k]]];
        b->step_of[tree->order[k]] = k;
    }
}

/* Step j has an entry in row i. If j is a leaf of that row's subtree it starts a new path, which
 * meets the path of the leaf before at their common ancestor. */
static void count_entry(const Builder *b, Index i, Index j) {
    if (b->first[j] > b->last_step[i]) {
        b->tree->count[j]++;
        if (b->last_leaf[i] != NONE)
            b->tree->count[find_root(b->link, b->last_leaf[i])]--;
        b->last_leaf[i] = j;
    }
    b->last_step[i] = j;
}

/* Gilbert, Ng and Peyton (1994): a column's count is the number of row subtrees that hold it, and
 * that is the sum over its own subtree of weights that only leaves and meeting points have. */
static void count_columns(const Builder *b) {
    const Graph *graph = b->graph;
    const Tree *tree = b->tree;
    for (Index k = 0; k < tree->size; k++) {
        b->first[k] = k;
        b->link[k] = b->last_leaf[k] = b->last_step[k] = NONE;
    }
    for (Index j = 0; j < tree->size; j++) {
        tree->count[j] += b->first[j] == j;
        for (Index k = graph->start[tree->order[j]]; k < graph->start[tree->order[j] + 1]; k++)
            if (b->step_of[graph->neighbour[k]] > j)
                count_entry(b, b->step_of[graph->neighbour[k]], j);
        const Index parent = b->link[j] = tree->parent[j];
        if (parent != NONE) {
            b->first[parent] = index_min(b->first[parent], b->first[j]);
            tree->count[parent]--;
        }
    }
    for (Index j = 0; j < tree->size; j++)
        if (tree->parent[j] != NONE)
            tree->count[tree->parent[j]] += tree->count[j];
}

bool tree_build(const Graph *graph, const Index *order, Tree *tree) {
    const Index n = graph->size;
    Pool pool = {0};
    *tree = (Tree){.size = n};
    tree->order = NEW(&tree->pool, Index, n);
    tree->parent = NEW(&tree->pool, Index, n);
    tree->count = NEW(&tree->pool, Index, n);
    const Builder b = {graph,
                       tree,
                       NEW(&pool, Index, n),
                       NEW(&pool, Index, n),
                       NEW(&pool, Index, n),
                       NEW(&pool, Index, n),
                       NEW(&pool, Index, n)};
    if (!pool.failed && !tree->pool.failed) {
        for (Index k = 0; k < n; k++)
            b.step_of[order[k]] = k;
        find_parents(&b, order, b.first);
        renumber_in_postorder(&b, order, b.first);
        count_columns(&b);
        for (Index k = 0; k < n; k++)
            tree->work += 0.5 * square(tree->count[k]);
    }
    return pool_free(&pool) && !tree->pool.failed;
}
