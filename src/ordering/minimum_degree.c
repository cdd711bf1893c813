/* Minimum degree on the quotient graph (section 2 of the MA27 report). An eliminated variable
 * becomes an element: the clique of its neighbours, kept as a list. Variables with equal lists
 * merge into one supervariable, and near-full rows are set aside until the end. Degrees are the
 * upper bounds of Amestoy, Davis and Duff (1996), and the pivot is chosen by the fill that they
 * suggest outside its newest element (Rothberg and Eisenstat 1998). */
#include "ordering/ordering.h"

#include "sparse/buckets.h"

#include <assert.h>

/* Counted work of updating a variable, besides its list. */
enum { UPDATE_WORK = 40 };

/* A degree is near-full from the first multiple of the root of the size, and far longer than the
 * mean from the second multiple of that. The third is never dense. */
#define NEAR_FULL 10.0
#define FAR_LONGER 30.0
#define LEAST_DENSE 200.0

/* A minority is this fraction of the variables. Ordering them costs about as much as factorising a
 * full block some dozens of times if their count cubed is the second multiple of the sum of their
 * degrees squared. */
#define MINORITY 0.125
#define ORDERING_COST 6.0

enum { VARIABLE, ELEMENT, GONE };

/* A variable's list holds its elements and then the variables that no element covers. An element's
 * list holds its variables. Either may also hold nodes that have gone since. */
typedef struct {
    Index start, length, elements;
    Index weight;  /* variables in a supervariable; 0 once it is none */
    Index degree;  /* of a variable, a bound on its neighbours' weight; of an element, its weight */
    Index outside; /* of an element met in this step: its weight outside the new element */
    Index step;    /* the last step that met this element, or had this variable in its element */
    uint8_t role;  /* VARIABLE, ELEMENT or GONE */
    Tier tier;
} Node;

struct Quotient {
    Pool pool;
    const Graph *graph;
    Index dense_degree;    /* variables with more neighbours are set aside */
    Index size, remaining; /* the weight still to be eliminated */
    Node *node;
    Index *list; /* [capacity], of which `used` are taken */
    Index used, capacity;
    Buckets by_score; /* variables of later tiers wait under the key `size` */
    Index least_score;
    Tier tier;
    Index *member, *last_member; /* chains of the variables that are eliminated together */
    Index *hash, *same_hash, *first_of_hash;
    Index *seen; /* the variable whose list was marked last with this node */
    Index step;
    int64_t work; /* since the last look at the watch */

    Index *order, ordered;
    double entries, multiplications; /* of the columns of L so far */
    Index clique;                    /* the weight of the latest element */
};

static Index *list_of(const Quotient *q, Index k) {
    return q->list + q->node[k].start;
}

/* The variables above some degree. */
typedef struct {
    double count, squares; /* of their degrees */
} Crowd;

static Crowd denser_than(const Graph *graph, double degree) {
    Crowd crowd = {0, 0};
    for (Index k = 0; k < graph->size; k++) {
        crowd.count += graph_degree(graph, k) > degree;
        crowd.squares += graph_degree(graph, k) > degree ? square(graph_degree(graph, k)) : 0;
    }
    return crowd;
}

/* A long list is scanned whenever one of its neighbours is eliminated, which takes quadratic time.
 * So near-full rows are set aside, and so are a few that are merely far longer than the mean, or a
 * minority that would cost less to factorise as a full block than to order. */
static Index choose_dense_degree(const Graph *graph) {
    const double root = sqrt(graph->size), near_full = larger(LEAST_DENSE, NEAR_FULL * root);
    const double far_longer = FAR_LONGER * graph->start[graph->size] / (graph->size + 1.0);
    for (Index degree = (Index)LEAST_DENSE; degree < near_full; degree *= 2) {
        const Crowd crowd = denser_than(graph, degree);
        if ((degree >= far_longer && crowd.count <= root) ||
            (crowd.count <= MINORITY * graph->size &&
             pow(crowd.count, 3) <= ORDERING_COST * crowd.squares))
            return degree;
    }
    return (Index)near_full;
}

