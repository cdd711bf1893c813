#include "methods/simplex_run.h"

#include "methods/saved_state.h"
#include "simplex/snapshot.h"

double simplex_opening_work(double rows, double columns, double entries) {
    return 60 * rows + 25 * columns + 5 * entries;
}

bool simplex_run_open(SimplexRun *run, const Lp *lp, const MethodContext *context, Simplex *kept) {
    const MethodSettings *settings = &context->input->settings;
    Watch *const watch = context->control->watch;
    watch->work += (int64_t)simplex_opening_work(lp->a.rows, lp->a.columns, matrix_entries(&lp->a));
    const Mark now = {watch->work, context->control->iterations};
    *run = (SimplexRun){.s = kept ? kept : simplex_new(lp, &settings->simplex, context->control),
                        .is_primal_only = settings->choice == METHOD_PRIMAL,
                        .earlier = now,
                        .later = now};
    run->ray = NEW(&run->pool, double, lp_variables(lp));
    return run->s && run->ray;
}

void simplex_run_free(SimplexRun *run) {
    simplex_free(run->s);
    pool_free(&run->primal.pool);
    pool_free(&run->dual.pool);
    pool_free(&run->pool);
    *run = (SimplexRun){0};
}

bool simplex_run_restore(SimplexRun *run, ByteCursor in) {
    const bool fits = simplex_restore(run->s, in);
    if (fits)
        log_note(run->s->control->log, SPLP_LOG_INTERNALS, "the saved state of the method fits");
    return fits;
}

bool simplex_run_begin(SimplexRun *run, bool wants_dual) {
    pool_free(&run->primal.pool);
    pool_free(&run->dual.pool);
    run->is_dual = wants_dual && !run->is_primal_only;
    return run->is_dual ? dual_start(&run->dual, run->s) : primal_start(&run->primal, run->s);
}

bool simplex_run_resume(SimplexRun *run) {
    const Phase phase = run->s->phase;
    if (phase == PHASE_CROSSOVER || (phase == PHASE_DUAL_START && run->is_primal_only))
        simplex_restore_bounds(run->s);
    return simplex_run_begin(run, phase == PHASE_DUAL || phase == PHASE_DUAL_START);
}

/* The primal method would overwrite the weights of the dual, so it starts only if it has work. */
static splp_status advance(SimplexRun *run) {
    if (run->is_dual) {
        const splp_status status = dual_advance(&run->dual, run->ray);
        if (status != SPLP_OPTIMAL)
            return status;
        log_note(run->s->control->log, SPLP_LOG_INTERNALS, "dual phase 2 ends at iteration %lld",
                 (long long)run->s->control->iterations);
        simplex_restore_costs(run->s);
        if (!simplex_factorise(run->s))
            return SPLP_ERROR;
        simplex_compute_reduced_costs(run->s);
        if (simplex_dual_error(run->s) <= run->s->settings.tolerance)
            return SPLP_OPTIMAL;
        if (!simplex_run_begin(run, false))
            return SPLP_ERROR;
    }
    return primal_advance(&run->primal, run->ray);
}

Outcome simplex_run_advance(SimplexRun *run) {
    run->status = advance(run);
    simplex_count_work(run->s);
    return outcome_of(run->status);
}

Position simplex_run_position(const SimplexRun *run) {
    Position position = {0};
    simplex_measure(run->s, &position.objective, &position.infeasibility);
    return position;
}

bool simplex_run_give(SimplexRun *run, bool is_last, Solution *solution) {
    solution->status = run->status;
    solution->is_interior = false;
    COPY(solution->ray, run->ray, run->s->variables);
    const bool extracts =
        is_last && !(run->status == SPLP_OPTIMAL && run->s->settings.trusts_updates);
    if (extracts && simplex_extract(run->s, solution))
        return true;
    simplex_glance(run->s, solution);
    return !extracts || run->s->control->watch->stop != SPLP_UNSOLVED;
}

Position simplex_run_position_unscaled(const SimplexRun *run, const MethodInput *input) {
    Position position = simplex_run_position(run);
    position.objective /= input->scaled.cost_factor;
    return position;
}

bool simplex_run_give_unscaled(SimplexRun *run, const MethodInput *input, bool is_last,
                               Solution *solution) {
    const bool done = simplex_run_give(run, is_last, solution);
    if (done)
        input_unscale(input, solution);
    return done;
}

void simplex_run_save(const SimplexRun *run, Bytes *out) {
    put_saved_basis(out, run->s->lp, run->s->status);
    simplex_save(run->s, out);
}
