/* PDHG, to a point that crossover can start from. If crossover is slow from there, PDHG can go on
 * to a better one. With --method pdhg and --crossover off it goes on until its point is the answer.
 */
#include "pdhg/pdhg.h"
#include "methods/table.h"

/* From the first error the simplex method mostly has few iterations left. Each later point has the
 * fraction BETTER of the error of the last. A point from which PDHG gets no further is still better
 * than starting again if it has the third error. */
#define FIRST_ERROR 3e-4
#define BETTER 0.02
#define USABLE_ERROR 1e-3
#define LEAST_ERROR 1e-9

/* To the first error, on an LP that gets there at all. */
#define TYPICAL_STEPS 2500.0

/* A regression on some 450 public models: the steps that are left, with crossover counted in steps,
 * are this multiple of the root of those taken, times this power of the error over the wanted one.
 */
#define STEPS_FACTOR 50.0
#define ERROR_POWER 0.2

/* Crossover costs about as much as so many steps. A second point is worth less than the first, so
 * the work for it counts the second number of times. */
#define CROSSOVER_STEPS 350.0
#define SECOND_POINT_PENALTY 2.5

/* The method has stalled if it has taken the first number of steps, and the second multiple of
 * those at which its error last halved. */
enum { LEAST_STEPS = 20000, STALLED_MULTIPLE = 8 };

/* From so much counted work in a step, threads can share about this fraction of it: restarts are
 * mostly serial, and each half step reads what the other threads have just written. */
enum { SHARED_STEP = 100000 };
#define PARALLEL_FRACTION 0.55

/* Setting up takes about as long as so many steps. */
enum { OPENING_STEPS = 55 };

typedef struct {
    Pool pool;
    MethodContext context;
    Pdhg *pdhg;
    bool wants_no_basis;
    double wanted_error; /* of the next point to hand on, or to test */
    double halved_error;
    int64_t halved_steps;
    bool has_answer;
} PdhgRun;

static Forecast forecast_of_steps(const MethodInput *input, double steps, double step) {
    return (Forecast){.work = steps * step,
                      .stride = PDHG_PERIOD * step,
                      .parallel = step > SHARED_STEP ? PARALLEL_FRACTION : 0,
                      .bytes = 18 * input->shape.entries + 73.0 * lp_variables(input->lp)};
}

static Forecast guess(const MethodInput *input) {
    return forecast_of_steps(input, TYPICAL_STEPS, (double)pdhg_whole_step_work(input->lp));
}

static void free_run(void *state) {
    PdhgRun *const run = state;
    pdhg_free(run->pdhg);
    Pool pool = run->pool;
    pool_free(&pool);
}

/* A restored run has handed on its best point, if that was good enough. */
static void set_goal(PdhgRun *run) {
    const Pdhg *g = run->pdhg;
    run->halved_error = g->least_error;
    run->halved_steps = g->steps;
    run->wanted_error = run->wants_no_basis ? run->context.input->settings.tolerance : FIRST_ERROR;
    if (g->least_error <= run->wanted_error && !run->wants_no_basis)
        run->wanted_error = BETTER * g->least_error;
}

static void *start(const MethodContext *context, ByteCursor saved) {
    Pool pool = {0};
    PdhgRun *const run = NEW(&pool, PdhgRun, 1);
    if (!run)
        return NULL;
    const MethodInput *input = context->input;
    const bool is_asked_for = input->settings.choice == METHOD_PDHG;
    *run = (PdhgRun){.pool = pool,
                     .context = *context,
                     .pdhg =
                         pdhg_new(&input->scaled.lp, context->team, context->control->watch, saved),
                     .wants_no_basis = is_asked_for && !input->settings.needs_basis};
    if (!run->pdhg) {
        free_run(run);
        return NULL;
    }
    context->control->watch->work += OPENING_STEPS * pdhg_whole_step_work(input->lp);
    set_goal(run);
    return run;
}

static bool give(void *state, bool is_last, Solution *solution) {
    (void)is_last;
    const PdhgRun *run = state;
    pdhg_extract(run->pdhg, solution);
    input_unscale_interior(run->context.input, run->has_answer, solution);
    return true;
}

static Outcome end_with(const PdhgRun *run, const char *verb, Outcome outcome) {
    log_note(run->context.control->log, SPLP_LOG_SUMMARY,
             "PDHG %s a relative error of %.0e after %lld steps", verb, pdhg_error(run->pdhg),
             (long long)run->pdhg->steps);
    return outcome;
}

