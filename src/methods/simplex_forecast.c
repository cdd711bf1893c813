#include "methods/simplex_run.h"

/* A typical run takes so many passes over the LP for each root of its depth (see below). */
#define TYPICAL_PASSES 30.0

/* The factors of the formulas below. */
#define DUAL_FACTOR 6.0
#define PRIMAL_FACTOR 0.25
#define ITERATIONS_PER_VIOLATION 0.25
#define PUSH_FRACTION 0.1

/* No iteration costs less. */
#define LEAST_PACE 500.0

/* The number of iterations grows with the rows; but an LP with few columns has few exchanges to
 * make, however many rows it has. */
static double depth_of(double rows, double columns) {
    return larger(smaller(rows, columns / 4), 1);
}

static double bytes_of(double rows, double columns, double entries, double factor_entries) {
    return 330 * rows + 110 * columns + 14 * entries + 45 * factor_entries;
}

Forecast simplex_guess(double rows, double columns, double entries) {
    const double size = entries + rows + columns;
    return (Forecast){.work = TYPICAL_PASSES * size * sqrt(depth_of(rows, columns)),
                      .stride = 2 * simplex_opening_work(rows, columns, entries),
                      .bytes = bytes_of(rows, columns, entries, rows)};
}

/* What a forecast rests on. */
typedef struct {
    double pace; /* work for each iteration, over the last quarter to half of the run */
    double violated_bounds, violated_duals;
    Forecast forecast; /* without its work */
} Survey;

static double recent_pace(SimplexRun *run) {
    const Mark now = {run->s->control->watch->work, run->s->control->iterations};
    const double pace = (double)(now.work - run->earlier.work) /
                        (double)(now.iterations - run->earlier.iterations + 1);
    if (now.work >= run->later.work + run->later.work / 4) {
        run->earlier = run->later;
        run->later = now;
    }
    return larger(pace, LEAST_PACE);
}

static Survey survey_of(SimplexRun *run) {
    const Simplex *s = run->s;
    Index bounds = 0, duals = 0;
    for (Index p = 0; p < s->rows; p++)
        bounds += primal_violation(&s->at[p]) > s->settings.tolerance;
    for (Index k = 0; !run->is_dual && k < s->variables; k++)
        duals += dual_violation(s->status[k], s->reduced_cost[k]) > s->settings.tolerance;
    const double bytes = bytes_of(s->rows, s->columns, matrix_entries(&s->lp->a),
                                  (double)factors_nonzeros(s->factors));
    return (Survey){recent_pace(run), bounds, duals, {.bytes = bytes}};
}

static Index basic_columns(const Simplex *s) {
    Index count = 0;
    for (Index p = 0; p < s->rows; p++)
        count += s->basic[p] < s->columns;
    return count;
}

/* Regressions on some 450 public models, whose errors are a factor of four or five. Even the
 * distance from the optimal objective, if it were known, would take only a tenth off that factor.
 */
Forecast forecast_of_cold_run(SimplexRun *run) {
    const Simplex *s = run->s;
    const double size = (double)matrix_entries(&s->lp->a) + s->variables;
    Survey survey = survey_of(run);
    if (run->is_dual)
        survey.forecast.work =
            DUAL_FACTOR *
            sqrt(size * survey.pace * (1 + survey.violated_bounds) * depth_of(s->rows, s->columns));
    else
        survey.forecast.work = PRIMAL_FACTOR * size * sqrt(survey.pace * (1 + basic_columns(s))) *
                               pow(1 + run->primal.infeasible_count, 0.25);
    return survey.forecast;
}

Forecast forecast_of_warm_run(SimplexRun *run, Index pushes) {
    Survey survey = survey_of(run);
    const double violations = survey.violated_bounds + survey.violated_duals;
    survey.forecast.work = survey.pace * (1 + (pushes > 0 ? PUSH_FRACTION * pushes
                                                          : ITERATIONS_PER_VIOLATION * violations));
    return survey.forecast;
}
