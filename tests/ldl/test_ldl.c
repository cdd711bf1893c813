/* The symmetric factors, against the eigenvalues of a dense copy. */
#include "base/random.h"
#include "ldl/kernel.h"
#include "ldl/ldl.h"
#include "splp_factor.h"
#include "support/test.h"

typedef enum { DEFINITE, INDEFINITE, SADDLE_POINT, SINGULAR, KINDS } Kind;

typedef struct {
    Pool pool;
    Random random;
    Index n;
    double *dense; /* [n * n] */
    Matrix a;
} System;

static double *at(const System *s, Index i, Index j) {
    return &s->dense[(ptrdiff_t)i * s->n + j];
}

static double small_integer(Random *random) {
    return (1 + random_index(random, 4)) * (random_index(random, 2) ? 1 : -1);
}

/* A sum of fewer than n sparse outer products, with both signs. */
static void draw_singular(System *s) {
    for (Index term = 0; term < 2 * s->n / 3; term++) {
        Index rows[3];
        double values[3];
        const double sign = random_index(&s->random, 2) ? 1 : -1;
        for (int k = 0; k < 3; k++) {
            rows[k] = random_index(&s->random, s->n);
            values[k] = random_index(&s->random, 2) ? 1 : -1;
        }
        for (int k = 0; k < 9; k++)
            *at(s, rows[k / 3], rows[k % 3]) += sign * values[k / 3] * values[k % 3];
    }
}

static void draw(System *s, Kind kind, double density) {
    const Index constraints = kind == SADDLE_POINT ? s->n / 3 : 0;
    for (Index i = constraints; i < s->n; i++) {
        for (Index j = 0; j < i; j++) {
            if (random_unit(&s->random) >= density)
                continue;
            *at(s, i, j) = *at(s, j, i) = small_integer(&s->random);
            *at(s, i, i) += kind == DEFINITE ? fabs(*at(s, i, j)) : 0;
            *at(s, j, j) += kind == DEFINITE ? fabs(*at(s, i, j)) : 0;
        }
        *at(s, i, i) +=
            kind == INDEFINITE ? random_index(&s->random, 2) * small_integer(&s->random) : 1;
    }
}

/* Each entry goes to either triangle, and some are split between the two. */
static void pack(System *s) {
    require(matrix_allocate(&s->a, &s->pool, s->n, s->n, s->n * s->n));
    Index entries = 0;
    for (Index j = 0; j < s->n; j++) {
        for (Index i = 0; i < s->n; i++) {
            const double lower_share = 0.5 * ((i + j) % 3),
                         share = i == j ? 1 : fabs((i < j) - lower_share);
            s->a.index[entries] = i;
            s->a.value[entries] = share * *at(s, i, j);
            entries += s->a.value[entries] != 0;
        }
        s->a.start[j + 1] = entries;
    }
}

static void set_up(System *s, uint64_t seed, Kind kind, Index n, double density) {
    *s = (System){.random = {seed}, .n = n};
    s->dense = NEW(&s->pool, double, (int64_t)n *n);
    require(s->dense);
    if (kind == SINGULAR)
        draw_singular(s);
    else
        draw(s, kind, density);
    pack(s);
}

static void rotate(double *x, double *y, double cosine, double sine) {
    const double kept = *x;
    *x = cosine * kept - sine * *y;
    *y = sine * kept + cosine * *y;
}

/* Jacobi's method, which overwrites the dense copy. */
static Inertia dense_inertia(const System *s) {
    for (bool rotated = true; rotated;) {
        rotated = false;
        for (Index k = 0; k < s->n * s->n; k++) {
            const Index p = k / s->n, q = k % s->n;
            if (p >= q || fabs(*at(s, p, q)) < 1e-13)
                continue;
            const double angle = 0.5 * atan(2 * *at(s, p, q) / (*at(s, q, q) - *at(s, p, p)));
            const double cosine = cos(angle), sine = sin(angle);
            for (Index i = 0; i < s->n; i++)
                rotate(at(s, i, p), at(s, i, q), cosine, sine);
            for (Index i = 0; i < s->n; i++)
                rotate(at(s, p, i), at(s, q, i), cosine, sine);
            rotated = true;
        }
    }
    Inertia inertia = {0};
    for (Index i = 0; i < s->n; i++) {
        inertia.positive += *at(s, i, i) > 1e-10;
        inertia.negative += *at(s, i, i) < -1e-10;
    }
    return inertia;
}

static void multiply(const System *s, const double *x, double *b) {
    for (Index i = 0; i < s->n; i++) {
        b[i] = 0;
        for (Index j = 0; j < s->n; j++)
            b[i] += *at(s, i, j) * x[j];
    }
}

/* Solves a consistent system, checks the residual, and returns the solution. */
static const double *assert_solves(System *s, Ldl *ldl) {
    double *const x = NEW(&s->pool, double, s->n), *const b = NEW(&s->pool, double, s->n),
                  *const again = NEW(&s->pool, double, s->n);
    require(!s->pool.failed);
    for (Index i = 0; i < s->n; i++)
        x[i] = i % 7 - 3;
    multiply(s, x, b);
    COPY(x, b, s->n);
    ldl_solve(ldl, x);
    multiply(s, x, again);
    for (Index i = 0; i < s->n; i++)
        assert_near(again[i] - b[i], 0, 1e-9 * (1 + max_norm(x, s->n)));
    return x;
}

