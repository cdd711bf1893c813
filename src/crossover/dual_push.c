/* The dual pushes. One at a time they cost a sparse solve each. A tall LP can need many more of
 * them than it has nonbasic variables to exchange, and then all go together: the basic duals shrink
 * by a common factor, along the sum of their pivot rows, and only an exchange costs a solve. */
#include "crossover/push.h"

#include "simplex/pivot_row.h"

/* Single pushes are judged once they have cost as much as so many joint steps. */
enum { TRIAL_STEPS = 4 };

/* Joint steps to expect for each variable that could enter. */
#define STEPS_PER_CANDIDATE 1.5

/* Adds the pivot row to the nonbasic duals, `way` times or until one of them reaches zero. Gives
 * the step, and that variable or NONE. False when out of memory. */
static bool move_duals(Crossover *c, double way, double *step, Index *blocker) {
    Simplex *const s = c->s;
    const double sign = copysign(1, way);
    const Packed row = s->pivot_row;
    if (!breakpoints_start(&s->breakpoints, &s->pool, row.count, 0, s->settings.tolerance))
        return false;
    Breakpoints b = s->breakpoints;
    b.limit = fabs(way);
    for (Index at = 0; at < row.count; at++) {
        const Index j = row.index[at];
        const double alpha = sign * row.value[at];
        const double rate = dual_violation(s->status[j], alpha),
                     distance = -copysign(1, alpha) * c->dual[j];
        if (breakpoints_within_limit(&b, distance, rate) & (rate > LEAST_PIVOT))
            breakpoints_add(&b, j, distance, rate, INFINITY);
    }
    const Breakpoint stop =
        b.limit < fabs(way) ? breakpoints_choose(&b).stop : (Breakpoint){.item = NONE};
    *blocker = stop.item;
    *step = stop.item == NONE ? way : sign * larger(stop.ratio, 0);
    if (*step != 0)
        slice_add(packed_slice(&row), *step, c->dual);
    s->work += 3 * (int64_t)row.count;
    return true;
}

/* The basic variable leaves for the bound that its dual had pointed to. */
static Step exchange_for_dual(Crossover *c, Index position, Index entering, double old_dual) {
    c->dual[entering] = 0;
    simplex_place(c->s, c->s->basic[position], old_dual > 0 ? SPLP_AT_LOWER : SPLP_AT_UPPER);
    return push_exchange(c->s, position, entering, 0);
}

/* Adding t times the pivot row to the duals adds t to that of the row's basic variable. */
static Step push_dual(Crossover *c, Index position) {
    Simplex *const s = c->s;
    const Index k = s->basic[position];
    const double dual = c->dual[k];
    double step = 0;
    Index entering = NONE;
    factors_btran_leaving(s->factors, position, &s->inverse_row);
    compute_pivot_row(s, &s->inverse_row);
    if (!move_duals(c, -dual, &step, &entering))
        return STEP_NO_MEMORY;
    c->dual[k] += step;
    if (entering == NONE)
        return STEP_TAKEN;
    vector_clear(&s->column);
    simplex_add_column(s, entering, 1, &s->column);
    factors_prepare_entering(s->factors, &s->column, position,
                             simplex_column_dot(s, entering, s->inverse_row.value));
    return exchange_for_dual(c, position, entering, dual);
}

static bool sum_pivot_rows(Crossover *c) {
    Simplex *const s = c->s;
    JointPush *const joint = &c->joint;
    Vector *const shares = &s->change;
    if (!joint->sum.index && !vector_allocate(&joint->sum, &c->pool, s->variables))
        return false;
    vector_clear(shares);
    joint->left = 0;
    for (Index p = c->next_position; p < s->rows; p++)
        joint->left = larger(joint->left, fabs(c->dual[s->basic[p]]));
    for (Index p = c->next_position; p < s->rows; p++)
        if (needs_dual_push(c, p))
            vector_push(shares, p, c->dual[s->basic[p]] / joint->left);
    vector_copy(&s->edge, shares);
    factors_btran(s->factors, &s->edge);
    compute_pivot_row(s, &s->edge);
    vector_clear(&joint->sum);
    vector_add(&joint->sum, 1, packed_slice(&s->pivot_row));
    joint->is_current = true;
    return true;
}

/* The position whose shrinking dual did most to bring the entering one to zero, or NONE. Its own
 * dual will shrink more slowly after the exchange, or grow. */
