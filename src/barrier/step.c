/* One step of the barrier method: Mehrotra's predictor and corrector (1992), then Gondzio's
 * correctors for centrality (1996), all with one factorisation. */
#include "barrier/barrier.h"

#include "sparse/dense.h"

/* A corrector aims at steps this much longer, with every product within this factor of the target,
 * and is kept if it gains this fraction of what it aimed at. */
#define ASPIRATION 0.2
#define LONG_STEP 0.9 /* needs no corrector */
#define CENTRAL_FACTOR 10.0
#define WORTHWHILE_GAIN 0.1

/* The step goes at least this far towards the boundary. */
#define LEAST_FRACTION 0.97

/* A free variable is weighted as if it had a bound at this many times its size: a proximal term
 * that vanishes with mu. */
#define REACH 10.0

#define LEAST_HESSIAN 1e-20

/* A direction may miss the rows by this fraction of their residual, or of their size. */
#define RESIDUAL_FRACTION 0.1
#define SIZE_FRACTION 1e-10

typedef struct {
    double primal, dual;
    Index primal_block, dual_block; /* the bounds that limit them, or NONE */
} Steps;

static void compute_theta(Barrier *b) {
    const Iterate *p = &b->point;
    double *const hessian = b->theta;
    ZERO(hessian, b->variables);
    for (Index k = 0; k < b->bounds; k++)
        hessian[b->owner[k]] += p->dual[k] / p->distance[k];
    const double typical =
        1 + sqrt(dense_dot(b->variables, p->value, p->value) / index_max(b->variables, 1));
    const double mu = b->bounds > 0 ? b->quality.mu : 1e-8;
    for (Index k = 0; k < b->variables; k++) {
        const double as_if_bounded = mu / square(REACH * (typical + fabs(p->value[k])));
        const double least = larger(hessian[k] > 0 ? 0 : as_if_bounded, LEAST_HESSIAN);
        b->theta[k] = b->lp->lower[k] == b->lp->upper[k] ? 0 : 1 / larger(hessian[k], least);
    }
}

/* The direction that removes all residuals and changes the products by `target`. */
static void find_direction(Barrier *b, double accuracy, const Iterate *d) {
    const Iterate *p = &b->point;
    COPY(b->right, b->dual_residual, b->variables);
    for (Index k = 0; k < b->bounds; k++)
        b->right[b->owner[k]] -=
            bound_sign(b, k) * (b->target[k] - p->dual[k] * b->bound_residual[k]) / p->distance[k];
    newton_solve(b->newton, b->right, b->row_residual, accuracy, d->value, d->y);
    for (Index k = 0; k < b->bounds; k++) {
        d->distance[k] = bound_sign(b, k) * d->value[b->owner[k]] + b->bound_residual[k];
        d->dual[k] = (b->target[k] - p->dual[k] * d->distance[k]) / p->distance[k];
    }
}

static double longest_step(Index count, const double *x, const double *dx, Index *block) {
    double step = INFINITY;
    *block = NONE;
    for (Index k = 0; k < count; k++) {
        if (x[k] + smaller(step, 1e30) * dx[k] < 0) {
            step = -x[k] / dx[k];
            *block = k;
        }
    }
    return step;
}

static Steps longest_steps(const Barrier *b, const Iterate *d) {
    Steps s;
    s.primal = longest_step(b->bounds, b->point.distance, d->distance, &s.primal_block);
    s.dual = longest_step(b->bounds, b->point.dual, d->dual, &s.dual_block);
    return s;
}

static double product_after(const Barrier *b, Index k, double primal_step, double dual_step) {
    return (b->point.distance[k] + primal_step * b->direction.distance[k]) *
           (b->point.dual[k] + dual_step * b->direction.dual[k]);
}

static double mu_after(const Barrier *b, Steps s) {
    const double primal = smaller(s.primal, 1), dual = smaller(s.dual, 1);
    double sum = 0;
    for (Index k = 0; k < b->bounds; k++)
        sum += product_after(b, k, primal, dual);
    return larger(sum, 0) / index_max(b->bounds, 1);
}

