#include "simplex/accuracy.h"

/* An error above this calls for fresh factors, unless it is no worse than the last estimate, which
 * makes it the fault of the basis and not of the updates. */
#define ACCEPTABLE_ERROR 1e-8
#define ERROR_GROWTH 10

/* Relative disagreement of the pivot's two values that is borne with updated and fresh factors. */
#define UPDATED_DISAGREEMENT 1e-7
#define FRESH_DISAGREEMENT 1e-3

/* Unless the user sets a period, estimates take about one part in so many of the work. */
enum { WORK_PER_ESTIMATE = 200 };

static double distance_from_ones(const Vector *v) {
    double error = 0;
    for (Index i = 0; i < v->size; i++)
        error = larger(error, fabs(v->value[i] - 1));
    return error;
}

double check_sum_error(Simplex *s) {
    Vector *const v = &s->dense;
    simplex_poll_before_solves(s);
    vector_clear(v);
    for (Index p = 0; p < s->rows; p++)
        simplex_add_column(s, s->basic[p], 1, v);
    factors_ftran(s->factors, v);
    const double primal_error = distance_from_ones(v);
    for (Index p = 0; p < s->rows; p++) {
        const bool logical = s->basic[p] >= s->columns;
        const Slice column = logical ? (Slice){0} : matrix_column(&s->lp->a, s->basic[p]);
        v->value[p] = logical ? -1 : 0;
        for (Index k = 0; k < column.count; k++)
            v->value[p] += column.value[k];
    }
    vector_find_nonzeros(v);
    factors_btran(s->factors, v);
    return larger(primal_error, distance_from_ones(v));
}

static bool estimate_is_due(const Simplex *s) {
    if (s->settings.check_every > 0)
        return s->control->iterations - s->estimate_iteration >= s->settings.check_every;
    const int64_t cost = 4 * (factors_nonzeros(s->factors) + s->rows);
    return simplex_work(s) - s->estimate_work >= WORK_PER_ESTIMATE * cost;
}

bool accuracy_holds(Simplex *s) {
    if (!estimate_is_due(s))
        return true;
    const double before = s->error_estimate;
    s->error_estimate = check_sum_error(s);
    s->estimate_iteration = s->control->iterations;
    s->estimate_work = simplex_work(s);
    log_note(s->control->log, SPLP_LOG_INTERNALS, "check sums: error %.1e after %d updates",
             s->error_estimate, factors_updates(s->factors));
    return s->error_estimate <= larger(ACCEPTABLE_ERROR, ERROR_GROWTH * before);
}

void accuracy_trust_updates(Simplex *s) {
    const Index updates = factors_updates(s->factors);
    if (updates > s->trusted_updates)
        s->trusted_updates =
            s->setbacks == 0 && check_sum_error(s) <= ACCEPTABLE_ERROR ? updates : 0;
}

double zero_pivot(const Simplex *s) {
    const double tolerance = smaller(s->settings.tolerance, 1e-7);
    return clamp(s->error_estimate, 1e-2 * tolerance, tolerance);
}

bool pivot_is_sound(Simplex *s, double from_column, double from_row) {
    const Index updates = factors_updates(s->factors);
    const double disagreement = fabs(from_column - from_row) / fabs(from_column);
    if (disagreement <= (updates > 0 ? UPDATED_DISAGREEMENT : FRESH_DISAGREEMENT))
        return true;
    log_note(s->control->log, SPLP_LOG_INTERNALS,
             "the pivot is %g by column and %g by row, after %d updates", from_column, from_row,
             updates);
    if (updates == 0)
        accuracy_note_setback(s);
    return false;
}

void accuracy_note_setback(Simplex *s) {
    s->setbacks++;
    factors_tighten(s->factors);
}
