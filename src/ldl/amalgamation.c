/* From the elimination tree to fronts: which steps are thin, and which share a dense front. */
#include "ldl/analysis.h"

/* In multiplications of the kernel: holding an entry of L and solving with it a few times, passing
 * an entry of a contribution on, and starting a front. */
#define STORAGE_COST 150.0
#define ASSEMBLY_COST 35.0
#define FRONT_COST 2000.0

/* A contribution with so many rows has outgrown the cache, and costs twice as much to pass on. */
#define CACHED_BORDER 300.0

/* Joining siblings with a narrower border would multiply the entries of L for little gain. */
enum { NARROWEST_JOINED = 8 };

/* Counted work of a column of L in a factorisation and its solves. A thin column takes the first
 * three for each product, for each entry and for itself, and one in a dense front the next three.
 */
#define THIN_PRODUCT 0.6
#define THIN_ENTRY 8.0
#define THIN_COLUMN 15.0
#define DENSE_PRODUCT 0.1
#define DENSE_ENTRY 3.0
#define DENSE_COLUMN 40.0

/* A dense front of its own adds so much for each entry of its contribution, and for itself. */
#define OWN_ENTRY 0.8
#define OWN_FRONT 300.0

/* A thin subtree has at most so many entries. A thin front takes in subtrees until it has the
 * second number, so its rows fit a ThinRow. */
enum { LARGEST_THIN_SUBTREE = 1 << 15, FULL_THIN_FRONT = 1 << 12 };

/* The contributions that wait for a front may take this multiple of its own storage, and so many
 * entries in any case. */
#define MOST_WAITING 6.0
#define FEW_WAITING 1e5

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

static double assembly_cost(double border) {
    return ASSEMBLY_COST * (1 + smaller(border / CACHED_BORDER, 1)) * square(border) / 2;
}