static double progress_of(Steps s) {
    return smaller(s.primal, 1) + smaller(s.dual, 1);
}

static bool correct_centrality(Barrier *b, double mu, double accuracy, Steps *steps) {
    const double primal = smaller(steps->primal + ASPIRATION, 1),
                 dual = smaller(steps->dual + ASPIRATION, 1);
    for (Index k = 0; k < b->bounds; k++) {
        const double product = product_after(b, k, primal, dual);
        b->target[k] += larger(clamp(product, mu / CENTRAL_FACTOR, mu * CENTRAL_FACTOR) - product,
                               -mu * CENTRAL_FACTOR);
    }
    find_direction(b, accuracy, &b->trial);
    const Steps longer = longest_steps(b, &b->trial);
    const double gain = progress_of(longer) - progress_of(*steps);
    if (!(gain > 0))
        return false;
    const Iterate kept = b->direction;
    b->direction = b->trial;
    b->trial = kept;
    *steps = longer;
    return gain >= WORTHWHILE_GAIN * ASPIRATION;
}

/* Stops where the blocking product would be a small fraction of the mean. */
static double damped(double longest, double x, double dx, double partner, double mu) {
    const double wanted = partner > 0 ? ((1 - LEAST_FRACTION) * mu / partner - x) / dx : 0;
    return smaller(clamp(wanted, LEAST_FRACTION * longest, (1 - 1e-6) * longest), 1);
}

static void move(Barrier *b, Steps s) {
    const Iterate *p = &b->point, *d = &b->direction;
    const double mu = mu_after(b, s);
    const Index i = s.primal_block, j = s.dual_block;
    b->primal_step = i == NONE ? 1
                               : damped(s.primal, p->distance[i], d->distance[i],
                                        p->dual[i] + smaller(s.dual, 1) * d->dual[i], mu);
    b->dual_step = j == NONE ? 1
                             : damped(s.dual, p->dual[j], d->dual[j],
                                      p->distance[j] + smaller(s.primal, 1) * d->distance[j], mu);
    dense_add(b->variables, b->primal_step, d->value, p->value);
    dense_add(b->bounds, b->primal_step, d->distance, p->distance);
    dense_add(b->lp->a.rows, b->dual_step, d->y, p->y);
    dense_add(b->bounds, b->dual_step, d->dual, p->dual);
}

/* More correctors pay the more a factorisation costs, compared with a solve. */
static int most_correctors(const Barrier *b) {
    const double ratio = newton_cost_ratio(b->newton);
    return (int)clamp(1 + log2(1 + ratio), 0, 5);
}

bool barrier_step(Barrier *b) {
    const Iterate *p = &b->point, *d = &b->direction;
    const Index n = b->lp->a.columns, m = b->lp->a.rows;

    compute_theta(b);
    if (!newton_factorise(b->newton, b->theta))
        return false;
    b->run->factorizations++;
    const double accuracy = RESIDUAL_FRACTION * max_norm(b->row_residual, m) +
                            SIZE_FRACTION * (1 + max_norm(p->value + n, m));
    for (Index k = 0; k < b->bounds; k++)
        b->target[k] = -p->distance[k] * p->dual[k];
    find_direction(b, INFINITY, d);
    const int correctors = most_correctors(b);
    const double shrinkage =
        b->bounds > 0 ? smaller(mu_after(b, longest_steps(b, d)) / b->quality.mu, 1) : 0;
    const double mu = pow(shrinkage, 3) * b->quality.mu;
    for (Index k = 0; k < b->bounds; k++)
        b->target[k] += mu - d->distance[k] * d->dual[k];
    find_direction(b, accuracy, d);
    Steps steps = longest_steps(b, d);
    for (int k = 0; k < correctors && progress_of(steps) < 2 * LONG_STEP; k++)
        if (!correct_centrality(b, mu, accuracy, &steps))
            break;
    move(b, steps);
    return true;
}
