/* The precise solves, on a basis that has every block of proof/blocks.h. */
#include "proof/wide_basis.h"
#include "support/planted.h"
#include "support/test.h"

enum { COLUMNS = 4, ROWS = 5, VARIABLES = COLUMNS + ROWS };

/* Column 0 is a row singleton, 1 and 2 are the kernel, and 3 is a column singleton. */
static const double ENTRY[ROWS][COLUMNS] = {
    {3, 0, 0, 0}, {1, 2, 1, 0}, {0, 1, 3, 0}, {0, 0, 1, 7}, {0, 0, 0, 1}};

typedef struct {
    Pool pool;
    Watch watch;
    WideBasis basis;
    WideVector vector;
} Solver;

static void factorise(Solver *s, const Lp *lp, BasisStatus *status, FactorWay way) {
    *s = (Solver){.watch.deadline = INFINITY};
    double *const factor = NEW(&s->pool, double, lp_variables(lp));
    bool is_changed = false;
    require(wide_vector_allocate(&s->vector, &s->pool, lp));
    fill_doubles(factor, lp_variables(lp), 1);
    wide_basis_start(&s->basis, lp, factor, NULL, &s->watch);
    require(wide_basis_factorise(&s->basis, status, way, &is_changed));
}

static void solver_free(Solver *s) {
    wide_basis_free(&s->basis);
    pool_free(&s->pool);
}

static void start_example(Solver *s, Lp *lp, BasisStatus *status) {
    require(lp_allocate(lp, ROWS, COLUMNS, ROWS * COLUMNS));
    for (Index j = 0, end = 0; j < COLUMNS; lp->a.start[++j] = end) {
        for (Index i = 0; i < ROWS; i++) {
            lp->a.index[end] = i;
            lp->a.value[end] = ENTRY[i][j];
            end += ENTRY[i][j] != 0;
        }
    }
    for (Index k = 0; k < VARIABLES; k++)
        status[k] = k < COLUMNS || k == VARIABLES - 1 ? SPLP_BASIC : SPLP_AT_LOWER;
    factorise(s, lp, status, FACTOR_AS_IT_IS);
}

static void only_the_kernel_is_factorised(void **state) {
    (void)state;
    Solver s;
    Lp lp;
    BasisStatus status[VARIABLES];
    start_example(&s, &lp, status);
    assert_int_equal(s.basis.blocks.leading, 1);
    assert_int_equal(s.basis.blocks.size, 2);
    assert_int_equal(s.basis.blocks.singletons, 2);
    solver_free(&s);
    lp_free(&lp);
}

/* The datum at one end of the chain gives -1/105 of itself at the other. */
static void assert_chain(bool is_dual, double datum, double least_noise, double most_noise) {
    Solver s;
    Lp lp;
    BasisStatus status[VARIABLES];
    start_example(&s, &lp, status);
    const Index given = is_dual ? VARIABLES - 1 : COLUMNS,
                found = is_dual ? COLUMNS : VARIABLES - 1;
    s.vector.value[given].high = datum;
    assert_true((is_dual ? wide_solve_dual : wide_solve_primal)(&s.basis, &s.vector));
    const Wide x = s.vector.value[found];
    assert_true(fabs(fma(105, x.high, datum) + 105 * x.low) < 1e-23);
    assert_true(s.vector.noise[found] > least_noise && s.vector.noise[found] < most_noise);
    solver_free(&s);
    lp_free(&lp);
}

static void digits_and_noise_pass_through_every_block(void **state) {
    (void)state;
    for (int is_dual = false; is_dual <= true; is_dual++) {
        assert_chain(is_dual, 0.1, 0.4 * ROUNDING * 0.1 / 105, 2 * ROUNDING * 0.1 / 105);
        assert_chain(is_dual, 0.5, 0, 1e-20);
    }
}

static void assert_same_solve(Solver pair[2], const Lp *lp, bool is_dual) {
    for (Solver *s = pair; s < pair + 2; s++) {
        for (Index k = 0; k < lp_variables(lp); k++)
            s->vector.value[k] = (Wide){is_dual ? lp_cost(lp, k) : k % 3, 0};
        assert_true((is_dual ? wide_solve_dual : wide_solve_primal)(&s->basis, &s->vector));
    }
    for (Index k = 0; k < lp_variables(lp); k++) {
        const Wide a = pair[0].vector.value[k], b = pair[1].vector.value[k];
        assert_true(fabs((a.high - b.high) + (a.low - b.low)) <= 1e-18 * (1 + fabs(a.high)));
    }
}

static void substitution_agrees_with_factors_of_all_columns(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < 300; seed++) {
        Random random = {seed};
        Planted planted = plant(&random, (Recipe){30, 40, 0.08, 0, 0, SPLP_OPTIMAL});
        const Lp *lp = &planted.model.lp;
        BasisStatus status[70];
        Solver pair[2];
        for (Index k = 0; k < LENGTH(status); k++)
            status[k] = random_index(&random, k < 40 ? 2 : 5) == 0 ? SPLP_BASIC : SPLP_AT_LOWER;
        factorise(&pair[0], lp, status, FACTOR_REPAIRED);
        factorise(&pair[1], lp, status, FACTOR_AS_IT_IS);
        assert_same_solve(pair, lp, false);
        assert_same_solve(pair, lp, true);
        solver_free(&pair[0]);
        solver_free(&pair[1]);
        model_free(&planted.model);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(only_the_kernel_is_factorised),
        cmocka_unit_test(digits_and_noise_pass_through_every_block),
        cmocka_unit_test(substitution_agrees_with_factors_of_all_columns),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
