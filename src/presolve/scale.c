#include "presolve/scale.h"

enum { MOST_GEOMETRIC_PASSES = 6 };

/* A column's factor is used so many columns later, when its square roots have had their time. */
enum { LAG = 4 };

#define LARGEST_FACTOR 0x1p100
#define ROOT_OF_TWO 0x1.6a09e667f3bccp0 /* rounded down */

/* A pass that shrinks the spread of the entries by less than this factor is the last. */
#define WORTHWHILE_GAIN 0.9

/* A matrix whose entries lie within this factor of 1 is left as it is. */
#define WELL_SCALED 4.0

/* While factors are computed, entry (i, j) is a_ij * row[i] * column[j]. */
typedef struct {
    const Matrix *a;
    double *row, *column;
    double *least, *largest; /* [m] magnitudes in each row, without the row's factor */
} Factoring;

typedef struct {
    double least, largest;
} Spread;

/* Of a positive number. Multiplying by the root of 2 makes the rounding a truncation. */
static double nearest_power_of_two(double x) {
    static const uint64_t EXPONENT_BITS = (uint64_t)0x7FF << 52;
    double power = clamp(x * ROOT_OF_TWO, 1 / LARGEST_FACTOR, LARGEST_FACTOR);
    uint64_t bits = 0;
    memcpy(&bits, &power, sizeof bits);
    bits &= EXPONENT_BITS;
    memcpy(&power, &bits, sizeof power);
    return power;
}

static inline Spread column_spread(const Factoring *f, Index j) {
    const Slice column = matrix_column(f->a, j);
    Spread spread = {column.count > 0 ? INFINITY : 1, column.count > 0 ? 0 : 1};
    for (Index k = 0; k < column.count; k++) {
        const double size = fabs(column.value[k]) * f->row[column.index[k]];
        spread = (Spread){smaller(spread.least, size), larger(spread.largest, size)};
    }
    return spread;
}

static void forget_rows(const Factoring *f) {
    fill_doubles(f->least, f->a->rows, INFINITY);
    ZERO(f->largest, f->a->rows);
}

static inline void measure_in_rows(const Factoring *f, Index j) {
    const Slice column = matrix_column(f->a, j);
    const double factor = f->column[j];
    for (Index k = 0; k < column.count; k++) {
        const Index i = column.index[k];
        const double size = fabs(column.value[k]) * factor;
        f->least[i] = smaller(f->least[i], size);
        f->largest[i] = larger(f->largest[i], size);
    }
}

static void measure_rows(const Factoring *f) {
    forget_rows(f);
    for (Index j = 0; j < f->a->columns; j++)
        measure_in_rows(f, j);
}

static double inverse_mean(double least, double largest) {
    return largest > 0
               ? clamp(1 / (sqrt(least) * sqrt(largest)), 1 / LARGEST_FACTOR, LARGEST_FACTOR)
               : 1;
}

/* Brings the geometric mean of the extreme entries of each row, then of each column, to 1.
 * The rows come measured, and are measured again while each column is at hand. Returns the largest
 * ratio of two entries in a column. */
static double geometric_pass(const Factoring *f) {
    for (Index i = 0; i < f->a->rows; i++)
        f->row[i] = inverse_mean(f->least[i], f->largest[i]);
    forget_rows(f);
    double ratio = 1;
    for (Index j = 0; j < f->a->columns; j++) {
        const Spread spread = column_spread(f, j);
        f->column[j] = inverse_mean(spread.least, spread.largest);
        ratio = larger(ratio, spread.largest / spread.least);
        if (j >= LAG)
            measure_in_rows(f, j - LAG);
    }
    for (Index j = index_max(f->a->columns - LAG, 0); j < f->a->columns; j++)
        measure_in_rows(f, j);
    return ratio;
}

static void scale_geometrically(const Factoring *f) {
    double ratio = INFINITY;
    measure_rows(f);
    for (int pass = 0; pass < MOST_GEOMETRIC_PASSES; pass++) {
        const double before = ratio;
        ratio = geometric_pass(f);
        if (ratio > WORTHWHILE_GAIN * before)
            break;
    }
}

/* The rows come measured. */
static void equilibrate_rows(const Factoring *f, Index first) {
    for (Index i = first; i < f->a->rows; i++)
        f->row[i] = f->largest[i] > 0 ? nearest_power_of_two(1 / f->largest[i]) : 1;
}

static void equilibrate_columns(const Factoring *f) {
    for (Index j = 0; j < f->a->columns; j++)
        f->column[j] = 1 / column_spread(f, j).largest;
}

static bool is_well_scaled(const Matrix *a) {
    for (Index k = 0; k < matrix_entries(a); k++)
        if (fabs(a->value[k]) > WELL_SCALED || fabs(a->value[k]) < 1 / WELL_SCALED)
            return false;
    return true;
}

static void compute_factors(const Factoring *f, ScaleMethod method) {
    if (method == SCALE_OFF || (method == SCALE_AUTO && is_well_scaled(f->a)))
        return;
    if (method != SCALE_MAX)
        scale_geometrically(f);
    if (method == SCALE_AUTO)
        equilibrate_rows(f, 0);
    if (method != SCALE_GEOMETRIC)
        equilibrate_columns(f);
    for (Index i = 0; i < f->a->rows; i++)
        f->row[i] = nearest_power_of_two(f->row[i]);
    for (Index j = 0; j < f->a->columns; j++)
        f->column[j] = nearest_power_of_two(f->column[j]);
}

