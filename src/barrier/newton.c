#include "barrier/newton.h"

#include "barrier/selection.h"
#include "base/sweep.h"
#include "sparse/dense.h"

/* A pivot that falls to this fraction of its diagonal entry marks a dependent row. */
#define ZERO_PIVOT 1e-16

/* With dependent rows, rounding leaves a residual that no dy can remove, and conjugate gradients
 * would chase it without limit. They stop before a step that changes the residual by this multiple.
 */
#define MOST_GROWTH 100.0

/* A solve has failed if it ends at this multiple of its accuracy. */
#define FAR_OFF 3.0

/* From so much counted work in a step's passes over the LP, threads pay. */
#define SHARED_PASSES 1e6

/* With so many variables the vectors of a step have outgrown the caches. */
#define UNCACHED_VARIABLES 80000.0

enum {
    EXPECTED_STEPS = 30,
    SOLVES_PER_STEP = 4,
    MOST_REFINEMENTS = 20,
    MOST_IDLE_REFINEMENTS = 3 /* in a row that do not halve the residual */
};

struct Newton {
    Pool pool;
    Selection selection;
    System *system; /* the best of that */
    const TwoWay *both;
    const Matrix *a; /* its columns */
    Team *team;
    const double *theta;
    double delta;
    bool has_failed;
    Ldl *ldl;
    int8_t *sign;               /* by row of the system */
    double *rhs, *search;       /* likewise */
    double *residual, *product; /* [m] */
    double *change;             /* [n + m] */
    Watch *watch;
};

Newton *newton_new(const TwoWay *a, Team *team) {
    Pool pool = {0};
    Newton *const n = NEW(&pool, Newton, 1);
    if (!n)
        return NULL;
    *n = (Newton){
        .pool = pool, .system = &n->selection.best, .both = a, .a = &a->by_column, .team = team};
    selection_start(&n->selection, a, team_size(team));
    return n;
}

bool newton_analyse(Newton *n, Watch *watch) {
    return selection_advance(&n->selection, watch);
}

bool newton_is_analysed(const Newton *n) {
    return selection_is_made(&n->selection);
}

double newton_analysis_stride(const Newton *n) {
    return selection_stride(&n->selection);
}

double newton_improvement_work(const Newton *n) {
    return analysis_improvement_work(n->system->analysis, &n->system->matrix, EXPECTED_STEPS);
}

void newton_improve(Newton *n, Watch *watch) {
    analysis_improve(&n->system->analysis, &n->system->matrix, EXPECTED_STEPS, watch);
}

void newton_free(Newton *n) {
    if (!n)
        return;
    ldl_free(n->ldl);
    selection_free(&n->selection);
    Pool pool = n->pool;
    pool_free(&pool);
}

Prediction newton_prediction(const Newton *n) {
    double products = 0;
    return selection_prediction(&n->selection, &products);
}

Index newton_kept_columns(const Newton *n) {
    return n->system->kept;
}

static double work_of_factors(Prediction p) {
    return p.work / DENSE_SPEED + p.assembled + 3 * (double)p.entries;
}

static double factorisation_work(const Newton *n) {
    double products = 0;
    const Prediction p = selection_prediction(&n->selection, &products);
    return work_of_factors(p) + products + 60.0 * n->a->rows;
}

static double work_beside_solve(const Matrix *a) {
    const double slowing =
        0.6 + 0.4 * smaller((a->rows + (double)a->columns) / UNCACHED_VARIABLES, 1);
    return slowing * (3.0 * matrix_entries(a) + 25.0 * a->columns + 30.0 * a->rows);
}

static double solve_work(const Newton *n) {
    return (double)newton_prediction(n).entries + work_beside_solve(n->a);
}

double newton_cost_ratio(const Newton *n) {
    return factorisation_work(n) / (1 + solve_work(n));
}

double newton_step_work(const Newton *n) {
    return factorisation_work(n) + SOLVES_PER_STEP * solve_work(n);
}

double newton_shared_work(const Newton *n) {
    const Prediction p = newton_prediction(n);
    const double factors = work_of_factors(p), solves = SOLVES_PER_STEP * (double)p.entries;
    const double passes = newton_step_work(n) - factors - solves;
    return p.factor_share * factors + p.solve_share * solves +
           (passes > SHARED_PASSES ? passes : 0);
}

double newton_least_step_work(const Matrix *a) {
    return (SOLVES_PER_STEP + 2) * work_beside_solve(a);
}

