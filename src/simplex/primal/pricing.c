/* Pricing in the primal method. The edge of a nonbasic variable j is the direction (e_j, -B^-1
 * a_j), and its weight is its squared length in the coordinates of a reference set. The variable
 * with the greatest d_j^2 / weight enters.
 *
 * Steepest edge keeps the weights exact by the recurrences of Goldfarb and Reid (1977). Its
 * reference set is the nonbasic set at the start, so that all weights start at 1 from any basis
 * (Forrest and Goldfarb 1992). Devex keeps lower estimates of them, and Dantzig's rule keeps 1. */
#include "simplex/pivot_row.h"
#include "simplex/primal/primal.h"

/* An edge that lies outside the reference set still has some length. */
#define LEAST_WEIGHT 1e-4

/* The weights start again when the entering one is wrong by this factor. */
#define STEEPEST_DRIFT 100.0
#define DEVEX_DRIFT 9.0

/* Starting a column costs about as much as this many of its entries. */
enum { COLUMN_OVERHEAD = 6 };

/* Dantzig's rule can take exponentially long. It is given so many iterations for each variable. */
enum { DANTZIG_PATIENCE = 10 };

static void reset_weights(Simplex *s) {
    for (Index k = 0; k < s->variables; k++) {
        s->in_reference[k] = s->status[k] != SPLP_BASIC;
        s->weight[k] = 1;
    }
    s->weights = WEIGHTS_OF_EDGES;
}

static void review_rule(Simplex *s) {
    if (s->settings.pricing != PRICING_DANTZIG ||
        s->control->iterations <= (int64_t)DANTZIG_PATIENCE * s->variables)
        return;
    log_note(s->control->log, SPLP_LOG_SUMMARY, "Dantzig's rule is slow; steepest edge takes over");
    s->settings.pricing = PRICING_STEEPEST;
    s->weights = WEIGHTS_NONE;
}

void rank_all_variables(Primal *p) {
    review_rule(p->s);
    if (p->s->weights != WEIGHTS_OF_EDGES)
        reset_weights(p->s);
    for (Index k = 0; k < p->s->variables; k++)
        rank_variable(p, k);
}

/* Leaves the part of the column that lies in the reference set in `edge`. */
void review_entering(Primal *p) {
    Simplex *const s = p->s;
    const Index q = p->entering;
    const Vector column = s->column;
    vector_clear(&s->edge);
    Vector edge = s->edge;
    double reduced_cost = s->cost[q], weight = s->in_reference[q];
    for (Index k = 0; k < column.count; k++) {
        const Index position = column.index[k];
        const bool counts = s->in_reference[s->basic[position]];
        const double alpha = column.value[position], part = alpha * counts;
        reduced_cost -= alpha * s->at[position].cost;
        weight += square(part);
        edge.value[position] = part;
        edge.index[edge.count] = position;
        edge.count += counts;
    }
    s->edge.count = edge.count;
    s->reduced_cost[q] = reduced_cost;
    p->entering_weight = larger(weight, LEAST_WEIGHT);
    const double drift = larger(weight, 1) / larger(s->weight[q], 1);
    const Pricing pricing = s->settings.pricing;
    if (pricing == PRICING_STEEPEST ? larger(drift, 1 / drift) > STEEPEST_DRIFT
                                    : pricing == PRICING_DEVEX && 1 / drift > DEVEX_DRIFT)
        s->weights = WEIGHTS_NONE;
}

/* With t = alpha_pj / alpha_pq, edge j becomes edge j - t * edge q, so its weight becomes
 * w_j - 2t a_j'v + t^2 w_q, where B'v is the entering column in the reference set. */
static void update_steepest_weights(Primal *p, double pivot) {
    Simplex *const s = p->s;
    const Packed row = s->pivot_row;
    const Index n = s->columns;
    factors_btran(s->factors, &s->edge);
    const double *v = s->edge.value, inverse = 1 / pivot;
    const int64_t by_column = row.count * (COLUMN_OVERHEAD + matrix_entries(&s->lp->a) / (n + 1LL));
    const int64_t by_row =
        active_rows_work(s, &s->edge) + COLUMN_OVERHEAD * (int64_t)s->edge.count + n / 8;
    const double *products = by_row < by_column ? s->products.value : NULL;
    if (products)
        active_rows_accumulate(s, &s->edge);
    const double entering_weight = p->entering_weight, entering_part = s->in_reference[p->entering];
    for (Index k = 0; k < row.count; k++) {
        const Index j = row.index[k];
        const double t = row.value[k] * inverse;
        const double product = products && j < n ? products[j] : simplex_column_dot(s, j, v);
        const double known_part = s->in_reference[j] + entering_part * square(t);
        s->weight[j] = larger(s->weight[j] + t * (t * entering_weight - 2 * product),
                              larger(known_part, LEAST_WEIGHT));
    }
    if (products)
        ZERO(s->products.value, n);
    s->work += products ? by_row : by_column;
}

static void update_devex_weights(Primal *p, double pivot) {
    Simplex *const s = p->s;
    const Packed row = s->pivot_row;
    const double scale = larger(p->entering_weight, 1) / square(pivot);
    for (Index k = 0; k < row.count; k++)
        s->weight[row.index[k]] = larger(s->weight[row.index[k]], scale * square(row.value[k]));
}

void update_prices(Primal *p, Index position) {
    Simplex *const s = p->s;
    const Index leaving = s->basic[position];
    const double pivot = s->column.value[position],
                 dual_step = s->reduced_cost[p->entering] / pivot;
    const Pricing pricing = s->settings.pricing;
    if (pricing == PRICING_STEEPEST)
        update_steepest_weights(p, pivot);
    else if (pricing == PRICING_DEVEX)
        update_devex_weights(p, pivot);
    if (pricing != PRICING_DANTZIG)
        s->weight[leaving] =
            larger(p->entering_weight / square(pivot), pricing == PRICING_DEVEX ? 1 : LEAST_WEIGHT);
    const Packed row = s->pivot_row;
    const double tolerance = s->settings.tolerance;
    float *const merits = ranking_merits(&p->candidates);
    for (Index k = 0; k < row.count; k++) {
        const Index j = row.index[k];
        s->reduced_cost[j] -= dual_step * row.value[k];
        const double violation = dual_violation(s->status[j], s->reduced_cost[j]);
        merits[j] = merit_of(violation, tolerance, s->weight[j]);
    }
    ranking_touch_each(&p->candidates, row.index, row.count);
    s->reduced_cost[leaving] = s->cost[leaving] - s->at[position].cost - dual_step;
    ranking_set(&p->candidates, p->entering, 0);
    s->work += 4 * (int64_t)row.count;
}
