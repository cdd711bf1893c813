/* What the parts of crossover share. */
#pragma once

#include "crossover/crossover.h"

/* Smaller entries do not block a push. What they spoil is left to the simplex method. */
#define LEAST_PIVOT 1e-6

/* In tolerances: a basic dual this small needs no push. */
#define NEGLIGIBLE_DUAL 1e-3

static inline bool needs_dual_push(const Crossover *c, Index position) {
    return fabs(c->dual[c->s->basic[position]]) > NEGLIGIBLE_DUAL * c->s->settings.tolerance;
}

static inline Step push_exchange(Simplex *s, Index position, Index entering, double step) {
    simplex_count_iteration(s, entering, s->basic[position], step);
    return simplex_exchange(s, position, entering, s->value[entering] + step);
}

void start_dual_pushes(Crossover *c);

/* Pushes the dual at `next_position`, or all that are left together. */
Step push_duals(Crossover *c);

/* The first basis. Makes basic the variables that are inside their bounds, but no more than there
 * are rows. The others of them get the status of a free variable. False when out of memory. */
bool choose_first_basis(const Lp *lp, const Solution *interior, BasisStatus *status);
