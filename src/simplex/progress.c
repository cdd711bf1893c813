#include "simplex/simplex.h"

/* A record must beat the last by this fraction, so that noise sets none. */
#define LEAST_GAIN 1e-11

enum { LEAST_SAMPLE_STEPS = 200, MOST_IDLE_SAMPLES = 5 };

/* What falls as the method gets on. */
typedef enum { PRIMAL_INFEASIBILITY, PRIMAL_OBJECTIVE, DUAL_INFEASIBILITY, DUAL_BOUND } Measure;

static double working_objective(const Simplex *s) {
    double objective = 0;
    for (Index k = 0; k < s->variables; k++)
        objective += s->status[k] == SPLP_BASIC ? 0 : s->cost[k] * s->value[k];
    for (Index p = 0; p < s->rows; p++)
        objective += s->cost[s->basic[p]] * s->at[p].value;
    return objective;
}

static bool sets_record(Progress *progress, Measure measure, double value) {
    const double record = progress->record[measure];
    if (progress->has_record[measure] && !(value < record - LEAST_GAIN * fabs(record)))
        return false;
    progress->has_record[measure] = true;
    progress->record[measure] = value;
    return true;
}

static bool sample_sets_record(Simplex *s) {
    if (s->phase == PHASE_DUAL || s->phase == PHASE_DUAL_START)
        return sets_record(&s->progress, s->phase == PHASE_DUAL ? DUAL_BOUND : DUAL_INFEASIBILITY,
                           -working_objective(s));
    double objective = 0, infeasibility = 0;
    simplex_measure(s, &objective, &infeasibility);
    if (sets_record(&s->progress, PRIMAL_INFEASIBILITY, infeasibility)) {
        s->progress.has_record[PRIMAL_OBJECTIVE] = false; /* feasibility has its price */
        return true;
    }
    return sets_record(&s->progress, PRIMAL_OBJECTIVE, working_objective(s));
}

/* Crossover makes at most two steps for each variable, and has no objective to watch. */
bool has_stalled(Simplex *s) {
    Progress *const progress = &s->progress;
    if (++progress->steps < index_max(s->variables, LEAST_SAMPLE_STEPS) ||
        s->phase == PHASE_CROSSOVER)
        return false;
    progress->steps = 0;
    progress->idle_samples = sample_sets_record(s) ? 0 : progress->idle_samples + 1;
    if (progress->idle_samples < MOST_IDLE_SAMPLES)
        return false;
    log_note(s->control->log, SPLP_LOG_SUMMARY, "the simplex method has ceased to make progress");
    return true;
}

void simplex_measure(const Simplex *s, double *objective, double *infeasibility) {
    const Lp *lp = s->lp;
    *objective = lp->constant;
    *infeasibility = 0;
    for (Index j = 0; j < s->columns; j++)
        *objective += s->status[j] == SPLP_BASIC ? 0 : lp->cost[j] * s->value[j];
    for (Index p = 0; p < s->rows; p++) {
        const Index k = s->basic[p];
        const double value = s->at[p].value;
        *objective += lp_cost(lp, k) * value;
        *infeasibility += fabs(value - clamp(value, s->lower[k], s->upper[k]));
    }
}
