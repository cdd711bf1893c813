/* The order of the reductions. The cheap ones run from queues of what has changed, until nothing
 * does. The others are passes over the whole LP, repeated while they pay. */
#include "presolve/presolve.h"

#include "presolve/reductions.h"

enum {
    WORK_PER_ENTRY = 100, /* bounds the whole of presolve, which keeps it linear */
    MOST_ROUNDS = 12,
    PARALLEL_ROUNDS = 2
};

/* Another round follows one that removed this fraction of the rows and columns. */
#define WORTHWHILE_ROUND 0.02

typedef struct {
    Reducer r;
    Index *batch; /* [variables] */
    int64_t work_limit;
    int rounds;
    bool parallels_pay;
} Driver;

static bool may_go_on(Driver *d) {
    return !reducer_failed(&d->r) && !d->r.blamed && d->r.work < d->work_limit &&
           !reducer_must_stop(&d->r, 0);
}

static void drain(Driver *d, Queue *queue, void (*reduce)(Reducer *, Index)) {
    const Index count = queue->count;
    COPY(d->batch, queue->item, count);
    queue->count = 0;
    for (Index k = 0; k < count && may_go_on(d); k++) {
        d->r.queued[d->batch[k]] = false;
        if (!d->r.removed[d->batch[k]])
            reduce(&d->r, d->batch[k]);
    }
}

/* Rows go first, since their first measurement gives the activities that columns need. */
static void follow_changes(Driver *d) {
    Reducer *const r = &d->r;
    while (r->changed_rows.count + r->changed_columns.count > 0 && may_go_on(d)) {
        drain(d, &r->changed_rows, reduce_row);
        drain(d, &r->changed_columns, reduce_column);
    }
}

/* Short columns first: they make the least fill. */
static void aggregate(Driver *d) {
    static const Index LONGEST[] = {2, 3, INDEX_MAX};
    Reducer *const r = &d->r;
    for (Index pass = 0, shortest = 1; pass < LENGTH(LONGEST); shortest = LONGEST[pass++]) {
        for (Index j = 0; j < r->columns; j++) {
            const Index count = grid_count(&r->grid, j);
            if (count >= shortest + (pass > 0) && count <= LONGEST[pass] && may_go_on(d))
                substitute_if_implied_free(r, j);
        }
    }
}

/* Given how many rows and columns were gone before. */
static bool has_paid(const Reducer *r, Index before) {
    return r->removed_count - before > WORTHWHILE_ROUND * (r->variables - before);
}

/* Parallel lines are sought in two rounds, and in more while that pays for their hashing. */
static void run_rounds(Driver *d) {
    Reducer *const r = &d->r;
    for (bool pays = true; pays && d->rounds < MOST_ROUNDS && may_go_on(d); d->rounds++) {
        const Index before = r->removed_count;
        remove_dominated_columns(r);
        if (d->rounds < PARALLEL_ROUNDS || d->parallels_pay) {
            const Index earlier = r->removed_count;
            remove_parallel_lines(r);
            d->parallels_pay = has_paid(r, earlier);
        }
        follow_changes(d);
        aggregate(d);
        follow_changes(d);
        pays = has_paid(r, before);
    }
}

static void apply(Driver *d, void (*pass)(Reducer *)) {
    if (may_go_on(d))
        pass(&d->r);
    follow_changes(d);
}

static void reduce(Driver *d) {
    Reducer *const r = &d->r;
    follow_changes(d);
    run_rounds(d);
    const Index before = r->removed_count;
    apply(d, propagate_bounds);
    if (has_paid(r, before))
        run_rounds(d);
    apply(d, remove_dependent_equations);
    if (r->blamed)
        isolate_contradiction(r);
}

/* The rows of each column come in order, which spares the barrier a sorted copy. Each start begins
 * at the end of its column and is lowered into place. */
