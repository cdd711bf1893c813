/* Models with time steps have an elimination tree that is mostly one chain of short columns, which
 * threads cannot share. The rows of a column separate its subtree from the rest of the graph. So
 * moving those of a few columns to the end of the order cuts the chain into independent pieces, at
 * the price of some fill in each. */
#include "ldl/front.h"
#include "ldl/tree.h"

/* Less counted work is not worth threads. The new tree must take at most this fraction of the time
 * on all threads, and at most this multiple on one. */
#define LEAST_WORK 2e6
#define WORTHWHILE_TIME 0.8
#define MOST_GROWTH 1.3

enum { PIECES_PER_THREAD = 2 };

/* Of a column, in a factorisation and its solves. */
static double work_of(const Tree *tree, Index k) {
    return 40 + 5.0 * tree->count[k] + square(tree->count[k]) / DENSE_SPEED;
}

typedef struct {
    double total, chained; /* the second is of the short columns with too large a subtree */
} Work;

/* `below` is workspace by step. */
static Work measure(const Tree *tree, int threads, double *below) {
    Work work = {0, 0};
    ZERO(below, tree->size);
    for (Index k = 0; k < tree->size; k++) {
        work.total += work_of(tree, k);
        below[k] += work_of(tree, k);
        if (tree->parent[k] != NONE)
            below[tree->parent[k]] += below[k];
    }
    for (Index k = 0; k < tree->size; k++)
        if (below[k] > work.total / threads && tree->count[k] < SHARED_FRONT)
            work.chained += work_of(tree, k);
    return work;
}

static double time_of(Work work, int threads) {
    return work.chained + (work.total - work.chained) / threads;
}

/* A cut comes once a piece is full, at the end of a supernode, where the fewest rows separate.
 * Gives each variable the step of the cut that ends its piece, or NONE in the last piece. */
static void find_pieces(const Tree *tree, Work work, int threads, double *uncut, Index *piece) {
    const double full = work.total / (PIECES_PER_THREAD * threads);
    double left = work.total;
    ZERO(uncut, tree->size);
    for (Index k = 0; k < tree->size; k++) {
        const Index parent = tree->parent[k];
        uncut[k] += work_of(tree, k);
        const bool is_cut = uncut[k] >= full && left - uncut[k] >= full / 2 && parent != NONE &&
                            tree->count[k] <= tree->count[parent] && tree->count[k] < SHARED_FRONT;
        piece[tree->order[k]] = is_cut ? k : NONE;
        if (is_cut)
            left -= uncut[k];
        else if (parent != NONE)
            uncut[parent] += uncut[k];
    }
    for (Index k = tree->size - 1; k >= 0; k--)
        if (piece[tree->order[k]] == NONE && tree->parent[k] != NONE)
            piece[tree->order[k]] = piece[tree->order[tree->parent[k]]];
}

/* A variable separates if it has a neighbour in an earlier piece. Those go last, in their order. */
static void order_pieces(const Graph *graph, const Tree *tree, const Index *piece, Index *order,
                         Index *separators) {
    Index count = 0, separator_count = 0;
    for (Index k = 0; k < tree->size; k++) {
        const Index v = tree->order[k];
        bool separates = false;
        for (Index at = graph->start[v]; at < graph->start[v + 1]; at++)
            separates |= (uint32_t)piece[graph->neighbour[at]] < (uint32_t)piece[v];
        *(separates ? &separators[separator_count++] : &order[count++]) = v;
    }
    COPY(order + count, separators, separator_count);
}

static bool try_cuts(const Graph *graph, Tree *tree, int threads, Pool *pool, Tree *cut) {
    double *const scratch = NEW(pool, double, tree->size);
    if (!scratch)
        return false;
    const Work old = measure(tree, threads, scratch);
    if (old.total < LEAST_WORK || old.total / threads > WORTHWHILE_TIME * time_of(old, threads))
        return false;
    Index *const piece = NEW(pool, Index, tree->size), *const order = NEW(pool, Index, tree->size),
                 *const separators = NEW(pool, Index, tree->size);
    if (pool->failed)
        return false;
    find_pieces(tree, old, threads, scratch, piece);
    order_pieces(graph, tree, piece, order, separators);
    if (!tree_build(graph, order, cut))
        return false;
    const Work work = measure(cut, threads, scratch);
    return work.total <= MOST_GROWTH * old.total &&
           time_of(work, threads) <= WORTHWHILE_TIME * time_of(old, threads);
}

void tree_cut_chains(const Graph *graph, Tree *tree, int threads) {
    Pool pool = {0};
    Tree other = {0};
    if (threads > 1 && try_cuts(graph, tree, threads, &pool, &other)) {
        const Tree old = *tree;
        *tree = other;
        other = old;
    }
    pool_free(&other.pool);
    pool_free(&pool);
}
