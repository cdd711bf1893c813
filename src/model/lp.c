#include "model/lp.h"

bool lp_allocate(Lp *lp, Index rows, Index columns, Index entries) {
    *lp = (Lp){0};
    lp->cost = NEW(&lp->pool, double, columns);
    lp->lower = NEW(&lp->pool, double, (int64_t)rows + columns);
    lp->upper = NEW(&lp->pool, double, (int64_t)rows + columns);
    return matrix_allocate(&lp->a, &lp->pool, rows, columns, entries);
}

void lp_free(Lp *lp) {
    pool_free(&lp->pool);
    *lp = (Lp){0};
}

Index lp_find_crossed_bounds(const Lp *lp) {
    for (Index k = 0; k < lp_variables(lp); k++)
        if (lp->lower[k] > lp->upper[k])
            return k;
    return NONE;
}
