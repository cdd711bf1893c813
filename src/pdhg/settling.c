/* Most columns of a wide LP soon rest at a bound, and most rows of a tall one are slack. The steps
 * leave these out for as long as the anchors show that they would not move. */
#include "pdhg/pdhg.h"

/* A variable may settle if its reduced cost, or its slack, exceeds the first multiple of its own
 * drift plus the second of the mean on its side. */
#define OWN_DRIFTS 3.0
#define MEAN_DRIFTS 1.0

/* Single precision leaves x slightly off its bound, or y off zero. That counts as nothing if it is
 * below this fraction of the move that the reduced cost, or the slack, would cause in a step. */
#define ROUNDING 1e-4

/* New sides are needed once the settled variables have this share in a residual. They are worth
 * having if they cut a step to the second fraction, and as many steps again would repay them. */
#define MOST_SHARE 0.1
#define WORTHWHILE 0.7

/* Building takes as long as so many steps on the new sides, and so many on the whole LP. */
#define BUILDING_STEPS 40.0
#define SIEVING_STEPS 4.0

static double mean_drift(const Pdhg *g, Index first, Index end) {
    double sum = 0;
    for (Index k = first; k < end; k++)
        sum += g->drift[k] * g->factor[k];
    return sum / (end - first);
}

static inline double nearest_bound(const Pdhg *g, Index k) {
    return smaller(g->value[k] - g->lp->lower[k], g->lp->upper[k] - g->value[k]);
}

/* The margin is a reduced cost or a slack, and must be safe from the drift. Its complement is the
 * distance of x from its bound, or y, and must be zero. */
static inline bool is_safe(const Pdhg *g, Index k, double margin, double complement, double mean) {
    const double f = g->factor[k];
    return ((margin - OWN_DRIFTS * g->drift[k]) * f > MEAN_DRIFTS * mean) &
           (fabs(complement) <= ROUNDING * margin * f * f);
}

static void find_candidates(const Pdhg *g) {
    const Index n = g->lp->a.columns, variables = lp_variables(g->lp);
    const double of_columns = mean_drift(g, 0, n), of_rows = mean_drift(g, n, variables);
    for (Index j = 0; j < n; j++) {
        const double bound = g->dual[j] > 0 ? g->lp->lower[j] : g->lp->upper[j];
        g->may_settle[j] =
            is_safe(g, j, fabs(g->dual[j]), (g->value[j] - bound) * g->weight, of_columns);
    }
    for (Index k = n; k < variables; k++)
        g->may_settle[k] = is_safe(g, k, nearest_bound(g, k), g->dual[k] / g->weight, of_rows);
}

/* An estimate, which takes the settled rows to be of mean length. */
static double step_work_without(const Lp *lp, const uint8_t *is_settled) {
    Index entries = 0, columns = 0, rows = 0;
    for (Index j = 0; j < lp->a.columns; j++) {
        columns += !is_settled[j];
        entries += is_settled[j] ? 0 : matrix_column(&lp->a, j).count;
    }
    for (Index k = lp->a.columns; k < lp_variables(lp); k++)
        rows += !is_settled[k];
    return (double)pdhg_step_work((double)entries * rows / larger(lp->a.rows, 1), columns + rows);
}

static double building_work(const Lp *lp, double step_work) {
    return BUILDING_STEPS * step_work + SIEVING_STEPS * (double)pdhg_whole_step_work(lp);
}

void pdhg_review_settled(Pdhg *g) {
    find_candidates(g);
    const double before = step_work_without(g->lp, g->is_settled),
                 after = step_work_without(g->lp, g->may_settle);
    const bool pays = after < WORTHWHILE * before &&
                      (before - after) * (double)g->steps > building_work(g->lp, after);
    if (!pays && g->accuracy.settled_share < MOST_SHARE)
        return;
    COPY(g->is_settled, g->may_settle, lp_variables(g->lp));
    pdhg_build_sides(g);
    g->watch->work += (int64_t)building_work(g->lp, (double)g->step_work);
}
