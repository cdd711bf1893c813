#include "exact/rational_lp.h"

#include "base/decimal.h"

enum { CONVERSION_WORK = 100 };

static bool convert(Gmp *g, const Model *model, Datum datum, double x, Fraction *exact) {
    const char *digits = long_decimals_find(&model->long_decimals, datum);
    char shortest[DECIMAL_SIZE];
    if (!gmp_spend(g, CONVERSION_WORK))
        return false;
    if (digits)
        return fraction_from_decimal(g, digits, exact);
    if (isinf(x) || (fabs(x) < 1e15 && x == floor(x))) {
        fraction_set_whole(g, exact, isinf(x) ? 0 : x);
        return true;
    }
    decimal_format(x, DECIMAL_ROUND_TRIP, shortest);
    return fraction_from_decimal(g, shortest, exact);
}

static bool convert_vectors(RationalLp *lp, const Model *model) {
    Gmp *const g = lp->arena.gmp;
    const Lp *given = &model->lp;
    bool done = convert(g, model, CONSTANT_DATUM, given->constant, &lp->cost[lp->variables]);
    for (Index k = 0; done && k < lp->variables; k++) {
        done = convert(g, model, variable_datum(given, DATUM_COST, k), lp_cost(given, k),
                       &lp->cost[k]) &&
               convert(g, model, variable_datum(given, DATUM_LOWER, k), given->lower[k],
                       &lp->lower[k]) &&
               convert(g, model, variable_datum(given, DATUM_UPPER, k), given->upper[k],
                       &lp->upper[k]);
        const bool only_seem_equal =
            given->lower[k] == given->upper[k] &&
            fraction_sign(fraction_minus(g, &lp->upper[k], &lp->lower[k])) > 0;
        lp->rounded.upper[k] =
            only_seem_equal ? nextafter(given->upper[k], INFINITY) : given->upper[k];
    }
    return done;
}

static bool has_entry(const Matrix *a, Datum datum) {
    const Slice column = matrix_column(a, datum.column);
    for (Index k = 0; k < column.count; k++)
        if (column.index[k] == datum.row)
            return true;
    return false;
}

/* An entry that is too small for a double stands only among the long decimals. */
static bool convert_entries(RationalLp *lp, const Model *model, Fraction *entry) {
    const Matrix *a = &model->lp.a;
    const LongDecimals *list = &model->long_decimals;
    Gmp *const g = lp->arena.gmp;
    bool done = true;
    for (Index j = 0, count = 0, r = 0; done && j < a->columns; lp->start[++j] = count) {
        for (Index k = a->start[j]; done && k < a->start[j + 1]; k++) {
            lp->index[count] = a->index[k];
            done = convert(g, model, (Datum){DATUM_ENTRY, a->index[k], j}, a->value[k],
                           &entry[count++]);
        }
        for (; done && r < list->count && list->record[r].datum.kind == DATUM_ENTRY &&
               list->record[r].datum.column == j;
             r++) {
            if (has_entry(a, list->record[r].datum))
                continue;
            lp->index[count] = list->record[r].datum.row;
            done = fraction_from_decimal(g, list->record[r].text, &entry[count++]);
        }
    }
    return done;
}

static void make_rows_whole(RationalLp *lp, const Fraction *entry) {
    Gmp *const g = lp->arena.gmp;
    const Index entries = lp->start[lp->columns];
    for (Index i = 0; i < lp->rows; i++)
        g->set_ui(lp->row_factor + i, 1);
    for (Index k = 0;
         k < entries && gmp_spend_on(g, lp->row_factor + lp->index[k], entry[k].denominator); k++)
        g->lcm(lp->row_factor + lp->index[k], lp->row_factor + lp->index[k], entry[k].denominator);
    for (Index k = 0;
         k < entries && gmp_spend_on(g, lp->row_factor + lp->index[k], entry[k].numerator); k++) {
        g->divexact(lp->entry + k, lp->row_factor + lp->index[k], entry[k].denominator);
        g->mul(lp->entry + k, lp->entry + k, entry[k].numerator);
    }
}

bool rational_lp_make(RationalLp *lp, Gmp *g, const Model *model) {
    const Lp *given = &model->lp;
    const int64_t entries = (int64_t)matrix_entries(&given->a) + model->long_decimals.count;
    *lp = (RationalLp){.arena.gmp = g,
                       .rows = given->a.rows,
                       .columns = given->a.columns,
                       .variables = lp_variables(given),
                       .rounded = *given};
    Arena *const arena = &lp->arena, scratch = {.gmp = g};
    lp->rounded.pool = (Pool){0};
    lp->rounded.upper = NEW(&arena->pool, double, lp->variables);
    lp->start = NEW(&arena->pool, Index, lp->columns + 1);
    lp->index = NEW(&arena->pool, Index, entries <= INDEX_MAX ? entries : -1);
    lp->entry = new_integers(arena, entries);
    lp->row_factor = new_integers(arena, lp->rows);
    lp->cost = new_fractions(arena, lp->variables + 1);
    lp->lower = new_fractions(arena, lp->variables);
    lp->upper = new_fractions(arena, lp->variables);
    Fraction *const entry = new_fractions(&scratch, entries);
    const bool done = entry && !arena->pool.failed && convert_vectors(lp, model) &&
                      convert_entries(lp, model, entry);
    if (done)
        make_rows_whole(lp, entry);
    arena_free(&scratch);
    return done && !g->is_stopped;
}

void rational_lp_free(RationalLp *lp) {
    arena_free(&lp->arena);
}

Index rational_crossed_bounds(const RationalLp *lp) {
    for (Index k = 0; k < lp->variables; k++)
        if (isfinite(lp->rounded.lower[k]) && isfinite(lp->rounded.upper[k]) &&
            fraction_sign(fraction_minus(lp->arena.gmp, &lp->upper[k], &lp->lower[k])) < 0)
            return k;
    return NONE;
}

void subtract_column(const RationalLp *lp, Index j, const Fraction *x, const bool *is_skipped,
                     Fraction *row) {
    for (Index k = lp->start[j]; fraction_sign(x) != 0 && k < lp->start[j + 1]; k++)
        if (!is_skipped || !is_skipped[lp->index[k]])
            fraction_add(lp->arena.gmp, &row[lp->index[k]], -1, lp->entry + k, x);
}

void subtract_prices(const RationalLp *lp, Index j, const Fraction *u, Fraction *cost) {
    for (Index k = lp->start[j]; k < lp->start[j + 1]; k++)
        fraction_add(lp->arena.gmp, cost, -1, lp->entry + k, &u[lp->index[k]]);
}

void subtract_transpose_product(const RationalLp *lp, Fraction *z) {
    Gmp *const g = lp->arena.gmp;
    Fraction *const y = z + lp->columns;
    for (Index i = 0; i < lp->rows; i++)
        fraction_divide(g, &y[i], lp->row_factor + i);
    for (Index j = 0; j < lp->columns; j++)
        subtract_prices(lp, j, y, &z[j]);
    for (Index i = 0; i < lp->rows; i++)
        fraction_multiply(g, &y[i], lp->row_factor + i);
}

void find_objective(const RationalLp *lp, const Fraction *z, bool has_constant,
                    Fraction *objective) {
    Gmp *const g = lp->arena.gmp;
    fraction_set_whole(g, objective, 0);
    if (has_constant)
        fraction_set(g, objective, &lp->cost[lp->variables]);
    for (Index j = 0; j < lp->columns; j++)
        fraction_add_product(g, objective, &lp->cost[j], &z[j]);
}
