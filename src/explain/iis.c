/* The nonbasic variables of a basis are independent. So a ray that names just one basic variable is
 * a vertex of the Farkas polyhedron, and its set is irreducible (Gleeson and Ryan 1990).
 *
 * Until there is such a ray, Chinneck's filters (1991) run. The bounds that a Farkas ray does not
 * name are lifted at once. Each of the others is lifted on trial, from the basis of the last proof:
 * if the rest is still infeasible it stays lifted, and the new ray thins the set again. */
#include "explain/iis.h"

#include "proof/prove.h"

typedef struct {
    ProofSettings settings;
    Lp lp;              /* the rows of the first ray and their columns, without costs */
    Index *origin;      /* of its variables */
    BasisStatus *basis; /* of the last proof */
    Answer trial;
    Conflict *conflict;
} Filter;

static bool is_vertex(const Lp *lp, const Solution *proof) {
    Index basic = 0;
    for (Index k = 0; k < lp_variables(lp); k++)
        basic += proof->ray[k] != 0 && proof->basis[k] == SPLP_BASIC;
    return basic == 1 && !proof->is_interior;
}

static double member_of(double ray) {
    return (ray > 0) * SPLP_IIS_LOWER + (ray < 0) * SPLP_IIS_UPPER;
}

void conflict_take_ray(Conflict *c, const Lp *lp, const double *ray) {
    c->size = 0;
    for (Index k = 0; k < lp_variables(lp); k++) {
        c->member[k] = member_of(ray[k]);
        c->size += ray[k] != 0;
    }
}

/* A row without entries is 0, so one of its crossed bounds fails by itself. */
static void take_crossed(Conflict *c, const Lp *lp, Index k) {
    bool is_empty_row = k >= lp->a.columns;
    for (Index at = 0; is_empty_row && at < matrix_entries(&lp->a); at++)
        is_empty_row = lp->a.index[at] != k - lp->a.columns;
    c->member[k] =
        is_empty_row ? member_of(lp->lower[k] > 0 ? 1 : -1) : SPLP_IIS_LOWER + SPLP_IIS_UPPER;
    c->size = is_empty_row ? 1 : 2;
}

void conflict_start(Conflict *c, const Lp *lp, const Solution *proof) {
    const Index crossed = lp_find_crossed_bounds(lp);
    if (crossed != NONE)
        take_crossed(c, lp, crossed);
    else
        conflict_take_ray(c, lp, proof->ray);
    c->is_irreducible = crossed != NONE || is_vertex(lp, proof);
}

static bool has_entry_in(const Lp *lp, Index j, const double *row_ray) {
    const Slice column = matrix_column(&lp->a, j);
    for (Index k = 0; k < column.count; k++)
        if (row_ray[column.index[k]] != 0)
            return true;
    return false;
}

static void copy_matrix(const Lp *lp, const Index *number, Filter *f) {
    Matrix *const a = &f->lp.a;
    for (Index j = 0, entries = 0; j < a->columns; a->start[++j] = entries) {
        const Slice column = matrix_column(&lp->a, f->origin[j]);
        for (Index k = 0; k < column.count; k++) {
            const Index row = number[lp->a.columns + column.index[k]];
            if (row != NONE) {
                a->index[entries] = row - a->columns;
                a->value[entries++] = column.value[k];
            }
        }
    }
}

static void lift_unnamed(Lp *lp, Index k, double ray) {
    lp->lower[k] = ray > 0 ? lp->lower[k] : -INFINITY;
    lp->upper[k] = ray < 0 ? lp->upper[k] : INFINITY;
}

static bool restrict_to_ray(Filter *f, const Lp *lp, const Solution *proof, Pool *pool) {
    const Index n = lp->a.columns;
    Index *const number = NEW(pool, Index, lp_variables(lp)), count = 0, columns = 0;
    f->origin = NEW(pool, Index, lp_variables(lp));
    f->basis = NEW(pool, BasisStatus, lp_variables(lp));
    for (Index k = 0; !pool->failed && k < lp_variables(lp); k++) {
        const bool stays = k < n ? has_entry_in(lp, k, proof->ray + n) : proof->ray[k] != 0;
        f->origin[count] = k;
        number[k] = stays ? count++ : NONE;
        columns = k < n ? count : columns;
    }
    if (pool->failed || !lp_allocate(&f->lp, count - columns, columns, matrix_entries(&lp->a)))
        return false;
    copy_matrix(lp, number, f);
    for (Index k = 0; k < count; k++) {
        f->lp.lower[k] = lp->lower[f->origin[k]];
        f->lp.upper[k] = lp->upper[f->origin[k]];
        lift_unnamed(&f->lp, k, proof->ray[f->origin[k]]);
        f->basis[k] = proof->basis[f->origin[k]];
    }
    return solution_allocate(&f->trial.solution, &f->lp);
}

/* Solves the set as it stands, and thins it if it is infeasible. False if that is cut short. */
static bool try_set(Filter *f) {
    Solution *const solution = &f->trial.solution;
    const Index variables = lp_variables(&f->lp);
    COPY(solution->basis, f->basis, variables);
    const char *cause = NULL;
    solution->status = SPLP_UNSOLVED;
    if (!prove(&f->lp, &f->settings, &f->trial, &cause) || is_limit(solution->status))
        return false;
    f->conflict->doubts += solution->status == SPLP_IMPRECISE;
    if (solution->status != SPLP_INFEASIBLE)
        return true;
    COPY(f->basis, solution->basis, variables);
    f->conflict->size = 0;
    for (Index k = 0; k < variables; k++) {
        lift_unnamed(&f->lp, k, solution->ray[k]);
        f->conflict->member[f->origin[k]] = member_of(solution->ray[k]);
        f->conflict->size += solution->ray[k] != 0;
    }
    f->conflict->is_irreducible = is_vertex(&f->lp, solution);
    f->conflict->doubts *= !f->conflict->is_irreducible;
    return true;
}

static bool filter(Filter *f, void (*observer)(void *context), void *context) {
    Lp *const lp = &f->lp;
    if (!try_set(f))
        return false;
    for (Index k = lp_variables(lp) - 1; k >= 0 && !f->conflict->is_irreducible; k--) {
        const double lower = lp->lower[k], upper = lp->upper[k];
        if (isinf(lower) && isinf(upper))
            continue;
        observer(context);
        lift_unnamed(lp, k, 0);
        if (!try_set(f))
            return false;
        if (f->trial.solution.status != SPLP_INFEASIBLE) {
            lp->lower[k] = lower;
            lp->upper[k] = upper;
        }
    }
    return true;
}

bool conflict_filter(Conflict *c, const Lp *lp, const Solution *proof, double tolerance,
                     SolveControl *control, void (*observer)(void *context), void *context) {
    Pool pool = {0};
    Filter f = {.settings = {.refinement.control = control, .tolerance = tolerance}, .conflict = c};
    const bool done = restrict_to_ray(&f, lp, proof, &pool) && filter(&f, observer, context);
    c->is_irreducible = done;
    solution_free(&f.trial.solution);
    lp_free(&f.lp);
    pool_free(&pool);
    return done;
}
