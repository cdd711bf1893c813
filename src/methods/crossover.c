/* Crossover from an interior point, and the simplex method for what it leaves. */
#include "crossover/crossover.h"
#include "methods/saved_state.h"
#include "methods/simplex_run.h"
#include "methods/table.h"

typedef struct {
    Pool pool;
    const MethodInput *input;
    SimplexRun run;
    Crossover pushes;
} CrossoverRun;

static bool is_pushing(const CrossoverRun *c) {
    return c->run.s->phase == PHASE_CROSSOVER;
}

/* A fresh point is always worth a look. */
static Forecast guess(const MethodInput *input) {
    return WARM_START.guess(input);
}

static void free_crossing(void *state) {
    CrossoverRun *const c = state;
    pool_free(&c->pushes.pool);
    simplex_run_free(&c->run);
    Pool pool = c->pool;
    pool_free(&pool);
}

static bool begin(CrossoverRun *c, ByteCursor saved, Solution *start) {
    SimplexRun *const run = &c->run;
    const SavedKind kind = get_saved_start(&saved, c->input->lp, start);
    if (kind == SAVED_POINT) {
        scale_solution(&c->input->scaled, start);
        return crossover_start(&c->pushes, run->s, start);
    }
    if (simplex_run_restore(run, saved))
        return is_pushing(c) ? crossover_start(&c->pushes, run->s, NULL) : simplex_run_resume(run);
    if (kind == SAVED_NOTHING)
        set_logical_basis(run->s->lp, start->basis);
    simplex_load_basis(run->s, start->basis);
    return simplex_run_begin(run, true);
}

static void *start(const MethodContext *context, ByteCursor saved) {
    Pool pool = {0};
    CrossoverRun *const c = NEW(&pool, CrossoverRun, 1);
    if (!c)
        return NULL;
    *c = (CrossoverRun){.pool = pool, .input = context->input};
    Solution start = {0};
    const bool done = simplex_run_open(&c->run, &c->input->scaled.lp, context, NULL) &&
                      solution_allocate(&start, c->input->lp) && begin(c, saved, &start);
    solution_free(&start);
    if (!done)
        free_crossing(c);
    return done ? c : NULL;
}

/* Crossover from an inexact point leaves a basis that is optimal for slightly different data. Its
 * true reduced costs may be far from feasible, so the dual method keeps crossover's. */
static bool begin_clean_up(CrossoverRun *c) {
    Simplex *const s = c->run.s;
    log_note(s->control->log, SPLP_LOG_SUMMARY, "crossover made %d dual and %d primal pushes",
             c->pushes.dual_pushes, c->pushes.primal_pushes);
    pool_free(&c->pushes.pool);
    simplex_restore_bounds(s);
    if (!simplex_factorise(s))
        return false;
    simplex_compute_values(s);
    const bool is_infeasible = simplex_primal_error(s) > s->settings.tolerance;
    if (is_infeasible)
        dual_keep_reduced_costs(s);
    return simplex_run_begin(&c->run, is_infeasible);
}

static Outcome advance(void *state) {
    CrossoverRun *const c = state;
    if (is_pushing(c)) {
        const splp_status status = c->run.status = crossover_advance(&c->pushes);
        if (status != SPLP_OPTIMAL)
            return outcome_of(status);
        if (!begin_clean_up(c))
            return OUTCOME_NO_MEMORY;
    }
    return simplex_run_advance(&c->run);
}

static Forecast forecast(void *state) {
    CrossoverRun *const c = state;
    if (!is_pushing(c))
        return forecast_of_warm_run(&c->run, 0);
    Forecast forecast = forecast_of_warm_run(&c->run, crossover_pushes_left(&c->pushes));
    forecast.work = smaller(forecast.work, crossover_joint_work(&c->pushes));
    return forecast;
}

static Position position(const void *state) {
    const CrossoverRun *c = state;
    Position position = simplex_run_position_unscaled(&c->run, c->input);
    position.stage = "crossover";
    return position;
}

static bool give(void *state, bool is_last, Solution *solution) {
    CrossoverRun *const c = state;
    return simplex_run_give_unscaled(&c->run, c->input, is_last, solution);
}

static void save(const void *state, Bytes *out) {
    simplex_run_save(&((const CrossoverRun *)state)->run, out);
}

const Method CROSSOVER = {.name = "crossover",
                          .title = "crossover",
                          .has_basis = true,
                          .guess = guess,
                          .start = start,
                          .advance = advance,
                          .forecast = forecast,
                          .position = position,
                          .give = give,
                          .save = save,
                          .free = free_crossing};
