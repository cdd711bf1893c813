#include "model/solution.h"
#include "base/core.h"
#include "splp.h"

bool solution_allocate(Solution *solution, const Lp *lp) {
    const Index variables = lp_variables(lp);
    *solution = (Solution){0};
    solution->value = NEW(&solution->pool, double, variables);
    solution->dual = NEW(&solution->pool, double, variables);
    solution->ray = NEW(&solution->pool, double, variables);
    solution->basis = NEW(&solution->pool, BasisStatus, variables);
    return !solution->pool.failed;
}

void solution_free(Solution *solution) {
    pool_free(&solution->pool);
    *solution = (Solution){0};
}

void set_logical_basis(const Lp *lp, BasisStatus *basis) {
    for (Index k = 0; k < lp_variables(lp); k++)
        basis[k] = k < lp->a.columns ? nearest_status(lp->lower[k], lp->upper[k], 0) : SPLP_BASIC;
}

Index list_basic_variables(const Lp *lp, BasisStatus *status, Index *basic) {
    const Index m = lp->a.rows;
    Index count = 0, surplus = 0;
    for (Index seen = 0; seen < lp_variables(lp); seen++) {
        const Index k = seen < m ? lp->a.columns + seen : seen - m;
        if (status[k] == SPLP_BASIC && count < m) {
            basic[count++] = k;
        } else if (status[k] == SPLP_BASIC) {
            status[k] = nearest_status(lp->lower[k], lp->upper[k], 0);
            surplus++;
        }
    }
    fill_indices(basic + count, m - count, NONE);
    return surplus + m - count;
}

void get_statuses(ByteCursor *in, BasisStatus *basis, Index count) {
    GET_ARRAY(in, basis, count);
    for (Index k = 0; k < count; k++)
        in->failed |= basis[k] > SPLP_FREE;
}

void solution_complete(Solution *solution, const Lp *lp) {
    const Index n = lp->a.columns;
    const BasisStatus *basis = solution->basis;
    const bool is_vertex = !solution->is_interior;
    double *const value = solution->value, *const dual = solution->dual;
    for (Index k = n; k < lp_variables(lp); k++) {
        value[k] = 0;
        dual[k] = is_vertex && basis[k] == SPLP_BASIC ? 0 : dual[k];
    }
    long double objective = lp->constant;
    for (Index j = 0; j < n; j++) {
        const Slice column = matrix_column(&lp->a, j);
        if (is_vertex && basis[j] != SPLP_BASIC)
            value[j] = nonbasic_value(lp->lower[j], lp->upper[j], basis[j]);
        dual[j] =
            is_vertex && basis[j] == SPLP_BASIC ? 0 : lp->cost[j] - slice_dot(column, dual + n);
        if (value[j] != 0) {
            slice_add(column, value[j], value + n);
            objective += (long double)lp->cost[j] * value[j];
        }
    }
    for (Index k = n; is_vertex && k < lp_variables(lp); k++)
        if (basis[k] != SPLP_BASIC)
            value[k] = nonbasic_value(lp->lower[k], lp->upper[k], basis[k]);
    solution->objective = (double)objective;
}

/* The names of the statuses, which the log needs as well as the user. */

const char *splp_status_name(splp_status status) {
    static const char *const NAMES[] = {"unsolved",    "optimal",         "infeasible",
                                        "unbounded",   "iteration_limit", "time_limit",
                                        "interrupted", "imprecise",       "error"};
    return (Index)status >= 0 && (Index)status < LENGTH(NAMES) ? NAMES[status] : NULL;
}
