/* Scaling and factorising the basis. */
#include "proof/wide_basis.h"

#include "presolve/scale.h"

/* A repair keeps no smaller pivot. Otherwise a tiny one need not be rounding error, and the solves
 * will show if it is. */
#define SOUND_PIVOT 1e-9

bool wide_basis_allocate(WideBasis *b, const Lp *lp, const double *model_factor,
                         const Simplex *lender) {
    const Index m = lp->a.rows;
    *b = (WideBasis){.lp = lp, .model_factor = model_factor, .lender = lender};
    b->basic = NEW(&b->pool, Index, m);
    b->scaled_basic = NEW(&b->pool, Index, m);
    b->scale = NEW(&b->pool, double, 2 * (int64_t)m);
    b->equation = NEW(&b->pool, Equation, m);
    b->sample = pool_allocate(&b->pool, m, sizeof *b->sample);
    return vector_allocate(&b->solved, &b->pool, m) &&
           matrix_allocate(&b->scaled, &b->pool, m, m, 0);
}

void wide_basis_free(WideBasis *b) {
    factors_free(b->own);
    pool_free(&b->pool);
}

bool wide_vector_allocate(WideVector *v, Pool *pool, const Lp *lp) {
    *v = (WideVector){NEW(pool, Wide, lp_variables(lp)), NEW(pool, double, lp_variables(lp))};
    return !pool->failed;
}

static bool is_column(const WideBasis *b, Index k) {
    return k != NONE && k < b->lp->a.columns;
}

static bool gather_columns(WideBasis *b) {
    const Matrix *a = &b->lp->a;
    Matrix *const scaled = &b->scaled;
    for (Index p = 0; p < a->rows; p++) {
        const Index k = b->basic[p];
        scaled->start[p + 1] = scaled->start[p] + (is_column(b, k) ? matrix_column(a, k).count : 0);
        b->scaled_basic[p] = k < a->columns ? p : k - a->columns + a->rows;
    }
    if (!matrix_reserve(scaled, &b->pool, &b->capacity, matrix_entries(scaled)))
        return false;
    for (Index p = 0; p < a->rows; p++) {
        const Slice column = is_column(b, b->basic[p]) ? matrix_column(a, b->basic[p]) : (Slice){0};
        COPY(scaled->index + scaled->start[p], column.index, column.count);
        COPY(scaled->value + scaled->start[p], column.value, column.count);
    }
    return true;
}

static bool scale_columns(WideBasis *b, FactorWay way) {
    const Index n = b->lp->a.columns, m = b->lp->a.rows;
    const double *row_scale = b->scale + m;
    if (way == FACTOR_AS_IT_IS) {
        COPY(b->scale + m, b->model_factor + n, m);
        for (Index p = 0; p < m; p++)
            b->scale[p] = b->basic[p] == NONE ? 1 : b->model_factor[b->basic[p]];
    } else if (!find_scale_factors(&b->scaled, SCALE_AUTO, b->scale)) {
        return false;
    }
    for (Index p = 0; p < m; p++)
        for (Index k = b->scaled.start[p]; k < b->scaled.start[p + 1]; k++)
            b->scaled.value[k] *= b->scale[p] / row_scale[b->scaled.index[k]];
    return true;
}

/* Takes over the logicals, among them those that the factorisation has brought in. */
static void follow_repair(WideBasis *b, BasisStatus *status) {
    const Lp *lp = b->lp;
    const Index m = lp->a.rows;
    for (Index p = 0; p < m; p++) {
        const Index before = b->basic[p], row = b->scaled_basic[p] - m;
        if (row < 0)
            continue;
        b->basic[p] = lp->a.columns + row;
        b->scale[p] = b->scale[m + row];
        if (before != NONE && before != b->basic[p])
            status[before] = nearest_status(lp->lower[before], lp->upper[before], 0);
    }
    for (Index p = 0; p < m; p++)
        status[b->basic[p]] = SPLP_BASIC;
}

/* Residuals are those of the LP itself, so factors with errors can only make a solve fail. */
static bool borrow_factors(WideBasis *b) {
    const Simplex *s = b->lender;
    for (Index k = 0; k < s->variables; k++)
        if ((b->status[k] == SPLP_BASIC) != (s->status[k] == SPLP_BASIC))
            return false;
    COPY(b->basic, s->basic, s->rows);
    COPY(b->scale + s->rows, b->model_factor + s->columns, s->rows);
    for (Index p = 0; p < s->rows; p++)
        b->scale[p] = b->model_factor[b->basic[p]];
    b->factors = s->factors;
    return true;
}

static bool use_own_factors(WideBasis *b) {
    if (!b->own)
        b->own = factors_new(&b->scaled, UPDATE_REID, NULL);
    b->factors = b->own;
    return b->own != NULL;
}

bool wide_basis_factorise(WideBasis *b, BasisStatus *status, FactorWay way, bool *is_changed) {
    b->status = status;
    *is_changed = false;
    if (way == FACTOR_AS_IT_IS && b->lender && borrow_factors(b))
        return true;
    if (!use_own_factors(b))
        return false;
    const int64_t before = factors_work(b->factors);
    Index replaced = 0;
    *is_changed = list_basic_variables(b->lp, status, b->basic) > 0;
    factors_set_least_pivot(b->factors, way == FACTOR_REPAIRED ? SOUND_PIVOT : ANY_PIVOT);
    while (way != FACTOR_AS_IT_IS && factors_tighten(b->factors))
        continue;
    if (!gather_columns(b) || !scale_columns(b, way) ||
        !factors_compute(b->factors, b->scaled_basic, &replaced))
        return false;
    follow_repair(b, status);
    *is_changed |= replaced > 0;
    b->work += factors_work(b->factors) - before + 4 * (int64_t)lp_variables(b->lp);
    return true;
}
