/* The method's state, and its anchor. */
#include "pdhg/pdhg.h"

static bool allocate_side(Pdhg *g, Side *side, const Matrix *a) {
    Pool *const pool = &g->pool;
    const int parts = team_size(g->team);
    if (!ellpack_plan(&side->lines, pool, a))
        return false;
    side->part_start = NEW(pool, Index, parts + 1);
    side->reflection = NEW(pool, float, side->lines.lines);
    side->before = NEW(pool, float, side->lines.lines);
    side->lower = NEW(pool, float, side->lines.lines);
    side->upper = NEW(pool, float, side->lines.lines);
    side->offset = NEW(pool, float, side->lines.lines);
    for (int part = 0; side->part_start && part <= parts; part++)
        side->part_start[part] = ellpack_part_start(&side->lines, part, parts);
    return !pool->failed;
}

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

static bool build_sides(Pdhg *g) {
    const Matrix *a = &g->lp->a;
    const double *row_factor = g->factor + a->columns;
    Pool pool = {0};
    Matrix by_row;
    const bool done = matrix_transpose(a, &pool, &by_row) && allocate_side(g, &g->columns, a) &&
                      allocate_side(g, &g->rows, &by_row);
    if (done) {
        precondition(a, g->factor);
        ellpack_fill(&g->columns.lines, a, g->rows.lines.place, row_factor, g->factor);
        ellpack_fill(&g->rows.lines, &by_row, g->columns.lines.place, g->factor, row_factor);
    }
    pool_free(&pool);
    return done;
}

static double finite_size(double bound) {
    return isfinite(bound) ? fabs(bound) : 0;
}

/* The first weight is the size of the costs over that of the rows' bounds. */
static void start(Pdhg *g) {
    const Lp *lp = g->lp;
    double costs = 0, bounds = 0;
    for (Index j = 0; j < lp->a.columns; j++) {
        g->value[j] = clamp(0, lp->lower[j], lp->upper[j]);
        costs += square(lp->cost[j] * g->factor[j]);
    }
    for (Index k = lp->a.columns; k < lp_variables(lp); k++)
        bounds +=
            square(larger(finite_size(lp->lower[k]), finite_size(lp->upper[k])) * g->factor[k]);
    g->cost_norm = 1 + sqrt(costs);
    g->bound_norm = 1 + sqrt(bounds);
    g->weight = g->cost_norm / g->bound_norm;
    pdhg_drop_anchor(g);
}

Pdhg *pdhg_new(const Lp *lp, Team *team, Watch *watch) {
    Pool pool = {0};
    Pdhg *const g = NEW(&pool, Pdhg, 1);
    if (!g)
        return NULL;
    *g = (Pdhg){.lp = lp,
                .watch = watch,
                .team = team,
                .factor = NEW(&pool, double, lp_variables(lp)),
                .value = NEW(&pool, double, lp_variables(lp)),
                .dual = NEW(&pool, double, lp_variables(lp)),
                .status = NEW(&pool, BasisStatus, lp_variables(lp))};
    g->pool = pool;
    if (pool.failed || !build_sides(g)) {
        pdhg_free(g);
        return NULL;
    }
    start(g);
    return g;
}

void pdhg_free(Pdhg *g) {
    if (!g)
        return;
    Pool pool = g->pool;
    pool_free(&pool);
}

static void complete_anchor(const Pdhg *g) {
    const Lp *lp = g->lp;
    const Index n = lp->a.columns;
    ZERO(g->value + n, lp->a.rows);
    for (Index j = 0; j < n; j++) {
        const Slice column = matrix_column(&lp->a, j);
        g->dual[j] = lp->cost[j] - slice_dot(column, g->dual + n);
        if (g->value[j] != 0)
            slice_add(column, g->value[j], g->value + n);
    }
}

/* How far a step of this length against its dual would move a variable. Notes where it would land.
 */
