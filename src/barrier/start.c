/* The starting point: the least-squares solutions of the primal and the dual equations (Mehrotra
 * 1992), moved well inside the bounds; or another method's estimate, moved as far as it is wrong.
 */
#include "barrier/barrier.h"

/* A bound this much farther away than the point is large says nothing of the problem's scale. */
#define REMOTE 1e4

/* All distances grow by a multiple of their mean, and likewise the duals. The multiple is the first
 * number, times the cube root of the longest column's length over the mean. The second number keeps
 * a point that lies on all its bounds away from them. */
#define SHIFT 2.5
#define LEAST_SHIFT 0.01

/* An estimate's multiple is the root of its error, times the cold start's to the first power, and
 * times the second number for the distances and the third for the duals. No product is then left
 * above the last multiple of the product of the two shifts. */
#define SHIFT_POWER 1.25
#define DISTANCE_SHIFT 0.2
#define DUAL_SHIFT 0.5
#define LARGEST_PRODUCT 15.0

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

/* Leaves the reduced costs in `dual_residual`. */
static void load_estimate(Barrier *b) {
    const Lp *lp = b->lp;
    const Iterate p = b->point;
    const Index n = lp->a.columns;
    COPY(p.value, b->estimate->x, n);
    COPY(p.y, b->estimate->y, lp->a.rows);
    COPY(b->dual_residual + n, p.y, lp->a.rows);
    for (Index j = 0; j < n; j++)
        b->dual_residual[j] = lp->cost[j] - slice_dot(matrix_column(&lp->a, j), p.y);
    for (Index i = 0; i < lp->a.rows; i++)
        p.value[n + i] = slice_dot(matrix_column(&b->a->by_row, i), p.value);
    for (Index k = 0; k < b->variables; k++)
        p.value[k] = clamp(p.value[k], lp->lower[k], lp->upper[k]);
}

/* Of a distance and its dual, the one that is larger for its shift is believed. */
static void move_estimate_inside(Barrier *b) {
    const Iterate p = b->point;
    const double reach = REMOTE * (LEAST_SHIFT + max_norm(p.value, b->variables));
    double distances = 0, duals = 0;
    for (Index k = 0; k < b->bounds; k++) {
        p.distance[k] = bound_sign(b, k) * (p.value[b->owner[k]] - b->bound[k]);
        p.dual[k] = larger(bound_sign(b, k) * b->dual_residual[b->owner[k]], 0);
        distances += smaller(p.distance[k], reach);
        duals += p.dual[k];
    }
    const double shift = sqrt(clamp(b->estimate->error, 1e-12, 1)) *
                         pow(shift_for(&b->lp->a), SHIFT_POWER),
                 dx = DISTANCE_SHIFT * shift * (distances / b->bounds + LEAST_SHIFT),
                 dz = DUAL_SHIFT * shift * (duals / b->bounds + LEAST_SHIFT);
    for (Index k = 0; k < b->bounds; k++) {
        const double x = 1 + p.distance[k] / dx, z = 1 + p.dual[k] / dz;
        p.distance[k] = dx * (x > z ? x : smaller(x, LARGEST_PRODUCT / z));
        p.dual[k] = dz * (x > z ? smaller(z, LARGEST_PRODUCT / x) : z);
    }
}

bool barrier_find_start(Barrier *b) {
    const Lp *lp = b->lp;
    if (b->estimate) {
        load_estimate(b);
        move_estimate_inside(b);
        return true;
    }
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
