/* The optimal faces, as LPs with the matrix of the original and random data (Mehrotra 1991; Ge,
 * Wang, Xiong and Ye 2021). Each has just one optimum, which is a vertex of its face, so an
 * interior method needs few pushes there. Each is feasible and bounded by construction, however
 * inexact the point.
 *
 *     dual face:    min d'z, with z free where x is inside, and z >= -r at a lower bound;
 *     primal face:  min r'z, with z = 0 at a bound, and elsewhere x + z within the bounds.
 *
 * Here z = (x, w) is a move from the point, d are its duals, and r is random and positive. Signs
 * turn at upper bounds. */
#include "base/random.h"
#include "crossover/push.h"

/* The point of a crossover in progress, as crossover_start takes one. */
static void take_point(const Crossover *c, Solution *point) {
    const Simplex *s = c->s;
    COPY(point->value, s->value, s->variables);
    for (Index p = 0; p < s->rows; p++)
        point->value[s->basic[p]] = s->at[p].value;
    for (Index k = 0; k < s->variables; k++) {
        const double lower = s->lower[k], upper = s->upper[k], x = point->value[k], d = c->dual[k];
        const bool has_dual = fabs(d) > NEGLIGIBLE_DUAL * s->settings.tolerance;
        const BasisStatus side = nearest_status(lower, upper, x);
        const bool is_at_bound =
            side != SPLP_FREE && (has_dual || smaller(x - lower, upper - x) <= 0 || lower == upper);
        point->basis[k] = is_at_bound ? side : SPLP_BASIC;
        point->dual[k] = is_at_bound && dual_violation(side, d) == 0 ? d : 0;
    }
}

/* Sets the bounds of a variable, and returns its cost. */
static double put_in_dual_face(const Solution *point, Index k, double r, Lp *face) {
    const BasisStatus side = point->basis[k];
    face->lower[k] = side == SPLP_FIXED ? 0 : side == SPLP_AT_LOWER ? -r : -INFINITY;
    face->upper[k] = side == SPLP_FIXED ? 0 : side == SPLP_AT_UPPER ? r : INFINITY;
    return point->dual[k];
}

static double put_in_primal_face(const Lp *lp, const Solution *point, Index k, double r, Lp *face) {
    const double x = point->value[k];
    const BasisStatus side = nearest_status(lp->lower[k], lp->upper[k], x);
    const bool moves = point->basis[k] == SPLP_BASIC;
    face->lower[k] = moves ? smaller(lp->lower[k] - x, 0) : 0;
    face->upper[k] = moves ? larger(lp->upper[k] - x, 0) : 0;
    return !moves || side == SPLP_FREE ? 0 : side == SPLP_AT_LOWER ? r : -r;
}

bool crossover_build_face(const Crossover *c, FaceKind kind, Lp *face) {
    const Lp *lp = c->s->lp;
    const Index n = lp->a.columns;
    Solution point;
    *face = (Lp){.a = lp->a};
    face->lower = NEW(&face->pool, double, lp_variables(lp));
    face->upper = NEW(&face->pool, double, lp_variables(lp));
    face->cost = NEW(&face->pool, double, lp_variables(lp));
    const bool done = solution_allocate(&point, lp) && !face->pool.failed;
    Random random = {0};
    if (done)
        take_point(c, &point);
    for (Index k = 0; done && k < lp_variables(lp); k++) {
        const double r = 1 + random_unit(&random);
        face->cost[k] = kind == DUAL_FACE ? put_in_dual_face(&point, k, r, face)
                                          : put_in_primal_face(lp, &point, k, r, face);
    }
    for (Index j = 0; done && j < n; j++) /* an Lp has no costs on w = Ax */
        face->cost[j] += slice_dot(matrix_column(&lp->a, j), face->cost + n);
    solution_free(&point);
    return done;
}

/* A variable that the primal face has left on a bound is no longer inside. */
static void move_to_vertex(const Lp *lp, const Solution *vertex, Solution *point) {
    for (Index k = 0; k < lp_variables(lp); k++) {
        const double x = point->value[k] += vertex->value[k];
        if (point->basis[k] == SPLP_BASIC && vertex->basis[k] != SPLP_BASIC &&
            vertex->basis[k] != SPLP_FREE)
            point->basis[k] = nearest_status(lp->lower[k], lp->upper[k], x);
    }
}

bool crossover_take_vertex(Crossover *c, FaceKind kind, const Solution *vertex) {
    Simplex *const s = c->s;
    Solution point;
    if (!solution_allocate(&point, s->lp))
        return solution_free(&point), false;
    take_point(c, &point);
    if (kind == DUAL_FACE)
        COPY(point.dual, vertex->dual, s->variables);
    else
        move_to_vertex(s->lp, vertex, &point);
    pool_free(&c->pool);
    const bool done = crossover_start(c, s, &point, vertex->basis);
    solution_free(&point);
    return done;
}
