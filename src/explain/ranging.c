#include "explain/ranging.h"

#include "presolve/scale.h"
#include "simplex/pivot_row.h"

/* Smaller entries of the scaled tableau are rounding error. */
#define LEAST_ENTRY 1e-10

/* How far a scaled datum can move one way, and the variable that stops it. */
typedef struct {
    double distance;
    Index limit;
} Reach;

typedef struct {
    Reach fall, rise;
} Room;

static const Room UNLIMITED = {{INFINITY, NONE}, {INFINITY, NONE}};

typedef struct {
    Simplex *simplex;
    const ScaledLp *scaled;
    const Lp *lp;
    const Solution *solution;
    Ranges ranges;
} Ranging;

static void shorten(Reach *reach, double distance, Index limit) {
    if (distance < reach->distance)
        *reach = (Reach){distance, limit};
}

/* A quantity of variable k is `slack` away from its limit, and loses `rate` of that as the datum
 * rises. */
static void limit_room(Room *room, Index k, double slack, double rate) {
    if (fabs(rate) > LEAST_ENTRY)
        shorten(rate > 0 ? &room->rise : &room->fall, larger(slack, 0) / fabs(rate), k);
}

/* A reduced cost that falls at this rate must keep the sign of its status. */
static void keep_sign(Room *room, const Simplex *s, Index k, double rate) {
    if (s->status[k] == SPLP_AT_LOWER || s->status[k] == SPLP_FREE)
        limit_room(room, k, s->reduced_cost[k], rate);
    if (s->status[k] == SPLP_AT_UPPER || s->status[k] == SPLP_FREE)
        limit_room(room, k, -s->reduced_cost[k], -rate);
}

static Room room_of_nonbasic_cost(const Simplex *s, Index j) {
    Room room = UNLIMITED;
    keep_sign(&room, s, j, -1);
    return room;
}

static Room room_of_basic_cost(Simplex *s, Index position) {
    Room room = UNLIMITED;
    factors_btran_leaving(s->factors, position, &s->inverse_row);
    compute_pivot_row(s, &s->inverse_row);
    for (Index k = 0; k < s->pivot_row.count; k++)
        keep_sign(&room, s, s->pivot_row.index[k], s->pivot_row.value[k]);
    return room;
}

/* The bounds of an equation move together; any other bound stops at its partner. */
static Room room_of_active_bound(Simplex *s, Index k) {
    Room room = UNLIMITED;
    if (s->status[k] != SPLP_FIXED)
        limit_room(&room, k, s->upper[k] - s->lower[k], s->status[k] == SPLP_AT_LOWER ? 1 : -1);
    simplex_compute_column(s, k);
    for (Index at = 0; at < s->column.count; at++) {
        const Index position = s->column.index[at];
        const BasicVariable *x = &s->at[position];
        limit_room(&room, s->basic[position], x->value - x->lower, s->column.value[position]);
        limit_room(&room, s->basic[position], x->upper - x->value, -s->column.value[position]);
    }
    return room;
}

/* A datum of the model, which is `unit` times its scaled form. */
typedef struct {
    double value, unit;
    double slope; /* of the objective */
} Ranged;

/* Without the test of the slope, rounding error would make the objective infinite. */
static void store_end(const Ranging *r, const RangeEnds *ends, Index k, Ranged datum, double step,
                      Index limit) {
    const bool is_flat =
        isinf(step) && fabs(datum.slope * datum.unit * r->scaled->cost_factor) <= LEAST_ENTRY;
    ends->datum[k] = datum.value + step;
    ends->objective[k] = r->solution->objective + (is_flat ? 0 : datum.slope * step);
    ends->limit[k] = limit;
}

