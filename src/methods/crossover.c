/* Crossover from an interior point, and the simplex method for what it leaves. */
#include "methods/pushing.h"
#include "methods/saved_state.h"
#include "methods/table.h"
#include "simplex/accuracy.h"

/* The proof removes every true violation, but on the model without presolve, where that costs more.
 * So an optimum is first polished to this fraction of the tolerance, for at most the second
 * fraction of the work that has found it. */
#define POLISHED 1e-4
#define POLISHING_WORK 0.08

typedef struct {
    Pool pool;
    const MethodInput *input;
    SimplexRun run;
    Pushing pushing;
    double clean_up_start;   /* in counted work; 0 unless it has begun in this run */
    BasisStatus *unpolished; /* the first optimal basis, while that is polished */
    double polishing_end;    /* in counted work */
} CrossoverRun;

static bool is_pushing(const CrossoverRun *c) {
    return c->run.s->phase == PHASE_CROSSOVER;
}

static double work_so_far(const CrossoverRun *c) {
    return (double)c->run.s->control->watch->work;
}

/* A fresh point is always worth a look. */
static Forecast guess(const MethodInput *input) {
    return WARM_START.guess(input);
}

static void free_crossing(void *state) {
    CrossoverRun *const c = state;
    pushing_free(&c->pushing);
    simplex_run_free(&c->run);
    Pool pool = c->pool;
    pool_free(&pool);
}

static bool resume_pushes(CrossoverRun *c, ByteCursor face) {
    if (!crossover_start(&c->pushing.pushes, c->run.s, NULL, NULL))
        return false;
    pushing_resume_face(&c->pushing, face);
    return c->run.s->control->watch->stop == SPLP_UNSOLVED;
}

static bool begin(CrossoverRun *c, ByteCursor saved, Solution *start) {
    SimplexRun *const run = &c->run;
    const ByteCursor face = take_saved_face(&saved);
    const SavedKind kind = get_saved_start(&saved, c->input->lp, start);
    if (kind == SAVED_POINT) {
        scale_solution(&c->input->scaled, start);
        return crossover_start(&c->pushing.pushes, run->s, start, NULL);
    }
    if (simplex_run_restore(run, saved))
        return is_pushing(c) ? resume_pushes(c, face) : simplex_run_resume(run);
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
    *c = (CrossoverRun){.pool = pool, .input = context->input, .pushing.context = *context};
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
             c->pushing.pushes.dual_pushes, c->pushing.pushes.primal_pushes);
    pushing_free(&c->pushing);
    c->clean_up_start = work_so_far(c);
    simplex_restore_bounds(s);
    accuracy_trust_updates(s);
    if (!simplex_factorise(s))
        return false;
    simplex_compute_values(s);
    const bool is_infeasible = simplex_primal_error(s) > s->settings.tolerance;
    if (is_infeasible)
        dual_keep_reduced_costs(s);
    return simplex_run_begin(&c->run, is_infeasible);
}

static bool is_optimal(const CrossoverRun *c, Outcome outcome) {
    return outcome == OUTCOME_ANSWER && c->run.status == SPLP_OPTIMAL;
}

/* The vertex of a face, whose crossover has no predecessor, is only a step on the way. A
 * resumed clean-up may be a polishing that was stopped, and a second could be stopped again. */
static Outcome begin_polishing(CrossoverRun *c) {
    Simplex *const s = c->run.s;
    const MethodContext *context = &c->pushing.context;
    const double tolerance = POLISHED * s->settings.tolerance;
    const bool is_infeasible = simplex_primal_error(s) > tolerance;
    if (!context->predecessor || c->clean_up_start == 0 ||
        (!is_infeasible && simplex_dual_error(s) <= tolerance))
        return OUTCOME_ANSWER;
    if (!(c->unpolished = NEW(&c->pool, BasisStatus, s->variables)))
        return OUTCOME_NO_MEMORY;
    log_note(s->control->log, SPLP_LOG_INTERNALS, "crossover polishes its optimum");
    COPY(c->unpolished, s->status, s->variables);
    c->polishing_end =
        work_so_far(c) + POLISHING_WORK * (work_so_far(c) + context->predecessor_work);
    c->run.status = SPLP_UNSOLVED;
    s->settings.tolerance = tolerance;
    simplex_restore_bounds(s);
    if (is_infeasible)
        dual_keep_reduced_costs(s);
    return simplex_run_begin(&c->run, is_infeasible) ? OUTCOME_NEWS : OUTCOME_NO_MEMORY;
}

/* A ray at the finer tolerance may only show that the data were rounded. */
static Outcome polish(CrossoverRun *c) {
    Simplex *const s = c->run.s;
    Watch *const watch = s->control->watch;
    watch->pause_at = (int64_t)clamp(c->polishing_end + 1, 1, (double)watch->pause_at);
    const Outcome outcome = simplex_run_advance(&c->run);
    if (is_optimal(c, outcome) || outcome == OUTCOME_STOPPED || outcome == OUTCOME_NO_MEMORY ||
        (outcome == OUTCOME_PAUSED && work_so_far(c) < c->polishing_end))
        return outcome;
    log_note(s->control->log, SPLP_LOG_INTERNALS, "crossover goes back to its first optimum");
    simplex_load_basis(s, c->unpolished);
    if (!simplex_factorise(s))
        return OUTCOME_NO_MEMORY;
    simplex_compute_values(s);
    simplex_compute_reduced_costs(s);
    c->run.status = SPLP_OPTIMAL;
    return OUTCOME_ANSWER;
}

static Outcome advance(void *state) {
    CrossoverRun *const c = state;
    if (is_pushing(c)) {
        const Outcome outcome = pushing_advance(&c->pushing);
        if (outcome != OUTCOME_ANSWER)
            return outcome;
        if (!begin_clean_up(c))
            return OUTCOME_NO_MEMORY;
    }
    if (c->unpolished)
        return polish(c);
    const Outcome outcome = simplex_run_advance(&c->run);
    return is_optimal(c, outcome) ? begin_polishing(c) : outcome;
}

static Forecast forecast(void *state) {
    CrossoverRun *const c = state;
    if (is_pushing(c))
        return pushing_forecast(&c->pushing, &c->run);
    Forecast forecast = forecast_of_warm_run(&c->run, 0);
    if (c->unpolished)
        forecast.work = 0;
    else if (c->clean_up_start > 0)
        forecast.repairs = work_so_far(c) - c->clean_up_start;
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
    const CrossoverRun *c = state;
    if (is_pushing(c))
        pushing_save_face(&c->pushing, out);
    simplex_run_save(&c->run, out);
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
