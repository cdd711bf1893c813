/* The barrier method: the analysis of its linear system, which makes its forecast nearly exact;
 * nested dissection, where that could pay; and its steps. */
#include "barrier/barrier.h"
#include "methods/table.h"

/* The error at which crossover can tell the variables at their bounds from the others, and the one
 * from which it is still better than starting again. */
#define CROSSOVER_ERROR 1e-8
#define USABLE_ERROR 1e-3

/* From this error on, the steps end once one costs more than the undecided bounds would cost
 * crossover, at so many passes over the LP each. */
#define EARLY_ERROR 1e-4
#define UNDECIDED_PASSES 0.2

/* The steps from an estimate are about this power of its error times those from a cold start. */
#define ESTIMATE_POWER 0.08

/* Where no basis is needed the method goes on, a tenth at a time, until the point passes. */
#define LEAST_ERROR 1e-15

/* A typical run, with its crossover, costs as much as so many of its steps. Near the end it takes
 * the second number of steps for each digit of accuracy. */
#define TYPICAL_STEPS 40.0
#define STEPS_PER_DIGIT 1.6

/* Before the analysis, a step is guessed to cost the first multiple of one without fill. During the
 * analysis it costs the second multiple of what is known so far, and a long analysis foretells the
 * third multiple of its own work. */
#define GUESSED_FILL 1.7
#define UNSEEN_FILL 1.5
#define LONG_ANALYSIS 4.0

/* Passes over the LP: of setting up, of the first part of the analysis, and of a short crossover.
 */
#define OPENING_PASSES 5.0
#define FIRST_PASSES 40.0
#define CROSSOVER_PASSES 100.0

/* Nested dissection is expected to spare this fraction of the factorisation. */
#define DISSECTION_GAIN 0.5

typedef enum { STAGE_ANALYSIS, STAGE_DISSECTION, STAGE_STEPS } Stage;

typedef struct {
    Pool pool;
    MethodContext context;
    Stage stage;
    int64_t earlier_work; /* before this start */
    TwoWay a;
    Newton *newton;
    Barrier *barrier; /* from the first step on, or from a saved point */
    bool has_factors;
    double wanted_error;
    bool has_answer;
} BarrierRun;

static Forecast guess(const MethodInput *input) {
    return (Forecast){.work = GUESSED_FILL * TYPICAL_STEPS * newton_least_step_work(&input->lp->a),
                      .stride = FIRST_PASSES * shape_size(&input->shape),
                      .bytes = 100 * shape_size(&input->shape)};
}

static void free_run(void *state) {
    BarrierRun *const run = state;
    barrier_free(run->barrier);
    newton_free(run->newton);
    Pool pool = run->pool;
    pool_free(&pool);
}

static bool make_barrier(BarrierRun *run) {
    if (!run->barrier)
        run->barrier = barrier_new(&run->context.input->scaled.lp, &run->a, run->newton,
                                   run->context.team, run->context.control);
    return run->barrier != NULL;
}

static bool has_point(const BarrierRun *run) {
    return run->barrier && run->barrier->has_started;
}

static void *start(const MethodContext *context, ByteCursor saved) {
    Pool pool = {0};
    BarrierRun *const run = NEW(&pool, BarrierRun, 1);
    if (!run)
        return NULL;
    const MethodInput *input = context->input;
    *run = (BarrierRun){.pool = pool,
                        .context = *context,
                        .earlier_work = context->control->watch->work,
                        .wanted_error = CROSSOVER_ERROR};
    if (two_way_build(&run->a, &run->pool, &input->scaled.lp.a))
        run->newton = newton_new(&run->a, context->team);
    context->control->watch->work += (int64_t)(OPENING_PASSES * shape_size(&input->shape));
    if (run->newton && saved.left > 0 && make_barrier(run))
        barrier_restore(run->barrier, saved);
    if (run->newton && (saved.left == 0 || run->barrier))
        return run;
    free_run(run);
    return NULL;
}

