/* One step of the barrier method: Mehrotra's predictor and corrector (1992), then Gondzio's
 * correctors for centrality (1996), all with one factorisation. */
#include "barrier/barrier.h"

/* A corrector aims at steps that are longer by the first factor and the second term, with every
 * product within the third factor of the target. Another follows if it gains the fourth. */
#define ASPIRED_FACTOR 1.5
#define ASPIRED_TERM 0.3
#define CENTRAL_FACTOR 10.0
#define WORTHWHILE_GAIN 0.02
#define LONG_STEP 0.9 /* needs no corrector */

/* The target is mu times this power of the fall that the affine direction promises, and at most the
 * second fraction of mu. */
#define CENTRING_POWER 3.5
#define MOST_CENTRING 0.2

/* The step goes so far towards the boundary. */
#define LEAST_FRACTION 0.95
#define MOST_FRACTION 0.999999

/* A free variable is weighted as if it had a bound at this many times its size: a proximal term
 * that vanishes with mu. */
#define FREE_RANGE 10.0

/* A direction may miss the rows by this fraction of their residual, or of their size. */
#define RESIDUAL_FRACTION 0.1
#define SIZE_FRACTION 1e-9

/* What a direction is to do to each product. */
typedef enum { AIM_AFFINE, AIM_SECOND_ORDER, AIM_CENTRE } Aim;

typedef struct {
    const Barrier *b;
    const Iterate *d; /* the direction to be found */
    Aim aim;
    double mu;
    double primal, dual; /* steps along b->direction, after which the products are centred */
} Pass;

static void compute_theta(const void *context, Stretch s, Totals *totals) {
    (void)totals;
    const Barrier *b = context;
    const Iterate p = b->point;
    double *const hessian = b->theta;
    ZERO(hessian + s.first, s.end - s.first);
    for (int side = 0; side < 2; side++)
        for (BoundRun run = bounds_of(b, s, side); run.first < run.end; run.first++)
            hessian[b->owner[run.first]] += p.dual[run.first] / p.distance[run.first];
    const double mu = b->bounds > 0 ? b->quality.mu : 1e-8, typical = 1 + b->quality.typical_value;
    const double rho = b->rho / typical;
    for (Index k = s.first; k < s.end; k++) {
        if (hessian[k] == 0)
            hessian[k] = mu / square(FREE_RANGE * (typical + fabs(p.value[k])));
        b->theta[k] = b->lp->lower[k] == b->lp->upper[k] ? 0 : 1 / (hessian[k] + rho);
    }
}

static inline void set_targets(const Pass *pass, BoundRun run) {
    const Iterate p = pass->b->point, d = pass->b->direction;
    double *restrict const target = pass->b->target;
    const double mu = pass->mu, primal = pass->primal, dual = pass->dual;
    for (Index k = run.first; pass->aim == AIM_AFFINE && k < run.end; k++)
        target[k] = -p.distance[k] * p.dual[k];
    for (Index k = run.first; pass->aim == AIM_SECOND_ORDER && k < run.end; k++)
        target[k] += mu - d.distance[k] * d.dual[k];
    for (Index k = run.first; pass->aim == AIM_CENTRE && k < run.end; k++) {
        const double product =
            (p.distance[k] + primal * d.distance[k]) * (p.dual[k] + dual * d.dual[k]);
        target[k] = p.dual[k] * d.distance[k] + p.distance[k] * d.dual[k] +
                    larger(clamp(product, mu / CENTRAL_FACTOR, mu * CENTRAL_FACTOR) - product,
                           -mu * CENTRAL_FACTOR);
    }
}

