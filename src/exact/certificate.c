#include "exact/certificate.h"

bool exact_is_available(Log *log) {
    Gmp gmp;
    if (!gmp_load(&gmp))
        return log_error(log, NOWHERE,
                         "exact arithmetic needs GMP, and " SPLP_GMP_LIBRARY
                         " cannot be loaded; install libgmp10");
    gmp_free(&gmp);
    return true;
}

Certificate *certificate_new(Index variables, Watch *watch) {
    Pool pool = {0};
    Certificate *const c = NEW(&pool, Certificate, 1);
    if (!c || !gmp_load(&c->gmp)) {
        pool_free(&pool);
        return NULL;
    }
    c->gmp.watch = watch;
    c->arena = (Arena){.pool = pool, .gmp = &c->gmp};
    c->value = new_fractions(&c->arena, variables);
    c->dual = new_fractions(&c->arena, variables);
    c->ray = new_fractions(&c->arena, variables);
    c->objective = new_fractions(&c->arena, 1);
    if (!c->arena.pool.failed)
        return c;
    certificate_free(c);
    return NULL;
}

void certificate_free(Certificate *c) {
    if (!c)
        return;
    Arena arena = c->arena;
    bytes_free(&c->text);
    bytes_free(&c->objective_text);
    gmp_free(&c->gmp);
    arena_free(&arena);
}

const char *certificate_text(Certificate *c, splp_array which, Index variable) {
    if (which == SPLP_VALUE || which == SPLP_DUAL)
        return fraction_format(&c->gmp, &(which == SPLP_VALUE ? c->value : c->dual)[variable],
                               &c->text);
    const bool has_ray = which == SPLP_RAY && c->status != SPLP_OPTIMAL;
    return has_ray ? fraction_format(&c->gmp, &c->ray[variable], &c->text) : NULL;
}

const char *certificate_objective(const Certificate *c) {
    return (const char *)c->objective_text.data;
}

typedef struct {
    Certificate *c;
    const RationalLp *lp;
    Gmp *g;
    Fraction *derived; /* by variable, and one more */
} Checker;

static const Fault NO_FAULT = {NULL, NONE};

static int compare(const Checker *k, const Fraction *x, const Fraction *y) {
    return fraction_sign(fraction_minus(k->g, x, y));
}

/* The lower bound for a positive side, and otherwise the upper; NULL if there is none. */
static const Fraction *bound_of(const RationalLp *lp, Index v, int side) {
    if (isinf(side > 0 ? lp->rounded.lower[v] : lp->rounded.upper[v]))
        return NULL;
    return side > 0 ? &lp->lower[v] : &lp->upper[v];
}

/* The first row at which z = (x, w) does not have Ax = w, or NONE. */
static Index find_wrong_row(const Checker *k, const Fraction *z) {
    const RationalLp *lp = k->lp;
    Fraction *const residual = k->derived + lp->columns;
    for (Index i = 0; i < lp->rows; i++) {
        fraction_set(k->g, &residual[i], &z[lp->columns + i]);
        fraction_multiply(k->g, &residual[i], lp->row_factor + i);
    }
    for (Index j = 0; j < lp->columns; j++)
        subtract_column(lp, j, &z[j], NULL, residual);
    for (Index i = 0; i < lp->rows; i++)
        if (fraction_sign(&residual[i]) != 0)
            return lp->columns + i;
    return NONE;
}

static Fault check_point(const Checker *k) {
    const Index row = find_wrong_row(k, k->c->value);
    if (row != NONE)
        return (Fault){"a value is not its row's sum", row};
    for (Index v = 0; v < k->lp->variables; v++)
        for (int side = -1; side <= 1; side += 2)
            if (bound_of(k->lp, v, side) &&
                side * compare(k, &k->c->value[v], bound_of(k->lp, v, side)) < 0)
                return (Fault){"a value is outside its bounds", v};
    return NO_FAULT;
}

/* `derived` holds c - A'y and y. */
static Fault check_optimum(const Checker *k) {
    const int sense = k->lp->rounded.maximise ? -1 : 1;
    for (Index v = 0; v < k->lp->variables; v++) {
        const int side = sense * fraction_sign(&k->derived[v]);
        const Fraction *bound = bound_of(k->lp, v, side);
        if (compare(k, &k->derived[v], &k->c->dual[v]) != 0)
            return (Fault){"a dual is not its column's sum", v};
        if (side != 0 && (!bound || compare(k, &k->c->value[v], bound) != 0))
            return (Fault){"a dual names a bound that its value is not at", v};
    }
    find_objective(k->lp, k->c->value, true, k->derived);
    if (compare(k, k->derived, k->c->objective) != 0)
        return (Fault){"the objective is not that of the values", NONE};
    return check_point(k);
}

/* `derived` holds -A'y and y. */
static Fault check_farkas_ray(const Checker *k) {
    Fraction *const least = &k->derived[k->lp->variables];
    for (Index v = 0; v < k->lp->variables; v++) {
        const int side = fraction_sign(&k->derived[v]);
        if (compare(k, &k->derived[v], &k->c->ray[v]) != 0)
            return (Fault){"the ray is not its column's sum", v};
        if (side != 0 && !bound_of(k->lp, v, side))
            return (Fault){"the ray names a bound that is not there", v};
        if (side != 0)
            fraction_add_product(k->g, least, &k->derived[v], bound_of(k->lp, v, side));
    }
    return fraction_sign(least) > 0 ? NO_FAULT : (Fault){"the ray shows no contradiction", NONE};
}

static Fault check_improving_ray(const Checker *k) {
    const Fraction *ray = k->c->ray;
    const Index row = find_wrong_row(k, ray);
    if (row != NONE)
        return (Fault){"the ray is not its row's sum", row};
    for (Index v = 0; v < k->lp->variables; v++)
        if (fraction_sign(&ray[v]) != 0 && bound_of(k->lp, v, -fraction_sign(&ray[v])))
            return (Fault){"the ray runs into a bound", v};
    find_objective(k->lp, ray, false, k->derived);
    if (lp_sense(&k->lp->rounded) * fraction_sign(k->derived) >= 0)
        return (Fault){"the ray does not improve the objective", NONE};
    return check_point(k);
}

static void derive_duals(const Checker *k) {
    const bool is_optimal = k->c->status == SPLP_OPTIMAL;
    for (Index j = 0; is_optimal && j < k->lp->columns; j++)
        fraction_set(k->g, &k->derived[j], &k->lp->cost[j]);
    for (Index v = k->lp->columns; v < k->lp->variables; v++)
        fraction_set(k->g, &k->derived[v], is_optimal ? &k->c->dual[v] : &k->c->ray[v]);
    subtract_transpose_product(k->lp, k->derived);
}

bool certificate_check(Certificate *c, const RationalLp *lp, Fault *fault) {
    Arena arena = {.gmp = &c->gmp};
    const Checker k = {c, lp, &c->gmp, new_fractions(&arena, lp->variables + 1)};
    const bool done = k.derived != NULL;
    if (done && c->status != SPLP_UNBOUNDED)
        derive_duals(&k);
    if (done && c->status == SPLP_INFEASIBLE)
        *fault = rational_crossed_bounds(lp) != NONE ? NO_FAULT : check_farkas_ray(&k);
    else if (done)
        *fault = c->status == SPLP_OPTIMAL ? check_optimum(&k) : check_improving_ray(&k);
    arena_free(&arena);
    return done &&
           (c->status != SPLP_OPTIMAL ||
            fraction_format(&c->gmp, c->objective, &c->objective_text)) &&
           !c->gmp.is_stopped;
}
