/* The method's state: its start, cold or saved. */
#include "pdhg/pdhg.h"

/* Dividing each entry by the square roots of its row's and its column's sums of magnitudes bounds
 * the norm of the matrix by 1 (Pock and Chambolle 2011). */
static void precondition(const Matrix *a, double *factor) {
    for (Index j = 0; j < a->columns; j++) {
        const Slice column = matrix_column(a, j);
        for (Index k = 0; k < column.count; k++) {
            factor[j] += fabs(column.value[k]);
            factor[a->columns + column.index[k]] += fabs(column.value[k]);
        }
    }
    for (Index k = 0; k < a->columns + a->rows; k++)
        factor[k] = factor[k] > 0 ? 1 / sqrt(factor[k]) : 1;
}

static double finite_size(double bound) {
    return isfinite(bound) ? fabs(bound) : 0;
}

static void measure_data(Pdhg *g) {
    const Lp *lp = g->lp;
    double costs = 0, bounds = 0;
    for (Index j = 0; j < lp->a.columns; j++)
        costs += square(lp->cost[j] * g->factor[j]);
    for (Index k = lp->a.columns; k < lp_variables(lp); k++)
        bounds +=
            square(larger(finite_size(lp->lower[k]), finite_size(lp->upper[k])) * g->factor[k]);
    g->cost_norm = 1 + sqrt(costs);
    g->bound_norm = 1 + sqrt(bounds);
}

static void forget_history(Pdhg *g) {
    g->least_error = 1;
    for (Index k = 0; k < lp_variables(g->lp); k++) {
        g->mobility[k] = 1;
        g->is_settled[k] = false;
    }
}

/* The first weight is the size of the costs over that of the rows' bounds. */
static void start_cold(Pdhg *g) {
    const Lp *lp = g->lp;
    for (Index j = 0; j < lp->a.columns; j++)
        g->value[j] = clamp(0, lp->lower[j], lp->upper[j]);
    ZERO(g->dual, lp_variables(lp));
    g->steps = 0;
    g->weight = g->cost_norm / g->bound_norm;
    forget_history(g);
    pdhg_measure_anchor(g);
}

void pdhg_save(const Pdhg *g, Bytes *out) {
    const Matrix *a = &g->lp->a;
    put_integer(out, lp_fingerprint(g->lp));
    put_integer(out, g->steps - g->epoch_steps);
    put_real(out, g->weight);
    PUT_ARRAY(out, g->value, a->columns);
    PUT_ARRAY(out, g->dual + a->columns, a->rows);
    PUT_ARRAY(out, g->mobility, lp_variables(g->lp));
    PUT_ARRAY(out, g->is_settled, lp_variables(g->lp));
    put_real(out, g->least_error);
}

/* A state may end after its anchor. */
static void restore_history(Pdhg *g, ByteCursor in) {
    GET_ARRAY(&in, g->mobility, lp_variables(g->lp));
    GET_ARRAY(&in, g->is_settled, lp_variables(g->lp));
    g->least_error = get_real(&in);
    in.failed |= !(g->least_error >= 0);
    for (Index k = 0; k < lp_variables(g->lp); k++)
        in.failed |= !(g->mobility[k] > 1e-6F && g->mobility[k] < 1e6F);
    if (in.failed)
        forget_history(g);
}

static bool restore(Pdhg *g, ByteCursor in) {
    const Matrix *a = &g->lp->a;
    if (in.left == 0 || get_integer(&in) != lp_fingerprint(g->lp))
        return false;
    g->steps = get_index(&in, INDEX_MAX);
    g->weight = get_real(&in);
    GET_ARRAY(&in, g->value, a->columns);
    GET_ARRAY(&in, g->dual + a->columns, a->rows);
    restore_history(g, in);
    pdhg_measure_anchor(g);
    return !in.failed && g->weight > 0 && g->weight < INFINITY &&
           isfinite(g->accuracy.primal + g->accuracy.dual);
}

static bool start(Pdhg *g, ByteCursor saved) {
    precondition(&g->lp->a, g->factor);
    measure_data(g);
    if (!restore(g, saved))
        start_cold(g);
    pdhg_build_sides(g);
    pdhg_load_sides(g);
    return !g->side_pool.failed;
}

Pdhg *pdhg_new(const Lp *lp, Team *team, Watch *watch, ByteCursor saved) {
    Pool pool = {0};
    Pdhg *const g = NEW(&pool, Pdhg, 1);
    if (!g)
        return NULL;
    const Index variables = lp_variables(lp);
    *g = (Pdhg){.lp = lp,
                .watch = watch,
                .team = team,
                .factor = NEW(&pool, double, variables),
                .value = NEW(&pool, double, variables),
                .dual = NEW(&pool, double, variables),
                .status = NEW(&pool, BasisStatus, variables),
                .mobility = NEW(&pool, float, variables),
                .drift = NEW(&pool, float, variables),
                .is_settled = NEW(&pool, uint8_t, variables),
                .may_settle = NEW(&pool, uint8_t, variables),
                .line = NEW(&pool, Index, variables)};
    g->pool = pool;
    if (!pool.failed && start(g, saved))
        return g;
    pdhg_free(g);
    return NULL;
}

void pdhg_free(Pdhg *g) {
    if (!g)
        return;
    pool_free(&g->side_pool);
    Pool pool = g->pool;
    pool_free(&pool);
}

void pdhg_extract(const Pdhg *g, Solution *solution) {
    const Lp *lp = g->lp;
    for (Index k = 0; k < lp_variables(lp); k++)
        solution->value[k] = clamp(g->value[k], lp->lower[k], lp->upper[k]);
    COPY(solution->dual, g->dual, lp_variables(lp));
    COPY(solution->basis, g->status, lp_variables(lp));
}