static Outcome analyse(BarrierRun *run) {
    Watch *const watch = run->context.control->watch;
    do {
        if (watch_expired(watch) || !newton_analyse(run->newton, watch))
            return watch->stop != SPLP_UNSOLVED ? OUTCOME_STOPPED : OUTCOME_NO_MEMORY;
    } while (newton_analysis_stride(run->newton) == 0 && !newton_is_analysed(run->newton) &&
             !watch_wants_pause(watch));
    if (newton_is_analysed(run->newton))
        run->stage = newton_improvement_work(run->newton) > 0 ? STAGE_DISSECTION : STAGE_STEPS;
    const bool goes_on = run->stage == STAGE_ANALYSIS && newton_analysis_stride(run->newton) == 0;
    return goes_on ? OUTCOME_PAUSED : OUTCOME_NEWS;
}

static Outcome improve_order(BarrierRun *run) {
    newton_improve(run->newton, run->context.control->watch);
    if (watch_expired(run->context.control->watch))
        return OUTCOME_STOPPED;
    run->stage = STAGE_STEPS;
    return OUTCOME_NEWS;
}

static double error_of_start(const BarrierRun *run) {
    return estimate_error(run->context.estimate, &run->context.input->scaled.lp);
}

static void take_estimate(const BarrierRun *run) {
    if (error_of_start(run) > HELPFUL_ERROR)
        return;
    log_note(run->context.control->log, SPLP_LOG_SUMMARY,
             "the barrier starts from a point with a relative error of %.0e", error_of_start(run));
    run->barrier->estimate = run->context.estimate;
}

/* A start near the bounds can stall where a cold one does not. */
static Outcome start_again(BarrierRun *run) {
    barrier_free(run->barrier);
    run->barrier = NULL;
    return make_barrier(run) ? OUTCOME_NEWS : OUTCOME_NO_MEMORY;
}

static bool prepare_steps(BarrierRun *run) {
    const Prediction predicted = newton_prediction(run->newton);
    log_note(run->context.control->log, SPLP_LOG_SUMMARY,
             "barrier factors: %lld entries, %.1e multiplications, by %s, with %d columns kept",
             (long long)predicted.entries, predicted.work,
             predicted.dissected ? "nested dissection" : "minimum degree",
             newton_kept_columns(run->newton));
    run->has_factors =
        newton_prepare(run->newton, run->context.control->watch) && make_barrier(run);
    if (run->has_factors && !has_point(run))
        take_estimate(run);
    return run->has_factors;
}

static bool give(void *state, bool is_last, Solution *solution) {
    (void)is_last;
    const BarrierRun *run = state;
    if (!has_point(run))
        return false;
    barrier_extract(run->barrier, solution);
    input_unscale_interior(run->context.input, run->has_answer, solution);
    return true;
}

static Outcome conclude(BarrierRun *run, bool has_converged) {
    const double error = barrier_error(run->barrier);
    const bool is_usable = error <= USABLE_ERROR;
    run->has_answer = is_usable && !run->context.input->settings.needs_basis &&
                      input_accepts(run->context.input, give, run);
    if (has_converged && !run->has_answer && !run->context.input->settings.needs_basis &&
        run->wanted_error > LEAST_ERROR) {
        run->wanted_error *= 0.1;
        return OUTCOME_PAUSED;
    }
    log_note(run->context.control->log, SPLP_LOG_SUMMARY,
             "the barrier %s after %lld steps, at a relative error of %.0e",
             has_converged ? "converged" : "stalled", (long long)run->barrier->steps, error);
    if (run->has_answer)
        return OUTCOME_ANSWER;
    if (!is_usable && run->barrier->estimate)
        return start_again(run);
    return is_usable ? OUTCOME_LAST_POINT : OUTCOME_FAILED;
}

/* Crossover turns the point into a basis, from which the simplex method soon finds the ray. */
static Outcome hand_on_ray(const BarrierRun *run, splp_status suspicion) {
    log_note(run->context.control->log, SPLP_LOG_SUMMARY,
             "after %lld barrier steps the model seems %s", (long long)run->barrier->steps,
             splp_status_name(suspicion));
    return OUTCOME_LAST_POINT;
}

