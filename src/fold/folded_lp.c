#include "fold/folded_lp.h"

#include "sparse/vector.h"

/* A sum of entries is rounding error if it is below this fraction of the largest in its column. */
#define CANCELLATION 1e-14

/* The classes keep the order of their first members, so the columns come first. Returns how many
 * there are of those, and a bound on their entries. */
static Index number_classes(const Partition *p, FoldedLp *f, Index *entries) {
    const Matrix *a = &p->lp->a;
    Index count = 0, columns = 0;
    fill_indices(f->image, lp_variables(p->lp), NONE);
    for (Index k = 0; k < lp_variables(p->lp); k++) {
        if (f->image[k] != NONE)
            continue;
        const Class c = p->classes[p->class_of[k]];
        for (Index at = c.start; at < c.start + c.size; at++)
            f->image[p->member[at]] = count;
        f->member[count] = k;
        f->count[count++] = c.size;
        columns += k < a->columns;
        *entries += k < a->columns ? matrix_column(a, k).count : 0;
    }
    return columns;
}

/* The entry for the classes R and C is what one row of R has in all of C. The block's total can be
 * counted by rows or by columns, so that is |C| / |R| times what one column has in all of R. */
static void fold_column(FoldedLp *f, Index j, Vector *sums) {
    Matrix *const a = &f->lp.a;
    const Slice column = matrix_column(&f->whole->a, f->member[j]);
    const Index *row_image = f->image + f->whole->a.columns;
    const double noise = CANCELLATION * max_norm(column.value, column.count);
    vector_clear(sums);
    for (Index k = 0; k < column.count; k++)
        vector_add_at(sums, row_image[column.index[k]] - a->columns, column.value[k]);
    Index end = a->start[j];
    for (Index k = 0; k < sums->count; k++) {
        const Index i = sums->index[k];
        if (fabs(sums->value[i]) > larger(noise, CANCELLED)) {
            a->index[end] = i;
            a->value[end++] = sums->value[i] * f->count[j] / f->count[a->columns + i];
        }
    }
    a->start[j + 1] = end;
    f->lp.cost[j] = f->count[j] * f->whole->cost[f->member[j]];
}

bool fold_lp(const Partition *p, FoldedLp *folded) {
    Pool *const pool = &folded->lp.pool;
    Lp *const lp = &folded->lp;
    *folded = (FoldedLp){.whole = p->lp};
    folded->image = NEW(pool, Index, lp_variables(p->lp));
    folded->member = NEW(pool, Index, p->count);
    folded->count = NEW(pool, Index, p->count);
    lp->lower = NEW(pool, double, p->count);
    lp->upper = NEW(pool, double, p->count);
    if (pool->failed)
        return false;
    Index entries = 0;
    const Index columns = number_classes(p, folded, &entries), rows = p->count - columns;
    Vector sums;
    lp->cost = NEW(pool, double, columns);
    if (!matrix_allocate(&lp->a, pool, rows, columns, entries) ||
        !vector_allocate(&sums, pool, rows))
        return false;
    lp->constant = p->lp->constant;
    lp->maximise = p->lp->maximise;
    for (Index k = 0; k < p->count; k++) {
        lp->lower[k] = p->lp->lower[folded->member[k]];
        lp->upper[k] = p->lp->upper[folded->member[k]];
    }
    for (Index j = 0; j < columns; j++)
        fold_column(folded, j, &sums);
    return true;
}

void unfold_point(const FoldedLp *folded, const Solution *inner, Solution *outer) {
    outer->status = inner->status;
    outer->objective = inner->objective;
    outer->is_interior = true;
    for (Index k = 0; k < lp_variables(folded->whole); k++) {
        const Index image = folded->image[k];
        outer->value[k] = inner->value[image];
        outer->dual[k] = inner->dual[image] / folded->count[image];
        outer->basis[k] = inner->basis[image];
    }
}

void round_to_basis(const FoldedLp *folded, Solution *outer) {
    const Lp *lp = folded->whole;
    for (Index k = 0; k < lp_variables(lp); k++)
        if (folded->member[folded->image[k]] != k)
            outer->basis[k] = k < lp->a.columns
                                  ? nearest_status(lp->lower[k], lp->upper[k], outer->value[k])
                                  : SPLP_BASIC;
    outer->is_interior = false;
    solution_complete(outer, lp);
}

void fold_point(const FoldedLp *folded, const Solution *outer, Solution *inner) {
    for (Index k = 0; k < lp_variables(&folded->lp); k++) {
        const Index member = folded->member[k];
        inner->value[k] = outer->value[member];
        inner->dual[k] = outer->dual[member] * folded->count[k];
        inner->basis[k] = outer->basis[member];
    }
}
