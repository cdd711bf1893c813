/* Solves with the symmetric factors, and their inertia. */
#include "ldl/factors.h"
#include "sparse/dense.h"

/* Copies a front's part of x into `local`, and returns its size. */
static inline Index gather(const Factor *factor, const FrontPlan *plan, const double *x,
                           double *local) {
    for (Index k = 0; k < factor->summed; k++)
        local[k] = x[factor->variable[k]];
    for (Index k = 0; k < plan->border; k++)
        local[factor->summed + k] = x[plan->rows[plan->pivots + k]];
    return factor->summed + plan->border;
}

static inline void divide_by_diagonal(const Factor *factor, const Diagonal *diagonal,
                                      double *local) {
    for (Index k = 0; k < factor->eliminated; k++) {
        const Diagonal d = diagonal[factor->variable[k]];
        const double own = local[k];
        local[k] = d.inverse * own;
        if (d.coupling == 0)
            continue;
        local[k] += d.inverse_coupling * local[k + 1];
        local[k + 1] =
            d.inverse_coupling * own + diagonal[factor->variable[k + 1]].inverse * local[k + 1];
        k++;
    }
}

/* x = D^-1 L^-1 x */
VECTORISED static void solve_forwards(const Ldl *ldl, double *x, double *local) {
    for (Index f = 0; f < ldl->analysis->front_count; f++) {
        const Factor *factor = &ldl->factor[f];
        const FrontPlan *plan = &ldl->analysis->front[f];
        const Index size = gather(factor, plan, x, local);
        for (Index k = 0; k < factor->eliminated; k++)
            dense_add(size - k - 1, -local[k], factor->panel + (ptrdiff_t)k * (size + 1) + 1,
                      local + k + 1);
        divide_by_diagonal(factor, ldl->diagonal, local);
        for (Index k = 0; k < factor->summed; k++)
            x[factor->variable[k]] = local[k];
        for (Index k = 0; k < plan->border; k++)
            x[plan->rows[plan->pivots + k]] = local[factor->summed + k];
    }
}

/* x = L'^-1 x */
VECTORISED static void solve_backwards(const Ldl *ldl, double *x, double *local) {
    for (Index f = ldl->analysis->front_count - 1; f >= 0; f--) {
        const Factor *factor = &ldl->factor[f];
        const Index size = gather(factor, &ldl->analysis->front[f], x, local);
        for (Index k = factor->eliminated - 1; k >= 0; k--) {
            local[k] -= dense_dot(size - k - 1, factor->panel + (ptrdiff_t)k * (size + 1) + 1,
                                  local + k + 1);
            x[factor->variable[k]] = local[k];
        }
    }
}

void ldl_solve(Ldl *ldl, double *b) {
    const Analysis *an = ldl->analysis;
    for (Index k = 0; k < an->size; k++)
        ldl->solution[k] = b[an->order[k]];
    solve_forwards(ldl, ldl->solution, ldl->gathered);
    solve_backwards(ldl, ldl->solution, ldl->gathered);
    for (Index k = 0; k < an->size; k++)
        b[an->order[k]] = ldl->solution[k];
}

static void count_sign(Inertia *inertia, double eigenvalue) {
    inertia->positive += eigenvalue > 0;
    inertia->negative += eigenvalue < 0;
    inertia->zero += eigenvalue == 0;
}

/* A block has eigenvalues of both signs if its determinant is negative, and else of its diagonal's.
 */
Inertia ldl_inertia(const Ldl *ldl) {
    Inertia inertia = {0};
    for (const Factor *factor = ldl->factor; factor < ldl->factor + ldl->analysis->front_count;
         factor++) {
        inertia.delays += factor->summed - factor->eliminated;
        for (Index k = 0; k < factor->eliminated; k++) {
            const Diagonal d = ldl->diagonal[factor->variable[k]];
            if (d.coupling == 0) {
                count_sign(&inertia, d.value);
                continue;
            }
            const bool definite =
                d.value * ldl->diagonal[factor->variable[++k]].value > square(d.coupling);
            count_sign(&inertia, definite ? d.value : 1);
            count_sign(&inertia, definite ? d.value : -1);
            inertia.blocks++;
        }
    }
    return inertia;
}