bool find_scale_factors(const Matrix *a, ScaleMethod method, double *factor) {
    Pool pool = {0};
    const Factoring f = {a, factor + a->columns, factor, NEW(&pool, double, a->rows),
                         NEW(&pool, double, a->rows)};
    fill_doubles(factor, a->columns + a->rows, 1);
    if (!pool.failed)
        compute_factors(&f, method);
    for (Index i = 0; i < a->rows; i++)
        f.row[i] = 1 / f.row[i];
    return pool_free(&pool);
}

/* The SPLP report brings the largest cost to 1. That hides small costs below the tolerance, so the
 * other methods bring the geometric mean to 1. */
static double compute_cost_factor(const Lp *lp, const double *column, ScaleMethod method) {
    double largest = 0, exponents = 0;
    Index count = 0;
    for (Index j = 0; method != SCALE_OFF && j < lp->a.columns; j++) {
        const double size = fabs(lp->cost[j]) * column[j];
        if (size > 0 && size < INFINITY) {
            largest = larger(largest, size);
            exponents += ilogb(size);
            count++;
        }
    }
    if (count == 0)
        return 1;
    return nearest_power_of_two(1 / (method == SCALE_MAX ? largest : exp2(exponents / count)));
}

double find_cost_factor(const Lp *lp, const double *factor, const ScaleSettings *settings) {
    return lp_sense(lp) * (settings->cost_factor > 0
                               ? settings->cost_factor
                               : compute_cost_factor(lp, factor, settings->method));
}

static bool is_identity(const double *factor, Index count) {
    for (Index k = 0; k < count; k++)
        if (factor[k] != 1)
            return false;
    return true;
}

/* Takes the row multipliers in factor[n..], and leaves their inverses there. */
static bool apply_factors(const Lp *original, ScaledLp *scaled) {
    Lp *const lp = &scaled->lp;
    const Matrix *a = &original->a;
    double *const factor = scaled->factor, *const row = factor + a->columns;
    if (!is_identity(factor, lp_variables(lp))) {
        lp->a.value = NEW(&lp->pool, double, matrix_entries(a));
        if (!lp->a.value)
            return false;
        for (Index j = 0; j < a->columns; j++)
            for (Index k = a->start[j]; k < a->start[j + 1]; k++)
                lp->a.value[k] = a->value[k] * row[a->index[k]] * factor[j];
    }
    for (Index i = 0; i < a->rows; i++)
        row[i] = 1 / row[i];
    for (Index k = 0; k < lp_variables(lp); k++)
        scale_variable(original, k, scaled);
    lp->constant = scaled->cost_factor * original->constant;
    return true;
}

/* A new column is equilibrated in the old rows, and then a new row in all columns. */
static void extend_factors(const Factoring *f, const ScaledLp *before) {
    const Index n = before->lp.a.columns, m = before->lp.a.rows;
    COPY(f->column, before->factor, n);
    for (Index i = 0; i < f->a->rows; i++)
        f->row[i] = i < m ? 1 / before->factor[n + i] : 0;
    for (Index j = n; j < f->a->columns; j++) {
        const double largest = column_spread(f, j).largest;
        f->column[j] = largest > 0 ? nearest_power_of_two(1 / largest) : 1;
    }
    if (m < f->a->rows) {
        measure_rows(f);
        equilibrate_rows(f, m);
    }
}

bool scale_lp_as_before(const Lp *original, const ScaleSettings *settings, const ScaledLp *before,
                        ScaledLp *scaled) {
    const Index n = original->a.columns, variables = lp_variables(original);
    Lp *const lp = &scaled->lp;
    *scaled = (ScaledLp){.lp.a = original->a};
    lp->cost = NEW(&lp->pool, double, n);
    lp->lower = NEW(&lp->pool, double, variables);
    lp->upper = NEW(&lp->pool, double, variables);
    scaled->factor = NEW(&lp->pool, double, variables);
    if (lp->pool.failed)
        return false;
    fill_doubles(scaled->factor, variables, 1);
    const Factoring f = {&original->a, scaled->factor + n, scaled->factor, lp->lower, lp->upper};
    if (settings->column_factors)
        COPY(f.column, settings->column_factors, n);
    else if (before)
        extend_factors(&f, before);
    else
        compute_factors(&f, settings->method);
    scaled->cost_factor = find_cost_factor(original, f.column, settings);
    return apply_factors(original, scaled);
}

bool scale_lp(const Lp *original, const ScaleSettings *settings, ScaledLp *scaled) {
    return scale_lp_as_before(original, settings, NULL, scaled);
}

void scale_solution(const ScaledLp *scaled, Solution *solution) {
    for (Index k = 0; k < lp_variables(&scaled->lp); k++) {
        solution->value[k] /= scaled->factor[k];
        solution->dual[k] *= scaled->cost_factor * scaled->factor[k];
    }
}

void unscale_solution(const ScaledLp *scaled, Solution *solution) {
    const double *factor = scaled->factor;
    const Index variables = lp_variables(&scaled->lp);
    for (Index k = 0; k < variables; k++) {
        solution->value[k] *= factor[k];
        solution->dual[k] /= scaled->cost_factor * factor[k];
    }
    for (Index k = 0; solution->status == SPLP_INFEASIBLE && k < variables; k++)
        solution->ray[k] /= factor[k];
    for (Index k = 0; solution->status == SPLP_UNBOUNDED && k < variables; k++)
        solution->ray[k] *= factor[k];
}
