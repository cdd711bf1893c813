#include "ldl/analysis.h"

#include <stdlib.h>

/* In multiplications of the kernel: holding an entry of L and solving with it a few times, passing
 * an entry of a contribution on, and starting a front. */
#define STORAGE_COST 150.0
#define ASSEMBLY_COST 35.0
#define FRONT_COST 2000.0

/* Joining siblings with a narrower border would multiply the entries of L for little gain. */
enum { NARROWEST_JOINED = 8 };

/* A set of steps that one front eliminates, known by its last step. */
typedef struct {
    Index pivots;
    Index border;      /* at most */
    double waste;      /* what its padding with zeros costs */
    Index merged_into; /* or NONE */
    Index last_child, previous_sibling;
} Group;

static double padding_cost(const Group *group, double rows) {
    const double zeros = group->pivots * (rows - group->border);
    return zeros * (0.5 * (rows + group->border + group->pivots) + STORAGE_COST);
}

/* Merging spares the assembly of the earlier group's contribution, and pads its columns. */
static bool merge_if_cheap(const Group *earlier, Group *later, double other_cost) {
    const double waste =
        earlier->waste + padding_cost(earlier, later->pivots + later->border) + other_cost;
    if (waste > ASSEMBLY_COST * 0.5 * square(earlier->border) + FRONT_COST)
        return false;
    later->pivots += earlier->pivots;
    later->waste += waste;
    return true;
}

/* Dense rows give a step very many children with much the same border, whose contributions would
 * all wait on the stack. So a child takes in the one before it, if both can afford their parent's
 * rows. */
static void join_siblings(const Tree *tree, Group *group, Index k) {
    Group *const parent = &group[tree->parent[k]], widened = group[k];
    const Index sibling = parent->last_child;
    widened.border = tree->count[tree->parent[k]];
    group[k].previous_sibling = sibling;
    parent->last_child = k;
    if (sibling == NONE || group[sibling].border < NARROWEST_JOINED ||
        !merge_if_cheap(&group[sibling], &widened, padding_cost(&group[k], widened.border)))
        return;
    group[sibling].merged_into = k;
    widened.previous_sibling = group[sibling].previous_sibling;
    group[k] = widened;
}

/* Amalgamation. Each step first tries the child with the widest border, which fits it best. */
static void amalgamate(const Tree *tree, Group *group) {
    for (Index k = 0; k < tree->size; k++)
        group[k] = (Group){1, tree->count[k] - 1, 0, NONE, NONE, NONE};
    for (Index k = 0; k < tree->size; k++) {
        Index widest = group[k].last_child;
        for (Index c = widest; c != NONE; c = group[c].previous_sibling)
            widest = group[c].border > group[widest].border ? c : widest;
        if (widest != NONE && merge_if_cheap(&group[widest], &group[k], 0))
            group[widest].merged_into = k;
        for (Index c = group[k].last_child; c != NONE; c = group[c].previous_sibling)
            if (c != widest && merge_if_cheap(&group[c], &group[k], 0))
                group[c].merged_into = k;
        if (tree->parent[k] != NONE)
            join_siblings(tree, group, k);
    }
}

/* The groups, taken by their last steps, are in postorder already. */
static bool plan_fronts(Analysis *an, const Tree *tree, const Group *group, Index *front_of) {
    for (Index k = 0; k < tree->size; k++)
        if (group[k].merged_into == NONE)
            front_of[k] = an->front_count++;
    an->front = NEW(&an->pool, FrontPlan, an->front_count);
    if (!an->front)
        return false;
    for (Index k = tree->size - 1, end = tree->size; k >= 0; k--) {
        if (group[k].merged_into != NONE) {
            front_of[k] = front_of[group[k].merged_into];
        } else {
            const Index parent = tree->parent[k] == NONE ? NONE : front_of[tree->parent[k]];
            an->front[front_of[k]] =
                (FrontPlan){.first = end,
                            .pivots = group[k].pivots,
                            .border = group[k].border,
                            .parent = parent,
                            .first_child = NONE,
                            .next_sibling = parent == NONE ? NONE : an->front[parent].first_child,
                            .side = parent == NONE ? 0 : !an->front[parent].side};
            if (parent != NONE)
                an->front[parent].first_child = front_of[k];
            end -= group[k].pivots;
        }
        an->order[--an->front[front_of[k]].first] = tree->order[k];
    }
    return true;
}

/* Sorts the entries by their earlier variable, and leaves the later one in entry_row. */
static bool distribute_entries(Analysis *an, const Matrix *a, Index *step_of) {
    Index *const start = an->entry_start = NEW(&an->pool, Index, an->size + 1);
    an->entry_source = NEW(&an->pool, Index, matrix_entries(a));
    an->entry_row = NEW(&an->pool, Index, matrix_entries(a));
    if (an->pool.failed)
        return false;
    for (Index k = 0; k < an->size; k++)
        step_of[an->order[k]] = k;
    for (Index j = 0; j < an->size; j++)
        for (Index k = a->start[j]; k < a->start[j + 1]; k++)
            start[index_min(step_of[j], step_of[a->index[k]])]++;
    for (Index j = 0; j < an->size; j++)
        start[j + 1] += start[j];
    for (Index j = an->size - 1; j >= 0; j--) {
        for (Index k = a->start[j + 1] - 1; k >= a->start[j]; k--) {
            const Index at = --start[index_min(step_of[j], step_of[a->index[k]])];
            an->entry_source[at] = k;
            an->entry_row[at] = index_max(step_of[j], step_of[a->index[k]]);
        }
    }
    return true;
}

