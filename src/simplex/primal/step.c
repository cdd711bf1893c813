#include "simplex/primal/primal.h"

#include "simplex/accuracy.h"
#include "simplex/pivot_row.h"

/* The entering variable moves by `length`; the one at `position`, if any, then leaves. */
typedef struct {
    double length;
    Index position;
    BasisStatus bound; /* that the leaving variable reaches */
    bool degenerate;
} Move;

bool primal_refresh(Primal *p) {
    Simplex *const s = p->s;
    if (!simplex_factorise(s))
        return false;
    simplex_compute_values(s);
    assign_penalties(p);
    if (s->phase == PHASE_FEASIBILITY && p->infeasible_count == 0) {
        begin_phase(p, PHASE_PRIMAL);
        for (Index position = 0; position < s->rows; position++)
            s->at[position].cost = s->cost[s->basic[position]];
    }
    simplex_compute_reduced_costs(s);
    rank_all_variables(p);
    p->rejected = 0;
    return true;
}

/* An infeasible variable that moves towards its bounds may pass the first, where its penalty ends.
 * Such a breakpoint has the item -2 - position. */
static void add_penalty_breakpoints(const Primal *p, Breakpoints *b, double zero) {
    const Simplex *s = p->s;
    for (Index k = 0; k < s->column.count; k++) {
        const Index position = s->column.index[k];
        const int side = p->side[position];
        const double size = side * p->direction * s->column.value[position];
        if (size <= zero)
            continue;
        const Index variable = s->basic[position];
        const double bound = side < 0 ? s->lower[variable] : s->upper[variable];
        const double distance = side * (s->at[position].value - bound);
        if (breakpoints_within_limit(b, distance, size))
            breakpoints_add(b, -2 - position, distance, size, p->penalty * size);
    }
}

static Step ratio_test(Primal *p, Move *move) {
    Simplex *const s = p->s;
    const Index q = p->entering;
    Breakpoints *const b = &s->breakpoints;
    if (!breakpoints_start(b, &s->pool, 2 * (int64_t)s->column.count, fabs(s->reduced_cost[q]),
                           p->harris_tolerance))
        return STEP_NO_MEMORY;
    const double range = p->direction > 0 ? s->upper[q] - s->value[q] : s->value[q] - s->lower[q];
    b->limit = range;
    add_bound_breakpoints(s, p->direction, zero_pivot(s), b);
    if (p->infeasible_count > 0)
        add_penalty_breakpoints(p, b, zero_pivot(s));
    const bool range_decides = b->limit >= range && range < INFINITY;
    double drops = 0;
    for (Index k = 0; range_decides && k < b->count; k++)
        drops += b->point[k].drop < INFINITY ? b->point[k].drop : 0;
    *move = (Move){.length = range, .position = NONE};
    if (range_decides && drops < b->slope)
        return STEP_TAKEN;
    const Breakpoint stop = breakpoints_choose(b).stop;
    if (stop.item == NONE)
        return range < INFINITY ? STEP_TAKEN : STEP_UNBLOCKED;
    move->position = stop.item < 0 ? -2 - stop.item : stop.item;
    const bool falls = p->direction * s->column.value[move->position] > 0;
    move->bound = falls == (stop.item >= 0) ? SPLP_AT_LOWER : SPLP_AT_UPPER;
    move->length = larger(stop.ratio, 0);
    move->degenerate = stop.ratio * stop.size <= 0.1 * p->harris_tolerance;
    return STEP_TAKEN;
}

static void update_values(Primal *p, double length) {
    simplex_move_along_column(p->s, p->direction * length);
    p->s->value[p->entering] += p->direction * length;
}

static Step flip(Primal *p, Move move) {
    update_values(p, move.length);
    simplex_place(p->s, p->entering, p->direction > 0 ? SPLP_AT_UPPER : SPLP_AT_LOWER);
    rank_variable(p, p->entering);
    simplex_count_iteration(p->s, p->entering, NONE, move.length);
    return STEP_TAKEN;
}

/* A variable that leaves from beyond its bound stays there, since moving it back to the bound
 * would be a step backwards. */
static void place_leaving(Primal *p, Move move) {
    Simplex *const s = p->s;
    const Index leaving = s->basic[move.position];
    simplex_place(s, leaving, move.bound);
    if (move.length == 0 && s->value[leaving] != s->at[move.position].value) {
        s->value[leaving] = s->at[move.position].value;
        p->displaced = true;
    }
    rank_variable(p, leaving);
    if (p->side[move.position] != 0)
        lift_penalty(p, move.position);
}

static Step exchange(Primal *p, Move move) {
    Simplex *const s = p->s;
    compute_pivot_row(s, &s->inverse_row);
    update_prices(p, move.position);
    update_values(p, move.length);
    place_leaving(p, move);
    simplex_count_iteration(s, p->entering, s->basic[move.position], move.length);
    const Step step = simplex_exchange(s, move.position, p->entering, s->value[p->entering]);
    perturb_position(p, move.position);
    p->takes_any_pivot = false;
    return step;
}

/* Doubt about a pivot falls first on the updates, and then on the candidate. */
static Step reject(Primal *p) {
    if (factors_updates(p->s->factors) > 0)
        return STEP_NEEDS_REFRESH;
    ranking_set(&p->candidates, p->entering, 0);
    p->rejected++;
    return STEP_TAKEN;
}

static bool pivot_is_acceptable(Primal *p, Index position) {
    Simplex *const s = p->s;
    const double pivot = s->column.value[position];
    if (fabs(pivot) < RISKY_PIVOT && !p->takes_any_pivot)
        return false;
    factors_btran_leaving(s->factors, position, &s->inverse_row);
    return pivot_is_sound(s, pivot, simplex_column_dot(s, p->entering, s->inverse_row.value));
}

static Step take(Primal *p, Move move) {
    Simplex *const s = p->s;
    if (move.position != NONE && !pivot_is_acceptable(p, move.position))
        return reject(p);
    const Step step = move.position == NONE ? flip(p, move) : exchange(p, move);
    if (p->infeasible_count > 0)
        lift_spent_penalties(p, step == STEP_TAKEN);
    watch_for_stalling(p, move.degenerate);
    if (s->weights == WEIGHTS_NONE)
        rank_all_variables(p);
    const bool phase_ends = s->phase == PHASE_FEASIBILITY && p->infeasible_count == 0;
    return step == STEP_TAKEN && phase_ends ? STEP_NEEDS_REFRESH : step;
}

Step primal_iterate(Primal *p) {
    Simplex *const s = p->s;
    const Index q = p->entering = simplex_choose(s, &p->candidates);
    if (q == NONE)
        return STEP_NO_CANDIDATE;
    if (simplex_must_stop(s))
        return STEP_STOPPED;
    simplex_compute_column(s, q);
    review_entering(p);
    if (!(dual_violation(s->status[q], s->reduced_cost[q]) > s->settings.tolerance)) {
        rank_variable(p, q);
        return STEP_TAKEN;
    }
    p->direction = s->reduced_cost[q] < 0 ? 1 : -1;
    Move move;
    const Step step = ratio_test(p, &move);
    if (step == STEP_UNBLOCKED && s->phase == PHASE_FEASIBILITY)
        return reject(p); /* a sum of violations cannot fall for ever */
    return step == STEP_TAKEN ? take(p, move) : step;
}
