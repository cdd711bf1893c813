/* The row operations R of the updates. A dense vector meets every eta. A sparse one is touched by
 * few, and chains through the etas, newest first, find those from its nonzeros. The chains are
 * made when a solve first wants them. */
#include "lu/lu.h"

/* Following a link takes about as long as so many entries of a sweep. */
enum { LINK_WORK = 5 };

/* So few etas are swept faster than they are chained. */
enum { LEAST_CHAINED = 64 };

/* Ends a chain. The links are one more than the indices, so that a zeroed array has no chains. */
enum { END = 0 };

bool eta_chains_allocate(EtaChains *chains, Pool *pool, Index size) {
    *chains = (EtaChains){.newest = NEW(pool, NewestLinks, size)};
    return !pool->failed;
}

void lu_drop_etas(Lu *lu) {
    if (lu->chains.etas > 0)
        ZERO(lu->chains.newest, lu->size);
    lu->etas.entries.columns = lu->chains.etas = 0;
}

bool lu_reserve_chains(Lu *lu) {
    EtaChains *const chains = &lu->chains;
    const Matrix *all = &lu->etas.entries;
    if (!chains->are_wanted)
        return true;
    return RESERVE(lu->pool, chains->eta, chains->eta_capacity, all->columns) &&
           RESERVE(lu->pool, chains->entry, chains->entry_capacity, matrix_entries(all));
}

static void chain_next_eta(Lu *lu) {
    EtaChains *const chains = &lu->chains;
    const Matrix *all = &lu->etas.entries;
    const Index k = chains->etas++;
    NewestLinks *const target = &chains->newest[lu->etas.node[k]];
    chains->eta[k] = (EtaLink){END, target->eta};
    target->eta = k + 1;
    for (Index at = all->start[k]; at < all->start[k + 1]; at++) {
        NewestLinks *const source = &chains->newest[all->index[at]];
        chains->entry[at] = (EntryLink){k, source->entry, END};
        source->entry = at + 1;
    }
    lu->work += LINK_WORK * (int64_t)matrix_column(all, k).count;
}

/* Whether to search, given the work of a sweep. If so the chains are complete. A solve cannot fail,
 * so it leaves it to the next update to find room for them. */
static bool prepare_search(Lu *lu, int64_t sweep_work) {
    EtaChains *const chains = &lu->chains;
    const Matrix *all = &lu->etas.entries;
    if (all->columns < LEAST_CHAINED || all->columns > 64 * (int64_t)lu->frontier.words ||
        sweep_work < 8 * (int64_t)LINK_WORK * lu->scratch.count)
        return false;
    chains->are_wanted = true;
    if (all->columns > chains->eta_capacity || matrix_entries(all) > chains->entry_capacity)
        return false;
    while (chains->etas < all->columns)
        chain_next_eta(lu);
    return true;
}

/* Queues the etas from `first` on that read a node which has become nonzero, and tells each its
 * entry. Returns the links followed. */
static inline int64_t queue_readers(Lu *lu, Frontier *frontier, Index node, Index first) {
    const EtaChains chains = lu->chains;
    int64_t links = 1;
    for (Index link = chains.newest[node].entry; link != END; links++) {
        EntryLink *const entry = &chains.entry[link - 1];
        if (entry->eta < first)
            break;
        entry->next_touched = chains.eta[entry->eta].touched;
        chains.eta[entry->eta].touched = link;
        frontier_add(frontier, entry->eta);
        link = entry->older;
    }
    return links;
}

/* The product of eta k with `scratch`, from its touched entries. */
static inline double take_term(Lu *lu, Index k) {
    const EtaChains chains = lu->chains;
    const Matrix *all = &lu->etas.entries;
    double term = 0;
    for (Index link = chains.eta[k].touched; link != END;
         link = chains.entry[link - 1].next_touched)
        term += all->value[link - 1] * lu->scratch.value[all->index[link - 1]];
    chains.eta[k].touched = END;
    return term;
}

static int64_t search(Lu *lu) {
    Vector *const x = &lu->scratch;
    Frontier frontier = lu->frontier;
    int64_t links = 0;
    for (Index seen = 0, k = NONE;; links++) {
        for (; seen < x->count; seen++)
            links += queue_readers(lu, &frontier, x->index[seen], k + 1);
        if ((k = frontier_take(&frontier)) == NONE)
            return LINK_WORK * links;
        const double term = take_term(lu, k);
        if (term != 0)
            vector_add_at(x, lu->etas.node[k], term);
    }
}

static void sweep(Lu *lu) {
    const Matrix etas = lu->etas.entries;
    for (Index k = 0; k < etas.columns; k++) {
        const double term = slice_dot(matrix_column(&etas, k), lu->scratch.value);
        if (term != 0)
            vector_add_at(&lu->scratch, lu->etas.node[k], term);
    }
}

void lu_apply_etas(Lu *lu, bool is_dense) {
    int64_t work = matrix_entries(&lu->etas.entries) + 6 * (int64_t)lu->etas.entries.columns;
    if (!is_dense && prepare_search(lu, work))
        work = search(lu);
    else
        sweep(lu);
    lu->work += work;
    lu->update_work += work;
}

/* Queues the etas before `end` that add to a node. The newest has the least key. */
static inline void queue_etas_of(const Lu *lu, Frontier *frontier, Index node, Index end) {
    const EtaChains *chains = &lu->chains;
    for (Index link = chains->newest[node].eta; link != END; link = chains->eta[link - 1].older)
        if (link <= end)
            frontier_add(frontier, chains->etas - link);
}

/* Returns the entries that it has added. */
static inline int64_t apply_transposed(Lu *lu, Index k) {
    const double value = lu->scratch.value[lu->etas.node[k]];
    if (fabs(value) <= NEGLIGIBLE)
        return 0;
    const Slice eta = matrix_column(&lu->etas.entries, k);
    vector_add(&lu->scratch, value, eta);
    return eta.count;
}

static int64_t search_transposed(Lu *lu) {
    const Vector *x = &lu->scratch;
    Frontier frontier = lu->frontier;
    int64_t entries = 0;
    for (Index seen = 0, k = lu->chains.etas;;) {
        for (; seen < x->count; seen++)
            queue_etas_of(lu, &frontier, x->index[seen], k);
        const Index key = frontier_take(&frontier);
        if (key == NONE)
            return 3 * entries + LINK_WORK * (int64_t)seen;
        k = lu->chains.etas - 1 - key;
        entries += 1 + apply_transposed(lu, k);
    }
}

static int64_t sweep_transposed(Lu *lu) {
    int64_t entries = 0;
    for (Index k = lu->etas.entries.columns - 1; k >= 0; k--)
        entries += apply_transposed(lu, k);
    return lu->etas.entries.columns + 3 * entries;
}

void lu_apply_etas_transposed(Lu *lu, bool is_dense) {
    const bool searches = !is_dense && prepare_search(lu, lu->etas.entries.columns);
    const int64_t work = searches ? search_transposed(lu) : sweep_transposed(lu);
    lu->work += work;
    lu->update_work += work;
}
