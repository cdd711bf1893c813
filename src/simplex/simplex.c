/* The basis: loading it, factorising it, and exchanging its columns. */
#include "simplex/simplex.h"

#include "base/random.h"
#include "simplex/accuracy.h"
#include "simplex/pivot_row.h"

#include <inttypes.h>

enum {
    OBSERVED_WORK = 20000, /* some tens of microseconds */
    MOST_SETBACKS = 200    /* after so many, higher precision is the better hope */
};

static bool allocate(Simplex *s) {
    Pool *const pool = &s->pool;
    s->status = NEW(pool, BasisStatus, s->variables);
    s->lower = NEW(pool, double, s->variables);
    s->upper = NEW(pool, double, s->variables);
    s->cost = NEW(pool, double, s->variables);
    s->value = NEW(pool, double, s->variables);
    s->reduced_cost = NEW(pool, double, s->variables);
    s->weight = NEW(pool, double, s->variables);
    s->in_reference = NEW(pool, bool, s->variables);
    s->basic = NEW(pool, Index, s->rows);
    s->at = NEW(pool, BasicVariable, s->rows);
    s->factors = factors_new(&s->lp->a, s->settings.update, s->control->log);
    return s->factors && vector_allocate(&s->column, pool, s->rows) &&
           vector_allocate(&s->inverse_row, pool, s->rows) &&
           vector_allocate(&s->edge, pool, s->rows) && vector_allocate(&s->change, pool, s->rows) &&
           vector_allocate(&s->dense, pool, s->rows) &&
           vector_allocate(&s->products, pool, s->columns) &&
           packed_allocate(&s->pivot_row, pool, s->variables) && active_rows_allocate(s);
}

Simplex *simplex_new(const Lp *lp, const SimplexSettings *settings, SolveControl *control) {
    Pool pool = {0};
    Simplex *s = NEW(&pool, Simplex, 1);
    if (!s)
        return NULL;
    *s = (Simplex){.pool = pool,
                   .lp = lp,
                   .control = control,
                   .settings = *settings,
                   .rows = lp->a.rows,
                   .columns = lp->a.columns,
                   .variables = lp_variables(lp)};
    if (allocate(s))
        return s;
    simplex_free(s);
    return NULL;
}

void simplex_free(Simplex *s) {
    if (!s)
        return;
    factors_free(s->factors);
    Pool pool = s->pool;
    pool_free(&pool);
}

void simplex_restore_bounds(Simplex *s) {
    COPY(s->lower, s->lp->lower, s->variables);
    COPY(s->upper, s->lp->upper, s->variables);
    for (Index k = 0; k < s->variables; k++)
        if (s->status[k] != SPLP_BASIC)
            simplex_place(s, k, s->status[k]);
    if (s->phase == PHASE_DUAL_START) { /* its bounds fixed other variables */
        active_rows_build(s);
        s->phase = PHASE_NONE;
    }
}

void simplex_restore_costs(Simplex *s) {
    COPY(s->cost, s->lp->cost, s->columns);
    if (s->row_cost)
        COPY(s->cost + s->columns, s->row_cost, s->rows);
    else
        ZERO(s->cost + s->columns, s->rows);
}

/* The factorisation fills the positions that are left over. */
void simplex_load_basis(Simplex *s, const BasisStatus *status) {
    COPY(s->status, status, s->variables);
    list_basic_variables(s->lp, s->status, s->basic);
    s->phase = PHASE_NONE;
    simplex_restore_bounds(s);
    simplex_restore_costs(s);
    active_rows_build(s);
    s->factorised = s->perturbed = false;
    s->weights = WEIGHTS_NONE;
    s->setbacks = 0;
    s->progress = (Progress){0};
}

void simplex_begin_run(Simplex *s) {
    s->observed_work = s->estimate_work = simplex_work(s);
    s->estimate_iteration = s->control->iterations;
    s->perturbations = s->setbacks = 0;
    s->progress = (Progress){0};
}

void simplex_reload_basis(Simplex *s, const BasisStatus *status) {
    bool has_same_basics = s->factorised, has_same_actives = true;
    for (Index k = 0; k < s->variables; k++) {
        has_same_basics &= (status[k] == SPLP_BASIC) == (s->status[k] == SPLP_BASIC);
        has_same_actives &= (s->lower[k] == s->upper[k]) == (s->lp->lower[k] == s->lp->upper[k]);
    }
    simplex_begin_run(s);
    if (!has_same_basics) {
        simplex_load_basis(s, status);
        return;
    }
    COPY(s->status, status, s->variables);
    s->phase = PHASE_NONE;
    s->perturbed = false;
    simplex_restore_bounds(s);
    simplex_restore_costs(s);
    if (!has_same_actives) {
        active_rows_build(s);
        s->weights = s->weights == WEIGHTS_OF_EDGES ? WEIGHTS_NONE : s->weights;
    }
}

/* The factorisation has moved the basic variables. The bounds and costs in `at` are about to be
 * loaded again, so they serve as the space to move their values and weights through. */
static void follow_order(Simplex *s, const Index *former_position) {
    BasicVariable *const at = s->at;
    const bool has_weights = s->weights == WEIGHTS_OF_ROWS;
    for (Index p = 0; p < s->rows; p++) {
        at[p].cost = at[former_position[p]].value;
        at[p].lower = has_weights ? s->weight[former_position[p]] : 0;
    }
    for (Index p = 0; p < s->rows; p++) {
        at[p].value = at[p].cost;
        if (has_weights)
            s->weight[p] = at[p].lower;
    }
}

