/* The steps between two restarts. The restart rules are those of Applegate et al. (2021), on the
 * size of z - T(z). */
#include "pdhg/pdhg.h"

/* Lines whose products stay in the first-level cache. */
enum { BLOCK = 64 * ELLPACK_LANES };

/* An epoch ends when the step has shrunk by this factor, or when it is this fraction of all steps.
 */
#define SUFFICIENT_DECAY 0.2
#define LONGEST_EPOCH 0.17

/* A restart takes as long as so many steps on the whole LP. */
enum { RESTART_STEPS = 14 };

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
    const float shrink = shrinkage(g);
    float *restrict const reflection = side->reflection + first;
    const float *lower = side->lower + first, *upper = side->upper + first,
                *cost = side->offset + first, *tau = side->length + first;
    for (Index k = 0; k < count; k++) {
        const float x = shrink * reflection[k];
        const float target = x - tau[k] * (cost[k] - shrink * product[k]);
        reflection[k] = 2 * clamp_single(target, lower[k], upper[k]) - x;
    }
}

VECTORISED static void reflect_rows(const Pdhg *g, Index first, Index count,
                                    const float *restrict product) {
    const Side *side = &g->rows;
    const float shrink = shrinkage(g);
    float *restrict const reflection = side->reflection + first;
    const float *lower = side->lower + first, *upper = side->upper + first,
                *anchor = side->offset + first, *sigma = side->length + first;
    for (Index k = 0; k < count; k++) {
        const float y = shrink * reflection[k];
        reflection[k] = y + 2 * clamp_single(-(anchor[k] + y), sigma[k] * (lower[k] - product[k]),
                                             sigma[k] * (upper[k] - product[k]));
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
 * the squared distance between the two, in the norm of the steps. */
VECTORISED static double halve(const Side *side, float shrink) {
    float *restrict const before = side->before;
    const float *reflection = side->reflection, *length = side->length;
    double lane[ELLPACK_LANES] = {0}, sum = 0;
    for (Index first = 0; first < side->lines.lines; first += ELLPACK_LANES) {
        for (Index k = 0; k < ELLPACK_LANES; k++) {
            const float z = shrink * before[first + k], move = 0.5F * (reflection[first + k] - z);
            before[first + k] = z + move;
            lane[k] += square(move) / length[first + k];
        }
    }
    for (Index k = 0; k < ELLPACK_LANES; k++)
        sum += lane[k];
    return sum;
}

static double measured_step(Pdhg *g) {
    const float shrink = shrinkage(g);
    COPY(g->columns.before, g->columns.reflection, g->columns.lines.lines);
    COPY(g->rows.before, g->rows.reflection, g->rows.lines.lines);
    step(g);
    return sqrt(halve(&g->columns, shrink) + halve(&g->rows, shrink));
}

void pdhg_restart(Pdhg *g) {
    if (g->epoch_steps == 0)
        return;
    g->watch->work += RESTART_STEPS * pdhg_whole_step_work(g->lp);
    pdhg_move_anchor(g);
    pdhg_review_settled(g);
    pdhg_load_sides(g);
}

bool pdhg_advance(Pdhg *g, int steps) {
    g->watch->work += steps * g->step_work;
    if (g->epoch_steps == 0) {
        g->first_size = measured_step(g);
        steps--;
    }
    if (steps == 0)
        return false;
    while (--steps > 0)
        step(g);
    const double size = measured_step(g);
    const bool is_due = !(size > SUFFICIENT_DECAY * g->first_size) ||
                        g->epoch_steps >= LONGEST_EPOCH * (double)g->steps;
    if (is_due)
        pdhg_restart(g);
    return is_due;
}
