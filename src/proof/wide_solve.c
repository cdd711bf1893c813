/* The two solves of wide_basis.h. Both keep the residual of each equation, and take each correction
 * into it exactly. */
#include "proof/wide_basis.h"

/* A solve ends when each residual is within this fraction of its equation's terms. */
#define WANTED_RESIDUAL 1e-23

/* The error of a wide sum, relative to its terms. */
#define WIDE_ROUNDING 1e-29

/* A sample can fall short of what it stands for, as its terms may cancel. The residuals are far
 * smaller than anything of interest, so they can be overstated by this factor. */
#define RESIDUAL_MARGIN 1e3

/* The solves with the factors drop what is negligible beside 1. Samples are made this large, so
 * that none of their entries is lost. */
#define SAMPLE_SIZE 0x1p200

/* Each round gains the digits that the basis's condition leaves of 16. */
enum { MOST_ROUNDS = 30 };

/* A system with B has an equation for each row and an unknown for each position, and one with B'
 * the other way round. Scaling multiplies an equation by its factor to this power, and divides an
 * unknown by it. */
typedef struct {
    WideBasis *b;
    bool is_transposed;
    double least; /* the smallest scaled right-hand side that is not zero */
} System;

static inline double equation_scale(const System *s, Index e) {
    return s->is_transposed ? s->b->scale[e] : 1 / s->b->scale[s->b->solved.size + e];
}

static inline double unknown_scale(const System *s, Index u) {
    return s->is_transposed ? 1 / s->b->scale[s->b->solved.size + u] : s->b->scale[u];
}

/* Solves for the right-hand side in `solved`, in the model's units, after bringing it to a size. */
static void solve(const System *s, double size) {
    WideBasis *const b = s->b;
    Vector *const v = &b->solved;
    double largest = 0;
    vector_find_nonzeros(v);
    for (Index k = 0; k < v->count; k++)
        largest = larger(largest, fabs(v->value[v->index[k]] *= equation_scale(s, v->index[k])));
    if (!(largest > 0x1p-800 && largest < INFINITY)) {
        vector_clear(v);
        return;
    }
    const double magnification = ldexp(size, -ilogb(largest));
    for (Index k = 0; k < v->count; k++)
        v->value[v->index[k]] *= magnification;
    (s->is_transposed ? factors_btran : factors_ftran)(b->factors, v);
    for (Index k = 0; k < v->count; k++)
        v->value[v->index[k]] *= unknown_scale(s, v->index[k]) / magnification;
    b->work += 2 * factors_nonzeros(b->factors) + 4 * (int64_t)matrix_entries(&b->scaled) +
               12 * (int64_t)v->size;
}

static System start_system(WideBasis *b, bool is_transposed) {
    System s = {b, is_transposed, INFINITY};
    for (Index e = 0; e < b->solved.size; e++)
        if (b->equation[e].residual.magnitude > 0)
            s.least = smaller(s.least, b->equation[e].residual.magnitude * equation_scale(&s, e));
    return s;
}

/* Loads the residuals into `solved`, and tells whether they are small enough. An equation whose
 * terms are all zero in truth holds only errors, and is measured against the least of the others.
 */
static bool load_residuals(const System *s) {
    bool are_small = true;
    for (Index e = 0; e < s->b->solved.size; e++) {
        Sum *const residual = &s->b->equation[e].residual;
        residual->sum = wide_normalised(residual->sum);
        const double size = fabs(s->b->solved.value[e] = residual->sum.high);
        are_small &= size <= WANTED_RESIDUAL * residual->magnitude ||
                     size * equation_scale(s, e) <= WANTED_RESIDUAL * s->least;
    }
    return are_small;
}

static inline double own_error(const Equation *e) {
    return ROUNDING * e->rounded + WIDE_ROUNDING * e->residual.magnitude;
}

/* Solves for the errors of the equations, each times a random factor from 1/2 to 1 of either sign.
 */
static void sample_noise(const System *s) {
    WideBasis *const b = s->b;
    for (int sample = 0; sample < NOISE_SAMPLES; sample++) {
        for (Index e = 0; e < b->solved.size; e++) {
            const Equation *equation = &b->equation[e];
            const double draw = random_unit(&b->random) - 0.5;
            b->solved.value[e] =
                (draw + copysign(0.5, draw)) *
                (own_error(equation) + RESIDUAL_MARGIN * fabs(equation->residual.sum.high));
        }
        solve(s, SAMPLE_SIZE);
        for (Index u = 0; u < b->solved.size; u++)
            b->sample[u][sample] = b->solved.value[u];
    }
}

static inline void add_term(Equation *e, double entry, double x, bool x_is_rounded) {
    sum_add(&e->residual, entry, x);
    e->rounded += x_is_rounded || is_rounded(entry) ? fabs(entry * x) : 0;
}

