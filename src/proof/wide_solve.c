/* The two solves of wide_basis.h. One with B goes down the blocks of the basis, and one with B' up.
 * Both keep the residual of each equation, and take each value that they find into it exactly. The
 * samples of the noise go the same way in the same pass. */
#include "proof/wide_basis.h"

/* A sum that has cancelled to this fraction of its terms holds nothing but that error. */
#define CANCELLED_SUM 1e-31

/* Each round gains the digits that the kernel's condition leaves of 16. */
enum { MOST_ROUNDS = 30 };

INLINED void add_term(Equation *e, double entry, double x, bool x_is_rounded) {
    sum_add(&e->residual, entry, x);
    e->rounded += x_is_rounded || is_rounded(entry) ? fabs(entry * x) : 0;
}

INLINED void add_wide_term(Equation *e, double entry, Wide x) {
    add_term(e, entry, x.high, false);
    e->residual.sum.low += entry * x.low;
}

INLINED void add_samples(Equation *e, double entry, const double *sample) {
    for (int k = 0; k < NOISE_SAMPLES; k++)
        e->sample[k] += entry * sample[k];
}

/* Adds to the samples of a solved equation its own error, times random factors. */
INLINED void draw_errors(WideBasis *b, Equation *e) {
    _Static_assert(NOISE_SAMPLES == 2, "each sample takes half of the bits");
    const double error = error_of_equation(e->residual, e->rounded);
    const uint64_t bits = random_bits(&b->random);
    for (int k = 0; k < NOISE_SAMPLES; k++)
        e->sample[k] += sample_factor((uint32_t)(bits >> 32 * k)) * error;
}

/* Finds the last unknown of an equation, which has the term -pivot * x, and leaves the samples of x
 * in place of the equation's. False if a number has left the range of doubles. */
INLINED bool substitute(WideBasis *b, Equation *e, double pivot, Wide *x) {
    *x = (Wide){0, 0};
    if (e->residual.magnitude != 0) {
        e->residual.sum = wide_normalised(e->residual.sum);
        if (fabs(e->residual.sum.high) > CANCELLED_SUM * e->residual.magnitude) {
            *x = wide_quotient(e->residual.sum, pivot);
            add_wide_term(e, -pivot, *x);
        }
        if (!(fabs(wide_value(e->residual.sum)) <= WANTED_RESIDUAL * e->residual.magnitude))
            return false;
        draw_errors(b, e);
    }
    for (int k = 0; k < NOISE_SAMPLES; k++)
        e->sample[k] /= pivot;
    return true;
}

/* The kernel's equations, in `inner`, and its unknowns. */
typedef struct {
    WideBasis *b;
    bool is_transposed;
    double least; /* the smallest scaled right-hand side that is not zero */
} System;

static System start_system(WideBasis *b, bool is_transposed) {
    System s = {b, is_transposed, INFINITY};
    for (Index e = 0; e < b->blocks.size; e++)
        if (b->inner[e].residual.magnitude > 0)
            s.least = smaller(s.least, b->inner[e].residual.magnitude *
                                           kernel_equation_scale(&b->kernel, is_transposed, e));
    return s;
}

/* Loads the residuals for a solve, and tells whether they are small enough. An equation whose terms
 * are all zero in truth holds only errors, and is measured against the least of the others. */
static bool load_residuals(const System *s) {
    Kernel *const kernel = &s->b->kernel;
    bool are_small = true;
    for (Index e = 0; e < kernel->solved.size; e++) {
        Sum *const residual = &s->b->inner[e].residual;
        residual->sum = wide_normalised(residual->sum);
        const double size = fabs(kernel->solved.value[e] = residual->sum.high);
        are_small &=
            size <= WANTED_RESIDUAL * residual->magnitude ||
            size * kernel_equation_scale(kernel, s->is_transposed, e) <= WANTED_RESIDUAL * s->least;
    }
    return are_small;
}

/* Takes the correction that the kernel has solved for into the residuals. */
INLINED void subtract_correction(const System *s) {
    const Kernel *kernel = &s->b->kernel;
    const double *x = kernel->solved.value;
    for (Index p = 0; p < kernel->a.columns; p++) {
        const Slice column = matrix_column(&kernel->a, p);
        if (s->is_transposed) {
            Equation equation = s->b->inner[p];
            for (Index at = 0; at < column.count; at++)
                add_term(&equation, -column.value[at], x[column.index[at]], false);
            s->b->inner[p] = equation;
        } else if (x[p] != 0) {
            for (Index at = 0; at < column.count; at++)
                add_term(&s->b->inner[column.index[at]], -column.value[at], x[p], false);
        }
    }
}

