#include "proof/tolerance.h"

#include "presolve/scale.h"

bool tolerance_start(Tolerance *t, const Lp *lp, double relative, const double *factor) {
    *t = (Tolerance){.relative = relative};
    t->factor = NEW(&t->pool, double, lp_variables(lp));
    if (!t->factor || (!factor && !find_scale_factors(&lp->a, SCALE_AUTO, t->factor)))
        return false;
    COPY(t->factor, factor, factor ? lp_variables(lp) : 0);
    tolerance_measure_costs(t, lp);
    return true;
}

void tolerance_measure_costs(Tolerance *t, const Lp *lp) {
    double total = 0, least = INFINITY;
    Index count = 0;
    for (Index j = 0; j < lp->a.columns; j++) {
        if (lp->cost[j] == 0)
            continue;
        total += fabs(lp->cost[j]) * t->factor[j];
        least = smaller(least, fabs(lp->cost[j]) * t->factor[j]);
        count++;
    }
    t->mean_cost = count > 0 ? total / count : INFINITY;
    t->least_cost = least;
}

double mean_value(const Tolerance *t, const Lp *lp, const double *value) {
    double total = 0;
    Index count = 0;
    for (Index k = 0; k < lp_variables(lp); k++) {
        total += fabs(value[k]) / t->factor[k];
        count += value[k] != 0;
    }
    return total / index_max(count, 1);
}
