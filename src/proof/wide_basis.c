/* Ordering, factorising and repairing the basis. */
#include "proof/wide_basis.h"

/* A repair keeps no smaller pivot. Otherwise a tiny one need not be rounding error, and the solves
 * will show if it is. */
#define SOUND_PIVOT 1e-9

void wide_basis_start(WideBasis *b, const Lp *lp, const double *model_factor, const Simplex *lender,
                      Watch *watch) {
    *b = (WideBasis){.lp = lp, .model_factor = model_factor, .lender = lender, .watch = watch};
}

void wide_basis_free(WideBasis *b) {
    kernel_free(&b->kernel);
    pool_free(&b->blocks.pool);
    pool_free(&b->pool);
    *b = (WideBasis){0};
}

bool wide_vector_allocate(WideVector *v, Pool *pool, const Lp *lp) {
    *v =
        (WideVector){NEW(pool, Wide, lp_variables(lp)), NEW(pool, double, lp_variables(lp)), false};
    return !pool->failed;
}

bool wide_basis_spend(WideBasis *b, int64_t work) {
    b->work += work;
    b->watch->work += work;
    return !watch_cuts_short(b->watch, &b->basis_work, work);
}

static void make_nonbasic(const Lp *lp, BasisStatus *status, Index k) {
    status[k] = nearest_status(lp->lower[k], lp->upper[k], 0);
}

/* Makes the last basic columns nonbasic, if there are too many. Tells whether the count was right.
 */
static bool has_right_count(const Lp *lp, BasisStatus *status) {
    Index surplus = -lp->a.rows;
    for (Index k = 0; k < lp_variables(lp); k++)
        surplus += status[k] == SPLP_BASIC;
    for (Index j = lp->a.columns - 1, left = surplus; left > 0; j--) {
        if (status[j] == SPLP_BASIC) {
            make_nonbasic(lp, status, j);
            left--;
        }
    }
    return surplus == 0;
}

/* Takes over the logicals that the factorisation has brought in. */
static void follow_repair(const WideBasis *b, BasisStatus *status) {
    const Blocks *t = &b->blocks;
    for (Index p = 0; p < t->size; p++) {
        const Index row = b->kernel.basic[p] - t->size;
        if (row < 0)
            continue;
        status[b->lp->a.columns + t->row[row]] = SPLP_BASIC;
        if (t->column[p] != NONE)
            make_nonbasic(b->lp, status, t->column[p]);
    }
}

/* Residuals are those of the LP itself, so factors with errors can only make a solve fail. */
static bool can_borrow(const WideBasis *b) {
    const Simplex *s = b->lender;
    for (Index k = 0; s && k < s->variables; k++)
        if ((b->status[k] == SPLP_BASIC) != (s->status[k] == SPLP_BASIC))
            return false;
    return s != NULL;
}

static bool factorise_once(WideBasis *b, FactorWay way, Index *replaced) {
    const bool is_plain = way == FACTOR_AS_IT_IS;
    kernel_free(&b->kernel);
    if (!blocks_find(&b->blocks, b->lp, b->status, is_plain) ||
        !kernel_gather(&b->kernel, b->lp, &b->blocks, b->model_factor))
        return false;
    if (!wide_basis_spend(b, 8 * (int64_t)lp_variables(b->lp)))
        return false;
    *replaced = 0;
    if (is_plain && can_borrow(b))
        return kernel_borrow(&b->kernel, &b->blocks, b->lender);
    b->is_strict |= !is_plain;
    const KernelSettings settings = {!is_plain, b->is_strict,
                                     way == FACTOR_REPAIRED ? SOUND_PIVOT : ANY_PIVOT};
    return kernel_factorise(&b->kernel, settings, b->watch, replaced) &&
           wide_basis_spend(b, factors_work(b->kernel.own));
}

/* Each repair makes the kernel smaller, so the repairs end. */
bool wide_basis_factorise(WideBasis *b, BasisStatus *status, FactorWay way, bool *is_changed) {
    b->status = status;
    b->basis_work = 0;
    pool_free(&b->pool);
    *is_changed = !has_right_count(b->lp, status);
    for (Index replaced = 1; replaced > 0;) {
        if (!factorise_once(b, way, &replaced))
            return false;
        if (replaced > 0)
            follow_repair(b, status);
        *is_changed |= replaced > 0;
    }
    b->row = NEW(&b->pool, Equation, b->lp->a.rows);
    b->inner = NEW(&b->pool, Equation, b->blocks.size);
    return !b->pool.failed;
}

/* The column singletons as they were found, then the row singletons, and then the kernel. */
void wide_basis_pivot(const WideBasis *b, Index step, Index *row, Index *column) {
    const Blocks *t = &b->blocks;
    const Index trailing = t->singletons - t->leading;
    if (step < t->singletons) {
        const Singleton pivot =
            t->singleton[step < trailing ? t->singletons - 1 - step : step - trailing];
        *row = b->lp->a.index[pivot.entry];
        *column = pivot.column;
        return;
    }
    factors_pivot(b->kernel.own, step - t->singletons, row, column);
    *row = t->row[*row];
    *column = t->column[*column];
}
