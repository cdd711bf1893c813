#include "format/write.h"
#include "format/lp/read.h"

enum { LINE_WIDTH = 72, HELPER_SIZE = 24 };

static void put_term(TextWriter *out, Numeral coefficient, const char *name) {
    const Numeral magnitude = {fabs(coefficient.value), coefficient.digits};
    text_writer_put(out, out->column > LINE_WIDTH ? "\n" : "",
                    coefficient.value < 0 ? " - " : " + ", NULL);
    if (!numerals_are_equal(magnitude, numeral_of(1))) {
        put_numeral(out, magnitude);
        text_writer_put(out, " ", NULL);
    }
    text_writer_put(out, name, NULL);
}

static bool has_constant_column(const Model *model) {
    return (constant_numeral(model).value != 0 && model->objectives.count == 0) ||
           model->lp.a.columns == 0;
}

static bool has_range_column(const Model *model, Index i) {
    const Index k = model->lp.a.columns + i;
    const Numeral lower = lower_numeral(model, k), upper = upper_numeral(model, k);
    return !numerals_are_equal(lower, upper) && !objective_in_row(&model->objectives, i) &&
           (lower.value == -INFINITY) == (upper.value == INFINITY);
}

static const char *range_column(Index i, char name[HELPER_SIZE]) {
    snprintf(name, HELPER_SIZE, "%s%d", RANGE_COLUMN, i + 1);
    return name;
}

/* Every column stands in the objective, so that the columns keep their order. */
static void put_objective(TextWriter *out, const NamedLp *named) {
    const Model *model = named->model;
    text_writer_put(out, "\n ", names_get(&named->rows, named->a.rows), ":", NULL);
    for (Index j = 0; j < named->a.columns; j++)
        put_term(out, cost_numeral(model, j), names_get(&named->columns, j));
    if (has_constant_column(model))
        put_term(out, constant_numeral(model), CONSTANT_COLUMN);
}

/* The first lists every column, for the same reason. A row's columns are in order. */
static void put_one_of_several(TextWriter *out, const NamedLp *named,
                               const splp_objective *objective, Slice row) {
    static const char *const NAMES[ATTRIBUTES] = {
        ": Priority=", " Weight=", " AbsTol=", " RelTol="};
    double attribute[ATTRIBUTES];
    list_attributes(objective, attribute);
    text_writer_put(out, "\n ", names_get(&named->rows, objective->row), NULL);
    for (int k = 0; k < ATTRIBUTES; k++) {
        text_writer_put(out, NAMES[k], NULL);
        put_numeral(out, numeral_of(attribute[k]));
    }
    text_writer_put(out, "\n", NULL);
    for (Index j = 0, k = 0; j < named->a.columns; j++) {
        const double entry = k < row.count && row.index[k] == j ? row.value[k++] : 0;
        if (entry != 0 || objective == named->model->objectives.entry)
            put_term(out, numeral_at(named->model, (Datum){DATUM_ENTRY, objective->row, j}, entry),
                     names_get(&named->columns, j));
    }
    if (objective->constant != 0) {
        text_writer_put(out, objective->constant < 0 ? " - " : " + ", NULL);
        put_numeral(out, numeral_of(fabs(objective->constant)));
    }
}

static void put_objectives(TextWriter *out, const NamedLp *named, const Matrix *by_row) {
    const Objectives *list = &named->model->objectives;
    text_writer_put(out, named->model->lp.maximise ? "Maximize" : "Minimize",
                    list->count > 0 ? " multi-objectives" : "", NULL);
    if (list->count == 0)
        put_objective(out, named);
    for (Index k = 0; k < list->count; k++)
        put_one_of_several(out, named, &list->entry[k], matrix_column(by_row, list->entry[k].row));
}

static void put_row(TextWriter *out, const NamedLp *named, Index i, Slice row) {
    const Model *model = named->model;
    const Index n = named->a.columns;
    char helper[HELPER_SIZE];
    text_writer_put(out, " ", names_get(&named->rows, i), ":", NULL);
    for (Index k = 0; k < row.count; k++)
        put_term(out, numeral_at(model, (Datum){DATUM_ENTRY, i, row.index[k]}, row.value[k]),
                 names_get(&named->columns, row.index[k]));
    if (row.count == 0)
        put_term(out, numeral_of(0), n > 0 ? names_get(&named->columns, 0) : CONSTANT_COLUMN);
    if (has_range_column(model, i)) {
        put_term(out, numeral_of(-1), range_column(i, helper));
        text_writer_put(out, " = 0\n", NULL);
        return;
    }
    const Numeral lower = lower_numeral(model, n + i), upper = upper_numeral(model, n + i);
    const char *inequality = isinf(lower.value) ? " <= " : " >= ";
    text_writer_put(out, numerals_are_equal(lower, upper) ? " = " : inequality, NULL);
    put_numeral(out, isinf(lower.value) ? upper : lower);
    text_writer_put(out, "\n", NULL);
}

static void put_bounds(TextWriter *out, const char *name, Numeral lower, Numeral upper) {
    const bool is_fixed = numerals_are_equal(lower, upper);
    if (lower.value == 0 && isinf(upper.value))
        return;
    text_writer_put(out, " ", NULL);
    if (isinf(lower.value) && isinf(upper.value)) {
        text_writer_put(out, name, " free", NULL);
    } else if (is_fixed || isinf(upper.value)) {
        text_writer_put(out, name, is_fixed ? " = " : " >= ", NULL);
        put_numeral(out, lower);
    } else {
        put_numeral(out, lower);
        text_writer_put(out, " <= ", name, " <= ", NULL);
        put_numeral(out, upper);
    }
    text_writer_put(out, "\n", NULL);
}

void lp_file_write(TextWriter *out, const NamedLp *named, const Matrix *by_row) {
    const Model *model = named->model;
    const Index n = named->a.columns;
    char helper[HELPER_SIZE];
    text_writer_put(out, "\\ Problem: ", named->name, "\n", NULL);
    put_objectives(out, named, by_row);
    text_writer_put(out, "\nSubject To\n", NULL);
    for (Index i = 0; i < named->a.rows; i++)
        if (!objective_in_row(&model->objectives, i))
            put_row(out, named, i, matrix_column(by_row, i));
    text_writer_put(out, "Bounds\n", NULL);
    for (Index k = 0; k < lp_variables(&model->lp); k++)
        if (k < n || has_range_column(model, k - n))
            put_bounds(out, k < n ? names_get(&named->columns, k) : range_column(k - n, helper),
                       lower_numeral(model, k), upper_numeral(model, k));
    if (has_constant_column(model))
        put_bounds(out, CONSTANT_COLUMN, numeral_of(1), numeral_of(1));
    text_writer_put(out, "End\n", NULL);
}