static Index choose_leaving(const Crossover *c, Index entering) {
    const Vector column = c->s->column;
    const double *shares = c->s->change.value, sign = copysign(1, c->joint.sum.value[entering]);
    Index best = NONE;
    double best_part = 0;
    for (Index at = 0; at < column.count; at++) {
        const Index p = column.index[at];
        const double part = sign * column.value[p] * shares[p];
        if (part > best_part && fabs(column.value[p]) > LEAST_PIVOT) {
            best = p;
            best_part = part;
        }
    }
    return best;
}

/* A multiple of the leaving pivot row takes the entering variable out of the sum. */
static Step exchange_in_sum(Crossover *c, Index position, Index entering) {
    Simplex *const s = c->s;
    Vector *const sum = &c->joint.sum;
    const Index leaving = s->basic[position];
    const double share = s->change.value[position],
                 multiple = -sum->value[entering] / s->column.value[position];
    factors_btran_leaving(s->factors, position, &s->inverse_row);
    compute_pivot_row(s, &s->inverse_row);
    vector_add(sum, multiple, packed_slice(&s->pivot_row));
    vector_add_at(sum, leaving, share + multiple);
    sum->value[entering] = CANCELLED;
    s->change.value[position] = 0;
    return exchange_for_dual(c, position, entering, share);
}

static Step push_together(Crossover *c) {
    Simplex *const s = c->s;
    JointPush *const joint = &c->joint;
    if (!joint->is_current && !sum_pivot_rows(c))
        return STEP_NO_MEMORY;
    s->pivot_row.count = 0;
    for (Index at = 0; at < joint->sum.count; at++)
        packed_offer(&s->pivot_row, joint->sum.index[at], joint->sum.value[joint->sum.index[at]]);
    double step = 0;
    Index entering = NONE;
    if (!move_duals(c, -joint->left, &step, &entering))
        return STEP_NO_MEMORY;
    joint->left += step;
    const Vector shares = s->change;
    for (Index at = 0; at < shares.count; at++)
        c->dual[s->basic[shares.index[at]]] = joint->left * shares.value[shares.index[at]];
    s->work += 3 * (int64_t)shares.count;
    if (entering == NONE) {
        c->next_position = s->rows;
        return STEP_TAKEN;
    }
    simplex_compute_column(s, entering);
    const Index position = choose_leaving(c, entering);
    if (position != NONE)
        return exchange_in_sum(c, position, entering);
    joint->is_chosen = joint->is_current = false; /* no pivot is large enough */
    joint->candidates = 0;
    return STEP_TAKEN;
}

void start_dual_pushes(Crossover *c) {
    const Simplex *s = c->s;
    JointPush *const joint = &c->joint;
    for (Index p = 0; p < s->rows; p++)
        joint->pushes += needs_dual_push(c, p);
    for (Index k = 0; k < s->variables; k++)
        joint->candidates += is_active(s->status[k]);
    joint->earlier_work = simplex_work(s);
}

static double joint_step_work(const Simplex *s) {
    return matrix_entries(&s->lp->a) + 5.0 * s->rows;
}

double crossover_joint_work(const Crossover *c) {
    const double left = c->joint.pushes - c->dual_pushes,
                 steps = STEPS_PER_CANDIDATE * c->joint.candidates;
    if (steps == 0 || left <= steps || c->next_position == c->s->rows)
        return INFINITY;
    return larger(steps - c->dual_pushes, steps / 4) * joint_step_work(c->s);
}

static bool joint_steps_pay(const Crossover *c) {
    const double left = c->joint.pushes - c->dual_pushes,
                 spent = (double)(simplex_work(c->s) - c->joint.earlier_work);
    return spent > TRIAL_STEPS * joint_step_work(c->s) &&
           left * spent > crossover_joint_work(c) * c->dual_pushes;
}

Step push_duals(Crossover *c) {
    if (!c->joint.is_chosen && joint_steps_pay(c)) {
        log_note(c->s->control->log, SPLP_LOG_INTERNALS, "the other dual pushes go together");
        c->joint.is_chosen = true;
        return STEP_NEEDS_REFRESH; /* the first factors hold the fill of a singular basis */
    }
    return c->joint.is_chosen ? push_together(c) : push_dual(c, c->next_position++);
}
