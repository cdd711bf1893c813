/* Protection against cycling and stalling in the primal method. After a run of steps of length zero
 * the bounds of the basic variables are widened by small random amounts, and from then on those of
 * each variable that enters. No vertex is then degenerate, with probability one, so every step
 * gains and no basis returns. The true bounds come back before an answer is given. */
#include "simplex/primal/primal.h"

/* In tolerances, relative to 1 + |bound|. */
#define PERTURBATION 50.0

enum { STALL_LIMIT = 30, PERTURBED_STALL_LIMIT = 1000 };

/* Each cleanup makes later perturbations smaller, so that less is left to clean up. */
static double widening(const Primal *p, Index k, double bound) {
    const double size =
        ldexp(PERTURBATION * p->s->settings.tolerance, -3 * index_min(p->cleanups, 2));
    return size * simplex_random_factor(p->s, k) * (1 + 0.01 * fabs(bound));
}

/* A fixed variable is left alone: once it leaves the basis it cannot return. */
static void widen(Primal *p, Index position, bool again) {
    Simplex *const s = p->s;
    const Index k = s->basic[position];
    if (s->lower[k] == s->upper[k])
        return;
    BasicVariable *const x = &s->at[position];
    if (isfinite(x->lower) && (again || s->lower[k] == s->lp->lower[k]))
        x->lower = s->lower[k] -= widening(p, k, s->lower[k]);
    if (isfinite(x->upper) && (again || s->upper[k] == s->lp->upper[k]))
        x->upper = s->upper[k] += widening(p, k, s->upper[k]);
}

void perturb_position(Primal *p, Index position) {
    if (p->s->perturbed)
        widen(p, position, false);
}

void watch_for_stalling(Primal *p, bool degenerate) {
    Simplex *const s = p->s;
    p->stalled = degenerate ? p->stalled + 1 : 0;
    if (p->stalled < (s->perturbed ? PERTURBED_STALL_LIMIT : STALL_LIMIT))
        return;
    log_note(s->control->log, SPLP_LOG_INTERNALS, "stalling: the bounds are perturbed");
    p->stalled = 0;
    s->perturbations++;
    s->perturbed = p->displaced = true;
    for (Index position = 0; position < s->rows; position++)
        widen(p, position, true);
}

void shift_bound(Primal *p, Index position) {
    Simplex *const s = p->s;
    const Index k = s->basic[position];
    BasicVariable *const x = &s->at[position];
    const double margin = s->settings.tolerance * simplex_random_factor(s, k);
    if (x->value < x->lower)
        x->lower = s->lower[k] = x->value - margin;
    else
        x->upper = s->upper[k] = x->value + margin;
    p->displaced = true;
}
