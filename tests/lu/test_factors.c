/* The basis factors, against Gaussian elimination on a dense copy. */
#include "base/random.h"
#include "lu/factors.h"
#include "support/test.h"

typedef enum { SHAPE_SPARSE, SHAPE_DENSE, SHAPE_NETWORK, SHAPE_GRADED, SHAPES } Shape;

typedef struct {
    Pool pool;
    Random random;
    Matrix a;
    Index *basic;
    Factors *factors;
    Vector v, row;
    double *dense, *rhs; /* [m * m] and [m] */
} Bench;

static double random_entry(Random *random, Shape shape) {
    const double x = (0.5 + random_unit(random)) * (random_index(random, 2) ? 1 : -1);
    return shape == SHAPE_GRADED && random_index(random, 3) == 0 ? 1e-5 * x : x;
}

static void draw_matrix(Bench *b, Shape shape) {
    Matrix *const a = &b->a;
    Index entries = 0;
    for (Index j = 0; j < a->columns; j++) {
        const Index tail = random_index(&b->random, a->rows),
                    head = random_index(&b->random, a->rows);
        for (Index i = 0; i < a->rows; i++) {
            const double density = shape == SHAPE_DENSE ? 0.7 : 3.0 / a->rows;
            const bool present =
                shape == SHAPE_NETWORK ? i == tail || i == head : random_unit(&b->random) < density;
            if (!present)
                continue;
            a->index[entries] = i;
            a->value[entries++] =
                shape == SHAPE_NETWORK ? (i == head) * 2.0 - 1 : random_entry(&b->random, shape);
        }
        a->start[j + 1] = entries;
    }
}

static void set_up(Bench *b, uint64_t seed, Shape shape, Index m, UpdateMethod method) {
    *b = (Bench){.random = {seed}};
    b->basic = NEW(&b->pool, Index, m);
    b->dense = NEW(&b->pool, double, (int64_t)m *m);
    b->rhs = NEW(&b->pool, double, m);
    require(matrix_allocate(&b->a, &b->pool, m, 3 * m, 3 * m * m) &&
            vector_allocate(&b->v, &b->pool, m) && vector_allocate(&b->row, &b->pool, m));
    draw_matrix(b, shape);
    for (Index p = 0; p < m; p++)
        b->basic[p] = b->a.columns + p;
    b->factors = factors_new(&b->a, method, NULL);
    require(b->factors);
}

static void tear_down(Bench *b) {
    factors_free(b->factors);
    pool_free(&b->pool);
}

static void load_column(const Bench *b, Index variable, Vector *v) {
    vector_clear(v);
    if (variable < b->a.columns)
        vector_add(v, 1, matrix_column(&b->a, variable));
    else
        vector_push(v, variable - b->a.columns, -1);
}

static void swap(double *x, double *y) {
    const double kept = *x;
    *x = *y;
    *y = kept;
}

/* Overwrites rhs with the solution, and returns the ratio of the extreme pivots. */
static double solve_densely(Bench *b, bool transposed) {
    const ptrdiff_t m = b->a.rows;
    double *const d = b->dense, *const x = b->rhs, least = 1, largest = 1;
    for (Index p = 0; p < m; p++) {
        load_column(b, b->basic[p], &b->row);
        for (Index i = 0; i < m; i++)
            d[transposed ? p * m + i : i * m + p] = b->row.value[i];
    }
    for (ptrdiff_t k = 0; k < m; k++) {
        ptrdiff_t best = k;
        for (ptrdiff_t i = k; i < m; i++)
            best = fabs(d[i * m + k]) > fabs(d[best * m + k]) ? i : best;
        for (ptrdiff_t j = k; j < m; j++)
            swap(&d[k * m + j], &d[best * m + j]);
        swap(&x[k], &x[best]);
        least = smaller(least, fabs(d[k * m + k]));
        largest = larger(largest, fabs(d[k * m + k]));
        for (ptrdiff_t i = 0; i < m; i++) {
            const double multiplier = i == k ? 0 : d[i * m + k] / d[k * m + k];
            for (ptrdiff_t j = k; multiplier != 0 && j < m; j++)
                d[i * m + j] -= multiplier * d[k * m + j];
            x[i] -= multiplier * x[k];
        }
    }
    for (ptrdiff_t k = 0; k < m; k++)
        x[k] /= d[k * m + k];
    return largest / least;
}

static void assert_listed_once(const Vector *v) {
    Index nonzeros = 0;
    for (Index i = 0; i < v->size; i++)
        nonzeros += v->value[i] != 0;
    assert_int_equal(nonzeros, v->count);
    for (Index k = 0; k < v->count; k++)
        assert_true(v->value[v->index[k]] != 0);
}

