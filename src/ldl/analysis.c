/* The analysis of a tree: its fronts, their division among threads, and what they will cost. */
#include "ldl/analysis.h"

#include "ldl/front.h"

/* Counted work: of starting a front, and for each entry of a thin one. */
#define FRONT_WORK 60.0
#define THIN_ENTRY_WORK 3.0

static Index size_of(const FrontPlan *front) {
    return front->pivots + front->border;
}

static int64_t entries_of(const FrontPlan *front) {
    const int64_t p = front->pivots;
    return front->is_thin ? front->column_start[p] : p * (p + 1) / 2 + p * front->border;
}

static double dense_multiplications(const FrontPlan *front) {
    const double p = front->pivots, b = front->border;
    return front->is_thin ? 0 : 0.5 * p * (b * (b + p) + p * p / 3);
}

/* The additions that go through an index. */
static double scattered_additions(const FrontPlan *front) {
    double count = front->is_thin ? 0 : square(front->border);
    for (Index j = 0; front->is_thin && j < front->pivots; j++)
        count += square(front->column_start[j + 1] - front->column_start[j] - 1);
    return 0.5 * count;
}

/* A contribution that waits takes memory of its own, which is priced at a unit for each entry. */
FrontCost factorisation_work_of(const FrontPlan *front) {
    if (front->is_thin)
        return (FrontCost){.work = FRONT_WORK + THIN_ENTRY_WORK * (double)entries_of(front)};
    return (FrontCost){FRONT_WORK + dense_multiplications(front) / DENSE_SPEED +
                           0.6 * square(size_of(front)),
                       (double)contribution_size(front), size_of(front) >= SHARED_FRONT};
}

FrontCost solve_work_of(const FrontPlan *front) {
    const double entries = (double)entries_of(front);
    return (FrontCost){.work = FRONT_WORK + (front->is_thin ? 1.5 : 0.5) * entries +
                               3.0 * size_of(front),
                       .is_shared = !front->is_thin && entries >= SHARED_SOLVE};
}

static void predict(Analysis *an) {
    int64_t stack = 0, highest_stack = 0;
    for (FrontPlan *front = an->front; front < an->front + an->front_count; front++) {
        stack += contribution_size(front);
        highest_stack = stack > highest_stack ? stack : highest_stack;
        for (Index c = front->first_child; c != NONE; c = an->front[c].next_sibling)
            stack -= contribution_size(&an->front[c]);
        front->offset = an->panel_storage;
        an->panel_storage +=
            front->is_thin ? entries_of(front) : (int64_t)front->pivots * size_of(front);
        an->largest_front = index_max(an->largest_front, size_of(front));
        an->prediction.entries += entries_of(front);
        an->prediction.work += dense_multiplications(front);
        an->prediction.assembled += scattered_additions(front);
    }
    an->prediction.storage = an->panel_storage + highest_stack;
}

/* `slot_of` holds the latest slot of each row, which is this part's from `first_slot` on. */
static bool give_slots(Analysis *an, const Part *part, Index *slot_of, Index *capacity) {
    const FrontPlan *last = &an->front[part->end - 1];
    const Index outside = last->first + last->pivots, first_slot = an->size + an->slots;
    for (const FrontPlan *front = an->front + part->first; front <= last; front++) {
        for (Index k = size_of(front) - 1; k >= 0 && front->rows[k] >= outside; k--) {
            const Index row = front->rows[k];
            if (slot_of[row] < first_slot) {
                if (an->slots == INDEX_MAX - an->size ||
                    !RESERVE(&an->pool, an->slot_row, *capacity, an->slots + 1))
                    return false;
                slot_of[row] = an->size + an->slots;
                an->slot_row[an->slots++] = row;
            }
            front->rows[k] = slot_of[row];
        }
    }
    return true;
}

static bool plan_threads(Analysis *an) {
    const int threads = an->usage.threads;
    Pool pool = {0};
    Partition factorising;
    Index *const slot_of = NEW(&pool, Index, an->size), capacity = 0;
    bool done = partition_tree(&factorising, &pool, an, factorisation_work_of, threads, INFINITY) &&
                partition_tree(&an->solving, &an->pool, an, solve_work_of, threads, INFINITY);
    for (Index k = 0; done && k < an->solving.count; k++)
        done = give_slots(an, &an->solving.part[k], slot_of, &capacity);
    an->prediction.factor_share = factorising.share;
    an->prediction.solve_share = an->solving.share;
    pool_free(&pool);
    return done;
}

Analysis *analysis_of_tree(const Matrix *a, const Tree *tree, Usage usage, Watch *watch) {
    Pool pool = {0};
    Analysis *const an = NEW(&pool, Analysis, 1);
    if (!an)
        return NULL;
    *an = (Analysis){.pool = pool, .usage = usage, .size = a->columns};
    if (!watch_expired(watch) && plan_fronts(an, tree) && find_structures(an, a, tree, watch) &&
        plan_threads(an)) {
        predict(an);
        return an;
    }
    analysis_free(an);
    return NULL;
}

void analysis_free(Analysis *analysis) {
    if (!analysis)
        return;
    Pool pool = analysis->pool;
    pool_free(&pool);
}

Prediction analysis_prediction(const Analysis *analysis) {
    return analysis->prediction;
}
