/* Pricing in the dual method: the basic variable with the greatest violation^2 / weight leaves.
 * Dual steepest edge keeps as weights the squared norms of the rows of B^-1 (Forrest and Goldfarb
 * 1992). Devex estimates the norms of the pivot rows in a reference set, and Dantzig's rule
 * keeps 1. */
#include "simplex/dual/dual.h"

#define LEAST_WEIGHT 1e-4

/* A row whose true weight is this many times the kept one has to win its place again. Each
 * such row costs a solve, and a new basis can have thousands, so an iteration tries only so many.
 */
#define UNDERESTIMATE 4.0
#define MOST_TRIALS 8

/* Devex starts again when the leaving weight is wrong by this factor. */
#define DEVEX_DRIFT 9.0

/* These weights are exact for the basis of all logicals. In any other each becomes exact when its
 * row is first chosen. */
static void reset_weights(Simplex *s) {
    fill_doubles(s->weight, s->rows, 1);
    for (Index k = 0; k < s->variables; k++)
        s->in_reference[k] = s->status[k] == SPLP_BASIC;
    s->weights = WEIGHTS_OF_ROWS;
}

void rank_all_positions(Dual *d) {
    Simplex *const s = d->s;
    if (s->weights != WEIGHTS_OF_ROWS)
        reset_weights(s);
    float *const merits = ranking_merits(&d->candidates);
    for (Index p = 0; p < s->rows; p++)
        merits[p] = merit_of(primal_violation(&s->at[p]), s->settings.tolerance, s->weight[p]);
    ranking_touch_all(&d->candidates);
}

bool choose_leaving(Dual *d) {
    Simplex *const s = d->s;
    for (int trials = 1;; trials++) {
        const Index p = d->position = simplex_choose(s, &d->candidates);
        if (p == NONE)
            return false;
        d->side = s->at[p].value < s->at[p].lower ? -1 : 1;
        const int64_t work = simplex_work(s);
        factors_btran_leaving(s->factors, p, &s->inverse_row);
        if (s->settings.pricing != PRICING_STEEPEST)
            return true;
        const double kept = s->weight[p];
        s->weight[p] = larger(vector_squared_norm(&s->inverse_row), LEAST_WEIGHT);
        if (!(s->weight[p] > UNDERESTIMATE * kept) || trials >= MOST_TRIALS ||
            watch_poll(s->control->watch, simplex_work(s) - work))
            return true;
        rank_position(d, p);
    }
}

void solve_for_entering(Dual *d, Index entering) {
    Simplex *const s = d->s;
    if (s->settings.pricing != PRICING_STEEPEST) {
        simplex_compute_column(s, entering);
        return;
    }
    vector_clear(&s->column);
    simplex_add_column(s, entering, 1, &s->column);
    vector_copy(&s->edge, &s->inverse_row);
    factors_ftran_entering_with(s->factors, &s->column, &s->edge);
}

/* With t = alpha_iq / alpha_pq, row i of B^-1 becomes row i - t * row p, so its weight becomes
 * w_i - 2t v_i + t^2 w_p, where Bv is row p. */
static void update_steepest_weights(Dual *d, double pivot) {
    Simplex *const s = d->s;

    const Vector column = s->column;
    const double *v = s->edge.value, leaving_weight = s->weight[d->position], inverse = 1 / pivot;
    double *const weight = s->weight;
    for (Index k = 0; k < column.count; k++) {
        const Index i = column.index[k];
        const double t = column.value[i] * inverse;
        weight[i] = larger(weight[i] + t * (t * leaving_weight - 2 * v[i]), LEAST_WEIGHT);
    }
    weight[d->position] = larger(leaving_weight * square(inverse), LEAST_WEIGHT);
}

static void update_devex_weights(Dual *d, double pivot) {
    Simplex *const s = d->s;
    double leaving_weight = s->in_reference[s->basic[d->position]];
    for (Index k = 0; k < s->pivot_row.count; k++)
        leaving_weight += s->in_reference[s->pivot_row.index[k]] * square(s->pivot_row.value[k]);
    leaving_weight = larger(leaving_weight, 1);
    if (s->weight[d->position] > DEVEX_DRIFT * leaving_weight)
        s->weights = WEIGHTS_NONE;
    const double scale = leaving_weight / square(pivot);
    for (Index k = 0; k < s->column.count; k++) {
        const Index i = s->column.index[k];
        s->weight[i] = larger(s->weight[i], scale * square(s->column.value[i]));
    }
    s->weight[d->position] = larger(scale, 1);
}

void update_rows(Dual *d, double step) {
    Simplex *const s = d->s;
    const Vector column = s->column;
    if (s->settings.pricing == PRICING_STEEPEST)
        update_steepest_weights(d, column.value[d->position]);
    else if (s->settings.pricing == PRICING_DEVEX)
        update_devex_weights(d, column.value[d->position]);
    const double tolerance = s->settings.tolerance, *weight = s->weight;
    float *const merits = ranking_merits(&d->candidates);
    for (Index k = 0; k < column.count; k++) {
        const Index i = column.index[k];
        BasicVariable *const x = &s->at[i];
        x->value -= step * column.value[i];
        merits[i] = merit_of(primal_violation(x), tolerance, weight[i]);
    }
    ranking_touch_each(&d->candidates, column.index, column.count);
    s->work += 4 * (int64_t)column.count;
}
