#include "proof/kernel.h"

#include "presolve/scale.h"

static Slice whole_column(const Lp *lp, Index j) {
    return j == NONE ? (Slice){0} : matrix_column(&lp->a, j);
}

static Index count_entries(const Lp *lp, const Blocks *t) {
    Index entries = 0;
    for (Index p = 0; p < t->size; p++) {
        const Slice column = whole_column(lp, t->column[p]);
        for (Index at = 0; at < column.count; at++)
            entries += t->place[column.index[at]] != NONE;
    }
    return entries;
}

bool kernel_gather(Kernel *k, const Lp *lp, const Blocks *t, const double *model_factor) {
    kernel_free(k);
    k->scale = NEW(&k->pool, double, 2 * (int64_t)t->size);
    if (!vector_allocate(&k->solved, &k->pool, t->size) ||
        !matrix_allocate(&k->a, &k->pool, t->size, t->size, count_entries(lp, t)))
        return false;
    for (Index p = 0, end = 0; p < t->size; p++) {
        const Slice column = whole_column(lp, t->column[p]);
        for (Index at = 0; at < column.count; at++) {
            if (t->place[column.index[at]] == NONE)
                continue;
            k->a.index[end] = t->place[column.index[at]];
            k->a.value[end++] = column.value[at];
        }
        k->a.start[p + 1] = end;
        k->scale[p] = t->column[p] == NONE ? 1 : model_factor[t->column[p]];
        k->scale[t->size + p] = model_factor[lp->a.columns + t->row[p]];
    }
    return true;
}

void kernel_free(Kernel *k) {
    factors_free(k->own);
    pool_free(&k->pool);
    *k = (Kernel){0};
}

bool kernel_borrow(Kernel *k, const Blocks *t, const Simplex *lender) {
    Index *const position = NEW(&k->pool, Index, lender->variables);
    k->outer = NEW(&k->pool, Index, 2 * (int64_t)t->size);
    if (!vector_allocate(&k->whole, &k->pool, lender->rows))
        return false;
    for (Index p = 0; p < lender->rows; p++)
        position[lender->basic[p]] = p;
    for (Index p = 0; p < t->size; p++)
        k->outer[p] = position[t->column[p]];
    COPY(k->outer + t->size, t->row, t->size);
    pool_release(&k->pool, position);
    k->lender = lender;
    return true;
}

bool kernel_factorise(Kernel *k, KernelSettings settings, Watch *watch, Index *replaced) {
    const Matrix *a = &k->a;
    k->scaled = *a;
    k->scaled.value = NEW(&k->pool, double, matrix_entries(a));
    k->basic = NEW(&k->pool, Index, a->columns);
    if (k->pool.failed || (settings.rescales && !find_scale_factors(a, SCALE_AUTO, k->scale)))
        return false;
    for (Index p = 0; p < a->columns; p++) {
        k->basic[p] = p;
        for (Index at = a->start[p]; at < a->start[p + 1]; at++)
            k->scaled.value[at] =
                a->value[at] * (k->scale[p] / k->scale[a->columns + a->index[at]]);
    }
    k->own = factors_new(&k->scaled, UPDATE_REID, NULL);
    if (!k->own)
        return false;
    factors_set_least_pivot(k->own, settings.least_pivot);
    while (settings.is_strict && factors_tighten(k->own))
        continue;
    return factors_compute(k->own, k->basic, replaced, watch);
}

static void solve_with_lender(Kernel *k, bool is_transposed) {
    Vector *const v = &k->solved;
    const Index *equation = k->outer + (is_transposed ? 0 : v->size),
                *unknown = k->outer + (is_transposed ? v->size : 0);
    for (Index at = 0; at < v->count; at++)
        vector_push(&k->whole, equation[v->index[at]], v->value[v->index[at]]);
    (is_transposed ? factors_btran : factors_ftran)(k->lender->factors, &k->whole);
    for (Index u = 0; u < v->size; u++)
        v->value[u] = k->whole.value[unknown[u]];
    vector_find_nonzeros(v);
    vector_clear(&k->whole);
}

int64_t kernel_solve(Kernel *k, bool is_transposed, double size) {
    Vector *const v = &k->solved;
    double largest = 0;
    vector_find_nonzeros(v);
    for (Index at = 0; at < v->count; at++) {
        const Index e = v->index[at];
        largest = larger(largest, fabs(v->value[e] *= kernel_equation_scale(k, is_transposed, e)));
    }
    if (!(largest > 0x1p-800 && largest < INFINITY)) {
        vector_clear(v);
        return 0;
    }
    const double magnification = ldexp(size, -ilogb(largest));
    for (Index at = 0; at < v->count; at++)
        v->value[v->index[at]] *= magnification;
    if (k->lender)
        solve_with_lender(k, is_transposed);
    else
        (is_transposed ? factors_btran : factors_ftran)(k->own, v);
    for (Index at = 0; at < v->count; at++) /* an unknown of K is scaled as an equation of K' */
        v->value[v->index[at]] *=
            kernel_equation_scale(k, !is_transposed, v->index[at]) / magnification;
    return 2 * factors_nonzeros(k->lender ? k->lender->factors : k->own) +
           4 * (int64_t)matrix_entries(&k->a) + 12 * (int64_t)v->size;
}
