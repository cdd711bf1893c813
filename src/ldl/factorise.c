/* The multifrontal factorisation. Threads first take whole subtrees, and then share each of the
 * large fronts that are left at the top of the tree. */
#include "ldl/factors.h"

/* A subtree of no more counted work need not look at the clock. */
#define UNWATCHED_WORK 1e8

enum { LINE_DOUBLES = CACHE_LINE / sizeof(double) };

/* Delayed pivots may make a front as large as the matrix. */
static bool allocate_workers(Ldl *ldl) {
    const Analysis *an = ldl->analysis;
    for (int k = 0; k < team_size(ldl->team); k++)
        ldl->workers[k].local =
            NEW(&ldl->pool, double, an->usage.is_in_order ? an->largest_front : an->size);
    ldl->workers[team_size(ldl->team)].local = ldl->workers[0].local;
    return !ldl->pool.failed;
}

Ldl *ldl_new(const Analysis *analysis, Team *team) {
    Pool pool = {0};
    Ldl *const ldl = NEW(&pool, Ldl, 1);
    if (!ldl)
        return NULL;
    const Index size = analysis->size;
    *ldl = (Ldl){.analysis = analysis,
                 .team = team,
                 .factor = NEW(&pool, Factor, analysis->front_count),
                 .panels = NEW(&pool, double, analysis->panel_storage),
                 .variables = NEW(&pool, Index, size),
                 .diagonal = NEW(&pool, Diagonal, size),
                 .zero_level = NEW(&pool, double, size),
                 .sign = NEW(&pool, int8_t, size),
                 .workers = NEW(&pool, Worker, team_size(team) + 1),
                 .solution = NEW(&pool, double, size + analysis->slots)};
    ldl->pool = pool;
    if (!pool.failed && allocate_workers(ldl) &&
        partition_tree(&ldl->factorising, &ldl->pool, analysis, factorisation_work_of,
                       team_size(team), UNWATCHED_WORK))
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
    const int64_t size =
        (front_packing_size(front_size) + LINE_DOUBLES) / LINE_DOUBLES * LINE_DOUBLES;
    if (!reserve_doubles(&worker->pool, &worker->packing, &worker->packing_capacity,
                         2 * size + LINE_DOUBLES))
        return false;
    worker->workshop.l = worker->packing + (LINE_DOUBLES - (uintptr_t)worker->packing /
                                                               sizeof(double) % LINE_DOUBLES);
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
    stack->used += contribution_size(plan);
    return !worker->overflow.failed && prepare_workshop(worker, size) &&
           reserve_doubles(&worker->pool, &stack->value, &stack->capacity, stack->used);
}

static bool factorise_front(Ldl *ldl, Index f, Worker *worker) {
    const FrontPlan *plan = &ldl->analysis->front[f];
    Factor *const factor = &ldl->factor[f];
    if (watch_poll(worker->workshop.watch, (int64_t)factorisation_work_of(plan).work))
        return false;
    if (plan->is_thin)
        return factorise_thin_front(ldl, plan, worker);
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
static void factorise_part(void *context, Index task, int thread) {
    Ldl *const ldl = context;
    Worker *const worker = &ldl->workers[thread];
    const Part part = ldl->factorising.part[task];
    worker->workshop.watch = thread == 0 ? ldl->settings->watch : NULL;
    for (Index f = part.first; f < part.end && !ldl->failed; f++)
        if (!factorise_front(ldl, f, worker))
            ldl->failed = true;
}

bool ldl_factorise(Ldl *ldl, const double *values, const FactorSettings *settings) {
    ldl->values = values;
    ldl->settings = settings;
    ldl->failed = false;
    const Index entries = ldl->analysis->entry_start[ldl->analysis->size];
    ldl->largest_value = settings->threshold > 0 ? max_norm(values, entries) : 0;
    Worker *const top = &ldl->workers[team_size(ldl->team)];
    for (Worker *worker = ldl->workers; worker <= top; worker++) {
        pool_free(&worker->overflow);
        worker->pool.failed = false;
        worker->stack[0].used = worker->stack[1].used = 0;
        worker->workshop = (Workshop){.kernel = fastest_kernel()};
    }
    team_run(ldl->team, ldl->factorising.count, factorise_part, ldl);
    top->workshop.team = ldl->team;
    top->workshop.watch = settings->watch;
    for (Index k = 0; k < ldl->factorising.top_count && !ldl->failed; k++)
        if (!factorise_front(ldl, ldl->factorising.top[k], top))
            ldl->failed = true;
    return !ldl->failed;
}
