#include "solve/ranging.h"

#include "simplex/pivot_row.h"

/* Smaller entries of the scaled tableau are rounding error. */
#define LEAST_ENTRY 1e-10

/* How far a datum can fall and rise. */
typedef struct {
    double fall, rise;
} Room;

/* A quantity that is `slack` away from its limit, and loses `rate` of that as the datum rises. */
static void limit_room(Room *room, double slack, double rate) {
    if (rate > LEAST_ENTRY)
        room->rise = smaller(room->rise, larger(slack, 0) / rate);
    if (rate < -LEAST_ENTRY)
        room->fall = smaller(room->fall, larger(slack, 0) / -rate);
}

/* A reduced cost that falls at this rate must keep the sign of its status. */
static void keep_sign(Room *room, const Simplex *s, Index k, double rate) {
    if (s->status[k] == SPLP_AT_LOWER || s->status[k] == SPLP_FREE)
        limit_room(room, s->reduced_cost[k], rate);
    if (s->status[k] == SPLP_AT_UPPER || s->status[k] == SPLP_FREE)
        limit_room(room, -s->reduced_cost[k], -rate);
}

static Room room_of_basic_cost(Simplex *s, Index position) {
    Room room = {INFINITY, INFINITY};
    factors_btran_leaving(s->factors, position, &s->inverse_row);
    compute_pivot_row(s, &s->inverse_row);
    for (Index k = 0; k < s->pivot_row.count; k++)
        keep_sign(&room, s, s->pivot_row.index[k], s->pivot_row.value[k]);
    return room;
}

/* The bounds of an equation move together; any other bound stops at its partner. */
static Room room_of_active_bound(Simplex *s, Index k) {
    const double width = s->upper[k] - s->lower[k];
    Room room = {s->status[k] == SPLP_AT_UPPER ? width : INFINITY,
                 s->status[k] == SPLP_AT_LOWER ? width : INFINITY};
    simplex_compute_column(s, k);
    for (Index at = 0; at < s->column.count; at++) {
        const Index position = s->column.index[at];
        limit_room(&room, s->at[position].value - s->at[position].lower, s->column.value[position]);
        limit_room(&room, s->at[position].upper - s->at[position].value,
                   -s->column.value[position]);
    }
    return room;
}

/* A bound that is not active can move up to the row's value, and away without limit. */
static void range_slack_row(const Lp *lp, Index k, double value, double *low, double *high) {
    const BasisStatus nearer = nearest_status(lp->lower[k], lp->upper[k], value);
    *low = nearer == SPLP_AT_UPPER || nearer == SPLP_FIXED ? value : -INFINITY;
    *high = nearer == SPLP_AT_LOWER || nearer == SPLP_FIXED ? value : INFINITY;
}

/* The datum is `unit` times its scaled form, and the unit is negative if the model maximises. */
static void store(Room room, double datum, double unit, double *low, double *high) {
    *low = datum - fabs(unit) * (unit > 0 ? room.fall : room.rise);
    *high = datum + fabs(unit) * (unit > 0 ? room.rise : room.fall);
}

static bool range_all(Simplex *s, const ScaledLp *scaled, const Lp *lp, const Solution *solution,
                      double *low, double *high) {
    const double *factor = scaled->factor;
    for (Index k = 0; k < s->variables && !watch_expired(s->run->watch); k++) {
        Room room = {INFINITY, INFINITY};
        if (k < s->columns) {
            keep_sign(&room, s, k, -1);
            store(room, lp->cost[k], 1 / (scaled->cost_factor * factor[k]), &low[k], &high[k]);
        } else if (s->status[k] == SPLP_BASIC || s->status[k] == SPLP_FREE) {
            range_slack_row(lp, k, solution->value[k], &low[k], &high[k]);
        } else {
            store(room_of_active_bound(s, k), solution->value[k], factor[k], &low[k], &high[k]);
        }
    }
    for (Index p = 0; p < s->rows && !watch_expired(s->run->watch); p++) {
        const Index j = s->basic[p];
        if (j < s->columns)
            store(room_of_basic_cost(s, p), lp->cost[j], 1 / (scaled->cost_factor * factor[j]),
                  &low[j], &high[j]);
    }
    return s->run->watch->stop == SPLP_UNSOLVED;
}

bool find_ranges(Job *job, const Lp *lp, const Solution *solution, double *low, double *high) {
    ScaledLp scaled;
    const SimplexSettings settings = {.tolerance = job->options->tolerance};
    Simplex *const s =
        scale_lp(lp, &job->scaling, &scaled) ? simplex_new(&scaled.lp, &settings, &job->run) : NULL;
    if (s)
        simplex_load_basis(s, solution->basis);
    bool done = s && simplex_factorise(s);
    if (done) {
        simplex_compute_values(s);
        simplex_compute_reduced_costs(s);
        done = range_all(s, &scaled, lp, solution, low, high);
    }
    simplex_free(s);
    lp_free(&scaled.lp);
    return done;
}
