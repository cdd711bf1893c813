#include "format/write.h"

/* Enough for the difference of any two bounds that are not 20 orders of magnitude apart. */
enum { MOST_RANGE_DIGITS = 40 };

typedef struct {
    const char *type;
    Numeral rhs;
    bool has_range;
} RowForm;

/* A range starts from the bound of smaller magnitude, whose digits a rounded range would lose. */
static RowForm form_of_row(const Model *model, Index i) {
    const Index k = model->lp.a.columns + i;
    const Numeral lower = lower_numeral(model, k), upper = upper_numeral(model, k);
    if (isinf(lower.value) && isinf(upper.value))
        return (RowForm){"N", numeral_of(0), false};
    if (numerals_are_equal(lower, upper))
        return (RowForm){"E", lower, false};
    const bool has_range = isfinite(lower.value) && isfinite(upper.value);
    return fabs(lower.value) <= fabs(upper.value) ? (RowForm){"G", lower, has_range}
                                                  : (RowForm){"L", upper, has_range};
}

/* The reader adds decimals exactly, so the range is the difference of the bounds' decimals.
 * Returns whether both bounds read back. */
static bool put_range(TextWriter *out, const NamedLp *named, Index i) {
    const Index k = named->a.columns + i;
    const Numeral lower = lower_numeral(named->model, k), upper = upper_numeral(named->model, k);
    char text[DIGITS_TEXT_SIZE];
    Digits range, rounded;
    numerals_subtract(upper, lower, &range);
    const double width = smaller(digits_value(&range), INFINITE_BOUND);
    digits_of_double(width, &rounded);
    if ((named->is_exact || digits_count(&range) <= MOST_RANGE_DIGITS) &&
        !digits_are_equal(&range, &rounded)) {
        text_writer_put(out, digits_format(&range, text).bytes, NULL);
        return width < INFINITE_BOUND;
    }
    put_numeral(out, numeral_of(width));
    const bool upwards = fabs(lower.value) <= fabs(upper.value);
    numerals_subtract(numeral_of(width), upwards ? numeral_negated(lower) : upper, &range);
    return width < INFINITE_BOUND && digits_value(&range) == (upwards ? upper.value : -lower.value);
}

static void put_record(TextWriter *out, const char *first, const char *second, Numeral x) {
    text_writer_put(out, " ", first, " ", second, " ", NULL);
    put_numeral(out, x);
    text_writer_put(out, "\n", NULL);
}

static bool has_cost_row(const NamedLp *named) {
    return named->model->objectives.count == 0;
}

static void put_row(TextWriter *out, const NamedLp *named, Index i) {
    const splp_objective *objective = objective_in_row(&named->model->objectives, i);
    text_writer_put(out, " ", form_of_row(named->model, i).type, " ", names_get(&named->rows, i),
                    NULL);
    double attribute[ATTRIBUTES];
    for (int k = 0; objective && k < ATTRIBUTES; k++) {
        list_attributes(objective, attribute);
        text_writer_put(out, " ", NULL);
        put_numeral(out, numeral_of(attribute[k]));
    }
    text_writer_put(out, "\n", NULL);
}

/* The objectives come first, or a free row would be taken for one. */
static void put_rows(TextWriter *out, const NamedLp *named) {
    const Objectives *objectives = &named->model->objectives;
    if (has_cost_row(named))
        text_writer_put(out, " N ", names_get(&named->rows, named->a.rows), "\n", NULL);
    for (Index k = 0; k < objectives->count; k++)
        put_row(out, named, objectives->entry[k].row);
    for (Index i = 0; i < named->a.rows; i++)
        if (!objective_in_row(objectives, i))
            put_row(out, named, i);
}

static void put_column(TextWriter *out, const NamedLp *named, Index j) {
    const Slice column = matrix_column(&named->a, j);
    const char *name = names_get(&named->columns, j);
    const Numeral cost = cost_numeral(named->model, j);
    if ((cost.value != 0 && has_cost_row(named)) || column.count == 0)
        put_record(out, name, names_get(&named->rows, has_cost_row(named) ? named->a.rows : 0),
                   cost);
    for (Index k = 0; k < column.count; k++) {
        const Index i = column.index[k];
        put_record(out, name, names_get(&named->rows, i),
                   numeral_at(named->model, (Datum){DATUM_ENTRY, i, j}, column.value[k]));
    }
}

static void put_right_hand_sides(TextWriter *out, const NamedLp *named) {
    const Numeral constant = constant_numeral(named->model);
    if (constant.value != 0 && has_cost_row(named))
        put_record(out, "rhs", names_get(&named->rows, named->a.rows), numeral_negated(constant));
    for (Index i = 0; i < named->a.rows; i++) {
        const splp_objective *objective = objective_in_row(&named->model->objectives, i);
        const Numeral rhs =
            objective ? numeral_of(-objective->constant) : form_of_row(named->model, i).rhs;
        if (rhs.value != 0)
            put_record(out, "rhs", names_get(&named->rows, i), rhs);
    }
}

/* A lower bound of zero is written too if the upper is negative, or a reader would lift it. */
static void put_bounds(TextWriter *out, const NamedLp *named, Index j) {
    const char *name = names_get(&named->columns, j);
    const Numeral lower = lower_numeral(named->model, j), upper = upper_numeral(named->model, j);
    const bool is_fixed = numerals_are_equal(lower, upper);
    if (isinf(lower.value))
        text_writer_put(out, isinf(upper.value) ? " FR" : " MI", " bnd ", name, "\n", NULL);
    else if (lower.value != 0 || upper.value <= 0)
        put_record(out, is_fixed ? "FX bnd" : "LO bnd", name, lower);
    if (isfinite(upper.value) && !is_fixed)
        put_record(out, "UP bnd", name, upper);
}

Index mps_write(TextWriter *out, const NamedLp *named) {
    const Model *model = named->model;
    const Index m = named->a.rows, n = named->a.columns;
    Index inexact = 0;
    text_writer_put(out, "NAME ", named->name, " FREE\n",
                    model->lp.maximise ? "OBJSENSE\n MAX\n" : "", "ROWS\n", NULL);
    put_rows(out, named);
    text_writer_put(out, "COLUMNS\n", NULL);
    for (Index j = 0; j < n; j++)
        put_column(out, named, j);
    text_writer_put(out, "RHS\n", NULL);
    put_right_hand_sides(out, named);
    text_writer_put(out, "RANGES\n", NULL);
    for (Index i = 0; i < m; i++) {
        if (!form_of_row(model, i).has_range)
            continue;
        text_writer_put(out, " rng ", names_get(&named->rows, i), " ", NULL);
        inexact += !put_range(out, named, i);
        text_writer_put(out, "\n", NULL);
    }
    text_writer_put(out, "BOUNDS\n", NULL);
    for (Index j = 0; j < n; j++)
        put_bounds(out, named, j);
    text_writer_put(out, "ENDATA\n", NULL);
    return inexact;
}
