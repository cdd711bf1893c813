/* splp_set_point: any values are a start, and good ones save iterations. */
#include "support/handle.h"
#include "support/planted.h"
#include "support/test.h"

enum { LARGEST = 30 };

static void any_point_leads_to_the_planted_answer(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < 400; seed++) {
        Random random = {seed};
        Planted planted = plant(&random, random_recipe(&random, LARGEST));
        splp_problem *const p = problem_of(&planted.model, NULL);
        double point[2][4 * LARGEST];
        require(splp_get_count(p, SPLP_ROWS) + splp_get_count(p, SPLP_COLUMNS) <= 4 * LARGEST);
        for (Index k = 0; k < 2 * 4 * LARGEST; k++)
            point[k % 2][k / 2] = random_index(&random, 4) == 0
                                      ? NAN
                                      : ldexp(random_unit(&random) - 0.3, (int)(seed % 30));
        OK(splp_set_point(p, point[0], seed % 2 ? point[1] : NULL));
        assert_int_equal(splp_solve(p), planted.status);
        if (planted.status == SPLP_OPTIMAL)
            assert_near(splp_get_number(p, SPLP_OBJECTIVE), planted.objective, 1e-6);
        splp_free(p);
    }
}

static void an_optimum_with_its_duals_needs_no_iteration(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < 100; seed++) {
        Planted planted = plant(&(Random){seed}, (Recipe){20, 30, 0.3, 0.4, 3, SPLP_OPTIMAL});
        splp_problem *const p = problem_of(&planted.model, NULL);
        assert_int_equal(splp_solve(p), SPLP_OPTIMAL);
        OK(splp_set_point(p, splp_get_array(p, SPLP_COLUMNS, SPLP_VALUE),
                          splp_get_array(p, SPLP_ROWS, SPLP_DUAL)));
        assert_int_equal(splp_solve(p), SPLP_OPTIMAL);
        assert_near(splp_get_number(p, SPLP_ITERATIONS), 0, 0);
        splp_free(p);
    }
}

/* Each column is nearer to its lower bound, and gains by going to its upper. */
static void pushes_go_the_way_that_gains(void **state) {
    (void)state;
    splp_problem *const p = new_problem(NULL);
    OK(splp_add(p, SPLP_COLUMNS, 3, NULL, (double[]){9, 9, 9}, NULL));
    OK(splp_set_array(p, SPLP_COLUMNS, SPLP_COST, 0, 3, (double[]){-1, -2, -3}));
    OK(splp_set_point(p, (double[]){1, 1, 1}, NULL));
    assert_int_equal(splp_solve(p), SPLP_OPTIMAL);
    assert_near(splp_get_number(p, SPLP_ITERATIONS), 0, 0);
    assert_int_equal(splp_set_point(p, (double[]){1, INFINITY, 1}, NULL), SPLP_BAD_ARGUMENT);
    assert_int_equal(splp_set_point(p, NULL, NULL), SPLP_BAD_ARGUMENT);
    assert_int_equal(splp_get_status(p), SPLP_OPTIMAL);
    splp_free(p);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_point_leads_to_the_planted_answer),
        cmocka_unit_test(an_optimum_with_its_duals_needs_no_iteration),
        cmocka_unit_test(pushes_go_the_way_that_gains),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