/* A cost's unit is negative if the model maximises. */
static void store(const Ranging *r, Index k, Ranged datum, Room room) {
    const Reach down = datum.unit > 0 ? room.fall : room.rise;
    const Reach up = datum.unit > 0 ? room.rise : room.fall;
    store_end(r, &r->ranges.low, k, datum, -fabs(datum.unit) * down.distance, down.limit);
    store_end(r, &r->ranges.high, k, datum, fabs(datum.unit) * up.distance, up.limit);
}

static void range_cost(const Ranging *r, Index j, Room room) {
    const double unit = 1 / (r->scaled->cost_factor * r->scaled->factor[j]);
    store(r, j, (Ranged){r->lp->cost[j], unit, r->solution->value[j]}, room);
}

/* A bound that is not active can move up to the row's value, and away without limit. */
static void range_row(const Ranging *r, Index k) {
    const BasisStatus status = r->simplex->status[k];
    const double value = r->solution->value[k], unit = r->scaled->factor[k];
    if (status != SPLP_BASIC && status != SPLP_FREE) {
        store(r, k, (Ranged){value, unit, r->solution->dual[k]},
              room_of_active_bound(r->simplex, k));
        return;
    }
    const BasisStatus nearer = nearest_status(r->lp->lower[k], r->lp->upper[k], value);
    Room room = UNLIMITED;
    if (nearer == SPLP_AT_UPPER || nearer == SPLP_FIXED)
        room.fall = (Reach){0, k};
    if (nearer == SPLP_AT_LOWER || nearer == SPLP_FIXED)
        room.rise = (Reach){0, k};
    store(r, k, (Ranged){value, unit, 0}, room);
}

static bool range_all(const Ranging *r) {
    Simplex *const s = r->simplex;
    for (Index k = 0; k < s->variables && !watch_expired(s->control->watch); k++) {
        if (k >= s->columns)
            range_row(r, k);
        else if (s->status[k] != SPLP_BASIC)
            range_cost(r, k, room_of_nonbasic_cost(s, k));
    }
    for (Index p = 0; p < s->rows && !watch_expired(s->control->watch); p++)
        if (s->basic[p] < s->columns)
            range_cost(r, s->basic[p], room_of_basic_cost(s, p));
    return s->control->watch->stop == SPLP_UNSOLVED;
}

static RangeEnds new_ends(Pool *pool, Index variables) {
    return (RangeEnds){NEW(pool, double, variables), NEW(pool, double, variables),
                       NEW(pool, double, variables)};
}

/* The basis must stay as it was proved: with its pivots however small, and with a variable that
 * rests at zero between far bounds left there. */
static void load_answer(Simplex *s, Lp *scaled, const BasisStatus *basis) {
    for (Index k = 0; k < s->variables; k++) {
        scaled->lower[k] = basis[k] == SPLP_FREE ? -INFINITY : scaled->lower[k];
        scaled->upper[k] = basis[k] == SPLP_FREE ? INFINITY : scaled->upper[k];
    }
    factors_set_least_pivot(s->factors, ANY_PIVOT);
    simplex_load_basis(s, basis);
}

bool find_ranges(const Lp *lp, Solution *solution, double tolerance, SolveControl *control,
                 Ranges *ranges) {
    const Ranges found = {new_ends(&solution->pool, lp_variables(lp)),
                          new_ends(&solution->pool, lp_variables(lp))};
    ScaledLp scaled;
    const SimplexSettings settings = {.tolerance = tolerance};
    Simplex *const s = scale_lp(lp, &(ScaleSettings){0}, &scaled)
                           ? simplex_new(&scaled.lp, &settings, control)
                           : NULL;
    if (s)
        load_answer(s, &scaled.lp, solution->basis);
    bool done = s && !solution->pool.failed && simplex_factorise(s);
    if (done) {
        simplex_compute_values(s);
        simplex_compute_reduced_costs(s);
        done = range_all(&(Ranging){s, &scaled, lp, solution, found});
    }
    if (done)
        *ranges = found;
    simplex_free(s);
    lp_free(&scaled.lp);
    return done;
}