/* Takes x times column k of [A -I] from the residuals of the rows. */
static inline void subtract_column(WideBasis *b, Index k, double x, bool x_is_rounded) {
    const Matrix *a = &b->lp->a;
    if (k >= a->columns) {
        add_term(&b->equation[k - a->columns], 1, x, x_is_rounded);
        return;
    }
    const Slice column = matrix_column(a, k);
    for (Index at = 0; at < column.count; at++)
        add_term(&b->equation[column.index[at]], -column.value[at], x, x_is_rounded);
}

WITH_FMA bool wide_solve_primal(WideBasis *b, WideVector *z) {
    ZERO(b->equation, b->solved.size);
    for (Index k = 0; k < lp_variables(b->lp); k++) {
        z->noise[k] = 0;
        if (b->status[k] == SPLP_BASIC)
            z->value[k] = (Wide){0, 0};
        else if (z->value[k].high != 0)
            subtract_column(b, k, z->value[k].high, is_rounded(z->value[k].high));
    }
    const System s = start_system(b, false);
    for (int round = 0; !load_residuals(&s); round++) {
        if (round == MOST_ROUNDS)
            return false;
        solve(&s, 1);
        for (Index at = 0; at < b->solved.count; at++) {
            const Index p = b->solved.index[at], k = b->basic[p];
            wide_add(&z->value[k], b->solved.value[p]);
            subtract_column(b, k, b->solved.value[p], false);
        }
    }
    sample_noise(&s);
    for (Index p = 0; p < b->solved.size; p++) {
        z->value[b->basic[p]] = wide_normalised(z->value[b->basic[p]]);
        z->noise[b->basic[p]] = max_norm(b->sample[p], NOISE_SAMPLES);
    }
    b->work += 4 * (int64_t)lp_variables(b->lp);
    return true;
}

static inline Equation cost_equation(double cost) {
    return (Equation){{{cost, 0}, fabs(cost)}, is_rounded(cost) ? fabs(cost) : 0};
}

/* Takes a correction of y, which is in `solved`, into the residuals of the positions. */
static inline void subtract_correction(WideBasis *b) {
    const Matrix *a = &b->lp->a;
    const double *y = b->solved.value;
    for (Index p = 0; p < a->rows; p++) {
        const Index k = b->basic[p];
        const Slice column = k < a->columns ? matrix_column(a, k) : (Slice){0};
        Equation equation = b->equation[p];
        for (Index at = 0; at < column.count; at++)
            add_term(&equation, -column.value[at], y[column.index[at]], false);
        if (k >= a->columns)
            add_term(&equation, 1, y[k - a->columns], false);
        b->equation[p] = equation;
    }
}

static inline void price_column(const WideBasis *b, Index j, const Wide *y, WideVector *cost) {
    const Slice column = matrix_column(&b->lp->a, j);
    Equation reduced = cost_equation(cost->value[j].high);
    double sample[NOISE_SAMPLES] = {0};
    for (Index at = 0; at < column.count; at++) {
        const Index i = column.index[at];
        add_term(&reduced, -column.value[at], y[i].high, false);
        reduced.residual.sum.low -= column.value[at] * y[i].low;
        for (int k = 0; k < NOISE_SAMPLES; k++)
            sample[k] += column.value[at] * b->sample[i][k];
    }
    cost->value[j] = wide_normalised(reduced.residual.sum);
    cost->noise[j] = own_error(&reduced) + max_norm(sample, NOISE_SAMPLES);
}

/* The entries of the logicals hold y itself until the columns are priced. That is also their
 * reduced cost, since only a basic logical may have a cost. */
WITH_FMA bool wide_solve_dual(WideBasis *b, WideVector *cost) {
    const Index n = b->lp->a.columns, m = b->lp->a.rows;
    Wide *const y = cost->value + n;
    for (Index p = 0; p < m; p++)
        b->equation[p] = cost_equation(cost->value[b->basic[p]].high);
    ZERO(y, m);
    const System s = start_system(b, true);
    for (int round = 0; !load_residuals(&s); round++) {
        if (round == MOST_ROUNDS)
            return false;
        solve(&s, 1);
        for (Index at = 0; at < b->solved.count; at++)
            wide_add(&y[b->solved.index[at]], b->solved.value[b->solved.index[at]]);
        subtract_correction(b);
    }
    sample_noise(&s);
    for (Index i = 0; i < m; i++) {
        y[i] = wide_normalised(y[i]);
        cost->noise[n + i] = max_norm(b->sample[i], NOISE_SAMPLES);
    }
    for (Index j = 0; j < n; j++)
        if (b->status[j] != SPLP_BASIC)
            price_column(b, j, y, cost);
    for (Index p = 0; p < m; p++) {
        cost->value[b->basic[p]] = (Wide){0, 0};
        cost->noise[b->basic[p]] = 0;
    }
    b->work += 4 * ((int64_t)matrix_entries(&b->lp->a) + lp_variables(b->lp));
    return true;
}
