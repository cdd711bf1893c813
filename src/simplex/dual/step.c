/* One iteration of the dual method, with the bound-flipping ratio test. */
#include "simplex/accuracy.h"
#include "simplex/dual/dual.h"
#include "simplex/full_row.h"
#include "simplex/pivot_row.h"

/* Of the tolerance: how far the ratio test lets a reduced cost pass zero. */
#define HARRIS_FRACTION 0.9

enum { STALL_LIMIT = 200, BATCH = 64 };

/* The statuses, as bits, from which a variable can rise and fall. */
enum {
    RISERS = 1 << SPLP_AT_LOWER | 1 << SPLP_FREE,
    FALLERS = 1 << SPLP_AT_UPPER | 1 << SPLP_FREE
};

bool dual_refresh(Dual *d) {
    Simplex *const s = d->s;
    if (!simplex_factorise(s))
        return false;
    simplex_compute_reduced_costs(s);
    force_dual_feasibility(s);
    simplex_compute_values(s);
    rank_all_positions(d);
    d->rejected = 0;
    return true;
}

static inline void offer_breakpoint(const Simplex *s, Breakpoints *b, Index j, double alpha,
                                    double zero) {
    const double size = fabs(alpha), distance = copysign(1, alpha) * s->reduced_cost[j];
    if (breakpoints_within_limit(b, distance, size) && size > zero)
        breakpoints_add(b, j, distance, size, size * (s->upper[j] - s->lower[j]));
}

/* A variable blocks if moving it off its bound moves the leaving one towards feasibility. A boxed
 * one can be passed, by flipping it to its other bound, which uses up some of the violation. Most
 * are too far away, and a first loop without branches sorts those out. */
static void add_breakpoints(const Dual *d, Breakpoints *breakpoints) {
    const Simplex *s = d->s;
    const Packed row = s->pivot_row;
    const BasisStatus *status = s->status;
    const double *reduced_cost = s->reduced_cost, side = d->side, zero = zero_pivot(s);
    Breakpoints b = *breakpoints;
    for (Index first = 0; first < row.count; first += BATCH) {
        Index near[BATCH + 1], count = 0;
        for (Index k = first, end = index_min(first + BATCH, row.count); k < end; k++) {
            const double alpha = row.value[k], d_j = reduced_cost[row.index[k]];
            const unsigned blockers =
                FALLERS ^ (-(unsigned)(side * alpha > 0) & (RISERS ^ FALLERS));
            near[count] = k;
            count += (Index)(blockers >> status[row.index[k]] &
                             (side * alpha * d_j < b.limit * square(alpha)));
        }
        for (Index at = 0; at < count; at++) {
            /* NOLINTNEXTLINE(clang-analyzer-core.uninitialized.*): count grows by 0 or 1. */
            offer_breakpoint(s, &b, row.index[near[at]], side * row.value[near[at]], zero);
        }
    }
    *breakpoints = b;
}

/* The same for the part of the row that is held in full. */
static void add_full_breakpoints(const Dual *d, Breakpoints *breakpoints) {
    const Simplex *s = d->s;
    const RowStep step = {s->products.value, s->reduced_cost, s->status, d->side};
    const double zero = zero_pivot(s);
    Breakpoints b = *breakpoints;
    for (Index first = 0; first < s->columns; first += FULL_ROW_BATCH) {
        const Index count = index_min(FULL_ROW_BATCH, s->columns - first);
        for (uint64_t bits = full_row_blockers(&step, first, count, b.limit); bits;
             bits &= bits - 1) {
            const Index j = first + __builtin_ctzll(bits);
            offer_breakpoint(s, &b, j, step.side * step.row[j], zero);
        }
    }
    *breakpoints = b;
}

static bool ratio_test(Dual *d, StepChoice *choice) {
    Simplex *const s = d->s;
    const double tolerance = s->settings.tolerance;
    const double slope = primal_violation(&s->at[d->position]) - 0.5 * tolerance;
    const Index most = s->pivot_row.count + (d->has_full_row ? s->columns : 0);
    if (!breakpoints_start(&s->breakpoints, &s->pool, most, slope, HARRIS_FRACTION * tolerance))
        return false;
    if (d->has_full_row)
        add_full_breakpoints(d, &s->breakpoints);
    add_breakpoints(d, &s->breakpoints);
    *choice = breakpoints_choose(&s->breakpoints);
    s->work += 2 * (int64_t)s->pivot_row.count;
    return true;
}

