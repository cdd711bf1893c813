/* The symmetric factors as the barrier method uses them: without pivoting, with thin fronts, and
 * shared among threads. The matrices are quasi-definite. */
#include "base/random.h"
#include "ldl/ldl.h"
#include "support/test.h"

typedef struct {
    Pool pool;
    Random random;
    Matrix a; /* the lower triangle; each column has its diagonal first */
    Index capacity;
    int8_t *sign;
} System;

static void begin(System *s, Index size) {
    *s = (System){.random = {(uint64_t)size}};
    s->sign = NEW(&s->pool, int8_t, size);
    require(matrix_allocate(&s->a, &s->pool, size, size, 0));
}

/* Columns must come in order, each with its diagonal first. */
static void add_entry(System *s, Index i, Index j) {
    const Index at = i == j ? s->a.start[j] : s->a.start[j + 1];
    require(matrix_reserve(&s->a, &s->pool, &s->capacity, at + 1));
    s->a.index[at] = i;
    s->a.value[at] = i == j ? 1 : random_unit(&s->random) - 0.5;
    s->a.start[j + 1] = at + 1;
}

/* Makes the diagonal dominant, and every third entry of it negative. */
static void finish(System *s) {
    const Matrix *a = &s->a;
    for (Index j = 0; j < a->columns; j++) {
        for (Index k = a->start[j] + 1; k < a->start[j + 1]; k++) {
            a->value[a->start[j]] += fabs(a->value[k]);
            a->value[a->start[a->index[k]]] += fabs(a->value[k]);
        }
    }
    for (Index j = 0; j < a->columns; j++) {
        s->sign[j] = j % 3 == 0 ? -1 : 1;
        a->value[a->start[j]] *= s->sign[j];
    }
}

/* A band, as of time steps, and some full rows. */
static void draw_chain(System *s, Index length, Index band, Index full) {
    begin(s, length + full);
    for (Index j = 0; j < length + full; j++) {
        add_entry(s, j, j);
        for (Index i = j + 1; i <= j + band && i < length; i++)
            add_entry(s, i, j);
        for (Index i = index_max(length, j + 1); i < length + full; i++)
            add_entry(s, i, j);
    }
    finish(s);
}

/* Full blocks, each of which meets a random part of one full core. */
static void draw_star(System *s, Index blocks, Index width, Index core, double density) {
    const Index outer = blocks * width;
    begin(s, outer + core);
    for (Index j = 0; j < outer + core; j++) {
        Random of_block = {(uint64_t)(j / width)};
        for (Index i = j; i < (j < outer ? (j / width + 1) * width : outer + core); i++)
            add_entry(s, i, j);
        for (Index i = outer; j < outer && i < outer + core; i++)
            if (random_unit(&of_block) < density)
                add_entry(s, i, j);
    }
    finish(s);
}

static void draw_at_random(System *s, Index size, double per_column) {
    begin(s, size);
    for (Index j = 0; j < size; j++)
        for (Index i = j; i < size; i++)
            if (i == j || random_unit(&s->random) * size < 2 * per_column)
                add_entry(s, i, j);
    finish(s);
}

static Analysis *analyse(const System *s, Usage usage) {
    Analysis *analysis = NULL;
    Analyser *const analyser = analyser_new(&s->a, usage, NULL);
    require(analyser && analyser_advance(analyser, INFINITY, NULL, &analysis) && analysis);
    analyser_free(analyser);
    return analysis;
}

static double wanted(Index k) {
    return k % 7 - 3;
}

/* Factorises twice, to show that nothing is left over from the first time. */
static const double *solve(System *s, const Analysis *analysis, int threads) {
    const Matrix *a = &s->a;
    Team *const team = team_new(threads);
    Ldl *const ldl = ldl_new(analysis, team);
    double *const x = NEW(&s->pool, double, a->rows);
    require(ldl && x);
    for (int round = 0; round < 2; round++)
        require(ldl_factorise(ldl, a->value, &(FactorSettings){0, 1e-15, s->sign, NULL}));
    assert_int_equal(ldl_inertia(ldl).negative, (a->rows + 2) / 3);
    for (Index j = 0; j < a->columns; j++) {
        slice_add(matrix_column(a, j), wanted(j), x);
        for (Index k = a->start[j] + 1; k < a->start[j + 1]; k++)
            x[j] += a->value[k] * wanted(a->index[k]);
    }
    ldl_solve(ldl, x);
    ldl_free(ldl);
    team_free(team);
    return x;
}

/* Returns the prediction for so many threads, and frees the system. */
static Prediction assert_solves(System *s, int threads) {
    Analysis *const analysis = analyse(s, (Usage){true, threads});
    const double *alone = solve(s, analysis, 1), *shared = solve(s, analysis, threads);
    for (Index k = 0; k < s->a.rows; k++)
        assert_near(alone[k] - wanted(k), 0, 1e-10);
    assert_memory_equal(alone, shared, (size_t)s->a.rows * sizeof(double));
    const Prediction prediction = analysis_prediction(analysis);
    analysis_free(analysis);
    pool_free(&s->pool);
    return prediction;
}

static void random_patterns_are_solved(void **state) {
    (void)state;
    System s;
    for (Index size = 1; size < 2500; size += 1 + size / 2) {
        for (int per_column = 1; per_column <= 4; per_column++) {
            draw_at_random(&s, size, 0.6 * per_column);
            assert_solves(&s, per_column);
        }
    }
}

static void short_columns_are_not_padded(void **state) {
    (void)state;
    enum { LEAVES = 3000, CORE = 30 };
    System s;
    draw_star(&s, LEAVES, 1, CORE, 0.1);
    const Index entries = matrix_entries(&s.a);
    assert_in_range(assert_solves(&s, 1).entries, entries, entries + entries / 20);
}

static void a_chain_is_cut_for_threads(void **state) {
    (void)state;
    System s;
    draw_chain(&s, 20000, 4, 15);
    const Prediction prediction = assert_solves(&s, 8);
    assert_true(prediction.factor_share > 0.95 && prediction.solve_share > 0.95);
}

static void few_contributions_wait_at_a_time(void **state) {
    (void)state;
    enum { BLOCKS = 400, WIDTH = 12, CORE = 180 };
    System s;
    draw_star(&s, BLOCKS, WIDTH, CORE, 0.5);
    const Prediction prediction = assert_solves(&s, 2);
    const double all_contributions = BLOCKS * square(CORE / 2.0);
    assert_true((double)(prediction.storage - prediction.entries) < 0.4 * all_contributions);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_patterns_are_solved),
        cmocka_unit_test(short_columns_are_not_padded),
        cmocka_unit_test(a_chain_is_cut_for_threads),
        cmocka_unit_test(few_contributions_wait_at_a_time),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
