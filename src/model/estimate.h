/* A point near the optimum, which one method has found and another can begin from. */
#pragma once

#include "model/lp.h"

/* A zeroed Estimate is of no LP, and may be freed. */
typedef struct {
    Pool pool;
    const Lp *lp;
    double *x, *y;
    double error; /* of the residuals and the gap, relative to the data */
} Estimate;

/* A start from an estimate with a larger error is no better than a cold one. */
#define HELPFUL_ERROR 10.0

/* Infinite unless there is an estimate of this LP. */
static inline double estimate_error(const Estimate *e, const Lp *lp) {
    return e && e->lp == lp ? e->error : INFINITY;
}

/* Keeps the point unless it has a better one of this LP. Without the memory it is left with none.
 */
static inline void estimate_offer(Estimate *e, const Lp *lp, const double *x, const double *y,
                                  double error) {
    if (e->lp == lp && !(error < e->error))
        return;
    const bool has_room =
        RESIZE(&e->pool, e->x, lp->a.columns) && RESIZE(&e->pool, e->y, lp->a.rows);
    e->lp = has_room && isfinite(error) ? lp : NULL;
    e->error = error;
    COPY(e->x, x, has_room ? lp->a.columns : 0);
    COPY(e->y, y, has_room ? lp->a.rows : 0);
}
