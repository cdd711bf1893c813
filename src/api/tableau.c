/* The public solves with the basis of the solution. They use the factors of the resolver's cache,
 * which a re-solve has left there, or the first of these calls. */
#include "api/edit.h"
#include "simplex/condition.h"

static bool has_basis_of(const Simplex *s, const BasisStatus *basis) {
    for (Index p = 0; p < s->rows; p++)
        if (basis[s->basic[p]] != SPLP_BASIC)
            return false;
    return true;
}

static splp_result factorise(splp_problem *problem) {
    WarmCache *const cache = &problem->resolver.cache;
    const BasisStatus *basis = problem->answer.solution.basis;
    Watch watch = problem_watch_for_saving(problem);
    SolveControl control = {&problem->log, &watch, 0, INT64_MAX, 0};
    problem->resolver.is_open = false;
    if (!warm_cache_factorise(cache, &problem->model.lp, &(ScaleSettings){SCALE_AUTO, NULL, 0},
                              &(SimplexSettings){0}, &control, basis))
        return cause_of_failure(&problem->log, &watch);
    problem->has_tableau = has_basis_of(cache->simplex, basis);
    if (problem->has_tableau)
        return SPLP_OK;
    log_error(&problem->log, NOWHERE, "the basis is singular in double precision");
    return SPLP_FAILED;
}

static splp_result prepare(splp_problem *problem, bool has_arrays) {
    if (has_arrays && problem_has_point(problem) && !problem->answer.solution.is_interior)
        return problem->has_tableau ? SPLP_OK : factorise(problem);
    log_error(&problem->log, NOWHERE, "%s",
              has_arrays ? "there is no basis: it needs a solve, with crossover and at most one "
                           "level of objectives"
                         : "an array is NULL");
    return SPLP_BAD_ARGUMENT;
}

/* The solves drop what is negligible beside 1, so the vector is brought to that size and back. */
static void solve(const Simplex *s, void (*solver)(Factors *, Vector *), Vector *v) {
    const double largest = max_norm(v->value, v->size);
    const int exponent = largest > 0 && largest < INFINITY ? ilogb(largest) : 0;
    vector_find_nonzeros(v);
    for (Index k = 0; k < v->count; k++)
        v->value[v->index[k]] = ldexp(v->value[v->index[k]], -exponent);
    solver(s->factors, v);
    for (Index k = 0; k < v->count; k++)
        v->value[v->index[k]] = ldexp(v->value[v->index[k]], exponent);
}

splp_result splp_basis_solve(splp_problem *problem, const double *sides, double *values) {
    const splp_result result = prepare(problem, sides && values);
    if (result != SPLP_OK)
        return problem_return(problem, result);
    Simplex *const s = problem->resolver.cache.simplex;
    const double *factor = problem->resolver.cache.scaled.factor;
    for (Index i = 0; i < s->rows; i++)
        s->dense.value[i] = sides[i] / factor[s->columns + i];
    solve(s, factors_ftran, &s->dense);
    ZERO(values, s->variables);
    for (Index p = 0; p < s->rows; p++)
        values[s->basic[p]] = s->dense.value[p] * factor[s->basic[p]];
    return problem_return(problem, SPLP_OK);
}

static void solve_for_duals(const WarmCache *cache, const double *costs, double *duals) {
    Simplex *const s = cache->simplex;
    const double *factor = cache->scaled.factor;
    for (Index p = 0; p < s->rows; p++)
        s->dense.value[p] = costs[s->basic[p]] * factor[s->basic[p]];
    solve(s, factors_btran, &s->dense);
    for (Index i = 0; i < s->rows; i++)
        duals[i] = s->dense.value[i] / factor[s->columns + i];
}

splp_result splp_basis_solve_transposed(splp_problem *problem, const double *costs, double *duals) {
    const splp_result result = prepare(problem, costs && duals);
    if (result == SPLP_OK)
        solve_for_duals(&problem->resolver.cache, costs, duals);
    return problem_return(problem, result);
}

splp_result splp_get_tableau_row(splp_problem *problem, int32_t variable, double *row) {
    const Lp *lp = &problem->model.lp;
    const BasisStatus *basis = problem->answer.solution.basis;
    splp_result result = prepare(problem, row != NULL);
    if (result == SPLP_OK &&
        (variable < 0 || variable >= lp_variables(lp) || basis[variable] != SPLP_BASIC))
        result = edit_refuse(problem, "no such basic variable", variable);
    if (result != SPLP_OK)
        return problem_return(problem, result);
    double *const y = row + lp->a.columns;
    ZERO(row, lp_variables(lp));
    row[variable] = 1;
    solve_for_duals(&problem->resolver.cache, row, y);
    for (Index j = 0; j < lp->a.columns; j++)
        row[j] = basis[j] == SPLP_BASIC ? j == variable : slice_dot(matrix_column(&lp->a, j), y);
    for (Index k = lp->a.columns; k < lp_variables(lp); k++)
        row[k] = basis[k] == SPLP_BASIC ? k == variable : 0 - row[k];
    return problem_return(problem, SPLP_OK);
}

double splp_get_condition(splp_problem *problem) {
    return problem_return(problem, prepare(problem, true)) == SPLP_OK
               ? estimate_condition(problem->resolver.cache.simplex)
               : NAN;
}