/* The density hint is drawn at random, so that both the search and the sweep are tested. */
static void assert_solves_agree(Bench *b) {
    const Index m = b->a.rows;
    for (int transposed = 0; transposed < 2; transposed++) {
        load_column(b, random_index(&b->random, 4 * m), &b->v);
        COPY(b->rhs, b->v.value, m);
        b->v.density = random_index(&b->random, 2);
        (transposed ? factors_btran : factors_ftran)(b->factors, &b->v);
        const double conditioning = solve_densely(b, transposed);
        const double size = 1 + max_norm(b->rhs, m);
        assert_listed_once(&b->v);
        for (Index i = 0; i < m; i++)
            assert_near(b->v.value[i] / size, b->rhs[i] / size, 1e-8 * conditioning);
    }
}

static Index compute(Bench *b) {
    Index replaced = 0;
    require(factors_compute(b->factors, b->basic, &replaced, NULL));
    return replaced;
}

/* After the FTRAN. Either solve may be cut to the half that the update needs. */
static void prepare_exchange(Bench *b, Index position, Index entering) {
    const Index halved = random_index(&b->random, 3);
    (halved == 1 ? factors_prepare_leaving : factors_btran_leaving)(b->factors, position, &b->row);
    if (halved != 2)
        return;
    const double pivot = b->v.value[position];
    load_column(b, random_index(&b->random, 4 * b->a.rows), &b->v);
    factors_ftran_entering(b->factors, &b->v);
    load_column(b, entering, &b->v);
    factors_prepare_entering(b->factors, &b->v, position, pivot);
}

/* Exchanges on a random pivot that is not tiny. Returns false if the factors were made again. */
static bool exchange(Bench *b) {
    const Index entering = random_index(&b->random, 4 * b->a.rows);
    load_column(b, entering, &b->v);
    load_column(b, entering, &b->row);
    b->row.density = b->v.density = random_index(&b->random, 2);
    factors_ftran_entering_with(b->factors, &b->v, &b->row);
    for (Index i = 0; i < b->a.rows; i++)
        assert_near(b->row.value[i], b->v.value[i], 1e-6);
    if (b->v.count == 0)
        return true;
    const Index position = b->v.index[random_index(&b->random, b->v.count)];
    if (fabs(b->v.value[position]) < 0.05 * larger(1, max_norm(b->v.value, b->a.rows)))
        return true;
    prepare_exchange(b, position, entering);
    b->basic[position] = entering;
    if (factors_update(b->factors, position, entering, &b->v) == UPDATE_DONE)
        return true;
    assert_int_equal(compute(b), 0);
    return false;
}

static void updates_agree_with_a_dense_solve(void **state) {
    const UpdateMethod method = *(const UpdateMethod *)*state;
    int failed_updates = 0, kept_method = 0;
    for (uint64_t seed = 0; seed < 80; seed++) {
        Bench b;
        const Index m = 1 + (Index)(seed * 7 % (method < UPDATE_STATIC_LU ? 90 : 30));
        set_up(&b, seed, (Shape)(seed % SHAPES), m, method);
        assert_int_equal(compute(&b), 0);
        for (Index step = 1; step <= 8 * m; step++) {
            failed_updates += !exchange(&b);
            if (step % (3 * m) == 0)
                assert_int_equal(compute(&b), 0);
            if (step % (1 + m / 3) == 0)
                assert_solves_agree(&b);
        }
        kept_method += factors_method(b.factors) == method;
        tear_down(&b);
    }
    /* The last two methods may give way to Reid's, at the cost of one update. */
    assert_in_range(kept_method, method < UPDATE_STATIC_LU ? 80 : 20, 80);
    assert_in_range(failed_updates, 0, 5 + 80 - kept_method);
}

static void a_singular_basis_is_repaired(void **state) {
    const UpdateMethod method = *(const UpdateMethod *)*state;
    for (uint64_t seed = 0; seed < 150; seed++) {
        Bench b;
        const Index m = 3 + (Index)(seed % 60);
        set_up(&b, seed, (Shape)(seed % SHAPE_GRADED), m, method);
        for (Index p = 0; p < m; p++)
            b.basic[p] = random_index(&b.random, 4 * m);
        b.basic[0] = b.basic[1];
        b.basic[2] = NONE;
        assert_in_range(compute(&b), 2, m);
        assert_solves_agree(&b);
        assert_int_equal(compute(&b), 0);
        tear_down(&b);
    }
}

