/* The public headers, and nothing behind them. */
#include "splp.h"
#include "splp_factor.h"

#include "base/random.h"
#include "support/handle.h"
#include "support/test.h"

static void assert_optimum_is(splp_problem *problem, double objective) {
    assert_int_equal(splp_solve(problem), SPLP_OPTIMAL);
    assert_near(splp_get_number(problem, SPLP_OBJECTIVE), objective, 1e-12);
}

/* Maximise 3x + 2y with x + y <= 4 and x + 3y <= 6. */
static splp_problem *small_problem(void) {
    splp_problem *const p = splp_new();
    OK(splp_add(p, SPLP_ROWS, 2, NULL, (double[]){4, 6}, NULL));
    OK(splp_add(p, SPLP_COLUMNS, 2, NULL, NULL, (const char *[]){"x", "y"}));
    OK(splp_set_array(p, SPLP_COLUMNS, SPLP_COST, 0, 2, (double[]){3, 2}));
    OK(splp_set_number(p, SPLP_SENSE, -1));
    OK(splp_set_lines(p, SPLP_COLUMNS, 0, 2, (int32_t[]){0, 2, 4}, (int32_t[]){1, 0, 0, 1},
                      (double[]){1, 1, 1, 3}));
    return p;
}

static void triplets_set_and_add_in_their_order(void **state) {
    (void)state;
    splp_problem *const p = small_problem();
    OK(splp_set_entries(p, 3, (int32_t[]){1, 0, 1}, (int32_t[]){1, 1, 1}, (double[]){5, -1, 1},
                        SPLP_ADD));
    OK(splp_set_entries(p, 2, (int32_t[]){0, 0}, (int32_t[]){0, 0}, (double[]){7, 2}, SPLP_SET));
    const int32_t *rows = NULL;
    const double *values = NULL;
    assert_int_equal(splp_get_column(p, 1, &rows, &values), 1);
    assert_true(rows[0] == 1 && values[0] == 9);
    assert_optimum_is(p, 6 + 8.0 / 9);
    splp_free(p);
}

static void a_changed_model_is_solved_warm(void **state) {
    (void)state;
    splp_problem *const p = small_problem();
    assert_optimum_is(p, 12);
    OK(splp_add(p, SPLP_ROWS, 1, NULL, (double[]){3}, NULL));
    OK(splp_set_lines(p, SPLP_ROWS, 2, 1, (int32_t[]){0, 1}, (int32_t[]){0}, (double[]){1}));
    assert_null(splp_get_array(p, SPLP_ROWS, SPLP_VALUE));
    assert_optimum_is(p, 11);
    assert_string_equal(splp_get_text(p, SPLP_START), "warm");
    OK(splp_add(p, SPLP_COLUMNS, 1, (double[]){1}, (double[]){2}, NULL));
    OK(splp_set_array(p, SPLP_COLUMNS, SPLP_COST, 2, 1, (double[]){-1}));
    OK(splp_set_number(p, SPLP_CONSTANT, 10));
    assert_optimum_is(p, 20);
    assert_near(splp_get_number(p, SPLP_ITERATIONS), 0, 0);
    assert_string_equal(splp_get_name(p, SPLP_COLUMNS, 2), "C3");
    assert_near(splp_get_array(p, SPLP_ROWS, SPLP_UPPER)[2], 3, 0);
    splp_free(p);
}

static void a_basis_can_be_set_and_cleared(void **state) {
    (void)state;
    splp_problem *const p = small_problem();
    OK(splp_set_basis(p, (int8_t[]){SPLP_AT_UPPER, SPLP_BASIC},
                      (int8_t[]){SPLP_BASIC, SPLP_AT_LOWER}));
    assert_optimum_is(p, 12);
    assert_string_equal(splp_get_text(p, SPLP_START), "warm");
    assert_near(splp_get_number(p, SPLP_ITERATIONS), 0, 0);
    for (int status = SPLP_BASIC; status <= SPLP_FREE; status++) {
        const int8_t alike[] = {(int8_t)status, (int8_t)status};
        OK(splp_set_basis(p, alike, alike));
        assert_optimum_is(p, 12);
    }
    OK(splp_set_basis(p, NULL, NULL));
    assert_int_equal(splp_get_status(p), SPLP_UNSOLVED);
    assert_optimum_is(p, 12);
    assert_string_equal(splp_get_text(p, SPLP_START), "cold");
    splp_free(p);
}

