/* The dual simplex method. */
#pragma once

#include "simplex/simplex.h"

typedef struct {
    Pool pool;
    Simplex *s;
    bool is_refreshed;  /* the next iteration can go on from the last */
    Ranking candidates; /* by position */

    Index stalled;        /* degenerate steps in a row */
    Index rejected;       /* rows set aside for their pivots since the last refresh */
    bool takes_any_pivot; /* only such rows were left */

    Index position;    /* of the leaving variable */
    double side;       /* -1 if that is below its lower bound, +1 if above its upper */
    bool has_full_row; /* see begin_pivot_row */
} Dual;

/* Starts from the current basis. Free the pool whether or not this succeeds. */
bool dual_start(Dual *d, Simplex *s);

/* As primal_advance, but SPLP_OPTIMAL means only that the basis is feasible, and optimal for
 * perturbed and shifted costs. The primal method can then finish on the true costs. */
splp_status dual_advance(Dual *d, double *ray);

/* Both, for a caller that asks for no pause. */
splp_status dual_reach_feasibility(Simplex *s, double *ray);

/* Makes the method skip its phase 1, and start from the present reduced costs as if they were true.
 */
void dual_keep_reduced_costs(Simplex *s);

/* After that and dual_start: spares the first refresh, if the values are fresh. */
void dual_keep_values(Dual *d);

/* A lighter way for a run that is likely to be short, which perturbs nothing until it stalls.
 * Before dual_start, the first takes the reduced costs of the wrong sign for zero. After it, the
 * second spares the first refresh. */
void dual_shift_costs(Simplex *s);
void dual_keep_vertex(Dual *d);

/* The rest serves the parts of the method. */

/* pricing.c: the infeasible basic variables and the weights of their rows. */

static inline void rank_position(Dual *d, Index position) {
    const Simplex *s = d->s;
    ranking_set(
        &d->candidates, position,
        merit_of(primal_violation(&s->at[position]), s->settings.tolerance, s->weight[position]));
}

void rank_all_positions(Dual *d);

/* Chooses the leaving position and solves for its row of B^-1. False if there is none. */
bool choose_leaving(Dual *d);

/* Solves for the entering column, and for what the weights need. */
void solve_for_entering(Dual *d, Index entering);

/* Moves the basic variables by -step times the entering column, and updates their weights and
 * ranks, before the exchange. */
void update_rows(Dual *d, double step);

/* costs.c: keeping the reduced costs feasible and apart. */

/* Moves the costs by small random amounts, towards dual feasibility. */
void perturb_costs(Simplex *s);

/* Makes the reduced costs feasible, by moving boxed variables to their other bound and by shifting
 * the costs of the others. */
void force_dual_feasibility(Simplex *s);

/* step.c */

/* Computes the factors, the reduced costs and the values afresh. */
bool dual_refresh(Dual *d);

Step dual_iterate(Dual *d);
