#include "format/lp_file.h"
#include "format/write.h"

enum { LINE_WIDTH = 72, HELPER_SIZE = 24 };

static void put_term(Sink *sink, double coefficient, const char *name) {
    sink_put(sink, sink->column > LINE_WIDTH ? "\n" : "", coefficient < 0 ? " - " : " + ", NULL);
    if (fabs(coefficient) != 1) {
        sink_put_number(sink, fabs(coefficient));
        sink_put(sink, " ", NULL);
    }
    sink_put(sink, name, NULL);
}

static bool has_constant_column(const Lp *lp) {
    return lp->constant != 0 || lp->a.columns == 0;
}

static bool has_range_column(const Lp *lp, Index i) {
    const double lower = lp->lower[lp->a.columns + i], upper = lp->upper[lp->a.columns + i];
    return lower != upper && (lower == -INFINITY) == (upper == INFINITY);
}

static const char *range_column(Index i, char name[HELPER_SIZE]) {
    snprintf(name, HELPER_SIZE, "%s%d", RANGE_COLUMN, i + 1);
    return name;
}

/* Every column stands in the objective, so that the columns keep their order. */
static void put_objective(Sink *sink, const NamedLp *model) {
    const Lp *lp = model->lp;
    sink_put(sink, lp->maximise ? "Maximize\n " : "Minimize\n ",
             names_get(&model->rows, lp->a.rows), ":", NULL);
    for (Index j = 0; j < lp->a.columns; j++)
        put_term(sink, lp->cost[j], names_get(&model->columns, j));
    if (has_constant_column(lp))
        put_term(sink, lp->constant, CONSTANT_COLUMN);
}

static void put_row(Sink *sink, const NamedLp *model, Index i, Slice row) {
    const Lp *lp = model->lp;
    const double lower = lp->lower[lp->a.columns + i], upper = lp->upper[lp->a.columns + i];
    char helper[HELPER_SIZE];
    sink_put(sink, " ", names_get(&model->rows, i), ":", NULL);
    for (Index k = 0; k < row.count; k++)
        put_term(sink, row.value[k], names_get(&model->columns, row.index[k]));
    if (row.count == 0)
        put_term(sink, 0, lp->a.columns > 0 ? names_get(&model->columns, 0) : CONSTANT_COLUMN);
    if (has_range_column(lp, i)) {
        put_term(sink, -1, range_column(i, helper));
        sink_put(sink, " = 0\n", NULL);
        return;
    }
    const char *inequality = isinf(lower) ? " <= " : " >= ";
    sink_put(sink, lower == upper ? " = " : inequality, NULL);
    sink_put_number(sink, isinf(lower) ? upper : lower);
    sink_put(sink, "\n", NULL);
}

static void put_bounds(Sink *sink, const char *name, double lower, double upper) {
    if (lower == 0 && isinf(upper))
        return;
    sink_put(sink, " ", NULL);
    if (isinf(lower) && isinf(upper)) {
        sink_put(sink, name, " free", NULL);
    } else if (lower == upper || isinf(upper)) {
        sink_put(sink, name, lower == upper ? " = " : " >= ", NULL);
        sink_put_number(sink, lower);
    } else {
        sink_put_number(sink, lower);
        sink_put(sink, " <= ", name, " <= ", NULL);
        sink_put_number(sink, upper);
    }
    sink_put(sink, "\n", NULL);
}

void lp_file_write(Sink *sink, const NamedLp *model, const Matrix *by_row) {
    const Lp *lp = model->lp;
    const Index n = lp->a.columns;
    char helper[HELPER_SIZE];
    sink_put(sink, "\\ Problem: ", model->name, "\n", NULL);
    put_objective(sink, model);
    sink_put(sink, "\nSubject To\n", NULL);
    for (Index i = 0; i < lp->a.rows; i++)
        put_row(sink, model, i, matrix_column(by_row, i));
    sink_put(sink, "Bounds\n", NULL);
    for (Index k = 0; k < lp_variables(lp); k++)
        if (k < n || has_range_column(lp, k - n))
            put_bounds(sink, k < n ? names_get(&model->columns, k) : range_column(k - n, helper),
                       lp->lower[k], lp->upper[k]);
    if (has_constant_column(lp))
        put_bounds(sink, CONSTANT_COLUMN, 1, 1);
    sink_put(sink, "End\n", NULL);
}
