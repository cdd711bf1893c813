#include "format/write.h"

typedef struct {
    const char *type;
    double rhs, range; /* the range is 0 if there is none */
    bool is_exact;
} RowForm;

/* A reader adds the range to one bound, or subtracts it from the other. The rounded difference, or
 * one of its neighbours, nearly always gives the second bound exactly in one of the two ways. */
static RowForm form_of_range(double lower, double upper) {
    const double difference = upper - lower;
    const double ranges[] = {difference, nextafter(difference, 0), nextafter(difference, INFINITY)};
    for (Index k = 0; k < LENGTH(ranges); k++) {
        if (lower + ranges[k] == upper)
            return (RowForm){"G", lower, ranges[k], true};
        if (upper - ranges[k] == lower)
            return (RowForm){"L", upper, ranges[k], true};
    }
    return (RowForm){"G", lower, difference, false};
}

static RowForm form_of_row(const Lp *lp, Index i) {
    const double lower = lp->lower[lp->a.columns + i], upper = lp->upper[lp->a.columns + i];
    if (isinf(lower))
        return isinf(upper) ? (RowForm){"N", 0, 0, true} : (RowForm){"L", upper, 0, true};
    if (isinf(upper) || lower == upper)
        return (RowForm){lower == upper ? "E" : "G", lower, 0, true};
    return form_of_range(lower, upper);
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
        const RowForm form = form_of_row(lp, i);
        if (form.range != 0)
            put_record(sink, "rng", names_get(&model->rows, i), form.range);
        inexact += !form.is_exact;
    }
    sink_put(sink, "BOUNDS\n", NULL);
    for (Index j = 0; j < lp->a.columns; j++)
        put_bounds(sink, names_get(&model->columns, j), lp->lower[j], lp->upper[j]);
    sink_put(sink, "ENDATA\n", NULL);
    return inexact;
}