static int compare_indices(const void *a, const void *b) {
    return (*(const Index *)a > *(const Index *)b) - (*(const Index *)a < *(const Index *)b);
}

static Index gather_rows(const Index *from, Index count, Index mark, Index *place, Index *rows,
                         Index gathered) {
    for (Index k = 0; k < count; k++) {
        if (place[from[k]] != mark)
            rows[gathered++] = from[k];
        place[from[k]] = mark;
    }
    return gathered;
}

/* A front's rows are its own variables, those of its entries, and its children's borders. */
static void list_rows(Analysis *an, Index f, Index *place) {
    FrontPlan *const front = &an->front[f];
    const Index mark = -2 - f;
    const Index start = an->entry_start[front->first],
                end = an->entry_start[front->first + front->pivots];
    Index count = 0;
    for (; count < front->pivots; count++)
        place[front->rows[count] = front->first + count] = mark;
    count = gather_rows(an->entry_row + start, end - start, mark, place, front->rows, count);
    for (Index c = front->first_child; c != NONE; c = an->front[c].next_sibling)
        count = gather_rows(an->front[c].rows + an->front[c].pivots, an->front[c].border, mark,
                            place, front->rows, count);
    front->border = count - front->pivots;
    qsort(front->rows + front->pivots, (size_t)front->border, sizeof(Index), compare_indices);
    for (Index k = 0; k < count; k++)
        place[front->rows[k]] = k;
    for (Index k = start; k < end; k++)
        an->entry_row[k] = place[an->entry_row[k]];
    for (Index c = front->first_child; c != NONE; c = an->front[c].next_sibling)
        for (Index k = 0; k < an->front[c].border; k++)
            an->front[c].in_parent[k] = place[an->front[c].rows[an->front[c].pivots + k]];
}

static bool find_structures(Analysis *an, Index *place) {
    int64_t total = 0;
    for (Index f = 0; f < an->front_count; f++)
        total += an->front[f].pivots + 2 * (int64_t)an->front[f].border;
    Index *room = NEW(&an->pool, Index, total);
    if (!room)
        return false;
    ZERO(place, an->size);
    for (Index f = 0; f < an->front_count; f++) {
        FrontPlan *const front = &an->front[f];
        front->rows = room;
        front->in_parent = room + front->pivots + front->border;
        room = front->in_parent + front->border;
        list_rows(an, f, place);
    }
    return true;
}

static void predict(Analysis *an) {
    int64_t stack = 0, highest_stack = 0;
    for (Index f = 0; f < an->front_count; f++) {
        FrontPlan *const front = &an->front[f];
        const int64_t p = front->pivots, b = front->border;
        const double work = 0.5 * (double)p * ((double)(b * (b + p)) + (double)(p * p) / 3);
        front->offset = an->panel_storage;
        front->subtree_start =
            front->first_child == NONE ? f : an->front[front->first_child].subtree_start;
        front->subtree_work = work + 20 * square((double)(p + b));
        stack += b * b;
        highest_stack = stack > highest_stack ? stack : highest_stack;
        for (Index c = front->first_child; c != NONE; c = an->front[c].next_sibling) {
            front->subtree_work += an->front[c].subtree_work;
            stack -= (int64_t)an->front[c].border * an->front[c].border;
        }
        an->panel_storage += p * (p + b);
        an->largest_front = index_max(an->largest_front, front->pivots + front->border);
        an->prediction.entries += p * (p + 1) / 2 + p * b;
        an->prediction.work += work;
        an->prediction.assembled += 0.5 * square((double)b);
    }
    an->prediction.storage = an->panel_storage + highest_stack;
}

static bool plan(Analysis *an, const Matrix *a, const Tree *tree) {
    Pool pool = {0};
    an->order = NEW(&an->pool, Index, an->size);
    Group *const group = NEW(&pool, Group, an->size);
    Index *const scratch = NEW(&pool, Index, an->size);
    bool done = an->order && group && scratch;
    if (done)
        amalgamate(tree, group);
    done = done && plan_fronts(an, tree, group, scratch) && distribute_entries(an, a, scratch) &&
           find_structures(an, scratch);
    if (done)
        predict(an);
    pool_free(&pool);
    return done;
}

Analysis *analysis_of_tree(const Matrix *a, const Tree *tree) {
    Pool pool = {0};
    Analysis *const an = NEW(&pool, Analysis, 1);
    if (!an)
        return NULL;
    *an = (Analysis){.pool = pool, .size = a->columns};
    if (plan(an, a, tree))
        return an;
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
