/* The solves with the basis, held against the model's own entries. */
#include "support/handle.h"
#include "support/planted.h"
#include "support/test.h"

enum { ROWS = 12, COLUMNS = 20, VARIABLES = ROWS + COLUMNS };

static bool is_basic(const splp_problem *p, int32_t k) {
    return splp_get_basis(p, k < COLUMNS ? SPLP_COLUMNS : SPLP_ROWS,
                          k < COLUMNS ? k : k - COLUMNS) == SPLP_BASIC;
}

/* y' times column k of [A -I] */
static double product(splp_problem *p, int32_t k, const double *y) {
    Slice column = {0};
    if (k >= COLUMNS)
        return -y[k - COLUMNS];
    column.count = splp_get_column(p, k, &column.index, &column.value);
    return slice_dot(column, y);
}

static void check_solves(splp_problem *p) {
    double given[VARIABLES], z[VARIABLES], y[ROWS];
    for (int32_t k = 0; k < VARIABLES; k++)
        given[k] = 1e-30 * (k % 5 - 2);
    OK(splp_basis_solve(p, given, z));
    for (int32_t i = 0; i < ROWS; i++) {
        double unit[ROWS] = {0}, sum = 0;
        unit[i] = 1e30;
        for (int32_t k = 0; k < VARIABLES; k++)
            sum += product(p, k, unit) * z[k];
        assert_near(sum, 1e30 * given[i], 1e-8);
    }
    OK(splp_basis_solve_transposed(p, given, y));
    for (int32_t k = 0; k < VARIABLES; k++)
        assert_near(1e30 * (is_basic(p, k) ? product(p, k, y) - given[k] : z[k]), 0, 1e-8);
}

/* A row of the tableau is the combination of the model's rows that its logicals show. */
static void check_tableau(splp_problem *p) {
    double row[VARIABLES];
    for (int32_t basic = 0; basic < VARIABLES; basic++) {
        assert_int_equal(splp_get_tableau_row(p, basic, row),
                         is_basic(p, basic) ? SPLP_OK : SPLP_BAD_ARGUMENT);
        for (int32_t k = 0; is_basic(p, basic) && k < VARIABLES; k++) {
            assert_near(row[k], -product(p, k, row + COLUMNS), 1e-8);
            assert_true(!is_basic(p, k) || row[k] == (k == basic));
        }
    }
}

static void they_hold_after_a_cold_solve_and_after_re_solves(void **state) {
    (void)state;
    Random random = {5};
    for (int trial = 0; trial < 20; trial++) {
        Planted planted = plant(&random, (Recipe){ROWS, COLUMNS, 0.4, 0.2, 3, SPLP_OPTIMAL});
        splp_problem *const p = problem_of(&planted.model, NULL);
        for (int32_t j = 0; j < 3 && splp_solve(p) == SPLP_OPTIMAL; j++) {
            check_solves(p);
            check_tableau(p);
            OK(splp_set_array(p, SPLP_COLUMNS, SPLP_COST, j, 1, &(double){0}));
        }
        assert_int_equal(splp_get_tableau_row(p, VARIABLES, (double[VARIABLES]){0}),
                         SPLP_BAD_ARGUMENT);
        splp_free(p);
    }
}

static void they_need_a_basis(void **state) {
    (void)state;
    double given[VARIABLES] = {0}, found[VARIABLES];
    splp_problem *const p = problem_from("data/bakery.mps", NULL);
    assert_int_equal(splp_basis_solve(p, given, found), SPLP_BAD_ARGUMENT);
    assert_contains(splp_message(p), "no basis");
    assert_int_equal(splp_solve(p), SPLP_OPTIMAL);
    assert_int_equal(splp_basis_solve(p, NULL, found), SPLP_BAD_ARGUMENT);
    OK(splp_basis_solve(p, given, found));
    OK(splp_add(p, SPLP_ROWS, 1, NULL, NULL, NULL));
    assert_int_equal(splp_basis_solve_transposed(p, given, found), SPLP_BAD_ARGUMENT);
    splp_free(p);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(they_hold_after_a_cold_solve_and_after_re_solves),
        cmocka_unit_test(they_need_a_basis)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