/* Merging spares the assembly of the earlier group's contribution, and pads its columns. */
static bool merge_if_cheap(const Group *earlier, Group *later, double other_cost) {
    const double waste =
        earlier->waste + padding_cost(earlier, later->pivots + later->border) + other_cost;
    if (waste > assembly_cost(earlier->border) + FRONT_COST)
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
static void amalgamate(const Tree *tree, const bool *is_thin, Group *group) {
    for (Index k = 0; k < tree->size; k++)
        group[k] = (Group){1, tree->count[k] - 1, 0, NONE, NONE, NONE};
    for (Index k = 0; k < tree->size; k++) {
        if (is_thin[k])
            continue;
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

static double thin_work(double count) {
    return THIN_PRODUCT * square(count) / 2 + THIN_ENTRY * count + THIN_COLUMN;
}

static double dense_work(double count) {
    return DENSE_PRODUCT * square(count) / 2 + DENSE_ENTRY * count + DENSE_COLUMN;
}

/* A step either shares a front as high as its parent's column, or has one of its own. */
static double least_dense_work(const Tree *tree, Index k) {
    const double count = tree->count[k], own = dense_work(count) + OWN_FRONT;
    if (tree->parent[k] == NONE)
        return own;
    return smaller(own + OWN_ENTRY * square(count) / 2, dense_work(tree->count[tree->parent[k]]));
}

/* The work of a subtree, with its root thin and with its root dense. */
typedef struct {
    float thin, dense;
    Index entries; /* if it is thin */
} Choice;

/* A thin step has only thin descendants. Dynamic programming finds the cheapest such set. */
static bool choose_thin_steps(const Tree *tree, Pool *pool, bool *is_thin) {
    Choice *const choice = NEW(pool, Choice, tree->size);
    if (!choice)
        return false;
    for (Index k = 0; k < tree->size; k++) {
        const Choice own = {choice[k].thin + (float)thin_work(tree->count[k]),
                            choice[k].dense + (float)least_dense_work(tree, k),
                            choice[k].entries + index_min(tree->count[k], LARGEST_THIN_SUBTREE)};
        is_thin[k] = own.thin <= own.dense && own.entries < LARGEST_THIN_SUBTREE;
        if (tree->parent[k] == NONE)
            continue;
        Choice *const above = &choice[tree->parent[k]];
        above->thin += own.thin;
        above->dense += is_thin[k] ? own.thin : own.dense;
        above->entries = index_min(above->entries + own.entries, LARGEST_THIN_SUBTREE);
    }
    for (Index k = tree->size - 1; k >= 0; k--)
        is_thin[k] |= tree->parent[k] != NONE && is_thin[tree->parent[k]];
    pool_release(pool, choice);
    return true;
}

/* All by step. A leader is the last step of a dense front. Thin subtrees that hang from no front
 * have the leader `size`, for which the last two arrays have room. */
typedef struct {
    const Tree *tree;
    const bool *is_thin;
    const Group *group;
    Index *leader;   /* of its dense front, or of the one that its thin subtree hangs from */
    Index *front_of; /* the result */
    Index *thin_fronts, *entries; /* of a leader: how many it has, and the entries of the latest */
} Numbering;

static bool is_thin_root(const Numbering *n, Index k) {
    return n->is_thin[k] && (n->tree->parent[k] == NONE || !n->is_thin[n->tree->parent[k]]);
}

static void find_leaders(const Numbering *n) {
    for (Index k = n->tree->size - 1; k >= 0; k--) {
        const Index above = n->is_thin[k] ? n->tree->parent[k] : n->group[k].merged_into;
        if (above != NONE)
            n->leader[k] = n->leader[above];
        else
            n->leader[k] = n->is_thin[k] ? n->tree->size : k;
    }
}

/* Numbers the thin fronts of each leader from 0. */
static void fill_thin_fronts(const Numbering *n) {
    for (Index k = 0; k < n->tree->size; k++) {
        if (!n->is_thin[k])
            continue;
        const Index leader = n->leader[k];
        const bool starts_subtree = k == 0 || !n->is_thin[k - 1] || is_thin_root(n, k - 1);
        if (starts_subtree && (n->entries[leader] == 0 || n->entries[leader] >= FULL_THIN_FRONT)) {
            n->thin_fronts[leader]++;
            n->entries[leader] = 0;
        }
        n->entries[leader] += n->tree->count[k];
        n->front_of[k] = n->thin_fronts[leader] - 1;
    }
}

/* The leaders are in postorder already, and each has its thin fronts just before it. Returns the
 * number of fronts. */
static Index number_fronts(const Numbering *n) {
    const Index size = n->tree->size;
    find_leaders(n);
    fill_thin_fronts(n);
    Index *const first = n->entries, count = n->thin_fronts[size];
    first[size] = 0;
    for (Index k = 0; k < size; k++) {
        first[k] = count;
        count += n->leader[k] == k ? n->thin_fronts[k] + 1 : 0;
    }
    for (Index k = 0; k < size; k++)
        n->front_of[k] =
            first[n->leader[k]] + (n->is_thin[k] ? n->front_of[k] : n->thin_fronts[n->leader[k]]);
    return count;
}

static void measure_fronts(Analysis *an, const Numbering *n) {
    const Tree *tree = n->tree;
    for (Index k = 0; k < tree->size; k++) {
        FrontPlan *const front = &an->front[n->front_of[k]];
        front->pivots++;
        front->is_thin = n->is_thin[k];
        if (n->leader[k] != k && !is_thin_root(n, k))
            continue;
        front->border += n->is_thin[k] ? tree->count[k] - 1 : n->group[k].border;
        front->parent = tree->parent[k] == NONE ? NONE : n->front_of[tree->parent[k]];
    }
}

/* Of a front: the entries of its children's contributions, and the child that takes in others. */
typedef struct {
    double waiting, taken;
    Index gatherer;
} Brood;

/* Where very many contributions would wait on the stack, some children become the parents of those
 * before them, and sum theirs. Batches of the root of the total need least storage. */
static bool gather_contributions(Analysis *an, Pool *pool) {
    Brood *const brood = NEW(pool, Brood, an->front_count);
    for (Index f = 0; brood && f < an->front_count; f++)
        if (an->front[f].parent != NONE)
            brood[an->front[f].parent].waiting += (double)contribution_size(&an->front[f]);
    for (Index f = an->front_count - 1; brood && f >= 0; f--) {
        FrontPlan *const front = &an->front[f];
        if (front->parent == NONE || front->is_thin)
            continue;
        Brood *const b = &brood[front->parent];
        const Index size = an->front[front->parent].pivots + an->front[front->parent].border;
        if (b->waiting < MOST_WAITING * square(size) + FEW_WAITING)
            continue;
        if (b->taken > 0 && b->taken < size * sqrt(b->waiting)) {
            b->taken += (double)contribution_size(front);
            front->parent = b->gatherer;
        } else {
            *b = (Brood){b->waiting, 1, f};
            front->border = size;
        }
    }
    return brood != NULL;
}

static void link_fronts(Analysis *an, const Numbering *n) {
    for (Index f = an->front_count - 1, end = an->size; f >= 0; f--) {
        FrontPlan *const front = &an->front[f];
        front->first = end;
        end -= front->pivots;
        front->first_child = front->next_sibling = NONE;
        if (front->parent == NONE)
            continue;
        FrontPlan *const parent = &an->front[front->parent];
        front->border = index_min(front->border, parent->pivots + parent->border);
        front->next_sibling = parent->first_child;
        front->side = (int8_t)!parent->side;
        parent->first_child = f;
    }
    for (Index k = an->size - 1; k >= 0; k--)
        an->order[--an->front[n->front_of[k]].first] = n->tree->order[k];
    for (Index f = 0; f < an->front_count; f++) {
        const Index child = an->front[f].first_child;
        an->front[f].subtree_start = child == NONE ? f : an->front[child].subtree_start;
    }
}

bool plan_fronts(Analysis *an, const Tree *tree) {
    const Index size = tree->size;
    Pool pool = {0};
    bool *const is_thin = NEW(&pool, bool, size);
    if (is_thin && an->usage.is_in_order)
        choose_thin_steps(tree, &pool, is_thin);
    Group *const group = NEW(&pool, Group, size);
    const Numbering n = {tree,
                         is_thin,
                         group,
                         NEW(&pool, Index, size),
                         NEW(&pool, Index, size),
                         NEW(&pool, Index, size + 1),
                         NEW(&pool, Index, size + 1)};
    if (is_thin && !pool.failed) {
        amalgamate(tree, is_thin, group);
        an->front_count = number_fronts(&n);
        an->front = NEW(&an->pool, FrontPlan, an->front_count);
        an->order = NEW(&an->pool, Index, size);
    }
    if (is_thin && !pool.failed && !an->pool.failed) {
        measure_fronts(an, &n);
        if (gather_contributions(an, &pool))
            link_fronts(an, &n);
    }
    return pool_free(&pool) && !an->pool.failed;
}