static bool solve_for_samples(const System *s) {
    WideBasis *const b = s->b;
    Vector *const v = &b->kernel.solved;
    for (Index e = 0; e < v->size; e++)
        draw_errors(b, &b->inner[e]);
    for (int k = 0; k < NOISE_SAMPLES; k++) {
        for (Index e = 0; e < v->size; e++)
            v->value[e] = b->inner[e].sample[k];
        if (!wide_basis_spend(b, kernel_solve(&b->kernel, s->is_transposed, SAMPLE_SIZE)))
            return false;
        for (Index u = 0; u < v->size; u++)
            b->inner[u].sample[k] = v->value[u];
    }
    return true;
}

/* Whether some unknown is faint, and another is lost in its noise. */
static bool solution_fades(const System *s, const Wide *x, const Index *place) {
    bool has_faint = false, has_lost = false;
    for (Index u = 0; s->least < INFINITY && u < s->b->blocks.size; u++) {
        const double noise = max_norm(s->b->inner[u].sample, NOISE_SAMPLES),
                     unit = s->least * kernel_equation_scale(&s->b->kernel, !s->is_transposed, u);
        has_faint |= is_faint(x[place[u]].high, noise, unit);
        has_lost |= fabs(x[place[u]].high) <= noise;
    }
    return has_faint && has_lost;
}

/* Unknown u is x[place[u]], which is zero at first. Its samples are left in inner[u]. */
WITH_FMA static bool solve_kernel(WideBasis *b, bool is_transposed, Wide *x, const Index *place,
                                  bool *fades) {
    const Vector *v = &b->kernel.solved;
    const System s = start_system(b, is_transposed);
    for (int round = 0; !load_residuals(&s); round++) {
        if (round == MOST_ROUNDS ||
            !wide_basis_spend(b, kernel_solve(&b->kernel, is_transposed, 1)))
            return false;
        for (Index at = 0; at < v->count; at++)
            wide_add(&x[place[v->index[at]]], v->value[v->index[at]]);
        subtract_correction(&s);
    }
    for (Index u = 0; u < v->size; u++)
        x[place[u]] = wide_normalised(x[place[u]]);
    if (!solve_for_samples(&s))
        return false;
    *fades = solution_fades(&s, x, place);
    return true;
}

INLINED void load_nonbasic(WideBasis *b, WideVector *z) {
    const Matrix *a = &b->lp->a;
    ZERO(z->noise, lp_variables(b->lp));
    for (Index i = 0; i < a->rows; i++) {
        const double w =
            b->status[a->columns + i] == SPLP_BASIC ? 0 : z->value[a->columns + i].high;
        b->row[i] = (Equation){{{w, 0}, fabs(w)}, is_rounded(w) ? fabs(w) : 0, {0}};
    }
    for (Index j = 0; j < a->columns; j++) {
        if (b->status[j] == SPLP_BASIC)
            z->value[j] = (Wide){0, 0};
        const double x = z->value[j].high;
        const Slice column = matrix_column(a, j);
        for (Index at = 0; x != 0 && at < column.count; at++)
            add_term(&b->row[column.index[at]], -column.value[at], x, is_rounded(x));
    }
}

/* Takes a basic column, whose value is known, from the rows. Those that are solved are no longer
 * looked at. */
INLINED void subtract_column(WideBasis *b, WideVector *z, Index j, const Equation *solved) {
    const double sample[NOISE_SAMPLES] = {solved->sample[0], solved->sample[1]};
    const Wide x = z->value[j];
    z->noise[j] = max_norm(sample, NOISE_SAMPLES);
    if (x.high == 0 && z->noise[j] == 0)
        return;
    const Slice column = matrix_column(&b->lp->a, j);
    for (Index at = 0; at < column.count; at++) {
        add_wide_term(&b->row[column.index[at]], -column.value[at], x);
        add_samples(&b->row[column.index[at]], -column.value[at], sample);
    }
}

INLINED bool substitute_down(WideBasis *b, WideVector *z, Index first, Index end) {
    const Matrix *a = &b->lp->a;
    for (Index k = first; k < end; k++) {
        const Singleton pivot = b->blocks.singleton[k];
        Equation equation = b->row[a->index[pivot.entry]];
        if (!substitute(b, &equation, a->value[pivot.entry], &z->value[pivot.column]))
            return false;
        subtract_column(b, z, pivot.column, &equation);
    }
    return true;
}

static int64_t work_of_pass(const WideBasis *b) {
    return 8 * ((int64_t)matrix_entries(&b->lp->a) + lp_variables(b->lp));
}