static bool is_set_aside(const Quotient *q, Index k) {
    return graph_degree(q->graph, k) > q->dense_degree;
}

static void enlist(Quotient *q, Index variable, Index score) {
    const Index key = q->node[variable].tier > q->tier ? q->size : score;
    buckets_insert(&q->by_score, variable, key);
    q->least_score = index_min(q->least_score, key);
}

static bool load(Quotient *q, const Graph *graph, const Tier *tier) {
    Pool *const pool = &q->pool;
    const Index n = q->size;
    Index **const arrays[] = {&q->member,    &q->last_member,   &q->hash,
                              &q->same_hash, &q->first_of_hash, &q->seen};
    for (Index k = 0; k < LENGTH(arrays); k++)
        if ((*arrays[k] = NEW(pool, Index, n)) != NULL)
            fill_indices(*arrays[k], n, NONE);
    q->node = NEW(pool, Node, n);
    q->order = NEW(pool, Index, n);
    if (!buckets_allocate(&q->by_score, pool, n, n) ||
        !RESERVE(pool, q->list, q->capacity, graph->start[n] + (int64_t)n + 1))
        return false;
    buckets_clear(&q->by_score, n);
    for (Index k = 0; k < n; k++)
        q->node[k] = is_set_aside(q, k) ? (Node){.role = GONE} : (Node){.weight = 1};
    for (Index k = 0; k < n; k++) {
        Node *const node = &q->node[k];
        if (node->role == GONE)
            continue;
        node->start = q->used;
        for (Index at = graph->start[k]; at < graph->start[k + 1]; at++)
            if (q->node[graph->neighbour[at]].role != GONE)
                q->list[q->used++] = graph->neighbour[at];
        node->degree = node->length = q->used - node->start;
        q->last_member[k] = k;
        q->remaining++;
        node->tier = tier ? tier[k] : 0;
        enlist(q, k, node->degree);
    }
    return true;
}

/* Copies the live lists to a new file, when the old has no room for another element. */
static bool make_room(Quotient *q) {
    if (q->used + (int64_t)q->remaining <= q->capacity)
        return true;
    int64_t live = q->remaining;
    for (Index k = 0; k < q->size; k++)
        live += q->node[k].role == GONE ? 0 : q->node[k].length;
    Index *const old = q->list;
    q->list = NULL;
    q->used = q->capacity = 0;
    if (!RESERVE(&q->pool, q->list, q->capacity, live + q->size))
        return false;
    assert(q->list);
    for (Node *node = q->node; node < q->node + q->size; node++) {
        if (node->role == GONE)
            continue;
        COPY(q->list + q->used, old + node->start, node->length);
        node->start = q->used;
        q->used += node->length;
    }
    pool_release(&q->pool, old);
    return true;
}

static Index gather_variables(Quotient *q, const Index *list, Index count) {
    Index weight = 0;
    for (Index k = 0; k < count; k++) {
        Node *const node = &q->node[list[k]];
        if (node->weight == 0 || node->step == q->step)
            continue;
        node->step = q->step;
        weight += node->weight;
        q->list[q->used++] = list[k];
        buckets_remove(&q->by_score, list[k]);
    }
    return weight;
}

/* The pivot's elements are absorbed into the one that it becomes. */
static void form_element(Quotient *q, Index pivot) {
    Node *const node = &q->node[pivot];
    const Index *list = list_of(q, pivot), start = q->used;
    q->remaining -= node->weight;
    node->weight = 0;
    node->degree = gather_variables(q, list + node->elements, node->length - node->elements);
    for (Index k = 0; k < node->elements; k++) {
        Node *const element = &q->node[list[k]];
        if (element->role == ELEMENT)
            node->degree += gather_variables(q, list_of(q, list[k]), element->length);
        element->role = GONE;
    }
    *node =
        (Node){.start = start, .length = q->used - start, .degree = node->degree, .role = ELEMENT};
}

