#include "presolve/normalise.h"

/* Units are left alone while the typical number lies between 2 to these powers. */
enum { LEAST_EXPONENT = -10, LARGEST_EXPONENT = 24 };

/* A far bound is also at least this many times the typical one. */
#define FAR_RATIO 1e5

/* For the geometric mean of the numbers that are not zero. */
typedef struct {
    int64_t exponents, count;
} Tally;

static void tally(Tally *t, double x, double limit) {
    uint64_t bits = 0;
    memcpy(&bits, &x, sizeof bits);
    const bool counts = x != 0 && fabs(x) < limit;
    t->exponents += counts ? (int64_t)(bits >> 52 & 0x7FF) - 1023 : 0;
    t->count += counts;
}

static int typical_exponent(Tally t) {
    return t.count > 0 ? (int)(t.exponents / t.count) : 0;
}

/* The factor must not make the largest number overflow. */
static double factor_for(int exponent, double largest) {
    const double factor = ldexp(1, -index_max(exponent, -200));
    const bool is_moderate = exponent >= LEAST_EXPONENT && exponent <= LARGEST_EXPONENT;
    return is_moderate || largest * factor > 1e200 ? 1 : factor;
}

static bool change_bounds(Normalised *n, double far) {
    const Lp *lp = n->original;
    n->lp.lower = NEW(&n->lp.pool, double, lp_variables(lp));
    n->lp.upper = NEW(&n->lp.pool, double, lp_variables(lp));
    for (Index k = 0; !n->lp.pool.failed && k < lp_variables(lp); k++) {
        const bool drops_lower = lp->lower[k] <= -far && lp->lower[k] < lp->upper[k];
        const bool drops_upper = lp->upper[k] >= far && lp->lower[k] < lp->upper[k];
        n->lp.lower[k] = drops_lower ? -INFINITY : n->value_factor * lp->lower[k];
        n->lp.upper[k] = drops_upper ? INFINITY : n->value_factor * lp->upper[k];
        n->dropped +=
            (drops_lower && isfinite(lp->lower[k])) + (drops_upper && isfinite(lp->upper[k]));
    }
    return !n->lp.pool.failed;
}

static bool change_costs(Normalised *n) {
    n->lp.cost = NEW(&n->lp.pool, double, n->lp.a.columns);
    for (Index j = 0; n->lp.cost && j < n->lp.a.columns; j++)
        n->lp.cost[j] = n->cost_factor * n->original->cost[j];
    return n->lp.cost != NULL;
}

bool normalise(const Lp *lp, bool drops_far_bounds, Normalised *n) {
    Tally bounds = {0}, costs = {0};
    double largest = 0;
    for (Index k = 0; k < lp_variables(lp); k++) {
        tally(&bounds, lp->lower[k], FAR_BOUND);
        tally(&bounds, lp->upper[k], FAR_BOUND);
        tally(&costs, lp_cost(lp, k), INFINITY);
        largest = larger(largest, isinf(lp->lower[k]) ? 0 : -lp->lower[k]);
        largest = larger(largest, isinf(lp->upper[k]) ? 0 : lp->upper[k]);
    }
    const double far = larger(FAR_BOUND, ldexp(FAR_RATIO, typical_exponent(bounds)));
    const bool drops = drops_far_bounds && largest >= far;
    *n = (Normalised){lp, *lp, factor_for(typical_exponent(bounds), largest),
                      factor_for(typical_exponent(costs), max_norm(lp->cost, lp->a.columns)), 0};
    n->lp.pool = (Pool){0};
    n->lp.constant *= n->value_factor * n->cost_factor;
    return ((n->value_factor == 1 && !drops) || change_bounds(n, drops ? far : INFINITY)) &&
           (n->cost_factor == 1 || change_costs(n));
}

void denormalise(const Normalised *n, const Solution *inner, Solution *outer) {
    for (Index k = 0; k < lp_variables(&n->lp); k++) {
        outer->value[k] = inner->value[k] / n->value_factor;
        outer->dual[k] = inner->dual[k] / n->cost_factor;
        outer->ray[k] = inner->ray[k];
        outer->basis[k] = inner->basis[k];
    }
    outer->objective = inner->objective / (n->value_factor * n->cost_factor);
    outer->status = inner->status;
    outer->is_interior = inner->is_interior;
}

bool rests_on_far_bound(const Lp *lp, const BasisStatus *basis) {
    for (Index k = 0; k < lp_variables(lp); k++) {
        const double lower = lp->lower[k], upper = lp->upper[k];
        if ((basis[k] == SPLP_AT_LOWER && lower <= -FAR_BOUND && isfinite(lower)) ||
            (basis[k] == SPLP_AT_UPPER && upper >= FAR_BOUND && isfinite(upper)))
            return true;
    }
    return false;
}

bool passes_far_bound(const Lp *lp, const double *value) {
    for (Index k = 0; k < lp_variables(lp); k++)
        if (value[k] < smaller(lp->lower[k], -FAR_BOUND) ||
            value[k] > larger(lp->upper[k], FAR_BOUND))
            return true;
    return false;
}
