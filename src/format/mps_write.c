#include "base/digits.h"
#include "format/write.h"

/* Enough for the difference of any two bounds that are not 20 orders of magnitude apart. */
enum { MOST_RANGE_DIGITS = 40 };

typedef struct {
    const char *type;
    double rhs;
    bool has_range;
} RowForm;

/* A range starts from the bound of smaller magnitude, whose digits a rounded range would lose. */
static RowForm form_of_row(const Lp *lp, Index i) {
    const double lower = lp->lower[lp->a.columns + i], upper = lp->upper[lp->a.columns + i];
    if (isinf(lower) && isinf(upper))
        return (RowForm){"N", 0, false};
    if (lower == upper)
        return (RowForm){"E", lower, false};
    const bool has_range = isfinite(lower) && isfinite(upper);
    return fabs(lower) <= fabs(upper) ? (RowForm){"G", lower, has_range}
                                      : (RowForm){"L", upper, has_range};
}

/* The reader adds decimals exactly, so the range is the difference of the bounds' decimals.
 * Returns whether both bounds read back. */
static bool put_range(Sink *sink, double lower, double upper) {
    char text[DIGITS_TEXT_SIZE];
    Digits range, rounded;
    digits_of_double(upper, &range);
    digits_of_double(-lower, &rounded);
    digits_add(&range, &rounded);
    const double width = smaller(digits_value(&range), INFINITE_BOUND);
    digits_of_double(width, &rounded);
    if (digits_count(&range) <= MOST_RANGE_DIGITS && !digits_are_equal(&range, &rounded)) {
        sink_put(sink, digits_format(&range, text).bytes, NULL);
        return width < INFINITE_BOUND;
    }
    sink_put_number(sink, width);
    const bool upwards = fabs(lower) <= fabs(upper);
    digits_of_double(upwards ? lower : -upper, &range);
    digits_add(&range, &rounded);
    return width < INFINITE_BOUND && digits_value(&range) == (upwards ? upper : -lower);
}

static void put_record(Sink *sink, const char *first, const char *second, double value) {
    sink_put(sink, " ", first, " ", second, " ", NULL);
    sink_put_number(sink, value);
    sink_put(sink, "\n", NULL);
}

static void put_columns(Sink *sink, const NamedLp *model) {
    const Lp *lp = model->lp;
    sink_put(sink, "COLUMNS\n", NULL);
    for (Index j = 0; j < lp->a.columns; j++) {
        const Slice column = matrix_column(&lp->a, j);
        const char *name = names_get(&model->columns, j);
        if (lp->cost[j] != 0 || column.count == 0)
            put_record(sink, name, names_get(&model->rows, lp->a.rows), lp->cost[j]);
        for (Index k = 0; k < column.count; k++)
            put_record(sink, name, names_get(&model->rows, column.index[k]), column.value[k]);
    }
}

/* A lower bound of zero is written too if the upper is negative, or a reader would lift it. */
static void put_bounds(Sink *sink, const char *name, double lower, double upper) {
    if (isinf(lower))
        sink_put(sink, isinf(upper) ? " FR" : " MI", " bnd ", name, "\n", NULL);
    else if (lower != 0 || upper <= 0)
        put_record(sink, lower == upper ? "FX bnd" : "LO bnd", name, lower);
    if (isfinite(upper) && upper != lower)
        put_record(sink, "UP bnd", name, upper);
}

Index mps_write(Sink *sink, const NamedLp *model) {
    const Lp *lp = model->lp;
    const char *objective = names_get(&model->rows, lp->a.rows);
    Index inexact = 0;
    sink_put(sink, "NAME ", model->name, " FREE\n", lp->maximise ? "OBJSENSE\n MAX\n" : "",
             "ROWS\n N ", objective, "\n", NULL);
    for (Index i = 0; i < lp->a.rows; i++)
        sink_put(sink, " ", form_of_row(lp, i).type, " ", names_get(&model->rows, i), "\n", NULL);
    put_columns(sink, model);
    sink_put(sink, "RHS\n", NULL);
    if (lp->constant != 0)
        put_record(sink, "rhs", objective, -lp->constant);
    for (Index i = 0; i < lp->a.rows; i++)
        if (form_of_row(lp, i).rhs != 0)
            put_record(sink, "rhs", names_get(&model->rows, i), form_of_row(lp, i).rhs);
    sink_put(sink, "RANGES\n", NULL);
    for (Index i = 0; i < lp->a.rows; i++) {
        if (!form_of_row(lp, i).has_range)
            continue;
        sink_put(sink, " rng ", names_get(&model->rows, i), " ", NULL);
        inexact += !put_range(sink, lp->lower[lp->a.columns + i], lp->upper[lp->a.columns + i]);
        sink_put(sink, "\n", NULL);
    }
    sink_put(sink, "BOUNDS\n", NULL);
    for (Index j = 0; j < lp->a.columns; j++)
        put_bounds(sink, names_get(&model->columns, j), lp->lower[j], lp->upper[j]);
    sink_put(sink, "ENDATA\n", NULL);
    return inexact;
}
