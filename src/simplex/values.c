/* Values, reduced costs and the entering column, computed from the factors. */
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
    simplex_poll_before_solves(s);
    load_residual(s);
    factors_ftran(s->factors, &s->dense);
    for (Index p = 0; p < s->rows; p++)
        s->at[p].value = s->dense.value[p];
}

static void compute_duals(Simplex *s) {
    simplex_poll_before_solves(s);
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

void simplex_compute_column(Simplex *s, Index entering) {
    vector_clear(&s->column);
    simplex_add_column(s, entering, 1, &s->column);
    factors_ftran_entering(s->factors, &s->column);
}

void add_bound_breakpoints(const Simplex *s, double direction, double zero,
                           Breakpoints *breakpoints) {
    const Vector column = s->column;
    const BasicVariable *at = s->at;
    Breakpoints b = *breakpoints;
    for (Index k = 0; k < column.count; k++) {
        const Index position = column.index[k];
        const BasicVariable *x = &at[position];
        const double fall = direction * column.value[position], size = fabs(fall);
        const double distances[] = {x->upper - x->value, x->value - x->lower};
        const double distance = distances[fall > 0];
        if (breakpoints_within_limit(&b, distance, size) && size > zero)
            breakpoints_add(&b, position, distance, size, INFINITY);
    }
    *breakpoints = b;
}

void simplex_move_along_column(Simplex *s, double step) {
    const Vector column = s->column;
    for (Index k = 0; step != 0 && k < column.count; k++)
        s->at[column.index[k]].value -= step * column.value[column.index[k]];
    s->work += 8 * (int64_t)column.count;
}
