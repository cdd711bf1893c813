/* Mehrotra's starting point (1992): the least-squares solutions of the primal and the dual
 * equations, moved well inside the bounds. */
#include "barrier/barrier.h"

#include "sparse/dense.h"

/* A bound this much farther away than the point is large says nothing of the problem's scale. */
#define REMOTE 1e4

/* Keeps a point that is feasible already away from its bounds. */
#define LEAST_SHIFT 0.01

static void solve_least_squares(Barrier *b) {
    const Lp *lp = b->lp;
    Iterate *const p = &b->point;
    const Index n = lp->a.columns, m = lp->a.rows;
    for (Index k = 0; k < b->variables; k++)
        p->value[k] = clamp(0, lp->lower[k], lp->upper[k]);
    barrier_measure(b);
    ZERO(b->direction.value, b->variables);
    newton_solve(b->newton, b->row_residual, INFINITY, b->direction.value, b->direction.y);
    dense_add(b->variables, 1, b->direction.value, p->value);
    COPY(b->direction.value, lp->cost, n);
    ZERO(b->direction.value + n, m);
    ZERO(b->row_residual, m);
    newton_solve(b->newton, b->row_residual, INFINITY, b->direction.value, p->y);
}

bool barrier_find_start(Barrier *b) {
    const Lp *lp = b->lp;
    Iterate *const p = &b->point;
    for (Index k = 0; k < b->variables; k++)
        b->theta[k] = lp->lower[k] < lp->upper[k];
    if (!newton_factorise(b->newton, b->theta, b->delta))
        return false;
    solve_least_squares(b);
    if (watch_expired(b->control->watch))
        return false;
    const double *minus_dual = b->direction.value;
    double primal_shift = 0, dual_shift = 0;
    for (Index k = 0; k < b->bounds; k++) {
        const Index owner = b->owner[k];
        const bool boxed = isfinite(lp->upper[owner] - lp->lower[owner]);
        p->distance[k] = bound_sign(b, k) * (p->value[owner] - b->bound[k]);
        p->dual[k] = -bound_sign(b, k) * minus_dual[owner];
        p->dual[k] = boxed ? larger(p->dual[k], 0) : p->dual[k];
        primal_shift = larger(primal_shift, -1.5 * p->distance[k]);
        dual_shift = larger(dual_shift, -1.5 * p->dual[k]);
    }
    primal_shift += LEAST_SHIFT;
    dual_shift += LEAST_SHIFT;
    const double reach = REMOTE * (primal_shift + max_norm(p->value, b->variables));
    double products = 0, distances = 0, duals = 0;
    for (Index k = 0; k < b->bounds; k++) {
        const double distance = smaller(p->distance[k] + primal_shift, reach),
                     dual = p->dual[k] + dual_shift;
        products += distance * dual;
        distances += distance;
        duals += dual;
    }
    for (Index k = 0; k < b->bounds; k++) {
        p->distance[k] += primal_shift + 0.5 * products / duals;
        p->dual[k] = (p->dual[k] + dual_shift + 0.5 * products / distances) *
                     smaller(1, reach / p->distance[k]);
    }
    return true;
}
