#include "format/lp_file.h"
#include "format/write.h"

enum { LINE_WIDTH = 72, HELPER_SIZE = 24 };

static void put_term(Sink *sink, Numeral coefficient, const char *name) {
    const Numeral magnitude = {fabs(coefficient.value), coefficient.digits};
    sink_put(sink, sink->column > LINE_WIDTH ? "\n" : "", coefficient.value < 0 ? " - " : " + ",
             NULL);
    if (!numerals_are_equal(magnitude, numeral_of(1))) {
        put_numeral(sink, magnitude);
        sink_put(sink, " ", NULL);
    }
    sink_put(sink, name, NULL);
}

static bool has_constant_column(const Model *model) {
    return constant_numeral(model).value != 0 || model->lp.a.columns == 0;
}

static bool has_range_column(const Model *model, Index i) {
    const Index k = model->lp.a.columns + i;
    const Numeral lower = lower_numeral(model, k), upper = upper_numeral(model, k);
    return !numerals_are_equal(lower, upper) &&
           (lower.value == -INFINITY) == (upper.value == INFINITY);
}

static const char *range_column(Index i, char name[HELPER_SIZE]) {
    snprintf(name, HELPER_SIZE, "%s%d", RANGE_COLUMN, i + 1);
    return name;
}

/* Every column stands in the objective, so that the columns keep their order. */
static void put_objective(Sink *sink, const NamedLp *named) {
    const Model *model = named->model;
    sink_put(sink, model->lp.maximise ? "Maximize\n " : "Minimize\n ",
             names_get(&named->rows, named->a.rows), ":", NULL);
    for (Index j = 0; j < named->a.columns; j++)
        put_term(sink, cost_numeral(model, j), names_get(&named->columns, j));
    if (has_constant_column(model))
        put_term(sink, constant_numeral(model), CONSTANT_COLUMN);
}

static void put_row(Sink *sink, const NamedLp *named, Index i, Slice row) {
    const Model *model = named->model;
    const Index n = named->a.columns;
    char helper[HELPER_SIZE];
    sink_put(sink, " ", names_get(&named->rows, i), ":", NULL);
    for (Index k = 0; k < row.count; k++)
        put_term(sink, numeral_at(model, (Datum){DATUM_ENTRY, i, row.index[k]}, row.value[k]),
                 names_get(&named->columns, row.index[k]));
    if (row.count == 0)
        put_term(sink, numeral_of(0), n > 0 ? names_get(&named->columns, 0) : CONSTANT_COLUMN);
    if (has_range_column(model, i)) {
        put_term(sink, numeral_of(-1), range_column(i, helper));
        sink_put(sink, " = 0\n", NULL);
        return;
    }
    const Numeral lower = lower_numeral(model, n + i), upper = upper_numeral(model, n + i);
    const char *inequality = isinf(lower.value) ? " <= " : " >= ";
    sink_put(sink, numerals_are_equal(lower, upper) ? " = " : inequality, NULL);
    put_numeral(sink, isinf(lower.value) ? upper : lower);
    sink_put(sink, "\n", NULL);
}

static void put_bounds(Sink *sink, const char *name, Numeral lower, Numeral upper) {
    const bool is_fixed = numerals_are_equal(lower, upper);
    if (lower.value == 0 && isinf(upper.value))
        return;
    sink_put(sink, " ", NULL);
    if (isinf(lower.value) && isinf(upper.value)) {
        sink_put(sink, name, " free", NULL);
    } else if (is_fixed || isinf(upper.value)) {
        sink_put(sink, name, is_fixed ? " = " : " >= ", NULL);
        put_numeral(sink, lower);
    } else {
        put_numeral(sink, lower);
        sink_put(sink, " <= ", name, " <= ", NULL);
        put_numeral(sink, upper);
    }
    sink_put(sink, "\n", NULL);
}

void lp_file_write(Sink *sink, const NamedLp *named, const Matrix *by_row) {
    const Model *model = named->model;
    const Index n = named->a.columns;
    char helper[HELPER_SIZE];
    sink_put(sink, "\\ Problem: ", named->name, "\n", NULL);
    put_objective(sink, named);
    sink_put(sink, "\nSubject To\n", NULL);
    for (Index i = 0; i < named->a.rows; i++)
        put_row(sink, named, i, matrix_column(by_row, i));
    sink_put(sink, "Bounds\n", NULL);
    for (Index k = 0; k < lp_variables(&model->lp); k++)
        if (k < n || has_range_column(model, k - n))
            put_bounds(sink, k < n ? names_get(&named->columns, k) : range_column(k - n, helper),
                       lower_numeral(model, k), upper_numeral(model, k));
    if (has_constant_column(model))
        put_bounds(sink, CONSTANT_COLUMN, numeral_of(1), numeral_of(1));
    sink_put(sink, "End\n", NULL);
}
