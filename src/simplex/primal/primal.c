/* The course of the primal method: it iterates until something looks final, and believes that only
 * on fresh factors and the true bounds. */
#include "simplex/primal/primal.h"

enum { MOST_CLEANUPS = 20, MOST_PHASE_SWITCHES = 50 };

/* They are not if the state comes from a checkpoint. */
static bool bounds_are_true(const Simplex *s) {
    const size_t size = (size_t)s->variables * sizeof(double);
    return memcmp(s->lower, s->lp->lower, size) == 0 && memcmp(s->upper, s->lp->upper, size) == 0;
}

bool primal_start(Primal *p, Simplex *s) {
    *p = (Primal){.s = s, .harris_tolerance = 0.5 * s->settings.tolerance};
    s->perturbed &= s->phase == PHASE_PRIMAL || s->phase == PHASE_FEASIBILITY;
    p->displaced = !bounds_are_true(s);
    p->side = NEW(&p->pool, int8_t, s->rows);
    begin_phase(p, s->phase == PHASE_FEASIBILITY ? PHASE_FEASIBILITY : PHASE_PRIMAL);
    return ranking_allocate(&p->candidates, &p->pool, s->variables);
}

void primal_keep_values(Primal *p) {
    rank_all_variables(p);
    p->is_refreshed = p->has_been_feasible = true;
}

/* Returns whether there was anything to take back. Each cleanup narrows Harris's allowance, so
 * that the next finds less. */
static bool clean_up(Primal *p) {
    if (!p->displaced || p->cleanups == MOST_CLEANUPS)
        return false;
    log_note(p->s->control->log, SPLP_LOG_INTERNALS, "the true bounds are restored");
    simplex_restore_bounds(p->s);
    p->displaced = p->s->perturbed = p->has_been_feasible = false;
    p->stalled = 0;
    p->harris_tolerance *= ++p->cleanups > 1 && p->cleanups < 6 ? 0.1 : 1;
    return true;
}

/* The duals of the least sum of violations are a Farkas ray. */
static void store_farkas_ray(Primal *p, double *ray) {
    Simplex *const s = p->s;
    simplex_compute_reduced_costs(s);
    COPY(ray + s->columns, s->dense.value, s->rows);
}

static void store_edge(const Primal *p, double *ray) {
    const Simplex *s = p->s;
    ZERO(ray, s->variables);
    ray[p->entering] = p->direction;
    for (Index position = 0; position < s->rows; position++)
        ray[s->basic[position]] = -p->direction * s->column.value[position];
}

/* Acts on an end that fresh factors have confirmed. SPLP_UNSOLVED means that the method goes on. */
static splp_status conclude(Primal *p, Step step, double *ray) {
    Simplex *const s = p->s;
    if (step == STEP_NO_CANDIDATE && p->rejected > 0 && !p->takes_any_pivot) {
        p->takes_any_pivot = true;
        return SPLP_UNSOLVED;
    }
    if (p->infeasible_count > 0 && s->phase == PHASE_PRIMAL) {
        begin_phase(p, PHASE_FEASIBILITY);
        return ++p->phase_switches > MOST_PHASE_SWITCHES ? SPLP_IMPRECISE : SPLP_UNSOLVED;
    }
    const bool is_optimal = step == STEP_NO_CANDIDATE && p->infeasible_count == 0;
    if (!(is_optimal && p->leaves_rounding && !s->perturbed) && clean_up(p))
        return SPLP_UNSOLVED;
    if (p->infeasible_count > 0) {
        store_farkas_ray(p, ray);
        return SPLP_INFEASIBLE;
    }
    if (step == STEP_NO_CANDIDATE)
        return SPLP_OPTIMAL;
    store_edge(p, ray);
    return SPLP_UNBOUNDED;
}

splp_status primal_advance(Primal *p, double *ray) {
    Simplex *const s = p->s;
    splp_status status = SPLP_UNSOLVED;
    while (status == SPLP_UNSOLVED) {
        if (!p->is_refreshed && !primal_refresh(p))
            return status_of_failure(s->control->watch);
        Step step = STEP_TAKEN;
        while (step == STEP_TAKEN && !watch_wants_pause(s->control->watch))
            step = primal_iterate(p);
        p->is_refreshed = step == STEP_TAKEN || step == STEP_STOPPED;
        if (p->is_refreshed || step == STEP_NO_MEMORY)
            return status_after(s, step);
        if (simplex_confirms(s, step))
            status = conclude(p, step, ray);
    }
    return status;
}

splp_status primal_solve(Simplex *s, double *ray) {
    Primal p;
    const splp_status status =
        primal_start(&p, s) ? primal_advance(&p, ray) : status_of_failure(s->control->watch);
    pool_free(&p.pool);
    return status;
}