VECTORISED static void set_right_side(const void *context, Stretch s, Totals *totals) {
    (void)totals;
    const Pass *pass = context;
    const Barrier *b = pass->b;
    double *const right = pass->d->value; /* the solve overwrites it */
    COPY(right + s.first, b->dual_residual + s.first, s.end - s.first);
    for (int side = 0; side < 2; side++) {
        const BoundRun run = bounds_of(b, s, side);
        double term[STRETCH_LENGTH];
        set_targets(pass, run);
        for (Index k = run.first; k < run.end; k++)
            term[k - run.first] = run.sign *
                                  (b->target[k] - b->point.dual[k] * b->bound_residual[k]) /
                                  b->point.distance[k];
        for (Index k = run.first; k < run.end; k++)
            right[b->owner[k]] -= term[k - run.first];
    }
}

/* A step may be as long as the inverse of the greatest relative fall. */
enum { PRIMAL_FALL, DUAL_FALL };

INLINED double greatest_fall(Index count, const double *x, const double *dx) {
    double fall[STRETCH_LENGTH];
    for (Index k = 0; k < count; k++)
        /* NOLINTNEXTLINE(clang-analyzer-core.Undefined*): callers fill `count` entries. */
        fall[k] = larger(-dx[k] / x[k], 0);
    return dense_max_norm(count, fall);
}

VECTORISED static void complete_direction(const void *context, Stretch s, Totals *totals) {
    const Pass *pass = context;
    const Barrier *b = pass->b;
    for (int side = 0; side < 2; side++) {
        const BoundRun run = bounds_of(b, s, side);
        const Index first = run.first, count = run.end - first, *owner = b->owner + first;
        const double *x = b->point.distance + first, *z = b->point.dual + first,
                     *target = b->target + first, *residual = b->bound_residual + first;
        double *restrict const dx = pass->d->distance + first, *restrict const dz =
                                                                   pass->d->dual + first;
        for (Index k = 0; k < count; k++)
            dx[k] = run.sign * pass->d->value[owner[k]] + residual[k];
        for (Index k = 0; k < count; k++)
            dz[k] = (target[k] - z[k] * dx[k]) / x[k];
        add_slopes(&b->point, pass->d, run, totals);
        raise_to(&totals->most[PRIMAL_FALL], greatest_fall(count, x, dx));
        raise_to(&totals->most[DUAL_FALL], greatest_fall(count, z, dz));
    }
}

/* The direction that removes all residuals and changes the products as the pass aims. Once a solve
 * is well within `*accuracy` without refinement, the later ones need no test. */
static Reach find_direction(const Pass *pass, double *accuracy) {
    const Barrier *b = pass->b;
    over_variables(b, set_right_side, pass);
    const double error =
        newton_solve(b->newton, b->row_residual, *accuracy, pass->d->value, pass->d->y);
    *accuracy = error < 0.1 * *accuracy ? INFINITY : *accuracy;
    const Totals t = over_variables(b, complete_direction, pass);
    return reach_of(1 / t.most[PRIMAL_FALL], 1 / t.most[DUAL_FALL], t);
}

static double mu_after(const Barrier *b, Reach r) {
    const double primal = smaller(r.primal, 1), dual = smaller(r.dual, 1);
    const double change =
        primal * r.primal_slope + dual * r.dual_slope + primal * dual * r.curvature;
    return larger(b->quality.mu + change / index_max(b->bounds, 1), 0);
}

static double progress_of(Reach r) {
    return smaller(r.primal, 1) + smaller(r.dual, 1);
}

static double aspired(double step) {
    return smaller(ASPIRED_FACTOR * step + ASPIRED_TERM, 1);
}

static bool correct_centrality(Barrier *b, double mu, double *accuracy, Reach *reach) {
    const Pass pass = {b, &b->trial, AIM_CENTRE, mu, aspired(reach->primal), aspired(reach->dual)};
    const Reach plain = *reach;
    *reach = barrier_weigh_trial(b, plain, find_direction(&pass, accuracy));
    return progress_of(*reach) - progress_of(plain) >= WORTHWHILE_GAIN;
}

/* A step stops where each blocking product would be a small fraction of the mean. These are the
 * greatest relative falls if the bounds were moved in by so much. */