static void a_name_is_found_in_its_own_part(void **state) {
    (void)state;
    splp_problem *const p = problem_from("data/bakery.mps", NULL);
    OK(splp_add(p, SPLP_COLUMNS, 1, NULL, NULL, NULL));
    for (splp_part part = SPLP_ROWS; part <= SPLP_COLUMNS; part++)
        for (int32_t k = 0; k < splp_get_count(p, part); k++)
            assert_int_equal(splp_find(p, part, splp_get_name(p, part, k)), k);
    assert_int_equal(splp_find(p, SPLP_ROWS, splp_get_name(p, SPLP_COLUMNS, 0)), -1);
    assert_int_equal(splp_find(p, SPLP_ROWS, ""), -1);
    assert_int_equal(splp_find(p, SPLP_ROWS, NULL), -1);
    splp_free(p);
}

static void an_interrupted_solve_can_go_on(void **state) {
    (void)state;
    splp_problem *const p = small_problem();
    int stops = 1;
    splp_on_interrupt(p, splp_stop_on_flag, &stops);
    assert_int_equal(splp_solve(p), SPLP_INTERRUPTED);
    stops = 0;
    assert_optimum_is(p, 12);
    splp_free(p);
}

enum { SIZE = 12 };

static void assert_lu_solves(splp_lu *lu, double a[SIZE][SIZE]) {
    for (int transposed = 0; transposed < 2; transposed++) {
        double b[SIZE] = {0};
        for (int k = 0; k < SIZE * SIZE; k++)
            b[transposed ? k / SIZE : k % SIZE] += a[k / SIZE][k % SIZE];
        OK(splp_lu_solve(lu, b, transposed));
        for (int i = 0; i < SIZE; i++)
            assert_near(b[i], 1, 1e-7);
    }
}

/* The entries are far below any absolute tolerance. */
static void lu_factors_follow_replaced_columns(void **state) {
    (void)state;
    Random random = {1};
    double a[SIZE][SIZE] = {{0}};
    int32_t start[SIZE + 1] = {0}, index[SIZE * SIZE];
    for (int k = 0; k < SIZE * SIZE; k++) {
        index[k] = k % SIZE;
        a[k / SIZE][k % SIZE] = k / SIZE == k % SIZE ? 1e-20 : 0;
        start[k / SIZE + 1] = k + 1;
    }
    splp_lu *lu = NULL;
    OK(splp_lu_new(&lu, SIZE, start, index, (const double *)a));
    for (int step = 0; step < 300; step++) {
        const int j = random_index(&random, SIZE);
        for (int i = 0; i < SIZE; i++)
            a[j][i] =
                1e-20 * (i == j ? 3 : random_index(&random, 2) * (random_unit(&random) - 0.5));
        OK(splp_lu_replace(lu, j, SIZE, index, a[j]));
        assert_int_equal(splp_lu_replace(lu, (j + 1) % SIZE, SIZE, index, a[j]), SPLP_FAILED);
        assert_lu_solves(lu, a);
    }
    splp_lu_free(lu);
    COPY(a[0], a[1], SIZE);
    assert_int_equal(splp_lu_new(&lu, SIZE, start, index, (const double *)a), SPLP_FAILED);
}

static void ldl_factors_solve_the_specifications_example(void **state) {
    (void)state;
    const int32_t rows[] = {0, 0, 1, 1, 2, 2, 4}, columns[] = {0, 1, 2, 4, 2, 3, 4};
    double b[] = {8, 45, 31, 15, 17};
    splp_ldl *ldl = NULL;
    assert_int_equal(splp_ldl_new(&ldl, 5, 7, rows, columns, (int32_t[]){0, 1, 2, 3, 3}, 1),
                     SPLP_BAD_ARGUMENT);
    OK(splp_ldl_new(&ldl, 5, 7, rows, columns, NULL, 2));
    assert_int_equal(splp_ldl_solve(ldl, b), SPLP_FAILED);
    OK(splp_ldl_factorise(ldl, (double[]){2, 3, 4, 6, 1, 5, 1}, 0.1));
    OK(splp_ldl_solve(ldl, b));
    for (int k = 0; k < 5; k++)
        assert_near(b[k], k + 1, 1e-14);
    assert_near(splp_ldl_get_number(ldl, SPLP_LDL_NEGATIVE), 2, 0);
    assert_near(splp_ldl_get_number(ldl, SPLP_LDL_RANK), 5, 0);
    splp_ldl_free(ldl);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(triplets_set_and_add_in_their_order),
        cmocka_unit_test(a_changed_model_is_solved_warm),
        cmocka_unit_test(a_basis_can_be_set_and_cleared),
        cmocka_unit_test(a_name_is_found_in_its_own_part),
        cmocka_unit_test(an_interrupted_solve_can_go_on),
        cmocka_unit_test(lu_factors_follow_replaced_columns),
        cmocka_unit_test(ldl_factors_solve_the_specifications_example),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
