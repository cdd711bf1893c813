/* The Big-M phase (section 2.2.2 of the SPLP report). An infeasible basic variable has a penalty
 * of twice the cost norm on its cost, and loses it for good when it becomes feasible. If that is
 * not enough, the true costs are switched off until all variables are feasible. */
#include "simplex/pivot_row.h"
#include "simplex/primal/primal.h"

/* Once the point has been feasible, a violation up to this many tolerances is rounding error. */
#define DRIFT_ALLOWANCE 1e4

/* After so many cleanups no more bounds are shifted, so that the method ends. */
enum { CLEANUPS_WITH_SHIFTS = 3 };

void begin_phase(Primal *p, Phase phase) {
    Simplex *const s = p->s;
    s->phase = phase;
    if (phase == PHASE_FEASIBILITY)
        ZERO(s->cost, s->variables);
    else
        simplex_restore_costs(s);
    const double norm = max_norm(s->cost, s->variables);
    p->penalty = norm > 0 ? 2 * norm : 1;
    log_note(s->control->log, SPLP_LOG_INTERNALS, "%s, with a penalty of %g",
             phase == PHASE_FEASIBILITY ? "costs off" : "costs on", p->penalty);
}

static void penalise(Primal *p, Index position) {
    BasicVariable *const x = &p->s->at[position];
    const bool below = x->value < x->lower;
    p->side[position] = below ? -1 : 1;
    x->cost += p->side[position] * p->penalty;
    x->lower = below ? -INFINITY : x->lower;
    x->upper = below ? x->upper : INFINITY;
    p->infeasible_count++;
}

void assign_penalties(Primal *p) {
    const Simplex *s = p->s;
    const double tolerance = s->settings.tolerance;
    const bool may_shift = p->has_been_feasible && p->cleanups < CLEANUPS_WITH_SHIFTS;
    p->infeasible_count = 0;
    for (Index position = 0; position < s->rows; position++) {
        const double violation = primal_violation(&s->at[position]);
        p->side[position] = 0;
        if (violation > tolerance && may_shift && violation <= DRIFT_ALLOWANCE * tolerance)
            shift_bound(p, position);
        else if (violation > tolerance)
            penalise(p, position);
    }
    p->has_been_feasible |= p->infeasible_count == 0;
}

void lift_penalty(Primal *p, Index position) {
    Simplex *const s = p->s;
    const Index k = s->basic[position];
    s->at[position] = (BasicVariable){s->at[position].value, s->lower[k], s->upper[k], s->cost[k]};
    p->side[position] = 0;
    p->infeasible_count--;
}

/* A change e of the basic costs changes the reduced costs by -e'B^-1 [A -I]. */
void lift_spent_penalties(Primal *p, bool can_solve) {
    Simplex *const s = p->s;
    vector_clear(&s->change);
    for (Index k = 0; k < s->column.count; k++) {
        const Index position = s->column.index[k];
        const int side = p->side[position];
        if (side == 0)
            continue;
        const Index variable = s->basic[position];
        const double bound = side < 0 ? s->lower[variable] : s->upper[variable];
        if (side * (s->at[position].value - bound) <= s->settings.tolerance) {
            vector_push(&s->change, position, -side);
            lift_penalty(p, position);
        }
    }
    if (s->change.count == 0 || !can_solve)
        return;
    factors_btran(s->factors, &s->change);
    compute_pivot_row(s, &s->change);
    for (Index k = 0; k < s->pivot_row.count; k++) {
        s->reduced_cost[s->pivot_row.index[k]] -= p->penalty * s->pivot_row.value[k];
        rank_variable(p, s->pivot_row.index[k]);
    }
}
