/* The steps between two restarts. The restart rules and the update of the weight are those of
 * Applegate et al. (2021), on the size of z - T(z). */
#include "pdhg/pdhg.h"

/* Lines whose products stay in the first-level cache. */
enum { BLOCK = 64 * ELLPACK_LANES };

/* An epoch ends when the step has shrunk by the first factor, or by the second and grows again, or
 * when the epoch is this fraction of all steps. */
#define SUFFICIENT_DECAY 0.2
#define NECESSARY_DECAY 0.5
#define LONGEST_EPOCH 0.25

/* The preconditioned matrix has a norm of at most 1, so the steps converge while tau sigma < 1. */
#define STEP_LENGTH 0.998

/* The part of the way, on a logarithmic scale, that the weight goes towards its new estimate, and
 * the factor by which that may differ from it. */
#define WEIGHT_GAIN 0.65
#define MOST_CHANGE 1e3

/* One residual lags if it is so many times the other. The estimate of the weight then moves by at
 * least the second factor. */
#define LAG 100.0
#define LAG_CHANGE 2.0

static inline float clamp_single(float x, float low, float high) {
    const float above = x > low ? x : low;
    return above < high ? above : high;
}

/* z is this multiple of the latest reflection. */
static float shrinkage(const Pdhg *g) {
    return (float)g->epoch_steps / (float)(g->epoch_steps + 1);
}

VECTORISED static void reflect_columns(const Pdhg *g, Index first, Index count,
                                       const float *restrict product) {
    const Side *side = &g->columns;
    const float shrink = shrinkage(g), tau = (float)(STEP_LENGTH / g->weight);
    float *restrict const reflection = side->reflection + first;
    const float *lower = side->lower + first, *upper = side->upper + first,
                *cost = side->offset + first;
    for (Index k = 0; k < count; k++) {
        const float x = shrink * reflection[k];
        const float target = x - tau * (cost[k] - shrink * product[k]);
        reflection[k] = 2 * clamp_single(target, lower[k], upper[k]) - x;
    }
}

VECTORISED static void reflect_rows(const Pdhg *g, Index first, Index count,
                                    const float *restrict product) {
    const Side *side = &g->rows;
    const float shrink = shrinkage(g), sigma = (float)(STEP_LENGTH * g->weight);
    float *restrict const reflection = side->reflection + first;
    const float *lower = side->lower + first, *upper = side->upper + first,
                *anchor = side->offset + first;
    for (Index k = 0; k < count; k++) {
        const float y = shrink * reflection[k];
        reflection[k] = y + 2 * clamp_single(-(anchor[k] + y), sigma * (lower[k] - product[k]),
                                             sigma * (upper[k] - product[k]));
    }
}

typedef struct {
    const Pdhg *g;
    const Side *side, *other;
    void (*reflect)(const Pdhg *, Index, Index, const float *);
} HalfStep;

static void step_part(void *context, Index part, int worker) {
    (void)worker;
    const HalfStep *h = context;
    const Index end = h->side->part_start[part + 1];
    for (Index first = h->side->part_start[part], count = 0; first < end; first += count) {
        _Alignas(64) float product[BLOCK];
        count = index_min(BLOCK, end - first);
        ellpack_multiply(&h->side->lines, first, count, h->other->reflection, product);
        h->reflect(h->g, first, count, product);
    }
}

static void step(Pdhg *g) {
    team_run(g->team, team_size(g->team), step_part,
             &(HalfStep){g, &g->columns, &g->rows, reflect_columns});
    team_run(g->team, team_size(g->team), step_part,
             &(HalfStep){g, &g->rows, &g->columns, reflect_rows});
    g->epoch_steps++;
    g->steps++;
}

/* z is shrink * before. Leaves T(z), which is halfway to the reflection, in `before`, and returns
 * the squared distance between the two. */
static double halve(const Side *side, float shrink) {
    double sum = 0;
    for (Index k = 0; k < side->lines.lines; k++) {
        const float z = shrink * side->before[k], move = 0.5F * (side->reflection[k] - z);
        side->before[k] = z + move;
        sum += square(move);
    }
    return sum;
}

static double measured_step(Pdhg *g) {
    const float shrink = shrinkage(g);
    COPY(g->columns.before, g->columns.reflection, g->columns.lines.lines);
    COPY(g->rows.before, g->rows.reflection, g->rows.lines.lines);
    step(g);
    return sqrt(g->weight * halve(&g->columns, shrink) + halve(&g->rows, shrink) / g->weight);
}

/* Adds T(z) to one half of the anchor, and returns its length. */
static double move_half(const Side *side, Index count, const double *factor, double *anchor) {
    double sum = 0;
    for (Index k = 0; k < count; k++) {
        const double move = side->before[side->lines.place[k]];
        anchor[k] += factor[k] * move;
        sum += square(move);
    }
    return sqrt(sum);
}

/* The weight moves towards the one under which x and y have come equally far. A small weight slows
 * y, which would make it smaller still, so a residual that lags far behind overrules the distances.
 */
static void update_weight(Pdhg *g, double primal_distance, double dual_distance) {
    const Accuracy *a = &g->accuracy;
    const double least = a->primal > LAG * a->dual ? LAG_CHANGE : 1 / MOST_CHANGE,
                 most = a->dual > LAG * a->primal ? 1 / LAG_CHANGE : MOST_CHANGE;
    const double change =
        primal_distance > 0 && dual_distance > 0 ? dual_distance / primal_distance / g->weight : 1;
    g->weight *= pow(clamp(change, least, most), WEIGHT_GAIN);
}

void pdhg_restart(Pdhg *g) {
    if (g->epoch_steps == 0)
        return;
    const Index n = g->lp->a.columns, m = g->lp->a.rows;
    const double primal = move_half(&g->columns, n, g->factor, g->value),
                 dual = move_half(&g->rows, m, g->factor + n, g->dual + n);
    update_weight(g, primal, dual);
    pdhg_drop_anchor(g);
}

int64_t pdhg_step_work(const Lp *lp) {
    return 1000 + (matrix_entries(&lp->a) + 3 * (int64_t)lp_variables(lp) / 2) * 2 / 5;
}

bool pdhg_advance(Pdhg *g, int steps) {
    g->watch->work += steps * pdhg_step_work(g->lp);
    if (g->epoch_steps == 0) {
        g->first_size = measured_step(g);
        g->last_size = INFINITY;
        steps--;
    }
    if (steps == 0)
        return false;
    while (--steps > 0)
        step(g);
    const double size = measured_step(g);
    const bool is_due = !(size > SUFFICIENT_DECAY * g->first_size) ||
                        (size <= NECESSARY_DECAY * g->first_size && size > g->last_size) ||
                        g->epoch_steps >= LONGEST_EPOCH * (double)g->steps;
    g->last_size = size;
    if (is_due)
        pdhg_restart(g);
    return is_due;
}
