#include "presolve/reductions.h"

typedef struct {
    Link link;
    bool gave_lower, gave_upper; /* the source gave the target this bound */
} Transfer;

static void pass_dual(Link link, Solution *s) {
    if (link.equation != NONE)
        s->dual[link.equation] += s->dual[link.target] / link.coefficient;
    s->dual[link.source] = s->dual[link.target] / link.factor;
    s->dual[link.target] = 0;
}

/* If the target rests on a bound that is the source's, the two change places in the basis, and the
 * target's dual goes to the source. If it violates such a bound, both stay basic. */
static void undo_transfer(Replay *replay, Solution *s) {
    Transfer t;
    TAPE_POP(replay, t);
    const Index source = t.link.source, target = t.link.target;
    const BasisStatus side = side_of(s, target);
    if (side == SPLP_BASIC && s->status == SPLP_INFEASIBLE &&
        (s->dual[target] > 0 ? t.gave_lower : t.gave_upper))
        pass_dual(t.link, s);
    if (side == SPLP_BASIC || side == SPLP_FREE)
        return;
    s->basis[target] = side;
    if (!(side == SPLP_AT_LOWER ? t.gave_lower : t.gave_upper))
        return;
    pass_dual(t.link, s);
    s->basis[source] = side_times(side, t.link.factor);
    s->basis[target] = SPLP_BASIC;
}

/* An error e in the target is an error factor * e in the source, so both must bear it. */
static double allowance(Link link, double bound) {
    return slack_of(bound) / larger(1, fabs(link.factor));
}

bool transfer_bounds(Reducer *r, Link link) {
    const Interval own = r->bounds[link.target];
    const Interval given =
        interval_times(interval_shifted(r->bounds[link.source], -link.shift), 1 / link.factor);
    const Transfer t = {link, given.lower > own.lower + allowance(link, own.lower),
                        given.upper < own.upper - allowance(link, own.upper)};
    Interval both = {t.gave_lower ? given.lower : own.lower,
                     t.gave_upper ? given.upper : own.upper};
    if (!(both.lower - both.upper <= allowance(link, both.upper)) ||
        (t.gave_lower && fabs(both.lower) >= INFINITE_BOUND) ||
        (t.gave_upper && fabs(both.upper) >= INFINITE_BOUND))
        return false;
    if (!t.gave_lower && !t.gave_upper)
        return true;
    if (both.upper - both.lower <= allowance(link, both.upper))
        both.lower = both.upper = t.gave_lower ? both.upper : both.lower;
    TAPE_PUSH(r->tape, t);
    tape_push_undo(r->tape, undo_transfer);
    reducer_set_bounds(r, link.target, both);
    return true;
}

typedef struct {
    Index row;
    BasisStatus side;
} Pin;

static void undo_pin(Replay *replay, Solution *s) {
    Pin pin;
    TAPE_POP(replay, pin);
    if (s->basis[pin.row] != SPLP_BASIC)
        s->basis[pin.row] = pin.side;
}

void pin_row(Reducer *r, Index row, BasisStatus side) {
    const Pin pin = {row, side};
    const double value = side == SPLP_AT_UPPER ? r->bounds[row].upper : r->bounds[row].lower;
    TAPE_PUSH(r->tape, pin);
    tape_push_undo(r->tape, undo_pin);
    reducer_set_bounds(r, row, (Interval){value, value});
}
