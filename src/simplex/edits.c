#include "simplex/edits.h"

#include "simplex/pivot_row.h"

VECTORISED static void load_reduced_costs(Simplex *s, const ScaledLp *scaled, const double *dual) {
    double *restrict const reduced_cost = s->reduced_cost;
    const double *factor = scaled->factor, cost_factor = scaled->cost_factor;
    for (Index k = 0, count = s->variables; k < count; k++)
        reduced_cost[k] = dual[k] * cost_factor * factor[k];
}

VECTORISED static void load_values(Simplex *s, const ScaledLp *scaled, const double *value) {
    double *restrict const scaled_value = s->value;
    const double *factor = scaled->factor;
    for (Index k = 0, count = s->variables; k < count; k++)
        scaled_value[k] = value[k] / factor[k];
}

void simplex_load_vertex(Simplex *s, const ScaledLp *scaled, const double *value,
                         const double *dual) {
    COPY(s->lower, s->lp->lower, s->variables);
    COPY(s->upper, s->lp->upper, s->variables);
    simplex_restore_costs(s);
    load_values(s, scaled, value);
    load_reduced_costs(s, scaled, dual);
    for (Index p = 0; p < s->rows; p++) {
        const Index k = s->basic[p];
        s->at[p] = (BasicVariable){s->value[k], s->lower[k], s->upper[k], s->cost[k]};
    }
    s->phase = PHASE_NONE;
    s->perturbed = false;
}

/* A variable that is no longer fixed goes to the bound where it was, if it can. Its move is added
 * to `change`. */
static void follow_nonbasic(Simplex *s, Index k) {
    const double before = s->value[k];
    const bool was_active = is_active(s->status[k]);
    simplex_place(s, k,
                  was_active ? s->status[k] : nearest_status(s->lower[k], s->upper[k], before));
    if (s->value[k] != before)
        simplex_add_column(s, k, s->value[k] - before, &s->change);
    if (is_active(s->status[k]) != was_active)
        active_rows_follow(s, k);
    if (is_active(s->status[k]) && !was_active && s->weights == WEIGHTS_OF_EDGES)
        s->weights = WEIGHTS_NONE;
    s->reduced_cost[k] += lp_cost(s->lp, k) - s->cost[k];
}

/* A change e of the basic costs changes the reduced costs by -e'B^-1 [A -I]. */
static void follow_basic(Simplex *s) {
    vector_clear(&s->change);
    for (Index p = 0; p < s->rows; p++) {
        const Index k = s->basic[p];
        if (s->cost[k] != s->at[p].cost)
            vector_push(&s->change, p, s->cost[k] - s->at[p].cost);
        s->at[p] = (BasicVariable){s->at[p].value, s->lower[k], s->upper[k], s->cost[k]};
    }
    if (s->change.count == 0)
        return;
    factors_btran(s->factors, &s->change);
    compute_pivot_row(s, &s->change);
    slice_add(packed_slice(&s->pivot_row), -1, s->reduced_cost);
}

void simplex_follow_edits(Simplex *s, const Marks *edited) {
    Vector *const change = &s->change;
    bool has_basic = false;
    vector_clear(change);
    for (Index at = 0; at < edited->count; at++) {
        const Index k = edited->member[at];
        s->lower[k] = s->lp->lower[k];
        s->upper[k] = s->lp->upper[k];
        if (s->status[k] == SPLP_BASIC)
            has_basic = true;
        else
            follow_nonbasic(s, k);
        s->cost[k] = lp_cost(s->lp, k);
    }
    if (change->count > 0)
        factors_ftran(s->factors, change);
    for (Index at = 0; at < change->count; at++)
        s->at[change->index[at]].value -= change->value[change->index[at]];
    if (has_basic)
        follow_basic(s);
}
