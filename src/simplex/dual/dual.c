/* The course of the dual method. Phase 1 is the same method on artificial bounds that box every
 * variable around zero (Koberstein and Suhl 2007): there any basis is dual feasible, and the
 * objective is minus the sum of the true dual infeasibilities. Whatever is left of those is shifted
 * away, for the primal method to find again. */
#include "simplex/dual/dual.h"

#include "simplex/accuracy.h"
#include "simplex/pivot_row.h"

/* A wide box makes free variables enter the basis early. */
#define FREE_BOX 1000.0

/* In tolerances. Smaller violations are shifted away. */
#define PHASE_ONE_VIOLATION 100.0

static bool needs_phase_one(const Simplex *s) {
    for (Index k = 0; k < s->variables; k++)
        if (dual_violation(s->status[k], s->reduced_cost[k]) >
                PHASE_ONE_VIOLATION * s->settings.tolerance &&
            !isfinite(s->upper[k] - s->lower[k]))
            return true;
    return false;
}

static void set_artificial_bounds(Simplex *s) {
    for (Index k = 0; k < s->variables; k++) {
        const bool has_lower = s->lower[k] > -INFINITY, has_upper = s->upper[k] < INFINITY;
        const double width = has_lower || has_upper ? 1 : FREE_BOX;
        s->lower[k] = has_lower ? 0 : -width;
        s->upper[k] = has_upper ? 0 : width;
        if (s->status[k] != SPLP_BASIC)
            simplex_place(s, k, s->reduced_cost[k] < 0 ? SPLP_AT_UPPER : SPLP_AT_LOWER);
    }
    active_rows_build(s);
    s->phase = PHASE_DUAL_START;
}

static bool begin(Simplex *s) {
    simplex_restore_bounds(s);
    simplex_restore_costs(s);
    s->perturbed = false;
    perturb_costs(s);
    if (!simplex_factorise(s))
        return false;
    simplex_compute_reduced_costs(s);
    s->phase = PHASE_DUAL;
    if (needs_phase_one(s))
        set_artificial_bounds(s);
    return true;
}

/* Row p of B^-1 [A -I] says that the leaving variable cannot reach its bound. */
static void store_farkas_ray(const Dual *d, double *ray) {
    const Simplex *s = d->s;
    for (Index i = 0; i < s->rows; i++)
        ray[s->columns + i] = d->side * s->inverse_row.value[i];
}

/* The ratio test has passed the boxed variables that could help. With those on their other bounds,
 * the basis itself shows that nothing can. */
static void flip_helpers(const Dual *d) {
    Simplex *const s = d->s;
    for (Index k = 0; k < s->pivot_row.count; k++) {
        const Index j = s->pivot_row.index[k];
        const double alpha = d->side * s->pivot_row.value[k];
        if (fabs(alpha) > zero_pivot(s) && isfinite(s->upper[j] - s->lower[j]))
            simplex_place(s, j, alpha > 0 ? SPLP_AT_UPPER : SPLP_AT_LOWER);
    }
}

/* Acts on an end that fresh factors have confirmed. SPLP_UNSOLVED means that the method goes on. */
static splp_status conclude(Dual *d, Step step, double *ray) {
    Simplex *const s = d->s;
    if (step == STEP_UNBLOCKED) {
        store_farkas_ray(d, ray);
        flip_helpers(d);
        return SPLP_INFEASIBLE;
    }
    if (d->rejected > 0 && !d->takes_any_pivot) {
        d->takes_any_pivot = true;
        return SPLP_UNSOLVED;
    }
    if (s->phase == PHASE_DUAL)
        return SPLP_OPTIMAL;
    log_note(s->control->log, SPLP_LOG_INTERNALS, "dual phase 1 ends at iteration %lld",
             (long long)s->control->iterations);
    simplex_restore_bounds(s);
    s->phase = PHASE_DUAL;
    return SPLP_UNSOLVED;
}

bool dual_start(Dual *d, Simplex *s) {
    *d = (Dual){.s = s};
    const bool resumes = s->phase == PHASE_DUAL || s->phase == PHASE_DUAL_START;
    return ranking_allocate(&d->candidates, &d->pool, s->rows) && (resumes || begin(s));
}

void dual_keep_vertex(Dual *d) {
    rank_all_positions(d);
    d->is_refreshed = true;
}

void dual_keep_values(Dual *d) {
    COPY(d->s->reduced_cost, d->s->cost, d->s->variables);
    dual_keep_vertex(d);
}

splp_status dual_advance(Dual *d, double *ray) {
    Simplex *const s = d->s;
    splp_status status = SPLP_UNSOLVED;
    while (status == SPLP_UNSOLVED) {
        if (!d->is_refreshed && !dual_refresh(d))
            return status_of_failure(s->control->watch);
        Step step = STEP_TAKEN;
        while (step == STEP_TAKEN && !watch_wants_pause(s->control->watch))
            step = dual_iterate(d);
        d->is_refreshed = step == STEP_TAKEN || step == STEP_STOPPED;
        if (d->is_refreshed || step == STEP_NO_MEMORY)
            return status_after(s, step);
        if (simplex_confirms(s, step))
            status = conclude(d, step, ray);
    }
    return status;
}

splp_status dual_reach_feasibility(Simplex *s, double *ray) {
    Dual d;
    const splp_status status =
        dual_start(&d, s) ? dual_advance(&d, ray) : status_of_failure(s->control->watch);
    pool_free(&d.pool);
    return status;
}