bool newton_prepare(Newton *n, Watch *watch) {
    const Matrix *a = n->a;
    const Index size = n->system->matrix.rows;
    n->watch = watch;
    n->sign = NEW(&n->pool, int8_t, size);
    n->rhs = NEW(&n->pool, double, size);
    n->residual = NEW(&n->pool, double, a->rows);
    n->search = NEW(&n->pool, double, size);
    n->product = NEW(&n->pool, double, a->rows);
    n->change = NEW(&n->pool, double, a->columns + a->rows);
    n->ldl = ldl_new(n->system->analysis, n->team);
    for (Index i = 0; n->sign && i < size; i++)
        n->sign[i] = i < a->rows ? 1 : -1;
    return n->ldl && !n->pool.failed && system_prepare(n->system, n->team);
}

bool newton_factorise(Newton *n, const double *theta, double delta) {
    n->delta = delta;
    n->has_failed = false;
    n->theta = theta;
    n->watch->work += (int64_t)factorisation_work(n);
    system_assemble(n->system, theta, delta, n->team);
    return ldl_factorise(n->ldl, n->system->matrix.value,
                         &(FactorSettings){0, ZERO_PIVOT, n->sign, n->watch});
}

static void solve_system(Newton *n) {
    ldl_solve(n->ldl, n->rhs);
    n->watch->work += (int64_t)solve_work(n);
}

/* The vectors of one pass. */
typedef struct {
    const Newton *n;
    const double *r;
    const double *x; /* of the system: dy, and dv of the kept columns */
    double *dv, *dy;
    double length;
} Pass;

static Totals over_rows(const Pass *pass, StretchTask *task) {
    const Matrix *a = pass->n->a;
    return sweep(pass->n->team, a->rows, matrix_entries(a) + 4.0 * a->rows, task, pass);
}

static Totals over_columns(const Pass *pass, StretchTask *task) {
    const Matrix *a = pass->n->a;
    return sweep(pass->n->team, a->columns, matrix_entries(a) + 4.0 * a->columns, task, pass);
}

static inline double row_product(const Newton *n, Index i, const double *v) {
    return slice_dot(matrix_column(&n->both->by_row, i), v) - v[n->a->columns + i];
}

/* From g, dv for dy = 0, and the kept columns' part of the right-hand side. */
static void start_columns(const void *context, Stretch s, Totals *totals) {
    (void)totals;
    const Pass p = *(const Pass *)context;
    const Index *place = p.n->system->place;
    const double *theta = p.n->theta;
    for (Index j = s.first; p.n->system->kept > 0 && j < s.end; j++) {
        if (place[j] != NONE) {
            p.n->rhs[place[j]] = theta[j] > 0 ? p.dv[j] : 0;
            p.dv[j] = 0;
        }
    }
    for (Index j = s.first; j < s.end; j++)
        p.dv[j] *= -theta[j];
}

static void start_rows(const void *context, Stretch s, Totals *totals) {
    (void)totals;
    const Pass p = *(const Pass *)context;
    for (Index i = s.first, k = p.n->a->columns + i; i < s.end; i++, k++) {
        p.dv[k] *= -p.n->theta[k];
        p.n->rhs[i] = p.r[i] - row_product(p.n, i, p.dv);
    }
}

/* The change that x makes in dv. */
static inline double column_change(const Newton *n, Index j, const double *x) {
    const Index place = n->system->place[j];
    return place == NONE ? n->theta[j] * slice_dot(matrix_column(n->a, j), x) : x[place];
}

static void finish_columns(const void *context, Stretch s, Totals *totals) {
    (void)totals;
    const Pass p = *(const Pass *)context;
    for (Index j = s.first; j < s.end; j++)
        p.dv[j] += column_change(p.n, j, p.x);
}

static void finish_rows(const void *context, Stretch s, Totals *totals) {
    (void)totals;
    const Pass p = *(const Pass *)context;
    for (Index i = s.first, k = p.n->a->columns + i; i < s.end; i++, k++) {
        p.dy[i] = p.x[i];
        p.dv[k] -= p.n->theta[k] * p.x[i];
    }
}

/* r - M dv - delta dy, which is also the next right-hand side. */
static void find_residual(const void *context, Stretch s, Totals *totals) {
    const Pass p = *(const Pass *)context;
    for (Index i = s.first; i < s.end; i++)
        p.n->rhs[i] = p.n->residual[i] = p.r[i] - row_product(p.n, i, p.dv) - p.n->delta * p.dy[i];
    raise_to(&totals->most[0], dense_max_norm(s.end - s.first, p.n->residual + s.first));
}

