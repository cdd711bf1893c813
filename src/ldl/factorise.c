/* The multifrontal factorisation. Threads first take whole subtrees, and then share each of the
 * large fronts that are left at the top of the tree. */
#include "ldl/factors.h"

#include <stdlib.h>

/* A thread takes a subtree whole if it has at most this fraction of the thread's share of work. */
#define SUBTREE_SHARE 0.125

/* Multiplications: less is not worth threads, and a subtree of no more need not look at the clock.
 */
#define SHARED_WORK 2e6
#define UNWATCHED_WORK 1e9

enum { CACHE_LINE = 64 / sizeof(double) };

typedef struct {
    double work;
    Index root;
} Subtree;

static int by_falling_work(const void *a, const void *b) {
    const Subtree *x = a, *y = b;
    return x->work == y->work ? x->root - y->root : (x->work < y->work) - (x->work > y->work);
}

static bool choose_subtrees(Ldl *ldl) {
    const Analysis *an = ldl->analysis;
    Subtree *const chosen = NEW(&ldl->pool, Subtree, an->front_count);
    if (!chosen)
        return false;
    double total = 0;
    for (Index f = 0; f < an->front_count; f++)
        total += an->front[f].parent == NONE ? an->front[f].subtree_work : 0;
    const double most = smaller(SUBTREE_SHARE * total / team_size(ldl->team), UNWATCHED_WORK);
    for (Index f = an->front_count - 1; ldl->team && total >= SHARED_WORK && f >= 0; f--) {
        const FrontPlan *plan = &an->front[f];
        ldl->in_subtree[f] = plan->subtree_work <= most;
        if (ldl->in_subtree[f] && (plan->parent == NONE || !ldl->in_subtree[plan->parent]))
            chosen[ldl->subtree_count++] = (Subtree){plan->subtree_work, f};
    }
    qsort(chosen, (size_t)ldl->subtree_count, sizeof *chosen, by_falling_work);
    for (Index k = 0; k < ldl->subtree_count; k++)
        ldl->subtrees[k] = chosen[k].root;
    pool_release(&ldl->pool, chosen);
    return true;
}

Ldl *ldl_new(const Analysis *analysis, Team *team) {
    Pool pool = {0};
    Ldl *const ldl = NEW(&pool, Ldl, 1);
    if (!ldl)
        return NULL;
    const Index size = analysis->size, fronts = analysis->front_count;
    *ldl = (Ldl){.analysis = analysis,
                 .team = team,
                 .factor = NEW(&pool, Factor, fronts),
                 .panels = NEW(&pool, double, analysis->panel_storage),
                 .variables = NEW(&pool, Index, size),
                 .diagonal = NEW(&pool, Diagonal, size),
                 .zero_level = NEW(&pool, double, size),
                 .sign = NEW(&pool, int8_t, size),
                 .workers = NEW(&pool, Worker, team_size(team) + 1),
                 .subtrees = NEW(&pool, Index, fronts),
                 .in_subtree = NEW(&pool, bool, fronts),
                 .solution = NEW(&pool, double, size),
                 .gathered = NEW(&pool, double, size)};
    ldl->pool = pool;
    if (!pool.failed && choose_subtrees(ldl))
        return ldl;
    ldl_free(ldl);
    return NULL;
}

void ldl_free(Ldl *ldl) {
    if (!ldl)
        return;
    for (int k = 0; ldl->workers && k <= team_size(ldl->team); k++) {
        pool_free(&ldl->workers[k].pool);
        pool_free(&ldl->workers[k].overflow);
    }
    Pool pool = ldl->pool;
    pool_free(&pool);
}

static bool reserve_doubles(Pool *pool, double **array, int64_t *capacity, int64_t count) {
    if (count <= *capacity && *array)
        return true;
    if (!RESIZE(pool, *array, count + count / 4))
        return false;
    *capacity = count + count / 4;
    return true;
}

static bool prepare_workshop(Worker *worker, Index front_size) {
    const int64_t size = (front_packing_size(front_size) + CACHE_LINE) / CACHE_LINE * CACHE_LINE;
    if (!reserve_doubles(&worker->pool, &worker->packing, &worker->packing_capacity,
                         2 * size + CACHE_LINE))
        return false;
    worker->workshop.l =
        worker->packing + (CACHE_LINE - (uintptr_t)worker->packing / sizeof(double) % CACHE_LINE);
    worker->workshop.ld = worker->workshop.l + size;
    return true;
}

