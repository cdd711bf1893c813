#include "explain/elastic.h"

#include "base/decimal.h"

#include <float.h>

static void list_bounds(Elastic *e, const double *weight) {
    const Lp *lp = e->original;
    for (Index k = 0; k < lp_variables(lp); k++) {
        const Index first = e->count;
        for (int8_t sign = -1; sign <= 1 && weight[k] < INFINITY; sign += 2) {
            e->variable[e->count] = k;
            e->sign[e->count] = sign;
            e->count += isfinite(sign < 0 ? lp->lower[k] : lp->upper[k]) != 0;
        }
        e->row[k] = k < lp->a.columns ? NONE : k - lp->a.columns;
        if (k < lp->a.columns && e->count > first)
            e->row[k] = e->rows++;
    }
}

static void append_entries(Matrix *a, Index j, Slice entries) {
    COPY(a->index + a->start[j + 1], entries.index, entries.count);
    COPY(a->value + a->start[j + 1], entries.value, entries.count);
    a->start[j + 1] += entries.count;
}

static void fill_matrix(const Elastic *e, Matrix *a) {
    const Index n = e->original->a.columns;
    for (Index j = 0; j < a->columns; j++) {
        const Index row = e->row[j < n ? j : e->variable[j - n]];
        a->start[j + 1] = a->start[j];
        if (j < n)
            append_entries(a, j, matrix_column(&e->original->a, j));
        append_entries(a, j, (Slice){row != NONE, &row, &(double){j < n ? 1 : -e->sign[j - n]}});
    }
}

/* The variable of the elastic LP that has the bounds of the model's variable k. */
static Index holder_of(const Elastic *e, Index k) {
    return e->row[k] == NONE ? k : e->original->a.columns + e->count + e->row[k];
}

/* Anywhere between crossed bounds, the two must move by their distance in all. */
static void copy_bounds(const Elastic *e, const double *weight, Lp *elastic) {
    const Lp *lp = e->original;
    fill_doubles(elastic->lower, lp->a.columns, -INFINITY);
    fill_doubles(elastic->upper, elastic->a.columns, INFINITY);
    for (Index k = 0; k < lp_variables(lp); k++) {
        const bool is_swapped = lp->lower[k] > lp->upper[k] && weight[k] < INFINITY;
        elastic->lower[holder_of(e, k)] = is_swapped ? lp->upper[k] : lp->lower[k];
        elastic->upper[holder_of(e, k)] = is_swapped ? lp->lower[k] : lp->upper[k];
        elastic->constant += is_swapped ? weight[k] * (lp->lower[k] - lp->upper[k]) : 0;
    }
}

bool elastic_build(Elastic *e, const Lp *lp, const double *weight, Lp *elastic) {
    const Index n = lp->a.columns, variables = lp_variables(lp);
    *e = (Elastic){.original = lp, .rows = lp->a.rows};
    if (matrix_entries(&lp->a) + 4 * (int64_t)variables >= INDEX_MAX)
        return false;
    e->row = NEW(&e->pool, Index, variables);
    e->variable = NEW(&e->pool, Index, 2 * variables);
    e->sign = NEW(&e->pool, int8_t, 2 * variables);
    if (e->pool.failed)
        return false;
    list_bounds(e, weight);
    if (!lp_allocate(elastic, e->rows, n + e->count, matrix_entries(&lp->a) + n + e->count))
        return false;
    fill_matrix(e, &elastic->a);
    for (Index p = 0; p < e->count; p++)
        elastic->cost[n + p] = weight[e->variable[p]];
    copy_bounds(e, weight, elastic);
    return true;
}

void elastic_take_costs(const Elastic *e, Lp *elastic) {
    const Lp *lp = e->original;
    COPY(elastic->cost, lp->cost, lp->a.columns);
    ZERO(elastic->cost + lp->a.columns, e->count);
    elastic->constant = lp->constant;
    elastic->maximise = lp->maximise;
}

/* x + step, as a short decimal if one is within the rounding of that sum. */
static double moved(double x, double step) {
    char text[DECIMAL_SIZE];
    double shorter = 0;
    decimal_format(x + step, DBL_DIG - 3, text);
    decimal_parse(text_of(text), &shorter);
    return fabs(shorter - (x + step)) <= DBL_EPSILON * (fabs(x) + fabs(step)) ? shorter : x + step;
}

void elastic_give_bounds(const Elastic *e, const Solution *solution, double *lower, double *upper) {
    const Lp *lp = e->original;
    for (Index k = 0; k < lp_variables(lp); k++) {
        const bool is_crossed = lp->lower[k] > lp->upper[k];
        lower[k] = is_crossed ? solution->value[holder_of(e, k)] : lp->lower[k];
        upper[k] = is_crossed ? solution->value[holder_of(e, k)] : lp->upper[k];
    }
    for (Index p = 0; p < e->count; p++) {
        const Index k = e->variable[p], j = lp->a.columns + p;
        if (solution->value[j] <= 0)
            continue;
        const double value =
            moved(solution->value[holder_of(e, k)], e->sign[p] * solution->value[j]);
        lower[k] = smaller(lp->lower[k], value);
        upper[k] = larger(lp->upper[k], value);
    }
}

void elastic_give_duals(const Elastic *e, const double *least, const double *best, double *duals) {
    const Lp *lp = e->original;
    double multiple = 0;
    for (Index k = 0; k < lp_variables(lp); k++)
        if (least[holder_of(e, k)] != 0)
            multiple =
                larger(multiple, -lp_sense(lp) * best[holder_of(e, k)] / least[holder_of(e, k)]);
    for (Index i = 0; i < lp->a.rows; i++) {
        const Index k = holder_of(e, lp->a.columns + i);
        duals[i] = best[k] + lp_sense(lp) * multiple * least[k];
    }
}
