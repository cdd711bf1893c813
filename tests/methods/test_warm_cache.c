/* What a re-solve keeps. That it gives the right answers is for the test of random edits. */
#include "api/problem.h"
#include "support/handle.h"
#include "support/test.h"

/* Solved warm once, so that there is something to keep. */
static splp_problem *resolved_problem(void) {
    splp_problem *const p = covering_problem(200, 1, NULL);
    assert_int_equal(splp_solve(p), SPLP_OPTIMAL);
    assert_int_equal(splp_solve(p), SPLP_OPTIMAL);
    require(p->resolver.cache.simplex);
    return p;
}

static void assert_solves_as_cold(splp_problem *p) {
    splp_problem *const cold = splp_copy(p);
    require(cold);
    OK(splp_set_basis(cold, NULL, NULL));
    assert_int_equal(splp_solve(p), SPLP_OPTIMAL);
    assert_int_equal(splp_solve(cold), SPLP_OPTIMAL);
    assert_near(splp_get_number(p, SPLP_OBJECTIVE), splp_get_number(cold, SPLP_OBJECTIVE), 1e-12);
    splp_free(cold);
}

static int32_t first_column(const splp_problem *p, int status) {
    int32_t j = 0;
    while (splp_get_basis(p, SPLP_COLUMNS, j) != status)
        j++;
    return j;
}

static void a_changed_bound_or_cost_needs_no_new_factors(void **state) {
    (void)state;
    for (int is_bound = 0; is_bound <= 1; is_bound++) {
        splp_problem *const p = resolved_problem();
        const int32_t j = first_column(p, SPLP_BASIC);
        const double number = is_bound ? 0.9 * splp_get_array(p, SPLP_COLUMNS, SPLP_VALUE)[j] : 11;
        OK(splp_set_array(p, SPLP_COLUMNS, is_bound ? SPLP_UPPER : SPLP_COST, j, 1, &number));
        assert_solves_as_cold(p);
        assert_true(splp_get_number(p, SPLP_ITERATIONS) > 0);
        assert_near(splp_get_number(p, SPLP_FACTORIZATIONS), 0, 0);
        assert_int_equal(p->resolver.cache.simplex->weights,
                         is_bound ? WEIGHTS_OF_ROWS : WEIGHTS_OF_EDGES);
        splp_free(p);
    }
}

static void a_changed_entry_gets_new_factors(void **state) {
    (void)state;
    splp_problem *const p = resolved_problem();
    const int32_t j = first_column(p, SPLP_AT_LOWER), i = j % 200;
    OK(splp_set_entries(p, 1, &i, &j, &(double){-0.5}, SPLP_ADD));
    assert_solves_as_cold(p);
    assert_true(splp_get_number(p, SPLP_FACTORIZATIONS) > 0);
    splp_free(p);
}

static void an_added_row_leaves_the_weights(void **state) {
    (void)state;
    splp_problem *const p = resolved_problem();
    const int32_t j = first_column(p, SPLP_BASIC);
    const double bound = 0.9 * splp_get_array(p, SPLP_COLUMNS, SPLP_VALUE)[j];
    OK(splp_set_array(p, SPLP_COLUMNS, SPLP_UPPER, j, 1, &bound));
    assert_int_equal(splp_solve(p), SPLP_OPTIMAL);
    const double largest = max_norm(p->resolver.cache.simplex->weight, 200);
    OK(splp_add(p, SPLP_ROWS, 1, NULL, NULL, NULL));
    assert_int_equal(splp_solve(p), SPLP_OPTIMAL);
    require(p->resolver.cache.row_weight);
    assert_near(max_norm(p->resolver.cache.row_weight, 601), largest, 0);
    splp_free(p);
}

static void scale_factors_stay_until_they_no_longer_suit(void **state) {
    (void)state;
    splp_problem *const p = resolved_problem();
    const int32_t last = 400, i = 7, j = 0;
    OK(splp_add(p, SPLP_COLUMNS, 1, NULL, &(double){1e-9}, NULL));
    OK(splp_set_entries(p, 1, &i, &last, &(double){0x1p20}, SPLP_SET));
    assert_solves_as_cold(p);
    assert_near(p->resolver.cache.scaled.factor[last], 0x1p-20, 0);
    assert_near(p->resolver.cache.scaled.factor[j], 1, 0);
    OK(splp_set_entries(p, 1, &j, &j, &(double){0x1p30}, SPLP_SET));
    assert_solves_as_cold(p);
    assert_true(p->resolver.cache.scaled.factor[j] < 0.5);
    splp_free(p);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_changed_bound_or_cost_needs_no_new_factors),
        cmocka_unit_test(a_changed_entry_gets_new_factors),
        cmocka_unit_test(an_added_row_leaves_the_weights),
        cmocka_unit_test(scale_factors_stay_until_they_no_longer_suit)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