static void the_specifications_example(void **state) {
    (void)state;
    Index start[] = {0, 1, 2, 4, 5, 7}, index[] = {0, 0, 1, 2, 2, 1, 4};
    double value[] = {2, 3, 4, 1, 5, 6, 1}, b[] = {8, 45, 31, 15, 17};
    Analysis *const analysis = ldl_analyse(&(Matrix){5, 5, start, index, value}, NULL);
    Ldl *const ldl = ldl_new(analysis, NULL);
    require(ldl_factorise(ldl, value, &(FactorSettings){.threshold = 0.1}));
    ldl_solve(ldl, b);
    for (int k = 0; k < 5; k++)
        assert_near(b[k], k + 1, 1e-14);
    ldl_free(ldl);
    analysis_free(analysis);
}

static void residual_inertia_and_rank_agree_with_a_dense_computation(void **state) {
    (void)state;
    Inertia total = {0};
    for (uint64_t seed = 0; seed < 400; seed++) {
        System s;
        const Kind kind = (Kind)(seed % KINDS);
        const Index n = (Index)(seed % 25 == 0 ? 110 : seed % 47);
        set_up(&s, seed, kind, n, seed % 3 ? 3.0 / (n + 1) : 0.5);
        Index order[110];
        for (Index k = 0; k < n; k++)
            order[k] = n - 1 - k;
        Analysis *const analysis = ldl_analyse(&s.a, seed % 5 ? NULL : order);
        Ldl *const ldl = ldl_new(analysis, NULL);
        require(ldl_factorise(ldl, s.a.value, &(FactorSettings){0.5, 1e-11, NULL, NULL}));
        require(ldl_factorise(ldl, s.a.value,
                              &(FactorSettings){kind == DEFINITE ? 0 : 0.1, 1e-11, NULL, NULL}));
        assert_solves(&s, ldl);
        const Inertia found = ldl_inertia(ldl), expected = dense_inertia(&s);
        assert_int_equal(found.positive, expected.positive);
        assert_int_equal(found.negative, expected.negative);
        assert_int_equal(found.zero, n - expected.positive - expected.negative);
        total = (Inertia){.zero = total.zero + found.zero,
                          .blocks = total.blocks + found.blocks,
                          .delays = total.delays + found.delays};
        ldl_free(ldl);
        analysis_free(analysis);
        pool_free(&s.pool);
    }
    assert_true(total.zero > 100 && total.blocks > 100 && total.delays > 100);
}

/* Factorises SAS through the public functions, where S is a random diagonal of powers of ten, and
 * checks the residual of a consistent system. Returns the rank. */
static double rank_in_other_units(System *s, double threshold) {
    const Index count = matrix_entries(&s->a);
    Index *const column = NEW(&s->pool, Index, count);
    double *const unit = NEW(&s->pool, double, s->n), *const x = NEW(&s->pool, double, s->n),
                  *const b = NEW(&s->pool, double, s->n),
                  *const again = NEW(&s->pool, double, s->n);
    require(!s->pool.failed);
    for (Index j = 0; j < s->n; j++)
        unit[j] = pow(10, -random_index(&s->random, 12));
    multiply(s, unit, b);
    for (Index j = 0; j < s->n; j++) {
        x[j] = unit[j] * b[j];
        for (Index k = s->a.start[j]; k < s->a.start[j + 1]; k++)
            s->a.value[k] *= unit[s->a.index[k]] * unit[column[k] = j];
    }
    splp_ldl *ldl = NULL;
    require(splp_ldl_new(&ldl, s->n, count, s->a.index, column, NULL, 1) == SPLP_OK &&
            splp_ldl_factorise(ldl, s->a.value, threshold) == SPLP_OK &&
            splp_ldl_solve(ldl, x) == SPLP_OK);
    for (Index j = 0; j < s->n; j++)
        x[j] *= unit[j];
    multiply(s, x, again);
    for (Index j = 0; j < s->n; j++)
        assert_near(again[j], b[j], 1e-6);
    const double rank = splp_ldl_get_number(ldl, SPLP_LDL_RANK);
    splp_ldl_free(ldl);
    return rank;
}