static void flip_passed(Dual *d, const StepChoice *choice) {
    Simplex *const s = d->s;
    Vector *const change = &s->change;
    vector_clear(change);
    for (Index k = 0; k < choice->passed_count; k++) {
        const Index j = choice->passed[k].item;
        const double before = s->value[j];
        simplex_place(s, j, s->status[j] == SPLP_AT_LOWER ? SPLP_AT_UPPER : SPLP_AT_LOWER);
        simplex_add_column(s, j, s->value[j] - before, change);
    }
    factors_ftran(s->factors, change);
    float *const merits = ranking_merits(&d->candidates);
    for (Index k = 0; k < change->count; k++) {
        const Index i = change->index[k];
        s->at[i].value -= change->value[i];
        merits[i] = merit_of(primal_violation(&s->at[i]), s->settings.tolerance, s->weight[i]);
    }
    ranking_touch_each(&d->candidates, change->index, change->count);
}

/* A reduced cost that is already past zero would make a step backwards; its cost is shifted. */
static void update_reduced_costs(Dual *d, Breakpoint stop, double pivot) {
    Simplex *const s = d->s;
    const Index q = stop.item;
    if (stop.ratio < 0) {
        s->cost[q] -= s->reduced_cost[q];
        s->reduced_cost[q] = 0;
    }
    const double step = s->reduced_cost[q] / pivot;
    if (step != 0)
        slice_add(packed_slice(&s->pivot_row), -step, s->reduced_cost);
    if (d->has_full_row)
        full_row_spend(s->products.value, s->columns, -step, s->reduced_cost);
    d->has_full_row = false;
    s->reduced_cost[s->basic[d->position]] = -step;
}

static Step exchange(Dual *d, const StepChoice *choice, double row_pivot) {
    Simplex *const s = d->s;
    const Index p = d->position, q = choice->stop.item, leaving = s->basic[p];
    if (choice->passed_count > 0)
        flip_passed(d, choice);
    update_reduced_costs(d, choice->stop, row_pivot);
    simplex_place(s, leaving, d->side < 0 ? SPLP_AT_LOWER : SPLP_AT_UPPER);
    const double length = (s->at[p].value - s->value[leaving]) / s->column.value[p];
    update_rows(d, length);
    simplex_count_iteration(s, q, leaving, length);
    const Step step = simplex_exchange(s, p, q, s->value[q] + length);
    rank_position(d, p);
    if (s->weights == WEIGHTS_NONE)
        rank_all_positions(d);
    d->takes_any_pivot = false;
    d->stalled = choice->stop.ratio > 0 ? 0 : d->stalled + 1;
    if (step != STEP_TAKEN || d->stalled < STALL_LIMIT)
        return step;
    log_note(s->control->log, SPLP_LOG_INTERNALS, "stalling: the costs are perturbed again");
    d->stalled = 0;
    perturb_costs(s);
    return STEP_NEEDS_REFRESH;
}

/* Doubt about a pivot falls first on the updates, and then on the row. */
static Step reject(Dual *d) {
    if (factors_updates(d->s->factors) > 0)
        return STEP_NEEDS_REFRESH;
    ranking_set(&d->candidates, d->position, 0);
    d->rejected++;
    return STEP_TAKEN;
}

static Step step_along_row(Dual *d) {
    Simplex *const s = d->s;
    StepChoice choice;
    if (!ratio_test(d, &choice))
        return STEP_NO_MEMORY;
    if (!choice.blocked) /* the artificial bounds admit the origin, so there it proves nothing */
        return s->phase == PHASE_DUAL_START ? reject(d) : STEP_UNBLOCKED;
    if (choice.stop.size < RISKY_PIVOT && !d->takes_any_pivot)
        return reject(d);
    const double row_pivot = simplex_column_dot(s, choice.stop.item, s->inverse_row.value);
    const int64_t work = simplex_work(s);
    solve_for_entering(d, choice.stop.item);
    watch_poll(s->control->watch, simplex_work(s) - work);
    if (!pivot_is_sound(s, s->column.value[d->position], row_pivot))
        return reject(d);
    return exchange(d, &choice, row_pivot);
}

static void pack_row(Dual *d) {
    if (d->has_full_row)
        pack_pivot_row(d->s);
    d->has_full_row = false;
}

/* Devex needs the row packed, and so does the ray of a step that is not taken. */
Step dual_iterate(Dual *d) {
    Simplex *const s = d->s;
    if (!choose_leaving(d))
        return STEP_NO_CANDIDATE;
    if (simplex_must_stop(s))
        return STEP_STOPPED;
    d->has_full_row = begin_pivot_row(s, &s->inverse_row);
    if (s->settings.pricing == PRICING_DEVEX)
        pack_row(d);
    const Step step = step_along_row(d);
    pack_row(d);
    return step;
}
