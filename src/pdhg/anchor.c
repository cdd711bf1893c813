/* The anchor: its accuracy, its move at a restart, and what that move teaches. The update of the
 * weight is that of Applegate et al. (2021). */
#include "pdhg/pdhg.h"

/* A mobility is the square root of this plus the variable's move over the mean of its side. */
#define LEAST_MOVE 0.01

/* The part of the way, on a logarithmic scale, that the weight goes towards its new estimate, and
 * the factor by which that may differ from it. */
#define WEIGHT_GAIN 0.65
#define MOST_CHANGE 1e3

/* The sums of a side's measurement. */
enum { RESIDUAL, SETTLED_RESIDUAL, GAP, OBJECTIVE };

/* The optima are the points that a step does not move. A column's move is a dual residual, and a
 * row's a primal one. Notes where a step of this length against its dual would land a variable, and
 * returns the move. */
static inline double try_step(const Pdhg *g, Index k, double length) {
    const double lower = g->lp->lower[k], upper = g->lp->upper[k];
    const double target = g->value[k] - length * g->dual[k];
    const BasisStatus side = target <= lower   ? SPLP_AT_LOWER
                             : target >= upper ? SPLP_AT_UPPER
                                               : SPLP_BASIC;
    g->status[k] = lower == upper ? SPLP_FIXED : side;
    return clamp(target, lower, upper) - g->value[k];
}

/* A residual times its partner is a part of the gap. */
static inline void add_residual(const Pdhg *g, Index k, double residual, double partner,
                                double *sum) {
    const double squared = square(residual * g->factor[k]);
    sum[RESIDUAL] += squared;
    sum[SETTLED_RESIDUAL] += g->is_settled[k] ? squared : 0;
    sum[GAP] += residual * partner;
}

static void measure_columns(const void *context, Stretch s, Totals *totals) {
    const Pdhg g = *(const Pdhg *)context;
    const Lp *lp = g.lp;
    Totals t = *totals;
    for (Index j = s.first; j < s.end; j++) {
        const double dual =
            lp->cost[j] - slice_dot(matrix_column(&lp->a, j), g.dual + lp->a.columns);
        g.drift[j] = (float)fabs(dual - g.dual[j]);
        g.dual[j] = dual;
        const double length = square(g.factor[j]) / g.weight;
        add_residual(&g, j, try_step(&g, j, length) / length, g.value[j], t.sum);
        t.sum[OBJECTIVE] += lp->cost[j] * g.value[j];
    }
    *totals = t;
}

static void measure_rows(const void *context, Stretch s, Totals *totals) {
    const Pdhg g = *(const Pdhg *)context;
    const Index n = g.lp->a.columns;
    Totals t = *totals;
    for (Index k = n + s.first; k < n + s.end; k++) {
        g.drift[k] = fabsf((float)g.value[k] - g.drift[k]);
        add_residual(&g, k, try_step(&g, k, 1 / (square(g.factor[k]) * g.weight)), g.dual[k],
                     t.sum);
    }
    *totals = t;
}

/* Leaves the old activities in `drift`. */
static void compute_activities(const Pdhg *g) {
    const Matrix *a = &g->lp->a;
    for (Index k = a->columns; k < lp_variables(g->lp); k++) {
        g->drift[k] = (float)g->value[k];
        g->value[k] = 0;
    }
    for (Index j = 0; j < a->columns; j++)
        if (g->value[j] != 0)
            slice_add(matrix_column(a, j), g->value[j], g->value + a->columns);
}

static double settled_share(const double *sum) {
    return sum[RESIDUAL] > 0 ? sqrt(sum[SETTLED_RESIDUAL] / sum[RESIDUAL]) : 0;
}

void pdhg_measure_anchor(Pdhg *g) {
    const Matrix *a = &g->lp->a;
    compute_activities(g);
    const Totals columns =
        sweep(g->team, a->columns, matrix_entries(a) + 6.0 * a->columns, measure_columns, g);
    const Totals rows = sweep(g->team, a->rows, 6.0 * a->rows, measure_rows, g);
    const double objective = columns.sum[OBJECTIVE];
    g->accuracy = (Accuracy){
        .primal = sqrt(rows.sum[RESIDUAL]) / g->bound_norm,
        .dual = sqrt(columns.sum[RESIDUAL]) / g->cost_norm,
        .gap = (fabs(rows.sum[GAP]) + fabs(columns.sum[GAP])) / (1 + 2 * fabs(objective)),
        .objective = objective + g->lp->constant,
        .settled_share = larger(settled_share(rows.sum), settled_share(columns.sum))};
    if (g->steps > 0)
        g->least_error = smaller(pdhg_error(g), g->least_error);
}

/* Moves x or y, which are the variables from `first` up to `end` of `anchor`. Returns the length of
 * the move, in the norm that a weight of 1 would give the steps. */
static double move_side(const Pdhg *g, const Side *side, Index first, Index end, double *anchor) {
    double squares = 0, sum = 0;
    Index moving = 0;
    for (Index k = first; k < end; k++) {
        const Index line = g->line[k];
        g->mobility[k] = 0;
        if (line == NONE)
            continue;
        const double move = side->before[line];
        anchor[k] += g->factor[k] * move;
        sum += g->mobility[k] = (float)fabs(g->factor[k] * move);
        squares += square(move) / side->length[line];
        moving++;
    }
    const float inverse_mean = sum > 1e-25 && sum < 1e25 ? (float)(moving / sum) : 0;
    for (Index k = first; k < end; k++)
        g->mobility[k] =
            inverse_mean > 0 ? sqrtf((float)LEAST_MOVE + inverse_mean * g->mobility[k]) : 1;
    return sqrt(side == &g->rows ? squares * g->weight : squares / g->weight);
}

/* The weight moves towards the one under which x and y have come equally far. */
void pdhg_move_anchor(Pdhg *g) {
    const Index n = g->lp->a.columns;
    const double primal = move_side(g, &g->columns, 0, n, g->value),
                 dual = move_side(g, &g->rows, n, lp_variables(g->lp), g->dual);
    if (primal > 0 && dual > 0)
        g->weight *=
            pow(clamp(dual / primal / g->weight, 1 / MOST_CHANGE, MOST_CHANGE), WEIGHT_GAIN);
    pdhg_measure_anchor(g);
}
