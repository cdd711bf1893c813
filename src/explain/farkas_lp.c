#include "explain/farkas_lp.h"

#include "presolve/scale.h"

/* A zero is reweighted as if it were this fraction of the geometric mean of the others. */
#define LEAST_MULTIPLIER 0.1

/* The factor on the price of a bound, each time that it is to be avoided. */
#define AVOIDANCE 10.0

static double bound_of(const Lp *lp, Index k, int sign) {
    return sign > 0 ? lp->lower[k] : lp->upper[k];
}

/* Returns the most entries that their columns have. */
static int64_t list_bounds(FarkasLp *f, const double *member, const Matrix *by_row) {
    const Lp *lp = f->original;
    int64_t entries = 0;
    for (Index k = 0; k < lp_variables(lp); k++) {
        for (int8_t sign = -1; sign <= 1; sign += 2) {
            const double bound = fabs(bound_of(lp, k, sign));
            if (bound >= (member[k] != 0 ? INFINITY : FAR_BOUND) || f->count == INDEX_MAX)
                continue;
            f->variable[f->count] = k;
            f->sign[f->count++] = sign;
            entries += 1 + (k < lp->a.columns ? 1 : matrix_column(by_row, k - lp->a.columns).count);
        }
    }
    return entries;
}

/* Row j is column j of the model, and the last row the contradiction. */
static void fill(const FarkasLp *f, const Matrix *by_row, Lp *lp) {
    const Index n = f->original->a.columns;
    Matrix *const a = &lp->a;
    for (Index y = 0, end = 0; y < f->count; a->start[++y] = end) {
        const Index k = f->variable[y];
        const Slice line = k < n ? (Slice){1, &k, &(double){1}} : matrix_column(by_row, k - n);
        for (Index at = 0; at < line.count; at++) {
            a->index[end] = line.index[at];
            a->value[end++] = f->sign[y] * line.value[at];
        }
        a->index[end] = n;
        a->value[end] = f->sign[y] * bound_of(f->original, k, f->sign[y]);
        end += a->value[end] != 0;
        lp->cost[y] = f->price[y] = f->factor[k];
        lp->upper[y] = INFINITY;
    }
    lp->lower[f->count + n] = lp->upper[f->count + n] = 1;
}

bool farkas_lp_build(FarkasLp *f, const Lp *original, const double *member, Lp *lp) {
    const int64_t variables = lp_variables(original);
    *f = (FarkasLp){.original = original};
    f->factor = NEW(&f->pool, double, variables);
    f->variable = NEW(&f->pool, Index, 2 * variables);
    f->price = NEW(&f->pool, double, 2 * variables);
    f->sign = NEW(&f->pool, int8_t, 2 * variables);
    Pool scratch = {0};
    Matrix by_row;
    bool done = !f->pool.failed && find_scale_factors(&original->a, SCALE_AUTO, f->factor) &&
                matrix_transpose(&original->a, &scratch, &by_row);
    const int64_t entries = done ? list_bounds(f, member, &by_row) : 0;
    done = done && entries + variables < INDEX_MAX &&
           lp_allocate(lp, original->a.columns + 1, f->count, (Index)entries);
    if (done)
        fill(f, &by_row, lp);
    pool_free(&scratch);
    return done;
}

void farkas_lp_reweight(const FarkasLp *f, const double *multiplier, double *cost) {
    double logarithms = 0;
    Index count = 0;
    for (Index y = 0; y < f->count; y++) {
        logarithms += multiplier[y] > 0 ? log(multiplier[y] * f->factor[f->variable[y]]) : 0;
        count += multiplier[y] > 0;
    }
    const double least = LEAST_MULTIPLIER * exp(logarithms / index_max(count, 1));
    for (Index y = 0; y < f->count; y++) {
        const double factor = f->factor[f->variable[y]];
        cost[y] = factor * least / (larger(multiplier[y], 0) * factor + least);
    }
}

void farkas_lp_avoid(const FarkasLp *f, const double *multiplier, double *cost) {
    for (Index y = 0; y < f->count; y++) {
        f->price[y] *= multiplier[y] > 0 ? AVOIDANCE : 1;
        cost[y] = f->price[y];
    }
}

void farkas_lp_give(const FarkasLp *f, const double *multiplier, double *ray) {
    ZERO(ray, lp_variables(f->original));
    for (Index y = 0; y < f->count; y++)
        ray[f->variable[y]] += f->sign[y] * multiplier[y];
}