static double try_step(Pdhg *g, Index k, double length) {
    const double lower = g->lp->lower[k], upper = g->lp->upper[k];
    const double target = g->value[k] - length * g->dual[k];
    const BasisStatus side = target <= lower   ? SPLP_AT_LOWER
                             : target >= upper ? SPLP_AT_UPPER
                                               : SPLP_BASIC;
    g->status[k] = lower == upper ? SPLP_FIXED : side;

    return clamp(target, lower, upper) - g->value[k];
}

/* The optima are the points that a step does not move. A column's move is a dual residual, and a
 * row's a primal one; each, times its partner, is a part of the gap. */
static void measure_anchor(Pdhg *g) {
    const Lp *lp = g->lp;
    double primal = 0, dual = 0, primal_gap = 0, dual_gap = 0, objective = 0;

    for (Index j = 0; j < lp->a.columns; j++) {
        const double length = square(g->factor[j]) / g->weight;
        const double residual = try_step(g, j, length) / length;
        dual += square(residual * g->factor[j]);
        dual_gap += residual * g->value[j];
        objective += lp->cost[j] * g->value[j];
    }
    for (Index k = lp->a.columns; k < lp_variables(lp); k++) {
        const double residual = try_step(g, k, 1 / (square(g->factor[k]) * g->weight));
        primal += square(residual * g->factor[k]);
        primal_gap += residual * g->dual[k];
    }
    g->accuracy = (Accuracy){sqrt(primal) / g->bound_norm, sqrt(dual) / g->cost_norm,
                             (fabs(primal_gap) + fabs(dual_gap)) / (1 + 2 * fabs(objective)),
                             objective + lp->constant};
}

/* Keeps the steps clear of overflow, and of subnormal numbers, which are slow. */
static float single(double x) {
    return fabs(x) < 1e-20 ? 0 : (float)clamp(x, -1e20, 1e20);
}

static void load_side(const Pdhg *g, const Side *side, Index first, Index count) {
    for (Index k = first; k < first + count; k++) {
        const Index line = side->lines.place[k - first];
        const double scale = side == &g->rows ? g->factor[k] : 1 / g->factor[k];
        side->lower[line] = single(scale * (g->lp->lower[k] - g->value[k]));
        side->upper[line] = single(scale * (g->lp->upper[k] - g->value[k]));
        side->offset[line] = single(g->dual[k] / scale);
    }
    ZERO(side->reflection, side->lines.lines);
}

void pdhg_drop_anchor(Pdhg *g) {
    const Matrix *a = &g->lp->a;
    complete_anchor(g);
    measure_anchor(g);
    load_side(g, &g->columns, 0, a->columns);
    load_side(g, &g->rows, a->columns, a->rows);
    g->epoch_steps = 0;
}

void pdhg_extract(const Pdhg *g, Solution *solution) {
    const Lp *lp = g->lp;
    for (Index k = 0; k < lp_variables(lp); k++)
        solution->value[k] = clamp(g->value[k], lp->lower[k], lp->upper[k]);
    COPY(solution->dual, g->dual, lp_variables(lp));
    COPY(solution->basis, g->status, lp_variables(lp));
}

void pdhg_save(const Pdhg *g, Bytes *out) {
    const Matrix *a = &g->lp->a;
    put_integer(out, lp_fingerprint(g->lp));
    put_integer(out, g->steps - g->epoch_steps);
    put_real(out, g->weight);
    PUT_ARRAY(out, g->value, a->columns);
    PUT_ARRAY(out, g->dual + a->columns, a->rows);
}

bool pdhg_restore(Pdhg *g, ByteCursor in) {
    const Matrix *a = &g->lp->a;
    if (in.left == 0 || get_integer(&in) != lp_fingerprint(g->lp))
        return false;
    g->steps = get_index(&in, INDEX_MAX);
    g->weight = get_real(&in);
    GET_ARRAY(&in, g->value, a->columns);
    GET_ARRAY(&in, g->dual + a->columns, a->rows);
    pdhg_drop_anchor(g);
    if (!in.failed && g->weight > 0 && g->weight < INFINITY &&
        isfinite(g->accuracy.primal + g->accuracy.dual))
        return true;
    g->steps = 0;
    ZERO(g->dual, lp_variables(g->lp));
    start(g);
    return false;
}
