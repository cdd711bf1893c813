/* Values and reduced costs, computed afresh from the factors. */
#include "simplex/simplex.h"

/* dense = w - Ax over the nonbasic variables. */
static void load_residual(Simplex *s) {
    double *const residual = s->dense.value;
    for (Index i = 0; i < s->rows; i++)
        residual[i] = s->status[s->columns + i] != SPLP_BASIC ? s->value[s->columns + i] : 0;
    for (Index j = 0; j < s->columns; j++)
        if (s->value[j] != 0 && s->status[j] != SPLP_BASIC)
            slice_add(matrix_column(&s->lp->a, j), -s->value[j], residual);
    vector_find_nonzeros(&s->dense);
    s->work += 4 * (int64_t)s->variables;
}

void simplex_compute_values(Simplex *s) {
    load_residual(s);
    factors_ftran(s->factors, &s->dense);
    for (Index p = 0; p < s->rows; p++)
        s->at[p].value = s->dense.value[p];
}

static void compute_duals(Simplex *s) {
    for (Index p = 0; p < s->rows; p++)
        s->dense.value[p] = s->at[p].cost;
    vector_find_nonzeros(&s->dense);
    factors_btran(s->factors, &s->dense);
}

void simplex_compute_reduced_costs(Simplex *s) {
    compute_duals(s);
    const double *y = s->dense.value;
    const Matrix a = s->lp->a;
    for (Index j = 0; j < s->columns; j++)
        s->reduced_cost[j] = s->cost[j];
    for (Index k = 0; k < s->dense.count; k++)
        slice_add(lines_slice(&s->active_rows, s->dense.index[k]), -y[s->dense.index[k]],
                  s->reduced_cost);
    for (Index i = 0; i < s->rows; i++)
        s->reduced_cost[s->columns + i] = s->cost[s->columns + i] + y[i];
    s->work += 2 * (int64_t)matrix_entries(&a) + 4 * (int64_t)s->variables;
}

bool simplex_extract(Simplex *s, Solution *solution) {
    double *const y = solution->dual + s->columns;
    simplex_restore_bounds(s);
    simplex_restore_costs(s);
    s->perturbed = false;
    s->phase = PHASE_NONE;
    if (!simplex_factorise(s))
        return false;
    simplex_compute_values(s);
    for (Index p = 0; p < s->rows; p++)
        s->value[s->basic[p]] = s->at[p].value;
    compute_duals(s);
    COPY(y, s->dense.value, s->rows);
    COPY(solution->value, s->value, s->variables);
    COPY(solution->basis, s->status, s->variables);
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

double simplex_primal_error(const Simplex *s) {
    double error = 0;
    for (Index p = 0; p < s->rows; p++)
        error = larger(error, primal_violation(&s->at[p]));
    return error;
}

double simplex_dual_error(const Simplex *s) {
    double error = 0;
    for (Index k = 0; k < s->variables; k++)
        error = larger(error, dual_violation(s->status[k], s->reduced_cost[k]));
    return error;
}