WITH_FMA bool wide_solve_primal(WideBasis *b, WideVector *z) {
    const Blocks *t = &b->blocks;
    if (!wide_basis_spend(b, work_of_pass(b)))
        return false;
    load_nonbasic(b, z);
    if (!substitute_down(b, z, 0, t->leading))
        return false;
    for (Index e = 0; e < t->size; e++)
        b->inner[e] = b->row[t->row[e]];
    if (!solve_kernel(b, false, z->value, t->column, &z->fades))
        return false;
    for (Index u = 0; u < t->size; u++)
        subtract_column(b, z, t->column[u], &b->inner[u]);
    if (!substitute_down(b, z, t->leading, t->singletons))
        return false;
    for (Index i = 0, k = b->lp->a.columns; i < b->lp->a.rows; i++, k++) {
        if (b->status[k] != SPLP_BASIC)
            continue;
        if (!substitute(b, &b->row[i], -1, &z->value[k]))
            return false;
        z->noise[k] = max_norm(b->row[i].sample, NOISE_SAMPLES);
    }
    return true;
}

INLINED Equation cost_equation(double cost) {
    return (Equation){{{cost, 0}, fabs(cost)}, is_rounded(cost) ? fabs(cost) : 0, {0}};
}

/* c_j - a_j'y, where the entries of y that are still unknown are zero. */
INLINED Equation price_column(const WideBasis *b, const WideVector *cost, Index j) {
    const Slice column = matrix_column(&b->lp->a, j);
    const Wide *y = cost->value + b->lp->a.columns;
    const double *noise = cost->noise + b->lp->a.columns;
    Equation reduced = cost_equation(cost->value[j].high);
    for (Index at = 0; at < column.count; at++) {
        const Index i = column.index[at];
        if (y[i].high == 0 && noise[i] == 0)
            continue;
        add_wide_term(&reduced, -column.value[at], y[i]);
        add_samples(&reduced, -column.value[at], b->row[i].sample);
    }
    return reduced;
}

INLINED void keep_samples(WideBasis *b, WideVector *cost, Index i, const Equation *solved) {
    COPY(b->row[i].sample, solved->sample, NOISE_SAMPLES);
    cost->noise[b->lp->a.columns + i] = max_norm(solved->sample, NOISE_SAMPLES);
}

INLINED bool solve_for_dual(WideBasis *b, WideVector *cost, Index i, Equation e, double pivot) {
    if (!substitute(b, &e, pivot, &cost->value[b->lp->a.columns + i]))
        return false;
    keep_samples(b, cost, i, &e);
    return true;
}

INLINED bool substitute_up(WideBasis *b, WideVector *cost, Index first, Index end) {
    const Matrix *a = &b->lp->a;
    for (Index k = end - 1; k >= first; k--) {
        const Singleton pivot = b->blocks.singleton[k];
        if (!solve_for_dual(b, cost, a->index[pivot.entry], price_column(b, cost, pivot.column),
                            a->value[pivot.entry]))
            return false;
    }
    return true;
}

/* The entries of the logicals hold y itself until the columns are priced. That is also their
 * reduced cost, since only a basic logical may have a cost. */
WITH_FMA bool wide_solve_dual(WideBasis *b, WideVector *cost) {
    const Blocks *t = &b->blocks;
    const Index n = b->lp->a.columns;
    if (!wide_basis_spend(b, work_of_pass(b)))
        return false;
    for (Index k = n; k < lp_variables(b->lp); k++) {
        const double own = b->status[k] == SPLP_BASIC ? cost->value[k].high : 0;
        cost->value[k] = (Wide){0, 0};
        cost->noise[k] = 0;
        if (own != 0 && !solve_for_dual(b, cost, k - n, cost_equation(own), -1))
            return false;
    }
    if (!substitute_up(b, cost, t->leading, t->singletons))
        return false;
    for (Index e = 0; e < t->size; e++)
        b->inner[e] = price_column(b, cost, t->column[e]);
    if (!solve_kernel(b, true, cost->value + n, t->row, &cost->fades))
        return false;
    for (Index u = 0; u < t->size; u++)
        keep_samples(b, cost, t->row[u], &b->inner[u]);
    if (!substitute_up(b, cost, 0, t->leading))
        return false;
    for (Index k = 0; k < lp_variables(b->lp); k++) {
        if (b->status[k] == SPLP_BASIC) {
            cost->value[k] = (Wide){0, 0};
            cost->noise[k] = 0;
        } else if (k < n) {
            const Equation reduced = price_column(b, cost, k);
            cost->value[k] = wide_normalised(reduced.residual.sum);
            cost->noise[k] = error_of_sum(reduced.residual, reduced.rounded) +
                             max_norm(reduced.sample, NOISE_SAMPLES);
        }
    }
    return true;
}