VECTORISED static void find_damped_falls(const void *context, Stretch s, Totals *totals) {
    const Pass *pass = context;
    const Iterate p = pass->b->point, d = pass->b->direction;
    const double product = (1 - LEAST_FRACTION) * pass->mu;
    for (int side = 0; side < 2; side++) {
        const BoundRun run = bounds_of(pass->b, s, side);
        const Index count = run.end - run.first;
        double room[2][STRETCH_LENGTH];
        for (Index k = run.first; k < run.end; k++) {
            const double x = p.distance[k], z = p.dual[k];
            const double next_x = larger(x + pass->primal * d.distance[k], 1e-100),
                         next_z = larger(z + pass->dual * d.dual[k], 1e-100);
            room[0][k - run.first] =
                clamp(x - product / next_z, LEAST_FRACTION * x, MOST_FRACTION * x);
            room[1][k - run.first] =
                clamp(z - product / next_x, LEAST_FRACTION * z, MOST_FRACTION * z);
        }
        raise_to(&totals->most[PRIMAL_FALL], greatest_fall(count, room[0], d.distance + run.first));
        raise_to(&totals->most[DUAL_FALL], greatest_fall(count, room[1], d.dual + run.first));
    }
}

VECTORISED static void move_variables(const void *context, Stretch s, Totals *totals) {
    (void)totals;
    const Barrier *b = context;
    const Iterate p = b->point, d = b->direction;
    const Index n = b->lp->a.columns, first_row = index_max(s.first - n, 0);
    dense_add(s.end - s.first, b->primal_step, d.value + s.first, p.value + s.first);
    dense_add(s.end - n - first_row, b->dual_step, d.y + first_row, p.y + first_row);
    for (int side = 0; side < 2; side++) {
        const BoundRun run = bounds_of(b, s, side);
        const Index count = run.end - run.first;
        dense_add(count, b->primal_step, d.distance + run.first, p.distance + run.first);
        dense_add(count, b->dual_step, d.dual + run.first, p.dual + run.first);
    }
}

static void move(Barrier *b, Reach r) {
    const Pass pass = {
        .b = b, .mu = mu_after(b, r), .primal = smaller(r.primal, 1), .dual = smaller(r.dual, 1)};
    const Totals t = over_variables(b, find_damped_falls, &pass);
    b->primal_step = 1 / larger(t.most[PRIMAL_FALL], 1);
    b->dual_step = 1 / larger(t.most[DUAL_FALL], 1);
    over_variables(b, move_variables, b);
}

/* More correctors pay the more a factorisation costs, compared with a solve. */
static int most_correctors(const Barrier *b) {
    const double ratio = newton_cost_ratio(b->newton);
    return (int)clamp(log2(1 + ratio) - 0.25, 0, 5);
}

bool barrier_step(Barrier *b) {
    const Quality *q = &b->quality;
    over_variables(b, compute_theta, b);
    if (!newton_factorise(b->newton, b->theta, b->delta))
        return false;
    b->control->factorizations++;
    Pass pass = {.b = b, .d = &b->direction, .aim = AIM_AFFINE};
    const Reach affine = find_direction(&pass, &(double){INFINITY});
    const double shrinkage = b->bounds > 0 ? smaller(mu_after(b, affine) / q->mu, 1) : 0;
    double accuracy = RESIDUAL_FRACTION * q->row_residual + SIZE_FRACTION * (1 + q->row_size);
    pass.aim = AIM_SECOND_ORDER;
    pass.mu = smaller(pow(shrinkage, CENTRING_POWER), MOST_CENTRING) * q->mu;
    Reach reach = find_direction(&pass, &accuracy);
    for (int k = most_correctors(b); k > 0 && progress_of(reach) < 2 * LONG_STEP; k--)
        if (!correct_centrality(b, pass.mu, &accuracy, &reach))
            break;
    if (watch_expired(b->control->watch))
        return false;
    move(b, reach);
    return true;
}
