#include "portfolio/shape.h"

Shape shape_of(const Lp *lp) {
    const Index n = lp->a.columns, m = lp->a.rows;
    Index equations = 0, boxed = 0, improving = 0;
    for (Index j = 0; j < n; j++) {
        const double cost = lp_sense(lp) * lp->cost[j];
        boxed += isfinite(lp->upper[j] - lp->lower[j]);
        improving += cost != 0 && isinf(cost > 0 ? lp->lower[j] : lp->upper[j]);
    }
    for (Index k = n; k < n + m; k++)
        equations += lp->lower[k] == lp->upper[k];
    const double rows = larger(m, 1), columns = larger(n, 1);
    return (Shape){rows,
                   columns,
                   matrix_entries(&lp->a),
                   equations / rows,
                   boxed / columns,
                   improving / columns};
}
