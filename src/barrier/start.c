/* The starting point: the least-squares solutions of the primal and the dual equations (Mehrotra
 * 1992), moved well inside the bounds. */
#include "barrier/barrier.h"

/* A bound this much farther away than the point is large says nothing of the problem's scale. */
#define REMOTE 1e4

/* All distances grow by a multiple of their mean, and likewise the duals. The multiple is the first
 * number, times the cube root of the longest column's length over the mean. The second number keeps
 * a point that lies on all its bounds away from them. */
#define SHIFT 2.5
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

/* A long column, such as a capacity that every hour uses, ends far from its least-squares value. */
static double shift_for(const Matrix *a) {
    Index longest = 0;
    for (Index j = 0; j < a->columns; j++)
        longest = index_max(longest, matrix_column(a, j).count);
    return SHIFT * cbrt(larger((double)longest * a->columns / (1.0 + matrix_entries(a)), 1));
}

static void move_inside(Barrier *b, const double *reduced_cost) {
    const Iterate p = b->point;
    double violation = 0, distances = 0, duals = 0;
    for (Index k = 0; k < b->bounds; k++) {
        const double distance = bound_sign(b, k) * (p.value[b->owner[k]] - b->bound[k]);
        violation = larger(violation, -distance);
        p.distance[k] = fabs(distance);
        p.dual[k] = fabs(reduced_cost[b->owner[k]]);
        duals += p.dual[k];
    }
    const double reach = REMOTE * (LEAST_SHIFT + violation + max_norm(p.value, b->variables));
    for (Index k = 0; k < b->bounds; k++)
        distances += smaller(p.distance[k], reach);
    const double shift = shift_for(&b->lp->a);
    for (Index k = 0; k < b->bounds; k++) {
        p.distance[k] += shift * distances / b->bounds + LEAST_SHIFT;
        p.dual[k] += shift * duals / b->bounds + LEAST_SHIFT;
        p.dual[k] *= smaller(1, reach / p.distance[k]);
    }
}

bool barrier_find_start(Barrier *b) {
    const Lp *lp = b->lp;
    for (Index k = 0; k < b->variables; k++)
        b->theta[k] = lp->lower[k] < lp->upper[k];
    if (!newton_factorise(b->newton, b->theta, b->delta))
        return false;
    solve_least_squares(b);
    if (watch_expired(b->control->watch))
        return false;
    move_inside(b, b->direction.value);
    return true;
}
