/* The simplex method on the LP as it is: primal or dual from a cold start, or from a basis by
 * whichever of the two suits that. */
#include "portfolio/methods.h"
#include "portfolio/origin.h"
#include "portfolio/simplex_forecast.h"
#include "simplex/crash.h"

/* Over a typical run: the work of the dual method if every column starts dual infeasible, and that
 * of the primal method. */
#define PHASE_ONE_PENALTY 4.0
#define PRIMAL_PENALTY 1.4

/* A warm start that is not soon done is seldom nearly done: it is expected to need this multiple of
 * its work so far. */
#define WARM_DISTRUST 8.0

typedef struct {
    Pool pool;
    const Task *task;
    const Method *method;
    Kept *kept; /* or NULL */
    const char *family;
    bool is_unwanted, has_won;
    SimplexRun run;
} Plain;

static Forecast typical_run(const Task *task) {
    return simplex_guess(task->shape.rows, task->shape.columns, task->shape.entries);
}

static Forecast guess_dual(const Task *task) {
    Forecast forecast = typical_run(task);
    forecast.work *= pow(PHASE_ONE_PENALTY, task->shape.improving);
    return forecast;
}

/* With the first weights of its edges. */
static double crash_work(const Shape *shape) {
    return simplex_opening_work(shape->rows, shape->columns, shape->entries);
}

static Forecast guess_primal(const Task *task) {
    Forecast forecast = typical_run(task);
    forecast.work *= PRIMAL_PENALTY;
    forecast.stride += crash_work(&task->shape);
    return forecast;
}

/* A warm start goes first. */
static Forecast guess_warm(const Task *task) {
    Forecast forecast = typical_run(task);
    forecast.work = forecast.stride;
    return forecast;
}

/* A warm start that has given the optimum is kept for the next. */
static void free_plain(void *state) {
    Plain *const plain = state;
    if (plain->kept && plain->has_won) {
        simplex_free(plain->kept->simplex);
        plain->kept->simplex = plain->run.s;
        plain->run.s = NULL;
    }
    simplex_run_free(&plain->run);
    Pool pool = plain->pool;
    pool_free(&pool);
}

/* The dual method repairs values, and the primal reduced costs. The primal takes no iteration from
 * a basis that is optimal already. */
static bool begin_warm(Plain *plain) {
    Simplex *const s = plain->run.s;
    if (!simplex_factorise(s))
        return false;
    if (plain->kept)
        kept_restore_weights(plain->kept, s);
    simplex_compute_values(s);
    simplex_compute_reduced_costs(s);
    const MethodChoice choice = plain->task->settings.choice;
    const bool infeasible = simplex_primal_error(s) > s->settings.tolerance;
    const bool is_dual_feasible = simplex_dual_error(s) <= s->settings.tolerance;
    const bool is_optimal = !infeasible && is_dual_feasible;
    const bool is_dual = choice == METHOD_DUAL || (infeasible && choice != METHOD_PRIMAL);
    plain->family = is_dual ? "dual" : "primal";
    plain->is_unwanted = !is_optimal && plain->task->settings.wants_cold_start;
    if (plain->is_unwanted)
        log_note(s->run->log, SPLP_LOG_SUMMARY,
                 "the basis is not optimal, so the method that was asked for starts cold");
    else if (!is_optimal)
        log_note(s->run->log, SPLP_LOG_SUMMARY,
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

static bool begin(Plain *plain, ByteReader origin, Solution *start) {
    SimplexRun *const run = &plain->run;
    const Lp *lp = run->s->lp;
    const bool has_basis = get_origin(&origin, lp, start) == ORIGIN_BASIS;
    run->has_been_dual = plain->method == &DUAL_SIMPLEX;
    if (simplex_run_restore(run, origin)) {
        const bool done = simplex_run_resume(run);
        if (plain->method == &WARM_START)
            plain->family = run->is_dual ? "dual" : "primal";
        return done;
    }
    if (!has_basis)
        set_logical_basis(lp, start->basis);
    if (!has_basis && plain->method == &PRIMAL_SIMPLEX) {
        run->s->run->watch->work += (int64_t)crash_work(&plain->task->shape);
        if (!crash_basis(lp, start->basis))
            return false;
    }
    (run->s->factorised ? simplex_reload_basis : simplex_load_basis)(run->s, start->basis);
    return plain->method == &WARM_START ? begin_warm(plain)
                                        : simplex_run_begin(run, plain->method == &DUAL_SIMPLEX);
}

static void *start_plain(const Method *method, const Workplace *workplace, ByteReader origin) {
    Pool pool = {0};
    Plain *const plain = NEW(&pool, Plain, 1);
    if (!plain)
        return NULL;
    *plain =
        (Plain){.pool = pool, .task = workplace->task, .method = method, .family = method->name};
    Kept *const kept = plain->kept = method == &WARM_START ? plain->task->kept : NULL;
    const Lp *lp = kept ? &kept->scaled.lp : &plain->task->scaled.lp;
    Simplex *const s =
        kept ? kept_take_simplex(kept, &plain->task->settings.simplex, workplace->run) : NULL;
    Solution start = {0};
    bool done = simplex_run_open(&plain->run, lp, workplace, s) && solution_allocate(&start, lp);
    if (done)
        plain->run.s->settings.trusts_updates = kept != NULL;
    done = done && begin(plain, origin, &start);
    solution_free(&start);
    if (!done)
        free_plain(plain);
    return done ? plain : NULL;
}

static void *start_primal(const Workplace *workplace, ByteReader origin) {
    return start_plain(&PRIMAL_SIMPLEX, workplace, origin);
}

static void *start_dual(const Workplace *workplace, ByteReader origin) {
    return start_plain(&DUAL_SIMPLEX, workplace, origin);
}

static void *start_warm(const Workplace *workplace, ByteReader origin) {
    return start_plain(&WARM_START, workplace, origin);
}

static Outcome advance(void *state) {
    Plain *const plain = state;
    return plain->is_unwanted ? OUTCOME_FAILED : simplex_run_advance(&plain->run);
}

static Forecast forecast(void *state) {
    Plain *const plain = state;
    if (plain->method != &WARM_START)
        return forecast_of_cold_run(&plain->run);
    Forecast forecast = forecast_of_warm_run(&plain->run, 0);
    forecast.work += WARM_DISTRUST * (double)plain->run.s->run->watch->work;
    return forecast;
}

static const char *stage_of(const Plain *plain) {
    const Phase phase = plain->run.s->phase;
    const bool is_phase_1 = phase == PHASE_FEASIBILITY || phase == PHASE_DUAL_START;
    if (plain->method == &WARM_START)
        return is_phase_1 ? "warm start phase 1" : "warm start";
    if (plain->method == &DUAL_SIMPLEX)
        return is_phase_1 ? "dual phase 1" : "dual simplex";
    return is_phase_1 ? "primal phase 1" : "primal simplex";
}

static Position position(const void *state) {
    const Plain *plain = state;
    Position position = task_position(&plain->run, plain->task);
    position.stage = stage_of(plain);
    position.family = plain->family;
    return position;
}

static bool give(void *state, bool is_last, Solution *solution) {
    Plain *const plain = state;
    const bool done = task_give(&plain->run, plain->task, is_last, solution);
    plain->has_won = done && is_last && solution->status == SPLP_OPTIMAL;
    return done;
}

static void save(const void *state, Bytes *out) {
    simplex_run_save(&((const Plain *)state)->run, out);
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
