/* The SPLP engine: the bounded primal simplex method with a Big-M phase. */
#pragma once

#include "simplex/simplex.h"

typedef struct {
    Pool pool;
    Simplex *s;
    bool is_refreshed;  /* the next iteration can go on from the last */
    Ranking candidates; /* by variable */

    /* A basic variable below its lower bound has side -1, and one above its upper bound +1. Its
     * cost in `at` has side * penalty added, and the violated bound is open there. */
    int8_t *side; /* by position */
    Index infeasible_count;
    double penalty;

    double harris_tolerance;
    int cleanups;         /* times that the true bounds were restored at an apparent end */
    int phase_switches;   /* from the Big-M phase to feasibility alone */
    bool displaced;       /* a bound is shifted, or a nonbasic variable is off its bound */
    bool leaves_rounding; /* that is no reason to go on at an optimum, unless bounds were perturbed
                           */
    bool has_been_feasible;
    Index stalled;        /* degenerate steps in a row */
    Index rejected;       /* candidates set aside for their pivots since the last refresh */
    bool takes_any_pivot; /* only such candidates were left */

    Index entering;
    double direction;       /* +1 if it rises, -1 if it falls */
    double entering_weight; /* computed from its column */
} Primal;

/* Starts from the current basis. Free the pool whether or not this succeeds. */
bool primal_start(Primal *p, Simplex *s);

/* After that: spares the first refresh, if the values and the reduced costs are fresh and the
 * values are feasible. */
void primal_keep_values(Primal *p);

/* Iterates until the end, a limit, or a pause, which gives SPLP_UNSOLVED. An infeasible or
 * unbounded LP leaves its ray in ray[n + m]. SPLP_ERROR means out of memory. */
splp_status primal_advance(Primal *p, double *ray);

/* Both, for a caller that asks for no pause. */
splp_status primal_solve(Simplex *s, double *ray);

/* The rest serves the parts of the method. */

/* pricing.c: the candidates and the lengths of their edges. */

static inline void rank_variable(Primal *p, Index k) {
    const Simplex *s = p->s;
    const double violation = dual_violation(s->status[k], s->reduced_cost[k]);
    ranking_set(&p->candidates, k, merit_of(violation, s->settings.tolerance, s->weight[k]));
}

void rank_all_variables(Primal *p);

/* Computes the entering variable's reduced cost and weight afresh from its column. */
void review_entering(Primal *p);

/* Updates reduced costs, weights and ranks along the pivot row, before the exchange. */
void update_prices(Primal *p, Index position);

/* penalty.c: the Big-M phase. */

/* Sets the costs of the phase, and the size of a penalty. */
void begin_phase(Primal *p, Phase phase);

/* Finds the infeasible basic variables after their values were computed. */
void assign_penalties(Primal *p);

/* Takes the penalty off one variable, without changing any reduced cost. */
void lift_penalty(Primal *p, Index position);

/* Takes the penalties off the variables that the last step made feasible. */
void lift_spent_penalties(Primal *p, bool can_solve);

/* degeneracy.c */

/* Counts a step, and perturbs the bounds when the method stalls. */
void watch_for_stalling(Primal *p, bool degenerate);

/* Widens the bounds of a basic variable, if the bounds are perturbed. */
void perturb_position(Primal *p, Index position);

/* Moves a bound to just beyond a variable that rounding error has carried past it. */
void shift_bound(Primal *p, Index position);

/* step.c */

/* Computes the factors, the values, the penalties and the reduced costs afresh. */
bool primal_refresh(Primal *p);

Step primal_iterate(Primal *p);