static void measure_outside(Quotient *q, Index variable) {
    const Node node = q->node[variable];
    const Index *list = list_of(q, variable);
    for (Index k = 0; k < node.elements; k++) {
        Node *const element = &q->node[list[k]];
        element->outside =
            (element->step == q->step ? element->outside : element->degree) - node.weight;
        element->step = q->step;
    }
}

static void join(Quotient *q, Index kept, Index gone) {
    q->member[q->last_member[kept]] = gone;
    q->last_member[kept] = q->last_member[gone];
    q->node[gone].weight = 0;
    q->node[gone].role = GONE;
}

/* Drops from a list what the new element covers, which frees a place for that element. Returns the
 * weight of the neighbours outside it. */
static int64_t prune(Quotient *q, Index variable, Index pivot) {
    Node *const node = &q->node[variable];
    Index *const list = list_of(q, variable), kept = 0;
    int64_t outside = 0;
    uint32_t hash = 0;
    for (Index k = 0; k < node->elements; k++) {
        Node *const element = &q->node[list[k]];
        if (element->outside == 0)
            element->role = GONE; /* it lies within the new one */
        if (element->role == GONE)
            continue;
        outside += element->outside;
        hash += (uint32_t)list[k];
        list[kept++] = list[k];
    }
    const Index elements = kept;
    for (Index k = node->elements; k < node->length; k++) {
        const Index other = list[k];
        const bool stays = (q->node[other].weight > 0) & (q->node[other].step != q->step);
        outside += stays ? q->node[other].weight : 0;
        hash += stays ? (uint32_t)other : 0;
        list[kept] = other;
        kept += stays;
    }
    list[kept] = list[elements];
    list[elements] = pivot;
    node->elements = elements + 1;
    node->length = kept + 1;
    q->hash[variable] = (Index)(hash % (uint32_t)q->size);
    return outside;
}

/* A variable with no neighbour outside the new element makes no fill, and goes with the pivot. */
static void update_variable(Quotient *q, Index variable, Index pivot) {
    Node *const node = &q->node[variable];
    q->work += UPDATE_WORK + 3 * (int64_t)node->length;
    const int64_t outside = prune(q, variable, pivot);
    if (outside == 0) {
        q->remaining -= node->weight;
        q->node[pivot].degree -= node->weight;
        join(q, pivot, variable);
        return;
    }
    node->degree = outside < node->degree ? (Index)outside : node->degree;
    q->same_hash[variable] = q->first_of_hash[q->hash[variable]];
    q->first_of_hash[q->hash[variable]] = variable;
}

static bool has_marked_list(const Quotient *q, Index variable, Index marker) {
    const Node *node = &q->node[variable], *other = &q->node[marker];
    if (node->weight == 0 || node->length != other->length || node->elements != other->elements)
        return false;
    for (Index k = 0; k < node->length; k++)
        if (q->seen[list_of(q, variable)[k]] != marker)
            return false;
    return true;
}

static void merge_equal_variables(Quotient *q, Index hash) {
    for (Index kept = q->first_of_hash[hash]; kept != NONE; kept = q->same_hash[kept]) {
        const Index length =
            q->node[kept].weight > 0 && q->same_hash[kept] != NONE ? q->node[kept].length : 0;
        for (Index k = 0; k < length; k++)
            q->seen[list_of(q, kept)[k]] = kept;
        for (Index other = q->same_hash[kept]; length > 0 && other != NONE;
             other = q->same_hash[other]) {
            if (has_marked_list(q, other, kept)) {
                q->node[kept].weight += q->node[other].weight;
                q->node[kept].tier = (Tier)index_min(q->node[kept].tier, q->node[other].tier);
                join(q, kept, other);
            }
        }
        for (Index k = 0; k < length; k++)
            q->seen[list_of(q, kept)[k]] = NONE;
    }
    q->first_of_hash[hash] = NONE;
}

/* Eliminating a variable of degree d, with c of its neighbours in a clique already, fills about
 * (d^2 - c^2) / 2 entries. The score is the root of twice that, for each variable that it stands
 * for. */
