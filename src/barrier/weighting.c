/* Weighted correctors (Colombo and Gondzio 2008). The plain and the corrected direction both remove
 * the residuals, and so does each mixture of them. The primal and the dual side each take the
 * mixture that allows the longest step. */
#include "barrier/barrier.h"

/* Weight w, for w below WEIGHTS, is (w + 1) / (WEIGHTS + 1). The two ends are known already. */
enum { WEIGHTS = TOTALS / 2 };

/* For each bound, of trying the weights or of mixing. */
enum { BOUND_WORK = 3 };

typedef struct {
    const Barrier *b;
    double primal, dual; /* the weights of the corrected direction */
} Mixture;

static inline double weight_of(int w) {
    return (w + 1.0) / (WEIGHTS + 1);
}

INLINED void raise_falls(BoundRun run, const double *x, const double *plain,
                         const double *corrected, double most[WEIGHTS]) {
    const Index count = run.end - run.first;
    double inverse[STRETCH_LENGTH], fall[STRETCH_LENGTH];
    for (Index k = 0; k < count; k++)
        inverse[k] = -1 / x[run.first + k];
    for (int w = 0; count > 0 && w < WEIGHTS; w++) {
        for (Index k = 0, at = run.first; k < count; k++, at++)
            fall[k] =
                larger((plain[at] + weight_of(w) * (corrected[at] - plain[at])) * inverse[k], 0);
        raise_to(&most[w], dense_max_norm(count, fall));
    }
}

/* The greatest relative falls at each weight: of the distances, and then of the duals. */
VECTORISED static void find_falls(const void *context, Stretch s, Totals *totals) {
    const Barrier *b = context;
    for (int side = 0; side < 2; side++) {
        const BoundRun run = bounds_of(b, s, side);
        raise_falls(run, b->point.distance, b->direction.distance, b->trial.distance, totals->most);
        raise_falls(run, b->point.dual, b->direction.dual, b->trial.dual, totals->most + WEIGHTS);
    }
}

/* `*step` comes as that of the corrected direction, and leaves as the longest. */
static double best_weight(const double falls[WEIGHTS], double plain_step, double *step) {
    double best = 1;
    for (int w = WEIGHTS - 1; w >= -1; w--) {
        const double reach = w < 0 ? plain_step : 1 / falls[w];
        if (smaller(reach, 1) > *step) {
            best = weight_of(w);
            *step = reach;
        }
    }
    return best;
}

static inline void mix(Index first, Index end, double weight, const double *restrict corrected,
                       double *restrict plain) {
    for (Index k = first; k < end; k++)
        plain[k] += weight * (corrected[k] - plain[k]);
}

VECTORISED static void mix_directions(const void *context, Stretch s, Totals *totals) {
    const Mixture *m = context;
    const Iterate d = m->b->direction, trial = m->b->trial;
    const Index n = m->b->lp->a.columns;
    mix(s.first, s.end, m->primal, trial.value, d.value);
    mix(index_max(s.first - n, 0), s.end - n, m->dual, trial.y, d.y);
    for (int side = 0; side < 2; side++) {
        const BoundRun run = bounds_of(m->b, s, side);
        mix(run.first, run.end, m->primal, trial.distance, d.distance);
        mix(run.first, run.end, m->dual, trial.dual, d.dual);
        add_slopes(&m->b->point, &d, run, totals);
    }
}

Reach barrier_weigh_trial(Barrier *b, Reach plain, Reach corrected) {
    if (!(corrected.primal > 0 && corrected.dual > 0 && isfinite(corrected.curvature)))
        return plain;
    const Totals falls = over_variables(b, find_falls, b);
    const Mixture m = {b, best_weight(falls.most, plain.primal, &corrected.primal),
                       best_weight(falls.most + WEIGHTS, plain.dual, &corrected.dual)};
    b->control->watch->work += BOUND_WORK * (int64_t)b->bounds;
    if (m.primal == 1 && m.dual == 1) {
        const Iterate kept = b->direction;
        b->direction = b->trial;
        b->trial = kept;
        return corrected;
    }
    b->control->watch->work += BOUND_WORK * (int64_t)b->bounds;
    return reach_of(corrected.primal, corrected.dual, over_variables(b, mix_directions, &m));
}