static void an_ordered_basis_has_its_pivots_in_order(void **state) {
    (void)state;
    enum { M = 50 };
    Bench b;
    set_up(&b, 1, SHAPE_SPARSE, M, UPDATE_REID);
    for (int round = 0; round < 5; round++) {
        Index before[M], replaced = 0, row = 0, position = 0;
        COPY(before, b.basic, M);
        const Index *former = factors_compute_in_order(b.factors, b.basic, &replaced, NULL);
        require(former);
        for (Index p = 0; p < M; p++) {
            factors_pivot(b.factors, p, &row, &position);
            assert_int_equal(position, p);
            assert_int_equal(b.basic[p], before[former[p]]);
        }
        for (Index step = 0; step < M; step++) {
            assert_solves_agree(&b);
            exchange(&b);
        }
    }
    tear_down(&b);
}

/* A cycle in the first columns, bordered by some long ones, as a store with its capacity makes. */
static void draw_bordered_cycle(Bench *b, Index border) {
    Matrix *const a = &b->a;
    const Index m = a->rows;
    for (Index j = 0, entries = 0; j < a->columns; a->start[++j] = entries) {
        for (Index i = 0; j < m && i < m; i++) {
            const bool in_cycle = j >= border && (i == j || i == (j + 1) % m || i == j % border);
            if (!in_cycle && (j >= border || random_index(&b->random, 3) == 0))
                continue;
            a->index[entries] = i;
            a->value[entries++] = i == j ? 2 : random_index(&b->random, 2) * 2.0 - 1;
        }
    }
    for (Index p = 0; p < m; p++)
        b->basic[p] = p;
}

static void long_columns_are_eliminated_without_a_pass_for_each_pivot(void **state) {
    (void)state;
    enum { BORDER = 4, SMALL = 150, LARGE = 1500 };
    for (uint64_t seed = 0; seed < 10; seed++) {
        Bench b;
        set_up(&b, seed, SHAPE_NETWORK, seed == 0 ? LARGE : SMALL, UPDATE_REID);
        draw_bordered_cycle(&b, BORDER);
        assert_int_equal(compute(&b), 0);
        if (seed == 0)
            assert_in_range(factors_work(b.factors), 1, BORDER * LARGE * LARGE / 4);
        else
            assert_solves_agree(&b);
        tear_down(&b);
    }
}

static void an_update_to_a_singular_basis_is_noticed(void **state) {
    Bench b;
    set_up(&b, 1, SHAPE_DENSE, 10, *(const UpdateMethod *)*state);
    for (Index p = 0; p < 10; p++)
        b.basic[p] = p;
    assert_int_equal(compute(&b), 0);
    load_column(&b, 3, &b.v);
    factors_ftran_entering(b.factors, &b.v);
    factors_btran_leaving(b.factors, 7, &b.row);
    b.basic[7] = 3;
    assert_int_equal(factors_update(b.factors, 7, 3, &b.v), UPDATE_UNSTABLE);
    tear_down(&b);
}

/* A network's basis is a tree, and so a permuted triangle: Reid's update needs no elimination. */
static void permutations_alone_update_a_network(void **state) {
    (void)state;
    Bench b;
    set_up(&b, 5, SHAPE_NETWORK, 30, UPDATE_REID);
    assert_int_equal(compute(&b), 0);
    for (int step = 0; step < 1000; step++) {
        assert_true(exchange(&b));
        int64_t entries = 0;
        for (Index p = 0; p < b.a.rows; p++)
            entries += b.basic[p] < b.a.columns ? matrix_column(&b.a, b.basic[p]).count : 1;
        assert_int_equal(factors_nonzeros(b.factors), entries);
    }
    tear_down(&b);
}

int main(void) {
    int failures = 0;
    for (UpdateMethod method = UPDATE_REID; method < UPDATE_METHODS; method++) {
        const struct CMUnitTest tests[] = {
            cmocka_unit_test_prestate(updates_agree_with_a_dense_solve, &method),
            cmocka_unit_test_prestate(a_singular_basis_is_repaired, &method),
            cmocka_unit_test_prestate(an_update_to_a_singular_basis_is_noticed, &method),
        };
        failures += cmocka_run_group_tests(tests, NULL, NULL);
    }
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(permutations_alone_update_a_network),
        cmocka_unit_test(an_ordered_basis_has_its_pivots_in_order),
        cmocka_unit_test(long_columns_are_eliminated_without_a_pass_for_each_pivot)};
    return failures + cmocka_run_group_tests(tests, NULL, NULL);
}
