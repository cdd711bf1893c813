/* The simplex method on the LP as it is: primal or dual from a cold start, or from a basis by
 * whichever of the two suits that. */
#include "methods/saved_state.h"
#include "methods/simplex_run.h"
#include "methods/table.h"
#include "simplex/crash.h"

/* The work of the dual method if every column starts dual infeasible, over that of a typical run.
 */
#define PHASE_ONE_PENALTY 4.0

typedef struct {
    Pool pool;
    const MethodInput *input;
    const Method *method;
    WarmCache *cache; /* or NULL */
    const char *family;
    bool is_unwanted, has_won;
    SimplexRun run;
} PlainRun;

static bool is_warm(const PlainRun *plain) {
    return plain->method == &WARM_START || plain->method == &TREE_START;
}

static Forecast typical_run(const MethodInput *input) {
    return simplex_guess(input->shape.rows, input->shape.columns, input->shape.entries);
}

static Forecast guess_dual(const MethodInput *input) {
    Forecast forecast = typical_run(input);
    forecast.work *= pow(PHASE_ONE_PENALTY, input->shape.improving);
    return forecast;
}

/* With the first weights of its edges. */
static double crash_work(const Shape *shape) {
    return simplex_opening_work(shape->rows, shape->columns, shape->entries);
}

static Forecast guess_primal(const MethodInput *input) {
    Forecast forecast = typical_run(input);
    forecast.stride += crash_work(&input->shape);
    return forecast;
}

/* A warm start goes first. */
static Forecast guess_warm(const MethodInput *input) {
    Forecast forecast = typical_run(input);
    forecast.work = forecast.stride;
    return forecast;
}

/* A warm start that has given the optimum is kept for the next. */
static void free_plain(void *state) {
    PlainRun *const plain = state;
    if (plain->cache && plain->has_won) {
        simplex_free(plain->cache->simplex);
        plain->cache->simplex = plain->run.s;
        plain->run.s = NULL;
    }
    simplex_run_free(&plain->run);
    Pool pool = plain->pool;
    pool_free(&pool);
}

/* The tree of a network without a feasible flow is so, and the primal method soon proves it. */
static bool is_least_infeasible(const PlainRun *plain) {
    return plain->method == &TREE_START && plain->input->embedding.side_rows == 0;
}

/* The dual method repairs values, and the primal reduced costs. The primal takes no iteration from
 * a basis that is optimal already. */
static bool begin_warm(PlainRun *plain) {
    Simplex *const s = plain->run.s;
    if (!simplex_factorise(s))
        return false;
    if (plain->cache)
        warm_cache_restore_weights(plain->cache, s);
    simplex_compute_values(s);
    simplex_compute_reduced_costs(s);
    const MethodChoice choice = plain->input->settings.choice;
    const bool infeasible = simplex_primal_error(s) > s->settings.tolerance;
    const bool is_dual_feasible = simplex_dual_error(s) <= s->settings.tolerance;
    const bool is_optimal = !infeasible && is_dual_feasible;
    const bool is_dual =
        choice == METHOD_DUAL || (infeasible && choice != METHOD_PRIMAL &&
                                  (is_dual_feasible || !is_least_infeasible(plain)));
    plain->family = is_dual ? "dual" : "primal";
    plain->is_unwanted = !is_optimal && plain->input->settings.wants_cold_start;
    if (plain->is_unwanted)
        log_note(s->control->log, SPLP_LOG_SUMMARY,
                 "the basis is not optimal, so the method that was asked for starts cold");
    else if (!is_optimal)
        log_note(s->control->log, SPLP_LOG_SUMMARY,
                 "the starting basis %s; using the %s simplex method",
                 infeasible ? "violates bounds" : "is feasible", plain->family);
    const bool goes_straight_on = is_dual && infeasible && is_dual_feasible;
    if (goes_straight_on)
        dual_keep_reduced_costs(s);
    const bool done = simplex_run_begin(&plain->run, is_dual && !is_optimal);
    if (done && goes_straight_on)
        dual_keep_values(&plain->run.dual);
    else if (done && !infeasible && !plain->run.is_dual)
        primal_keep_values(&plain->run.primal);
    return done;
}

static bool begin(PlainRun *plain, ByteCursor saved, Solution *start) {
    SimplexRun *const run = &plain->run;
    const Lp *lp = run->s->lp;
    const bool has_basis = get_saved_start(&saved, lp, start) != SAVED_NOTHING;
    if (simplex_run_restore(run, saved)) {
        const bool done = simplex_run_resume(run);
        if (is_warm(plain))
            plain->family = run->is_dual ? "dual" : "primal";
        return done;
    }
    if (!has_basis)
        set_logical_basis(lp, start->basis);
    if (!has_basis && plain->method == &PRIMAL_SIMPLEX) {
        run->s->control->watch->work += (int64_t)crash_work(&plain->input->shape);
        if (!crash_basis(lp, start->basis))
            return false;
    }
    (run->s->factorised ? simplex_reload_basis : simplex_load_basis)(run->s, start->basis);
    return is_warm(plain) ? begin_warm(plain)
                          : simplex_run_begin(run, plain->method == &DUAL_SIMPLEX);
}