/* The factorisation has put logicals in place of dependent columns. Those leave for the bound
 * nearest to the value they had. */
static void follow_repair(Simplex *s, const Index *before, const Index *former_position) {
    for (Index p = 0; p < s->rows; p++) {
        const Index k = before[former_position[p]];
        if (k != NONE && k != s->basic[p])
            simplex_place(s, k, nearest_status(s->lower[k], s->upper[k], s->at[p].value));
    }
    for (Index p = 0; p < s->rows; p++)
        s->status[s->basic[p]] = SPLP_BASIC;
    active_rows_build(s);
    s->weights = WEIGHTS_NONE;
}

bool simplex_factorise(Simplex *s) {
    if (!s->factorised || factors_updates(s->factors) > s->trusted_updates) {
        s->trusted_updates = 0;
        vector_clear(&s->dense);
        Index *const before = s->dense.index, replaced = 0;
        COPY(before, s->basic, s->rows);
        const Index *former_position =
            factors_compute_in_order(s->factors, s->basic, &replaced, s->control->watch);
        s->factorised &= former_position != NULL;
        if (!former_position)
            return false;
        follow_order(s, former_position);
        s->control->factorizations++;
        if (replaced > 0) {
            log_note(s->control->log, SPLP_LOG_INTERNALS, "singular basis: %d columns replaced",
                     replaced);
            follow_repair(s, before, former_position);
        }
        if (replaced > 0 && s->factorised)
            accuracy_note_setback(s);
        s->factorised = true;
        log_note(s->control->log, SPLP_LOG_INTERNALS, "factors of %" PRId64 " nonzeros",
                 factors_nonzeros(s->factors));
    }
    for (Index p = 0; p < s->rows; p++) {
        const Index k = s->basic[p];
        s->at[p] = (BasicVariable){s->at[p].value, s->lower[k], s->upper[k], s->cost[k]};
    }
    return true;
}

bool simplex_confirms(Simplex *s, Step step) {
    const Index updates = factors_updates(s->factors);
    if (step != STEP_NO_CANDIDATE || s->setbacks > 0)
        s->trusted_updates = 0;
    else if (s->settings.trusts_updates)
        s->trusted_updates = updates;
    const bool is_fresh = step != STEP_NEEDS_REFRESH && updates == s->trusted_updates;
    if (step == STEP_NO_CANDIDATE)
        accuracy_trust_updates(s);
    return is_fresh;
}

/* What a refresh costs besides the factorisation: a few passes over the matrix and the vectors. */
static int64_t refresh_work(const Simplex *s) {
    return 2 * (int64_t)matrix_entries(&s->lp->a) + 8 * (int64_t)s->variables +
           2 * factors_nonzeros(s->factors);
}

Step simplex_exchange(Simplex *s, Index position, Index entering, double value) {
    s->status[entering] = SPLP_BASIC;
    active_rows_follow(s, entering);
    if (is_active(s->status[s->basic[position]]))
        active_rows_follow(s, s->basic[position]);
    s->basic[position] = entering;
    s->reduced_cost[entering] = 0;
    s->at[position] =
        (BasicVariable){value, s->lower[entering], s->upper[entering], s->cost[entering]};
    const UpdateResult result = factors_update(s->factors, position, entering, &s->column);
    if (result == UPDATE_NO_MEMORY)
        return STEP_NO_MEMORY;
    if (result == UPDATE_UNSTABLE) {
        log_note(s->control->log, SPLP_LOG_INTERNALS, "update %d is unstable",
                 factors_updates(s->factors));
        return STEP_NEEDS_REFRESH;
    }
    const bool worn = factors_worn(s->factors, refresh_work(s));
    return worn || !accuracy_holds(s) ? STEP_NEEDS_REFRESH : STEP_TAKEN;
}

void simplex_count_iteration(Simplex *s, Index entering, Index leaving, double step) {
    s->control->iterations++;
    s->work += 400 + index_min(s->rows, 100000) / 8; /* a large model misses the cache more often */
    if (!log_wants(s->control->log, SPLP_LOG_PIVOTS))
        return;
    const Index n = s->columns, out = leaving == NONE ? entering : leaving;
    log_note(s->control->log, SPLP_LOG_PIVOTS,
             "iteration %" PRId64 ": %c%d enters, %c%d leaves, step %g", s->control->iterations,
             entering < n ? 'x' : 'w', entering - (entering < n ? 0 : n) + 1, out < n ? 'x' : 'w',
             out - (out < n ? 0 : n) + 1, step);
}

void simplex_count_work(Simplex *s) {
    s->control->watch->work += simplex_work(s) - s->observed_work;
    s->observed_work = simplex_work(s);
}

bool simplex_must_stop(Simplex *s) {
    s->stop = SPLP_UNSOLVED;
    if (s->setbacks > MOST_SETBACKS || has_stalled(s)) {
        s->stop = SPLP_IMPRECISE;
    } else if (s->control->iterations >= s->control->iteration_limit) {
        s->stop = SPLP_ITERATION_LIMIT;
    } else if (s->observed_work == 0 || simplex_work(s) - s->observed_work >= OBSERVED_WORK) {
        simplex_count_work(s);
        if (watch_expired(s->control->watch))
            s->stop = s->control->watch->stop;
        else if (s->settings.observer)
            s->settings.observer(s->settings.observer_context, s);
    }
    return s->stop != SPLP_UNSOLVED;
}

double simplex_random_factor(const Simplex *s, Index k) {
    Random random = {(uint64_t)s->perturbations << 32 | (uint64_t)k};
    return 1 + random_unit(&random);
}
