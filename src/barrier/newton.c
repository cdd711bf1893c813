#include "barrier/newton.h"

#include "barrier/selection.h"
#include "sparse/dense.h"

/* Each diagonal entry grows by this fraction, a little more than its rounding error, and a pivot
 * that falls to the second fraction of its entry marks a dependent row. */
#define REGULARISATION 1e-14
#define ZERO_PIVOT 1e-15

/* With dependent rows, rounding leaves a residual that no dy can remove, and conjugate gradients
 * would chase it without limit. They stop before a step that changes the residual by this multiple.
 */
#define MOST_GROWTH 100.0

/* In a factorisation: from so many, threads pay. */
#define SHARED_MULTIPLICATIONS 2e7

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
    const Matrix *a;
    const double *theta;
    Ldl *ldl;
    int8_t *sign;               /* by row of the system */
    double *rhs, *search;       /* likewise */
    double *residual, *product; /* [m] */
    double *change;             /* [n + m] */
    Watch *watch;
};

Newton *newton_new(const Matrix *a) {
    Pool pool = {0};
    Newton *const n = NEW(&pool, Newton, 1);
    if (!n)
        return NULL;
    *n = (Newton){.pool = pool, .system = &n->selection.best, .a = a};
    selection_start(&n->selection, a);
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

static double factorisation_work(const Newton *n) {
    double products = 0;
    const Prediction p = selection_prediction(&n->selection, &products);
    return p.work / DENSE_SPEED + products + p.assembled + 3 * (double)p.entries +
           60.0 * n->a->rows;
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
    return p.work > SHARED_MULTIPLICATIONS ? p.work / DENSE_SPEED + p.assembled : 0;
}

double newton_least_step_work(const Matrix *a) {
    return (SOLVES_PER_STEP + 2) * work_beside_solve(a);
}

bool newton_prepare(Newton *n, Team *team, Watch *watch) {
    const Matrix *a = n->a;
    const Index size = n->system->matrix.rows;
    n->watch = watch;
    n->sign = NEW(&n->pool, int8_t, size);
    n->rhs = NEW(&n->pool, double, size);
    n->residual = NEW(&n->pool, double, a->rows);
    n->search = NEW(&n->pool, double, size);
    n->product = NEW(&n->pool, double, a->rows);
    n->change = NEW(&n->pool, double, a->columns + a->rows);
    n->ldl = ldl_new(n->system->analysis, team);
    for (Index i = 0; n->sign && i < size; i++)
        n->sign[i] = i < a->rows ? 1 : -1;
    return n->ldl && !n->pool.failed;
}

bool newton_factorise(Newton *n, const double *theta) {
    n->theta = theta;
    n->watch->work += (int64_t)factorisation_work(n);
    system_assemble(n->system, theta, REGULARISATION);
    return ldl_factorise(n->ldl, n->system->matrix.value,
                         &(FactorSettings){0, ZERO_PIVOT, n->sign, n->watch});
}

static void solve_system(Newton *n) {
    ldl_solve(n->ldl, n->rhs);
    n->watch->work += (int64_t)solve_work(n);
}

/* For a vector (dy, dv of the kept columns) of the system: the change in all of dv, and in M dv. */
static void expand(Newton *n, const double *x) {
    const Matrix a = *n->a;
    const Index *place = n->system->place;
    for (Index i = 0; i < a.rows; i++) {
        n->change[a.columns + i] = -n->theta[a.columns + i] * x[i];
        n->product[i] = -n->change[a.columns + i];
    }
    for (Index j = 0; j < a.columns; j++) {
        const Slice column = matrix_column(&a, j);
        n->change[j] = place[j] == NONE ? n->theta[j] * slice_dot(column, x) : x[place[j]];
        slice_add(column, n->change[j], n->product);
    }
}

static void advance(Newton *n, double length, const double *x, double *dv, double *dy) {
    dense_add(n->a->rows, length, x, dy);
    dense_add(n->a->columns + n->a->rows, length, n->change, dv);
    dense_add(n->a->rows, -length, n->product, n->residual);
}

/* Conjugate gradients on the normal equations, preconditioned by the factors. dv is updated along
 * with dy, so the residual is that of M dv = r itself. */
static void refine(Newton *n, double accuracy, double *dv, double *dy) {
    const Index m = n->a->rows, size = m + n->system->kept;
    double energy = INFINITY, least = INFINITY;
    ZERO(n->search, size);
    for (int step = 0, idle = 0; step < MOST_REFINEMENTS; step++) {
        const double error = max_norm(n->residual, m), before = energy;
        idle = error < 0.5 * least ? 0 : idle + 1;
        least = smaller(least, error);
        if (error <= accuracy || idle >= MOST_IDLE_REFINEMENTS)
            return;
        COPY(n->rhs, n->residual, m);
        ZERO(n->rhs + m, size - m);
        solve_system(n);
        energy = dense_dot(m, n->residual, n->rhs);
        for (Index i = 0; i < size; i++)
            n->search[i] = n->rhs[i] + energy / before * n->search[i];
        expand(n, n->search);
        const double length = energy / dense_dot(m, n->search, n->product);
        if (!(length > 0 && length * max_norm(n->product, m) < MOST_GROWTH * least))
            return;
        advance(n, length, n->search, dv, dy);
    }
}

void newton_solve(Newton *n, const double *g, const double *r, double accuracy, double *dv,
                  double *dy) {
    const Index m = n->a->rows, columns = n->a->columns, *place = n->system->place;
    for (Index i = 0; i < m; i++) {
        dv[columns + i] = -n->theta[columns + i] * g[columns + i];
        n->residual[i] = r[i] + dv[columns + i];
    }
    for (Index j = 0; j < columns; j++) {
        dv[j] = place[j] == NONE ? -n->theta[j] * g[j] : 0;
        slice_add(matrix_column(n->a, j), -dv[j], n->residual);
        if (place[j] != NONE)
            n->rhs[place[j]] = n->theta[j] > 0 ? g[j] : 0;
    }
    COPY(n->rhs, n->residual, m);
    solve_system(n);
    expand(n, n->rhs);
    ZERO(dy, m);
    advance(n, 1, n->rhs, dv, dy);
    refine(n, accuracy, dv, dy);
}
