#include "presolve/dualise.h"

static bool is_boxed(const Lp *lp, Index k) {
    return isfinite(lp->upper[k] - lp->lower[k]) && lp->lower[k] < lp->upper[k];
}

static BasisStatus anchor_status(const Lp *lp, Index k) {
    return nonbasic_status(lp->lower[k], lp->upper[k], SPLP_AT_LOWER);
}

static double anchor(const Lp *lp, Index k) {
    return nonbasic_value(lp->lower[k], lp->upper[k], anchor_status(lp, k));
}

/* The variable of the dual that is complementary to k at its anchor. */
static Index partner(const Dualised *d, Index k) {
    const Index n = d->primal->a.columns;
    return k < n ? d->lp.a.columns + k : k - n;
}

/* The dual of k is at least 0 at a lower anchor and at most 0 at an upper. It is y_i for a row,
 * and c_j less its partner for a column. */
static void bound_partner(Dualised *d, Index k) {
    const Lp *primal = d->primal;
    const BasisStatus status = anchor_status(primal, k);
    const double least = status == SPLP_AT_LOWER || status == SPLP_FREE ? 0 : -INFINITY;
    const double most = status == SPLP_AT_UPPER || status == SPLP_FREE ? 0 : INFINITY;
    const double cost = lp_sense(primal) * lp_cost(primal, k);
    d->lp.lower[partner(d, k)] = k < primal->a.columns ? cost - most : least;
    d->lp.upper[partner(d, k)] = k < primal->a.columns ? cost - least : most;
}

/* The price of an upper bound is nonnegative, and is minus the variable's dual. */
static void append_upper_column(Dualised *d, Index k, Index column) {
    const Lp *primal = d->primal;
    const Index n = primal->a.columns;
    Matrix *const a = &d->lp.a;
    const double one = 1;
    const Slice entries = k < n ? (Slice){1, &k, &one} : matrix_column(a, k - n);
    for (Index at = 0; at < entries.count; at++) {
        a->index[a->start[column] + at] = entries.index[at];
        a->value[a->start[column] + at] = -entries.value[at];
    }
    a->start[column + 1] = a->start[column] + entries.count;
    d->upper[k] = column;
    d->lp.upper[column] = INFINITY;
    d->lp.cost[column] = primal->upper[k] - primal->lower[k] - (k < n ? 0 : d->lp.cost[k - n]);
}

/* The dual objective is c'x + y'(w - Ax), with x and w at their anchors. */
static void set_objective(Dualised *d) {
    const Lp *primal = d->primal;
    const Index n = primal->a.columns;
    double constant = primal->constant;
    for (Index i = 0; i < primal->a.rows; i++)
        d->lp.cost[i] = -anchor(primal, n + i);
    for (Index j = 0; j < n; j++) {
        slice_add(matrix_column(&primal->a, j), anchor(primal, j), d->lp.cost);
        constant += primal->cost[j] * anchor(primal, j);
    }
    d->lp.constant = -lp_sense(primal) * constant;
}

bool dualise(const Lp *primal, Dualised *d) {
    const Matrix *a = &primal->a;
    const Index variables = lp_variables(primal);
    int64_t columns = a->rows, entries = matrix_entries(a);
    for (Index k = 0; k < variables; k++) {
        columns += is_boxed(primal, k);
        entries += k < a->columns && is_boxed(primal, k);
    }
    for (Index k = 0; k < matrix_entries(a); k++)
        entries += is_boxed(primal, a->columns + a->index[k]);
    *d = (Dualised){.primal = primal};
    if (entries > INDEX_MAX || columns + a->columns > INDEX_MAX ||
        !lp_allocate(&d->lp, a->columns, (Index)columns, (Index)entries) ||
        !RESIZE(&d->lp.pool, d->upper, variables))
        return false;
    matrix_transpose_into(a, &d->lp.a);
    set_objective(d);
    for (Index k = 0, column = a->rows; k < variables; k++) {
        bound_partner(d, k);
        d->upper[k] = NONE;
        if (is_boxed(primal, k))
            append_upper_column(d, k, column++);
    }
    return true;
}

void dualise_basis(const Dualised *d, const BasisStatus *primal, BasisStatus *dual) {
    memset(dual, SPLP_AT_LOWER, (size_t)lp_variables(&d->lp));
    for (Index k = 0; k < lp_variables(d->primal); k++)
        if (primal[k] != SPLP_BASIC)
            dual[primal[k] == SPLP_AT_UPPER && d->upper[k] != NONE ? d->upper[k] : partner(d, k)] =
                SPLP_BASIC;
}

void undualise_basis(const Dualised *d, const BasisStatus *dual, BasisStatus *primal) {
    for (Index k = 0; k < lp_variables(d->primal); k++) {
        primal[k] = dual[partner(d, k)] == SPLP_BASIC ? anchor_status(d->primal, k) : SPLP_BASIC;
        if (d->upper[k] != NONE && dual[d->upper[k]] == SPLP_BASIC)
            primal[k] = SPLP_AT_UPPER;
    }
}

void undualise(const Dualised *d, const Solution *dual, Solution *primal) {
    const Lp *lp = d->primal;
    const Index n = lp->a.columns;
    undualise_basis(d, dual->basis, primal->basis);
    for (Index k = 0; k < lp_variables(lp); k++) {
        const Index upper = d->upper[k];
        if (k < n)
            primal->value[k] = anchor(lp, k) - dual->dual[partner(d, k)];
        else
            primal->dual[k] =
                lp_sense(lp) * (dual->value[k - n] - (upper == NONE ? 0 : dual->value[upper]));
    }
    primal->status = dual->status;
    solution_complete(primal, lp);
}