static void rank_variables(Quotient *q, Index pivot) {
    Node *const element = &q->node[pivot];
    Index *const list = list_of(q, pivot), kept = 0;
    for (Index k = 0; k < element->length; k++) {
        Node *const node = &q->node[list[k]];
        if (node->weight == 0)
            continue;
        const Index clique = element->degree - node->weight;
        node->degree = index_min(node->degree, q->remaining - element->degree) + clique;
        const double fill = (square(node->degree) - square(clique)) / node->weight;
        enlist(q, list[k], (Index)sqrt(fill));
        list[kept++] = list[k];
    }
    element->length = kept;
    q->used = element->start + kept;
}

static void eliminate(Quotient *q, Index pivot) {
    q->step++;
    buckets_remove(&q->by_score, pivot);
    form_element(q, pivot);
    const Index *variables = list_of(q, pivot), count = q->node[pivot].length;
    for (Index k = 0; k < count; k++)
        measure_outside(q, variables[k]);
    for (Index k = 0; k < count; k++)
        update_variable(q, variables[k], pivot);
    for (Index k = 0; k < count; k++)
        merge_equal_variables(q, q->hash[variables[k]]);
    rank_variables(q, pivot);
}

Quotient *minimum_degree_new(const Graph *graph, const Tier *tier) {
    Pool pool = {0};
    Quotient *const q = NEW(&pool, Quotient, 1);
    if (!q)
        return NULL;
    *q = (Quotient){.pool = pool,
                    .graph = graph,
                    .dense_degree = choose_dense_degree(graph),
                    .size = graph->size};
    if (load(q, graph, tier))
        return q;
    minimum_degree_free(q);
    return NULL;
}

void minimum_degree_free(Quotient *q) {
    if (!q)
        return;
    Pool pool = q->pool;
    pool_free(&pool);
}

static void begin_next_tier(Quotient *q) {
    q->tier++;
    for (Index k = buckets_first(&q->by_score, q->size), next; k != NONE; k = next) {
        next = buckets_next(&q->by_score, k);
        buckets_remove(&q->by_score, k);
        enlist(q, k, q->node[k].degree);
    }
}

static bool take_pivot(Quotient *q) {
    while (q->least_score == q->size || buckets_first(&q->by_score, q->least_score) == NONE) {
        if (q->least_score < q->size)
            q->least_score++;
        else
            begin_next_tier(q);
    }
    const Index pivot = buckets_first(&q->by_score, q->least_score);
    if (!make_room(q))
        return false;
    eliminate(q, pivot);
    q->clique = q->node[pivot].degree;
    for (Index k = pivot, length = q->clique; k != NONE; k = q->member[k]) {
        q->order[q->ordered++] = k;
        q->entries += ++length;
        q->multiplications += 0.5 * square(length);
    }
    return true;
}

static bool must_stop(Quotient *q, Watch *watch) {
    if (!watch || q->work < POLL_WORK)
        return false;
    watch->work += q->work;
    q->work = 0;
    return watch_expired(watch);
}

bool minimum_degree_advance(Quotient *q, double most_work, Watch *watch) {
    while (q->remaining > 0) {
        if (!take_pivot(q) || must_stop(q, watch))
            return false;
        const double least_work = q->multiplications + q->clique * square(q->clique) / 6;
        if (q->remaining > 0 && (least_work > most_work || (watch && watch_wants_pause(watch))))
            return true;
    }
    for (Index k = 0; q->ordered < q->size; k++)
        if (is_set_aside(q, k))
            q->order[q->ordered++] = k;
    return true;
}

const Index *minimum_degree_order(const Quotient *q) {
    return q->ordered == q->size ? q->order : NULL;
}

/* The latest element is a clique in what is left. The other columns are likely to be as long. */
void minimum_degree_foresee(const Quotient *q, bool extrapolates, double *entries, double *work) {
    const double clique = q->clique, others = extrapolates ? q->remaining - clique : 0;
    *entries = q->entries + clique * (clique / 2 + others);
    *work = q->multiplications + square(clique) * (clique / 6 + others / 2);
}