/* Where no basis is needed, a quick run goes on, since its last digits cost less than crossover. */
static Outcome on_reaching_goal(PdhgRun *run, double error) {
    const MethodInput *input = run->context.input;
    const bool may_end = !input->settings.needs_basis;
    run->has_answer =
        may_end && error <= input->settings.tolerance && input_accepts(input, give, run);
    if (run->has_answer)
        return end_with(run, "reached", OUTCOME_ANSWER);
    if (may_end && !run->wants_no_basis && (double)run->pdhg->steps < 2 * CROSSOVER_STEPS)
        return OUTCOME_PAUSED;
    run->wanted_error = (run->wants_no_basis ? 0.5 : BETTER) * error;
    if (run->wants_no_basis && error > 0)
        return OUTCOME_PAUSED;
    return end_with(run, "reached", error > LEAST_ERROR ? OUTCOME_POINT : OUTCOME_LAST_POINT);
}

static Outcome on_restart(PdhgRun *run) {
    const Pdhg *g = run->pdhg;
    const double error = pdhg_error(g);
    if (g->side_pool.failed)
        return OUTCOME_NO_MEMORY;
    log_note(run->context.control->log, SPLP_LOG_PIVOTS,
             "PDHG %lld: objective %.10g, residuals %.1e and %.1e, gap %.1e", (long long)g->steps,
             g->accuracy.objective, g->accuracy.primal, g->accuracy.dual, g->accuracy.gap);
    if (error < 0.5 * run->halved_error) {
        run->halved_error = error;
        run->halved_steps = g->steps;
    }
    if (error <= run->wanted_error)
        return on_reaching_goal(run, error);
    if (g->steps < LEAST_STEPS || g->steps < STALLED_MULTIPLE * run->halved_steps)
        return OUTCOME_PAUSED;
    const bool is_first_point = run->wants_no_basis || run->wanted_error == FIRST_ERROR;
    return end_with(run, "stalled at",
                    is_first_point && error <= USABLE_ERROR ? OUTCOME_LAST_POINT : OUTCOME_FAILED);
}

/* A stop moves the anchor to the latest point, since only the anchor is saved and reported. */
static Outcome advance(void *state) {
    PdhgRun *const run = state;
    SolveControl *const counters = run->context.control;
    Outcome outcome = OUTCOME_PAUSED;
    do {
        const int64_t allowed = counters->iteration_limit - counters->iterations;
        const int steps = allowed < PDHG_PERIOD ? (int)allowed : PDHG_PERIOD;
        if (steps <= 0 || watch_expired(counters->watch)) {
            pdhg_restart(run->pdhg);
            return run->pdhg->side_pool.failed ? OUTCOME_NO_MEMORY : OUTCOME_STOPPED;
        }
        counters->iterations += steps;
        if (pdhg_advance(run->pdhg, steps))
            outcome = on_restart(run);
    } while (outcome == OUTCOME_PAUSED && !watch_wants_pause(counters->watch));
    return outcome;
}

static Forecast forecast(void *state) {
    const PdhgRun *run = state;
    const double shortfall = larger(run->pdhg->least_error / run->wanted_error, 1);
    const double taken = (double)(run->pdhg->steps + PDHG_PERIOD);
    const double steps = STEPS_FACTOR * sqrt(taken) * pow(shortfall, ERROR_POWER);
    return forecast_of_steps(run->context.input,
                             run->wanted_error < FIRST_ERROR ? SECOND_POINT_PENALTY * steps : steps,
                             (double)run->pdhg->step_work);
}

/* The cold start says nothing. */
static void share(const void *state, Estimate *estimate) {
    const Pdhg *g = ((const PdhgRun *)state)->pdhg;
    if (g->steps > g->epoch_steps)
        estimate_offer(estimate, g->lp, g->value, g->dual + g->lp->a.columns, pdhg_error(g));
}

static Position position(const void *state) {
    const PdhgRun *run = state;
    const Accuracy *accuracy = &run->pdhg->accuracy;
    return (Position){"PDHG", "pdhg", accuracy->objective / run->context.input->scaled.cost_factor,
                      accuracy->primal};
}

static void save(const void *state, Bytes *out) {
    pdhg_save(((const PdhgRun *)state)->pdhg, out);
}

const Method PDHG = {.name = "pdhg",
                     .title = "PDHG",
                     .has_cheap_steps = true,
                     .successor = &CROSSOVER,
                     .guess = guess,
                     .start = start,
                     .advance = advance,
                     .forecast = forecast,
                     .share = share,
                     .position = position,
                     .give = give,
                     .save = save,
                     .free = free_run};