static void collect_matrix(const Reducer *r, const Index *number, Presolved *p) {
    Matrix *const a = &p->lp.a;
    Index end = 0;
    for (Index j = 0; j < a->columns; j++) {
        a->start[j] = end += grid_count(&r->grid, p->origin[j]);
        p->lp.cost[j] = r->cost[p->origin[j]];
    }
    a->start[a->columns] = end;
    for (Index i = a->rows - 1; i >= 0; i--) {
        const Index row = p->origin[a->columns + i];
        const Entry *entries = grid_entries(&r->grid, row);
        for (Index k = 0; k < grid_count(&r->grid, row); k++) {
            const Index at = --a->start[number[entries[k].line]];
            a->index[at] = i;
            a->value[at] = entries[k].value;
        }
    }
}

/* Gathers what is left. `number` is workspace by variable. */
static bool collect(const Reducer *r, Index *number, Presolved *p) {
    Index count = 0, columns = 0, entries = 0;
    for (Index k = 0; k < r->variables; k++) {
        number[k] = r->removed[k] ? NONE : count++;
        columns = k < r->columns ? count : columns;
        entries += k < r->columns ? grid_count(&r->grid, k) : 0;
    }
    Lp *const lp = &p->lp;
    if (!lp_allocate(lp, count - columns, columns, entries) || !RESIZE(&lp->pool, p->origin, count))
        return false;
    lp->constant = r->constant;
    for (Index k = 0; k < r->variables; k++) {
        if (r->removed[k])
            continue;
        p->origin[number[k]] = k;
        lp->lower[number[k]] = r->bounds[k].lower;
        lp->upper[number[k]] = r->bounds[k].upper;
    }
    collect_matrix(r, number, p);
    return true;
}

bool presolve(const Lp *original, Team *team, Watch *watch, Presolved *presolved) {
    *presolved = (Presolved){.original = original};
    Driver d = {.work_limit = WORK_PER_ENTRY * ((int64_t)matrix_entries(&original->a) +
                                                lp_variables(original) + 1000)};
    bool done = !watch_expired(watch) &&
                reducer_start(&d.r, original, &presolved->tape, team, watch) &&
                RESIZE(&d.r.pool, d.batch, d.r.variables);
    if (done) {
        presolved->cutoff = remove_cutoff(&d.r);
        reduce(&d);
    }
    done =
        done && !watch_expired(watch) && !reducer_failed(&d.r) && collect(&d.r, d.batch, presolved);
    pool_free(&d.r.pool);
    return done;
}

/* The simplex method gives the rows' part of a Farkas ray. */
static double dual_or_ray(const Lp *lp, const Solution *s, Index k) {
    if (s->status != SPLP_INFEASIBLE)
        return s->dual[k];
    const Index n = lp->a.columns;
    return k < n ? -slice_dot(matrix_column(&lp->a, k), s->ray + n) : s->ray[k];
}

void postsolve(const Presolved *presolved, const Solution *reduced, Solution *solution) {
    const Lp *lp = presolved->original;
    const Index variables = lp_variables(lp);
    ZERO(solution->value, variables);
    ZERO(solution->dual, variables);
    ZERO(solution->ray, variables);
    solution->status = reduced->status;
    solution->is_interior = reduced->is_interior;
    memset(solution->basis, SPLP_BASIC, (size_t)variables);
    for (Index k = 0; k < lp_variables(&presolved->lp); k++) {
        const Index origin = presolved->origin[k];
        solution->value[origin] = reduced->value[k];
        solution->dual[origin] = dual_or_ray(&presolved->lp, reduced, k);
        solution->ray[origin] = reduced->ray[k];
        solution->basis[origin] = reduced->basis[k];
    }
    tape_rewind(&presolved->tape, solution);
    if (solution->status == SPLP_INFEASIBLE)
        COPY(solution->ray, solution->dual, variables);
    for (Index k = 0; k < variables; k++) {
        if (solution->basis[k] != SPLP_BASIC)
            solution->basis[k] = nonbasic_status(lp->lower[k], lp->upper[k], side_of(solution, k));
        solution->dual[k] *= lp_sense(lp);
    }
    solution_complete(solution, lp);
}

void presolved_free(Presolved *presolved) {
    lp_free(&presolved->lp);
    pool_free(&presolved->tape.pool);
}