static bool make_room(Ldl *ldl, Index f, Worker *worker) {
    const Analysis *an = ldl->analysis;
    const FrontPlan *plan = &an->front[f];
    Stack *const stack = &worker->stack[plan->side];
    Factor *const factor = &ldl->factor[f];
    *factor =
        (Factor){plan->pivots, 0,          ldl->variables + plan->first, ldl->panels + plan->offset,
                 stack,        stack->used};
    for (Index c = plan->first_child; c != NONE; c = an->front[c].next_sibling)
        factor->summed += ldl->factor[c].summed - ldl->factor[c].eliminated;
    const Index size = factor->summed + plan->border;
    if (factor->summed > plan->pivots) {
        factor->variable = NEW(&worker->overflow, Index, factor->summed);
        factor->panel = NEW(&worker->overflow, double, (int64_t)size * factor->summed);
    }
    stack->used += (int64_t)plan->border * plan->border;
    return !worker->overflow.failed && prepare_workshop(worker, size) &&
           reserve_doubles(&worker->pool, &stack->value, &stack->capacity, stack->used);
}

static bool factorise_front(Ldl *ldl, Index f, Worker *worker) {
    const FrontPlan *plan = &ldl->analysis->front[f];
    Factor *const factor = &ldl->factor[f];
    if (!make_room(ldl, f, worker))
        return false;
    Front front = {factor->summed,
                   plan->border,
                   factor->variable,
                   factor->panel,
                   factor->stack->value + factor->offset,
                   0,
                   ldl->diagonal,
                   ldl->zero_level,
                   ldl->settings->sign ? ldl->sign : NULL,
                   smaller(ldl->settings->threshold, 0.5)};
    if (!assemble_front(ldl, f, worker, &front))
        return false;
    Stack *const children = &worker->stack[!plan->side];
    for (Index c = plan->first_child; c != NONE; c = ldl->analysis->front[c].next_sibling)
        if (ldl->factor[c].stack == children && ldl->factor[c].offset < children->used)
            children->used = ldl->factor[c].offset;
    const bool done = (front.threshold > 0 ? front_eliminate_with_pivoting
                                           : front_eliminate_in_order)(&front, &worker->workshop);
    factor->eliminated = front.eliminated;
    return done;
}

/* Only the caller's own thread may consult the watch. */
static void factorise_subtree(void *context, Index task, int thread) {
    Ldl *const ldl = context;
    Worker *const worker = &ldl->workers[thread];
    const Index root = ldl->subtrees[task];
    worker->workshop.watch = thread == 0 ? ldl->settings->watch : NULL;
    for (Index f = ldl->analysis->front[root].subtree_start; f <= root && !ldl->failed; f++)
        if (!factorise_front(ldl, f, worker))
            ldl->failed = true;
}

static void set_zero_levels(Ldl *ldl) {
    const Analysis *an = ldl->analysis;
    const FactorSettings *settings = ldl->settings;
    const double largest =
        settings->threshold > 0 ? max_norm(ldl->values, an->entry_start[an->size]) : 0;
    for (const FrontPlan *plan = an->front; plan < an->front + an->front_count; plan++) {
        for (Index j = 0, variable = plan->first; j < plan->pivots; j++, variable++) {
            double diagonal = 0;
            for (Index k = an->entry_start[variable]; k < an->entry_start[variable + 1]; k++)
                diagonal += an->entry_row[k] == j ? ldl->values[an->entry_source[k]] : 0;
            ldl->zero_level[variable] = settings->zero_tolerance * larger(largest, fabs(diagonal));
            if (settings->sign)
                ldl->sign[variable] = settings->sign[an->order[variable]];
        }
    }
}

bool ldl_factorise(Ldl *ldl, const double *values, const FactorSettings *settings) {
    ldl->values = values;
    ldl->settings = settings;
    ldl->failed = false;
    set_zero_levels(ldl);
    Worker *const top = &ldl->workers[team_size(ldl->team)];
    for (Worker *worker = ldl->workers; worker <= top; worker++) {
        pool_free(&worker->overflow);
        worker->pool.failed = false;
        worker->stack[0].used = worker->stack[1].used = 0;
        worker->workshop = (Workshop){.kernel = fastest_kernel()};
    }
    team_run(ldl->team, ldl->subtree_count, factorise_subtree, ldl);
    top->workshop.team = ldl->team;
    top->workshop.watch = settings->watch;
    for (Index f = 0; f < ldl->analysis->front_count && !ldl->failed; f++)
        if (!ldl->in_subtree[f] && !factorise_front(ldl, f, top))
            ldl->failed = true;
    return !ldl->failed;
}