static bool is_decided(const BarrierRun *run) {
    const MethodInput *input = run->context.input;
    return input->settings.needs_basis && run->barrier->primal_step > 0 &&
           barrier_error(run->barrier) <= EARLY_ERROR &&
           barrier_undecided(run->barrier) * UNDECIDED_PASSES * shape_size(&input->shape) <=
               newton_step_work(run->newton);
}

static Outcome advance(void *state) {
    BarrierRun *const run = state;
    if (run->stage != STAGE_STEPS)
        return run->stage == STAGE_ANALYSIS ? analyse(run) : improve_order(run);
    if (!run->has_factors && !prepare_steps(run))
        return OUTCOME_NO_MEMORY;
    Outcome outcome = OUTCOME_PAUSED;
    do {
        splp_status status = barrier_advance(run->barrier, run->wanted_error);
        status = status == SPLP_UNSOLVED && is_decided(run) ? SPLP_OPTIMAL : status;
        if (status == SPLP_INFEASIBLE || status == SPLP_UNBOUNDED)
            return hand_on_ray(run, status);
        const bool has_ended = status == SPLP_OPTIMAL || status == SPLP_IMPRECISE;
        outcome = has_ended ? conclude(run, status == SPLP_OPTIMAL) : outcome_of(status);
    } while (outcome == OUTCOME_PAUSED && !watch_wants_pause(run->context.control->watch));
    return outcome;
}

static double steps_left(const BarrierRun *run) {
    const Barrier *b = run->barrier;
    const double typical = TYPICAL_STEPS * pow(smaller(error_of_start(run), 1), ESTIMATE_POWER);
    if (!b || b->steps == 0)
        return typical;
    const double digits = 1 + log10(larger(barrier_error(b) / CROSSOVER_ERROR, 1));
    return smaller(STEPS_PER_DIGIT * digits, typical);
}

static Forecast forecast(void *state) {
    const BarrierRun *run = state;
    const Newton *newton = run->newton;
    const double step = newton_step_work(newton), shared = newton_shared_work(newton);
    Forecast forecast = guess(run->context.input);
    forecast.bytes += 8.0 * (double)newton_prediction(newton).storage;
    if (run->stage == STAGE_ANALYSIS) {
        const double analysis = (double)(run->context.control->watch->work - run->earlier_work);
        forecast.work = steps_left(run) * step;
        if (!has_point(run))
            forecast.work = UNSEEN_FILL * forecast.work + LONG_ANALYSIS * analysis;
        forecast.stride = newton_analysis_stride(newton);
    } else if (run->stage == STAGE_DISSECTION) {
        forecast.stride = newton_improvement_work(newton);
        forecast.work = forecast.stride + steps_left(run) * (step - DISSECTION_GAIN * shared);
    } else {
        forecast.work = steps_left(run) * step;
        forecast.stride = step;
        forecast.parallel = shared / (1 + step);
    }
    forecast.work += CROSSOVER_PASSES * shape_size(&run->context.input->shape);
    return forecast;
}

static Position position(const void *state) {
    const BarrierRun *run = state;
    if (!has_point(run))
        return (Position){"barrier analysis", "barrier", 0, 0};
    const Quality *quality = &run->barrier->quality;
    return (Position){"barrier", "barrier",
                      quality->objective / run->context.input->scaled.cost_factor, quality->primal};
}

static void save(const void *state, Bytes *out) {
    const BarrierRun *run = state;
    if (has_point(run))
        barrier_save(run->barrier, out);
}

const Method BARRIER = {.name = "barrier",
                        .title = "the barrier method",
                        .successor = &CROSSOVER,
                        .estimate_spares = 0.6,
                        .guess = guess,
                        .start = start,
                        .advance = advance,
                        .forecast = forecast,
                        .position = position,
                        .give = give,
                        .save = save,
                        .free = free_run};
