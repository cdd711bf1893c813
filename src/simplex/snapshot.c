#include "simplex/snapshot.h"

#include "simplex/pivot_row.h"

void simplex_glance(const Simplex *s, Solution *solution) {
    const Lp *lp = s->lp;
    for (Index k = 0; k < s->variables; k++) {
        const bool basic = s->status[k] == SPLP_BASIC;
        solution->basis[k] =
            basic ? SPLP_BASIC : nonbasic_status(lp->lower[k], lp->upper[k], s->status[k]);
        solution->dual[k] = s->reduced_cost[k];
    }
    for (Index p = 0; p < s->rows; p++)
        solution->value[s->basic[p]] = s->at[p].value;
}

void simplex_save(const Simplex *s, Bytes *out) {
    put_integer(out, lp_fingerprint(s->lp));
    put_integer(out, s->settings.pricing);
    put_integer(out, s->phase);
    put_integer(out, s->weights);
    put_integer(out, s->perturbed);
    put_integer(out, s->perturbations);
    PUT_ARRAY(out, s->status, s->variables);
    PUT_ARRAY(out, s->basic, s->rows);
    PUT_ARRAY(out, s->lower, s->variables);
    PUT_ARRAY(out, s->upper, s->variables);
    PUT_ARRAY(out, s->cost, s->variables);
    PUT_ARRAY(out, s->weight, s->weights == WEIGHTS_OF_EDGES ? s->variables : s->rows);
    PUT_ARRAY(out, s->in_reference, s->variables);
    if (s->phase != PHASE_CROSSOVER)
        return;
    PUT_ARRAY(out, s->value, s->variables);
    PUT_ARRAY(out, s->reduced_cost, s->variables);
    for (Index p = 0; p < s->rows; p++)
        put_real(out, s->at[p].value);
}

/* `value` marks the variables that have been seen. */
static bool basis_is_consistent(Simplex *s) {
    Index count = 0;
    for (Index k = 0; k < s->variables; k++) {
        s->value[k] = 0;
        count += s->status[k] == SPLP_BASIC;
    }
    for (Index p = 0; p < s->rows; p++) {
        const Index k = s->basic[p];
        if (k < 0 || k >= s->variables || s->status[k] != SPLP_BASIC || s->value[k] != 0)
            return false;
        s->value[k] = 1;
    }
    return count == s->rows;
}

/* Outside the dual's phase 1, perturbation fixes no variable and frees none. */
static bool numbers_are_sound(const Simplex *s, Index weights) {
    const Lp *lp = s->lp;
    for (Index k = 0; k < s->variables; k++)
        if (!(s->lower[k] <= s->upper[k]) || s->lower[k] == INFINITY || s->upper[k] == -INFINITY ||
            !isfinite(s->cost[k]) ||
            (k < weights && s->weights != WEIGHTS_NONE && !(s->weight[k] > 0)) ||
            (s->phase != PHASE_DUAL_START &&
             (s->lower[k] > lp->lower[k] || s->upper[k] < lp->upper[k])))
            return false;
    return true;
}

/* During crossover the point and its duals are not yet those of the basis. */
static bool restore_point(Simplex *s, ByteCursor *in) {
    GET_ARRAY(in, s->value, s->variables);
    GET_ARRAY(in, s->reduced_cost, s->variables);
    for (Index p = 0; p < s->rows; p++)
        s->at[p].value = get_real(in);
    for (Index k = 0; k < s->variables; k++) {
        in->failed |= !isfinite(s->value[k] + s->reduced_cost[k]);
        if (is_active(s->status[k]) && s->value[k] > s->lower[k] && s->value[k] < s->upper[k])
            s->status[k] = SPLP_FREE;
    }
    return !in->failed;
}

bool simplex_restore(Simplex *s, ByteCursor in) {
    if (in.left == 0 || get_integer(&in) != lp_fingerprint(s->lp) ||
        get_integer(&in) != s->settings.pricing)
        return false;
    s->phase = (Phase)get_index(&in, PHASE_CROSSOVER);
    s->weights = (Weights)get_index(&in, WEIGHTS_OF_ROWS);
    s->perturbed = get_index(&in, 1);
    s->perturbations = get_index(&in, INDEX_MAX / 2);
    const Index weights = s->weights == WEIGHTS_OF_EDGES ? s->variables : s->rows;
    get_statuses(&in, s->status, s->variables);
    GET_ARRAY(&in, s->basic, s->rows);
    GET_ARRAY(&in, s->lower, s->variables);
    GET_ARRAY(&in, s->upper, s->variables);
    GET_ARRAY(&in, s->cost, s->variables);
    GET_ARRAY(&in, s->weight, weights);
    for (Index k = 0; k < s->variables; k++) {
        uint8_t flag = 0;
        GET_ARRAY(&in, &flag, 1);
        s->in_reference[k] = flag != 0;
    }
    if (in.failed || !basis_is_consistent(s) || !numbers_are_sound(s, weights))
        return false;
    for (Index k = 0; k < s->variables; k++)
        if (s->status[k] != SPLP_BASIC)
            simplex_place(s, k, s->status[k]);
    active_rows_build(s);
    s->factorised = false;
    return s->phase != PHASE_CROSSOVER || restore_point(s, &in);
}
