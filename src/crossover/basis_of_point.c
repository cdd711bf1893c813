/* A basis for a warm start, from values that need be neither optimal nor feasible. */
#include "crossover/crossover.h"

#include "presolve/scale.h"

/* A value is at a bound within the first relative distance; or within the second, if it is nearer
 * than its dual is to zero, as in an interior optimum. */
#define AT_BOUND 1e-9
#define NEAR_BOUND 1e-4

/* The pushes may take so much counted work, and so much more for each entry and variable. That is
 * all that a useless point costs. */
#define LEAST_ALLOWANCE 1e8
#define ALLOWANCE_PER_NUMBER 1e3

static BasisStatus status_at(double lower, double upper, double value, double dual) {
    const BasisStatus side = nearest_status(lower, upper, value);
    const double bound = nonbasic_value(lower, upper, side);
    const double distance = fabs(clamp(value, lower, upper) - bound), size = 1 + fabs(bound);
    const bool is_broken = value < lower - NEAR_BOUND * size || value > upper + NEAR_BOUND * size;
    const double pull = dual_violation(side, dual) > 0 ? 0 : fabs(dual);
    const bool is_at_bound = distance <= clamp(pull, AT_BOUND * size, NEAR_BOUND * size);
    return side != SPLP_FREE && is_at_bound && !is_broken ? side : SPLP_BASIC;
}

/* Columns are brought within their bounds. A row that is then outside its own counts as basic. */
static void load_point(const ScaledLp *scaled, const double *values, const double *duals,
                       Solution *point) {
    const Lp *lp = &scaled->lp;
    const Index n = lp->a.columns;
    for (Index j = 0; j < n; j++)
        point->value[j] =
            clamp(isnan(values[j]) ? 0 : values[j] / scaled->factor[j], lp->lower[j], lp->upper[j]);
    for (Index i = 0; duals && i < lp->a.rows; i++)
        point->dual[n + i] =
            isnan(duals[i]) ? 0 : duals[i] * scaled->cost_factor * scaled->factor[n + i];
    point->is_interior = true;
    solution_complete(point, lp);
    if (!duals)
        ZERO(point->dual, lp_variables(lp));
    for (Index k = 0; k < lp_variables(lp); k++)
        point->basis[k] = status_at(lp->lower[k], lp->upper[k], point->value[k], point->dual[k]);
}

/* Variables that have not been pushed in time go to their nearest bounds. */
static bool push(Simplex *s, const Solution *point, BasisStatus *basis) {
    Watch *const watch = s->control->watch;
    Crossover c;
    watch_allow(watch, LEAST_ALLOWANCE + ALLOWANCE_PER_NUMBER *
                                             ((double)matrix_entries(&s->lp->a) + s->variables));
    const splp_status status =
        crossover_start(&c, s, point, NULL) ? crossover_advance(&c) : SPLP_ERROR;
    const bool ran_out = watch_end_allowance(watch);
    pool_free(&c.pool);
    for (Index k = 0; k < s->variables; k++)
        basis[k] = s->status[k] == SPLP_FREE ? nearest_status(s->lower[k], s->upper[k], s->value[k])
                                             : s->status[k];
    return ran_out || (status != SPLP_ERROR && !is_limit(status));
}

bool basis_of_point(const Lp *lp, const double *values, const double *duals, Watch *watch,
                    BasisStatus *basis) {
    Log quiet = {0};
    SolveControl control = {&quiet, watch, .iteration_limit = INT64_MAX};
    ScaledLp scaled;
    Solution point = {0};
    Simplex *const s =
        scale_lp(lp, &(ScaleSettings){SCALE_AUTO, NULL, 0}, &scaled) &&
                solution_allocate(&point, lp)
            ? simplex_new(&scaled.lp, &(SimplexSettings){.tolerance = 1e-7}, &control)
            : NULL;
    if (s)
        load_point(&scaled, values, duals, &point);
    const bool done = s && push(s, &point, basis);
    simplex_free(s);
    solution_free(&point);
    lp_free(&scaled.lp);
    return done;
}