static void a_pivot_is_judged_against_its_own_row(void **state) {
    (void)state;
    static const struct {
        double value[3], rank; /* at (0, 0), (1, 0) and (1, 1) */
    } CASES[] = {{{1, 0, 1e-16}, 2},      {{1e300, 0, -1e-300}, 2},
                 {{1, 1e-20, 2e-40}, 2},  {{1e10, 1e-10, 0}, 2},
                 {{0, 1e-200, 0}, 2},     {{1, 0, 0}, 1},
                 {{.1, 3e-21, 9e-41}, 1}, {{0, 0, 0}, 0}};
    splp_ldl *ldl = NULL;
    require(splp_ldl_new(&ldl, 2, 3, (Index[]){0, 1, 1}, (Index[]){0, 0, 1}, NULL, 1) == SPLP_OK);
    for (Index k = 0; k < LENGTH(CASES); k++) {
        assert_int_equal(splp_ldl_factorise(ldl, CASES[k].value, 0.1), SPLP_OK);
        assert_near(splp_ldl_get_number(ldl, SPLP_LDL_RANK), CASES[k].rank, 0);
    }
    splp_ldl_free(ldl);
    for (uint64_t seed = 0; seed < 200; seed++) {
        System s;
        set_up(&s, seed, seed % 2 ? DEFINITE : SINGULAR, 20, 0.1);
        const double rank = rank_in_other_units(&s, seed % 4 == 1 ? 0 : 0.1);
        const Inertia expected = dense_inertia(&s);
        assert_near(rank, expected.positive + expected.negative, 0);
        pool_free(&s.pool);
    }
}

static void the_result_is_the_same_for_any_number_of_threads(void **state) {
    (void)state;
    for (Kind kind = DEFINITE; kind <= SADDLE_POINT; kind++) {
        System s;
        set_up(&s, 1, kind, 900, 0.012);
        Analysis *analysis = ldl_analyse(&s.a, NULL);
        analysis_improve(&analysis, &s.a, 1e9, NULL);
        const double *first = NULL;
        for (int threads = 1; threads <= 3; threads++) {
            Team *const team = team_new(threads);
            Ldl *const ldl = ldl_new(analysis, team);
            require(ldl_factorise(
                ldl, s.a.value, &(FactorSettings){kind == DEFINITE ? 0 : 0.1, 1e-12, NULL, NULL}));
            const double *x = assert_solves(&s, ldl);
            first = first ? first : x;
            assert_memory_equal(x, first, (size_t)s.n * sizeof *x);
            ldl_free(ldl);
            team_free(team);
        }
        analysis_free(analysis);
        pool_free(&s.pool);
    }
}

/* An arrow fills completely if its full row goes first, and not at all if that goes last. */
static void the_analysis_predicts_and_avoids_fill(void **state) {
    (void)state;
    enum { N = 1000 };
    Index start[N + 1], index[N] = {0}, order[N];
    for (Index k = 0; k < N; k++)
        start[k] = order[k] = k;
    start[N] = N;
    const Matrix arrow = {N, N, start, index, NULL};
    Analysis *const given = ldl_analyse(&arrow, order);
    Analysis *const best = ldl_analyse(&arrow, NULL);
    assert_int_equal(analysis_prediction(given).entries, N * (N + 1) / 2);
    assert_near(analysis_prediction(given).work, N * square(N) / 6, 0.01);
    assert_in_range(analysis_prediction(best).entries, 2 * N - 1, 3 * N);
    analysis_free(given);
    analysis_free(best);
}

/* Every other row has entries in the dense ones alone, so it is a leaf with all of those as its
 * border. */
static void dense_rows_do_not_pile_up_contributions(void **state) {
    (void)state;
    enum { N = 3000, DENSE = 50 };
    Pool pool = {0};
    Matrix a;
    require(matrix_allocate(&a, &pool, N, N, N * DENSE));
    for (Index j = 0, count = 0; j < N; a.start[++j] = count)
        for (Index i = 0; i < DENSE; i++)
            a.index[count++] = i;
    Analysis *const analysis = ldl_analyse(&a, NULL);
    assert_in_range(analysis_prediction(analysis).storage, N * DENSE, 5 * N * DENSE);
    analysis_free(analysis);
    pool_free(&pool);
}

static void all_kernels_agree(void **state) {
    (void)state;
    enum { DEPTH = 7, STRIDE = STRIP + 1 };
    double a[DEPTH * STRIP], b[DEPTH * STRIP];
    Random random = {1};
    for (int k = 0; k < DEPTH * STRIP; k++) {
        a[k] = small_integer(&random);
        b[k] = small_integer(&random);
    }
    for (KernelKind kind = 0; kind < KERNELS; kind++) {
        double c[TILE_WIDTH * STRIDE] = {0};
        if (!kernel_of_kind(kind))
            continue;
        kernel_of_kind(kind)(DEPTH, a, b, c, STRIDE);
        for (int k = 0; k < TILE_WIDTH * STRIP * DEPTH; k++) {
            const int i = k % STRIP, j = k / STRIP % TILE_WIDTH, column = k / (STRIP * TILE_WIDTH);
            c[j * STRIDE + i] += a[column * STRIP + i] * b[column * STRIP + j];
        }
        assert_true(max_norm(c, LENGTH(c)) == 0);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_specifications_example),
        cmocka_unit_test(residual_inertia_and_rank_agree_with_a_dense_computation),
        cmocka_unit_test(a_pivot_is_judged_against_its_own_row),
        cmocka_unit_test(the_result_is_the_same_for_any_number_of_threads),
        cmocka_unit_test(the_analysis_predicts_and_avoids_fill),
        cmocka_unit_test(dense_rows_do_not_pile_up_contributions),
        cmocka_unit_test(all_kernels_agree),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
