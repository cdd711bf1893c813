#include "solve/choice.h"

/* Dualising pays below this many columns for each row, and sifting above this many. */
#define TALL 0.33
#define WIDE 15.0

/* Either needs an LP of at least so many rows and columns to pay for its own setting up. */
enum { SMALL = 1000 };

/* Fractions are of the rows or of the columns. */
typedef struct {
    double width;     /* columns for each row */
    double equations; /* rows that are */
    double boxed;     /* columns with two bounds */
    double improving; /* columns that would improve the objective without limit */
    double gainful;   /* columns whose cost pays for raising them */
    double length;    /* entries for each row */
} Shape;

static Shape shape_of(const Lp *lp) {
    const Index n = lp->a.columns, m = lp->a.rows;
    Index equations = 0, boxed = 0, improving = 0, gainful = 0;
    for (Index j = 0; j < n; j++) {
        const double cost = lp_sense(lp) * lp->cost[j];
        gainful += cost < 0;
        boxed += isfinite(lp->upper[j] - lp->lower[j]);
        improving += cost != 0 && isinf(cost > 0 ? lp->lower[j] : lp->upper[j]);
    }
    for (Index k = n; k < n + m; k++)
        equations += lp->lower[k] == lp->upper[k];
    const double rows = larger(m, 1), columns = larger(n, 1);
    return (Shape){n / rows,          equations / rows,
                   boxed / columns,   improving / columns,
                   gainful / columns, matrix_entries(&lp->a) / rows};
}

typedef struct {
    Route route;
    const char *reason;
} Choice;

/* Sifting wants a working set that is soon feasible, as in covering. The dual method wants bounds
 * to flip, or short rows; without them its ratio tests are long and its steps short. Near
 * networks, with under three entries a column, suit it all the same. */
static Choice choose_simplex(const Job *job, const Lp *lp) {
    const Shape shape = shape_of(lp);
    const bool may_transform = lp_variables(lp) >= SMALL && !job->scaling.column_factors;
    if (may_transform && shape.width < TALL && shape.boxed < 0.5)
        return (Choice){ROUTE_DUALISED, "far more rows than columns"};
    if (may_transform && shape.width > WIDE && shape.equations < 0.25 && shape.gainful < 0.1)
        return (Choice){ROUTE_SIFTING, "far more columns than rows, and few equations"};
    if (shape.equations >= 0.33 && shape.boxed <= 0.25 && shape.length >= 14 && shape.width >= 2 &&
        shape.width <= 10 && shape.length >= 3 * shape.width)
        return (Choice){ROUTE_PRIMAL, "long equations and few boxed columns"};
    if (shape.improving > 0.5)
        return (Choice){ROUTE_PRIMAL, "most columns start dual infeasible"};
    return (Choice){ROUTE_DUAL, "no structure favours another method"};
}

Route choose_route(const Job *job, const Lp *lp) {
    const int method = job->options->method;

    const Choice choice = method == METHOD_AUTO ? choose_simplex(job, lp)
                                                : (Choice){route_of_method(method), "as asked"};
    log_note(job->run.log, SPLP_LOG_SUMMARY, "%s: %s", route_name(choice.route), choice.reason);
    return choice.route;
}
