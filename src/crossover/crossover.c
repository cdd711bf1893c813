/* A variable that is nonbasic and off its bounds is superbasic, and has the status of a free one.
 * The dual pushes bring the dual of each basic variable to zero, and then the primal pushes bring
 * each superbasic variable to a bound or into the basis. Each keeps the other side as it is. */
#include "crossover/crossover.h"

#include "crossover/push.h"

/* The first basis takes no pivot below this; a logical serves better than a column so dependent. */
#define LEAST_FIRST_PIVOT 1e-4

static bool is_superbasic(const Simplex *s, Index k) {
    return s->status[k] == SPLP_FREE &&
           (s->value[k] != 0 || isfinite(s->lower[k]) || isfinite(s->upper[k]));
}

/* Makes the point and its duals exactly complementary. */
static bool load(Crossover *c, const Solution *interior, const BasisStatus *basis) {
    Simplex *const s = c->s;
    BasisStatus *const status = NEW(&c->pool, BasisStatus, s->variables);
    if (!status || (!basis && !choose_first_basis(s->lp, interior, status)))
        return false;
    simplex_load_basis(s, basis ? basis : status);
    pool_release(&c->pool, status);
    factors_set_least_pivot(s->factors, LEAST_FIRST_PIVOT);
    const bool factorised = simplex_factorise(s);
    factors_set_least_pivot(s->factors, 0);
    for (Index k = 0; k < s->variables; k++) {
        const BasisStatus side = interior->basis[k];
        const bool inside = side == SPLP_BASIC;
        s->value[k] = inside ? interior->value[k] : nonbasic_value(s->lower[k], s->upper[k], side);
        if (s->status[k] != SPLP_BASIC)
            s->status[k] = inside ? SPLP_FREE : side;
        c->dual[k] = inside || dual_violation(side, interior->dual[k]) > 0 ? 0 : interior->dual[k];
    }
    for (Index p = 0; p < s->rows; p++)
        s->at[p].value = s->value[s->basic[p]];
    s->phase = PHASE_CROSSOVER;
    return factorised;
}

/* Of the entering variable, from its column. */
static double reduced_cost_of(const Simplex *s, Index q) {
    double d = s->cost[q];
    for (Index k = 0; k < s->column.count; k++)
        d -= s->at[s->column.index[k]].cost * s->column.value[s->column.index[k]];
    return d;
}

/* The basic variable that first meets a bound as the entering one moves by `way`, or NONE. */
static Breakpoint find_stop(Simplex *s, double way) {
    Breakpoints *const b = &s->breakpoints;
    if (!breakpoints_start(b, &s->pool, s->column.count, 0, s->settings.tolerance))
        return (Breakpoint){.item = NONE};
    b->limit = fabs(way);
    add_bound_breakpoints(s, copysign(1, way), LEAST_PIVOT, b);
    return b->limit < fabs(way) ? breakpoints_choose(b).stop : (Breakpoint){.item = NONE};
}

/* To the nearest bound, or to zero without one. From an inexact point one way may gain, and is
 * taken unless it has no end. */
static double way_of_push(Simplex *s, Index q, BasisStatus *side) {
    const double d = reduced_cost_of(s, q);
    const double gaining = (d < 0 ? s->upper[q] : s->lower[q]) - s->value[q];
    if (fabs(d) > s->settings.tolerance &&
        (isfinite(gaining) || find_stop(s, gaining).item != NONE)) {
        *side = d < 0 ? SPLP_AT_UPPER : SPLP_AT_LOWER;
        return gaining;
    }
    *side = nearest_status(s->lower[q], s->upper[q], s->value[q]);
    return nonbasic_value(s->lower[q], s->upper[q], *side) - s->value[q];
}

static Step push_primal(Crossover *c, Index q) {
    Simplex *const s = c->s;
    BasisStatus side = SPLP_FREE;
    simplex_compute_column(s, q);
    const double way = way_of_push(s, q, &side), sign = copysign(1, way);
    const Breakpoint stop = find_stop(s, way);
    if (s->pool.failed)
        return STEP_NO_MEMORY;
    const double step = stop.item == NONE ? way : sign * larger(stop.ratio, 0);
    simplex_move_along_column(s, step);
    if (stop.item == NONE) {
        simplex_place(s, q, side);
        return STEP_TAKEN;
    }
    factors_prepare_leaving(s->factors, stop.item, &s->inverse_row);
    simplex_place(s, s->basic[stop.item],
                  sign * s->column.value[stop.item] > 0 ? SPLP_AT_LOWER : SPLP_AT_UPPER);
    return push_exchange(s, stop.item, q, step);
}

/* The pushes follow the order of the model, where neighbours tend to share rows. Backwards the
 * primal ones were measured to be cheaper. */
static Step push_next(Crossover *c) {
    const Simplex *s = c->s;
    while (c->next_position < s->rows && !needs_dual_push(c, c->next_position))
        c->next_position++;
    if (c->next_position < s->rows) {
        c->dual_pushes++;
        return push_duals(c);
    }
    while (c->unseen > 0 && !is_superbasic(s, c->unseen - 1))
        c->unseen--;
    if (c->unseen == 0)
        return STEP_NO_CANDIDATE;
    c->primal_pushes++;
    return push_primal(c, --c->unseen);
}

/* New factors move the basic variables, so dual pushes that are left must be found again. */
static bool factorise(Crossover *c) {
    c->next_position = c->next_position < c->s->rows ? 0 : c->next_position;
    c->joint.is_current = false;
    return simplex_factorise(c->s);
}

bool crossover_start(Crossover *c, Simplex *s, const Solution *interior, const BasisStatus *basis) {
    *c = (Crossover){.s = s, .dual = s->reduced_cost, .unseen = s->variables};
    if ((interior && !load(c, interior, basis)) || !simplex_factorise(s))
        return false;
    start_dual_pushes(c);
    return true;
}

/* The values are not computed again after a factorisation: they would take up the errors of putting
 * variables on their bounds, magnified by a basis that is not yet the final one. */
splp_status crossover_advance(Crossover *c) {
    Simplex *const s = c->s;
    while (!watch_wants_pause(s->control->watch)) {
        if (simplex_must_stop(s))
            return s->stop;
        const Step step = push_next(c);
        if (step == STEP_NO_CANDIDATE)
            return SPLP_OPTIMAL;
        if (step == STEP_NO_MEMORY || (step == STEP_NEEDS_REFRESH && !factorise(c)))
            return SPLP_ERROR;
    }
    return SPLP_UNSOLVED;
}

Index crossover_pushes_left(const Crossover *c, FaceKind kind) {
    Index count = 0;
    for (Index position = c->next_position; kind == DUAL_FACE && position < c->s->rows; position++)
        count += needs_dual_push(c, position);
    for (Index k = 0; kind == PRIMAL_FACE && k < c->s->variables; k++)
        count += is_superbasic(c->s, k);
    return count;
}
