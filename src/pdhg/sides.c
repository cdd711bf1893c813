/* The data of an epoch, in single precision. */
#include "pdhg/pdhg.h"

/* The part of the longest steps that converge. */
#define STEP_LENGTH 0.998

static bool allocate_side(Pdhg *g, Side *side, const Matrix *a) {
    Pool *const pool = &g->side_pool;
    const int parts = team_size(g->team);
    if (!ellpack_plan(&side->lines, pool, a))
        return false;
    side->part_start = NEW(pool, Index, parts + 1);
    side->reflection = NEW(pool, float, side->lines.lines);
    side->before = NEW(pool, float, side->lines.lines);
    side->lower = NEW(pool, float, side->lines.lines);
    side->upper = NEW(pool, float, side->lines.lines);
    side->offset = NEW(pool, float, side->lines.lines);
    side->length = NEW(pool, float, side->lines.lines);
    for (int part = 0; side->part_start && part <= parts; part++)
        side->part_start[part] = ellpack_part_start(&side->lines, part, parts);
    return !pool->failed;
}

/* Numbers the variables of a side that have not settled, in `line`, and packs their factors. */
static Index number_lines(const Pdhg *g, Index first, Index end, double *factor) {
    Index count = 0;
    for (Index k = first; k < end; k++) {
        factor[first + count] = g->factor[k];
        g->line[k] = g->is_settled[k] ? NONE : count++;
    }
    return count;
}

static void place_lines(const Pdhg *g, const Side *side, Index first, Index end) {
    for (Index k = first; k < end; k++)
        if (g->line[k] != NONE)
            g->line[k] = side->lines.place[g->line[k]];
}

static bool build_sides(Pdhg *g, Pool *scratch) {
    const Index n = g->lp->a.columns, variables = lp_variables(g->lp);
    double *const factor = NEW(scratch, double, variables);
    if (!factor)
        return false;
    const Index kept = number_lines(g, 0, n, factor) + number_lines(g, n, variables, factor);
    Matrix a = g->lp->a, by_row;
    if ((kept < variables && !matrix_part(&g->lp->a, g->line + n, g->line, scratch, &a)) ||
        !matrix_transpose(&a, scratch, &by_row) || !allocate_side(g, &g->columns, &a) ||
        !allocate_side(g, &g->rows, &by_row))
        return false;
    ellpack_fill(&g->columns.lines, &a, g->rows.lines.place, factor + n, factor);
    ellpack_fill(&g->rows.lines, &by_row, g->columns.lines.place, factor, factor + n);
    place_lines(g, &g->columns, 0, n);
    place_lines(g, &g->rows, n, variables);
    g->step_work = pdhg_step_work(matrix_entries(&a), kept);
    return true;
}

void pdhg_build_sides(Pdhg *g) {
    Pool scratch = {0};
    pool_free(&g->side_pool);
    g->side_pool.failed = !build_sides(g, &scratch);
    pool_free(&scratch);
}

/* Keeps the steps clear of overflow, and of subnormal numbers, which are slow. */
static inline float single(double x) {
    return fabs(x) < 1e-20 ? 0 : (float)clamp(x, -1e20, 1e20);
}

/* Leaves the preconditioned mobilities in `before`. */
static void load_lines(const void *context, Stretch s, Totals *totals) {
    (void)totals;
    const Pdhg g = *(const Pdhg *)context;
    for (Index k = s.first; k < s.end; k++) {
        const Index line = g.line[k];
        if (line == NONE)
            continue;
        const bool is_row = k >= g.lp->a.columns;
        const Side *side = is_row ? &g.rows : &g.columns;
        const double inverse = 1 / g.factor[k], scale = is_row ? g.factor[k] : inverse;
        side->lower[line] = single(scale * (g.lp->lower[k] - g.value[k]));
        side->upper[line] = single(scale * (g.lp->upper[k] - g.value[k]));
        side->offset[line] = single(g.dual[k] * (is_row ? inverse : g.factor[k]));
        side->before[line] = (float)(g.mobility[k] * inverse);
    }
}

/* For any positive u and v, the steps converge with tau_j = u_j / sum_i |a_ij| v_i and sigma_i =
 * v_i / sum_j |a_ij| u_j, by Schur's test. Here they are the mobilities, but for the weight. */
VECTORISED static void set_lengths(const Side *side, const Side *other, double weight) {
    const float factor = single(STEP_LENGTH * weight);
    ellpack_multiply_magnitudes(&side->lines, other->before, side->length);
    for (Index k = 0; k < side->lines.lines; k++)
        side->length[k] = factor * (side->length[k] > 0 ? side->before[k] / side->length[k] : 1);
    ZERO(side->reflection, side->lines.lines);
}

void pdhg_load_sides(Pdhg *g) {
    g->epoch_steps = 0;
    if (g->side_pool.failed)
        return;
    sweep(g->team, lp_variables(g->lp), 4.0 * lp_variables(g->lp), load_lines, g);
    set_lengths(&g->columns, &g->rows, 1 / g->weight);
    set_lengths(&g->rows, &g->columns, g->weight);
}