static void find_energy(const void *context, Stretch s, Totals *totals) {
    const Newton *n = ((const Pass *)context)->n;
    totals->sum[0] += dense_dot(s.end - s.first, n->residual + s.first, n->rhs + s.first);
}

static void update_search(const void *context, Stretch s, Totals *totals) {
    (void)totals;
    const Pass p = *(const Pass *)context;
    for (Index i = s.first; i < s.end; i++)
        p.n->search[i] = p.n->rhs[i] + (p.length == 0 ? 0 : p.length * p.n->search[i]);
}

static void expand_columns(const void *context, Stretch s, Totals *totals) {
    (void)totals;
    const Newton *n = ((const Pass *)context)->n;
    for (Index j = s.first; j < s.end; j++)
        n->change[j] = column_change(n, j, n->search);
}

/* The change in M dv along the search direction, with its curvature and its size. */
static void expand_rows(const void *context, Stretch s, Totals *totals) {
    const Newton *n = ((const Pass *)context)->n;
    for (Index i = s.first, k = n->a->columns + i; i < s.end; i++, k++) {
        n->change[k] = -n->theta[k] * n->search[i];
        n->product[i] = row_product(n, i, n->change) + n->delta * n->search[i];
    }
    totals->sum[0] += dense_dot(s.end - s.first, n->search + s.first, n->product + s.first);
    raise_to(&totals->most[0], dense_max_norm(s.end - s.first, n->product + s.first));
}

static void advance_columns(const void *context, Stretch s, Totals *totals) {
    (void)totals;
    const Pass p = *(const Pass *)context;
    dense_add(s.end - s.first, p.length, p.n->change + s.first, p.dv + s.first);
}

static void advance_rows(const void *context, Stretch s, Totals *totals) {
    const Pass p = *(const Pass *)context;
    const Newton *n = p.n;
    const Index count = s.end - s.first, logical = n->a->columns + s.first;
    dense_add(count, p.length, n->search + s.first, p.dy + s.first);
    dense_add(count, p.length, n->change + logical, p.dv + logical);
    dense_add(count, -p.length, n->product + s.first, n->residual + s.first);
    COPY(n->rhs + s.first, n->residual + s.first, count);
    raise_to(&totals->most[0], dense_max_norm(count, n->residual + s.first));
}

/* Conjugate gradients on the normal equations, preconditioned by the factors. dv is updated along
 * with dy, so the residual is that of the rows themselves. Returns its size. */
static double refine(Newton *n, Pass pass, double error, double accuracy) {
    const Index m = n->a->rows, size = m + n->system->kept;
    double energy = INFINITY, least = INFINITY;
    for (int step = 0, idle = 0; step < MOST_REFINEMENTS; step++) {
        idle = error < 0.5 * least ? 0 : idle + 1;
        least = smaller(least, error);
        if (error <= accuracy || idle >= MOST_IDLE_REFINEMENTS || watch_expired(n->watch))
            break;
        ZERO(n->rhs + m, size - m);
        solve_system(n);
        const double before = energy;
        energy = over_rows(&pass, find_energy).sum[0];
        pass.length = energy / before;
        sweep(n->team, size, size, update_search, &pass);
        over_columns(&pass, expand_columns);
        const Totals product = over_rows(&pass, expand_rows);
        pass.length = energy / product.sum[0];
        if (!(pass.length > 0 && pass.length * product.most[0] < MOST_GROWTH * least))
            break;
        over_columns(&pass, advance_columns);
        error = over_rows(&pass, advance_rows).most[0];
    }
    return error;
}

double newton_solve(Newton *n, const double *r, double accuracy, double *dv, double *dy) {
    const Pass pass = {n, r, n->rhs, dv, dy, 0};
    if (watch_expired(n->watch))
        return 0;
    over_columns(&pass, start_columns);
    over_rows(&pass, start_rows);
    solve_system(n);
    over_columns(&pass, finish_columns);
    over_rows(&pass, finish_rows);
    if (accuracy == INFINITY)
        return 0;
    const double error = over_rows(&pass, find_residual).most[0];
    n->has_failed |= refine(n, pass, error, accuracy) > FAR_OFF * accuracy;
    return error;
}

bool newton_has_failed(const Newton *n) {
    return n->has_failed;
}