static void *start_plain(const Method *method, const MethodContext *context, ByteCursor saved) {
    Pool pool = {0};
    PlainRun *const plain = NEW(&pool, PlainRun, 1);
    if (!plain)
        return NULL;
    *plain =
        (PlainRun){.pool = pool, .input = context->input, .method = method, .family = method->name};
    WarmCache *const cache = plain->cache = method == &WARM_START ? plain->input->cache : NULL;
    const Lp *lp = cache ? &cache->scaled.lp : &plain->input->scaled.lp;
    Simplex *const s =
        cache ? warm_cache_take_simplex(cache, &plain->input->settings.simplex, context->control)
              : NULL;
    Solution start = {0};
    bool done = simplex_run_open(&plain->run, lp, context, s) && solution_allocate(&start, lp);
    if (done)
        plain->run.s->settings.trusts_updates = cache != NULL;
    done = done && begin(plain, saved, &start);
    solution_free(&start);
    if (!done)
        free_plain(plain);
    return done ? plain : NULL;
}

static void *start_primal(const MethodContext *context, ByteCursor saved) {
    return start_plain(&PRIMAL_SIMPLEX, context, saved);
}

static void *start_dual(const MethodContext *context, ByteCursor saved) {
    return start_plain(&DUAL_SIMPLEX, context, saved);
}

static void *start_warm(const MethodContext *context, ByteCursor saved) {
    return start_plain(&WARM_START, context, saved);
}

static void *start_from_tree(const MethodContext *context, ByteCursor saved) {
    return start_plain(&TREE_START, context, saved);
}

static Outcome advance(void *state) {
    PlainRun *const plain = state;
    return plain->is_unwanted ? OUTCOME_FAILED : simplex_run_advance(&plain->run);
}

static Forecast forecast(void *state) {
    PlainRun *const plain = state;
    return is_warm(plain) ? forecast_of_warm_run(&plain->run, 0)
                          : forecast_of_cold_run(&plain->run);
}

static const char *stage_of(const PlainRun *plain) {
    const Phase phase = plain->run.s->phase;
    const bool is_phase_1 = phase == PHASE_FEASIBILITY || phase == PHASE_DUAL_START;
    if (plain->method == &WARM_START)
        return is_phase_1 ? "warm start phase 1" : "warm start";
    if (plain->method == &TREE_START)
        return is_phase_1 ? "tree start phase 1" : "tree start";
    if (plain->method == &DUAL_SIMPLEX)
        return is_phase_1 ? "dual phase 1" : "dual simplex";
    return is_phase_1 ? "primal phase 1" : "primal simplex";
}

static Position position(const void *state) {
    const PlainRun *plain = state;
    Position position = simplex_run_position_unscaled(&plain->run, plain->input);
    position.stage = stage_of(plain);
    position.family = plain->family;
    return position;
}

static bool give(void *state, bool is_last, Solution *solution) {
    PlainRun *const plain = state;
    const bool done = simplex_run_give_unscaled(&plain->run, plain->input, is_last, solution);
    plain->has_won = done && is_last && solution->status == SPLP_OPTIMAL;
    return done;
}

static void save(const void *state, Bytes *out) {
    simplex_run_save(&((const PlainRun *)state)->run, out);
}

#define SHARED_MEMBERS                                                                             \
    .has_basis = true, .advance = advance, .forecast = forecast, .position = position,             \
    .give = give, .save = save, .free = free_plain

const Method PRIMAL_SIMPLEX = {.name = "primal",
                               .title = "the primal simplex method",
                               .guess = guess_primal,
                               .start = start_primal,
                               SHARED_MEMBERS};

const Method DUAL_SIMPLEX = {.name = "dual",
                             .title = "the dual simplex method",
                             .guess = guess_dual,
                             .start = start_dual,
                             SHARED_MEMBERS};

const Method WARM_START = {.name = "warm start",
                           .title = "the simplex method from the given basis",
                           .guess = guess_warm,
                           .start = start_warm,
                           SHARED_MEMBERS};

const Method TREE_START = {.name = "tree start",
                           .title = "the simplex method from its tree",
                           .guess = guess_warm,
                           .start = start_from_tree,
                           SHARED_MEMBERS};
