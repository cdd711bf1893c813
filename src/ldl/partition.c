#include "ldl/analysis.h"

#include <stdlib.h>

/* Less counted work is not worth threads. */
#define LEAST_SHARED_WORK 6e4

/* Threads do this fraction of their work in a shared front, and stand idle at the end of the parts
 * for the second fraction of the largest. */
#define SHARING_EFFICIENCY 0.7
#define IDLE_FRACTION 0.3

/* The limit on a subtree starts at a thread's share of the work, and is halved so often. Small
 * subtrees are gathered into about so many parts for each thread. */
enum { HALVINGS = 5, PARTS_PER_THREAD = 8 };

typedef struct {
    double own, subtree;
    double waiting;
    Index parent;
    bool is_shared;
} Load;

static double weigh_subtrees(const Analysis *an, FrontWork *work_of, Load *load) {
    double total = 0;
    for (Index f = 0; f < an->front_count; f++) {
        const FrontCost cost = work_of(&an->front[f]);
        load[f] =
            (Load){cost.work, load[f].subtree, cost.waiting, an->front[f].parent, cost.is_shared};
        load[f].subtree += load[f].own;
        total += load[f].own;
        if (an->front[f].parent != NONE)
            load[an->front[f].parent].subtree += load[f].subtree;
    }
    return total;
}

static double time_with(const Load *load, Index fronts, double limit, int threads) {
    double top = 0, parts = 0, largest = 0;
    for (const Load *front = load; front < load + fronts; front++) {
        if (front->subtree > limit) {
            top += front->is_shared ? front->own / (SHARING_EFFICIENCY * threads) : front->own;
        } else {
            const bool waits = front->parent != NONE && load[front->parent].subtree > limit;
            top += waits ? front->waiting : 0;
            parts += front->own;
            largest = larger(largest, front->subtree);
        }
    }
    return top + larger(largest, parts / threads + IDLE_FRACTION * largest);
}

static double best_limit(const Load *load, Index fronts, double first, int threads) {
    double best = first, least_time = INFINITY;
    for (int k = 0; k <= HALVINGS; k++) {
        const double limit = ldexp(first, -k), time = time_with(load, fronts, limit, threads);
        best = time < least_time ? limit : best;
        least_time = smaller(time, least_time);
    }
    return best;
}

static void add_subtree(Partition *p, Part subtree, double full) {
    Part *const last = p->count > 0 ? &p->part[p->count - 1] : NULL;
    if (last && last->end == subtree.first && last->work + subtree.work <= full)
        *last = (Part){last->first, subtree.end, last->work + subtree.work};
    else
        p->part[p->count++] = subtree;
}

static int by_falling_work(const void *a, const void *b) {
    const Part *x = a, *y = b;
    return x->work == y->work ? x->first - y->first : (x->work < y->work) - (x->work > y->work);
}

static void divide(Partition *p, const Analysis *an, const Load *load, double limit, double full) {
    for (Index f = 0; f < an->front_count; f++) {
        const Index parent = an->front[f].parent;
        p->share += load[f].subtree <= limit || load[f].is_shared ? load[f].own : 0;
        if (load[f].subtree > limit)
            p->top[p->top_count++] = f;
        else if (parent == NONE || load[parent].subtree > limit)
            add_subtree(p, (Part){an->front[f].subtree_start, f + 1, load[f].subtree}, full);
    }
    qsort(p->part, (size_t)p->count, sizeof *p->part, by_falling_work);
}

bool partition_tree(Partition *p, Pool *pool, const Analysis *an, FrontWork *work_of, int threads,
                    double most_work) {
    const Index fronts = an->front_count;
    *p = (Partition){.part = NEW(pool, Part, fronts), .top = NEW(pool, Index, fronts)};
    Load *const load = NEW(pool, Load, fronts);
    if (pool->failed)
        return false;
    const double total = weigh_subtrees(an, work_of, load);
    const double first_limit = smaller(total / threads, most_work);
    const bool is_divided = threads > 1 && total >= LEAST_SHARED_WORK;
    divide(p, an, load, is_divided ? best_limit(load, fronts, first_limit, threads) : -1,
           first_limit / PARTS_PER_THREAD);
    p->share /= 1 + total;
    pool_release(pool, load);
    return RESIZE(pool, p->part, p->count);
}
