/* The check must refuse every answer that is not right. */
#include "api/problem.h"
#include "proof/check_numbers.h"
#include "support/files.h"
#include "support/test.h"

static bool holds(splp_problem *problem) {
    require(check_numbers_to(&problem->model.lp, 1e-7, &problem->answer));
    return problem->answer.verdict.finding == CLAIM_HOLDS;
}

static void assert_refused_with(splp_problem *problem, double *number, double wrong) {
    const double right = *number;
    *number = wrong;
    assert_false(holds(problem));
    *number = right;
    assert_true(holds(problem));
}

static void any_changed_number_spoils_an_optimum(void **state) {
    (void)state;
    Reading r;
    read_file(&r, "data/bakery.mps");
    assert_int_equal(splp_solve(r.problem), SPLP_OPTIMAL);
    Solution *const solution = &r.problem->answer.solution;
    for (Index k = 0; k < lp_variables(&r.problem->model.lp); k++) {
        assert_refused_with(r.problem, &solution->value[k], solution->value[k] + 1e-3);
        assert_refused_with(r.problem, &solution->value[k], NAN);
        assert_refused_with(r.problem, &solution->dual[k], solution->dual[k] - 1e-3);
        assert_refused_with(r.problem, &solution->dual[k], NAN);
    }
    assert_refused_with(r.problem, &solution->objective, solution->objective + 1e-3);
    r.problem->model.lp.maximise = false;
    assert_false(holds(r.problem));
    splp_free(r.problem);
}

static void a_farkas_ray_needs_its_signs_and_a_margin(void **state) {
    (void)state;
    Reading r;
    read_file(&r, "data/overbooked.mps");
    assert_int_equal(splp_solve(r.problem), SPLP_INFEASIBLE);
    Lp *const lp = &r.problem->model.lp;
    const Index flour = lp->a.columns, orders = flour + 2;
    assert_refused_with(r.problem, &r.problem->answer.solution.ray[flour], 0);
    assert_refused_with(r.problem, &r.problem->answer.solution.ray[orders], -1);
    assert_refused_with(r.problem, &lp->lower[orders], 130); /* just feasible */
    splp_free(r.problem);
}

static void an_improving_ray_needs_a_feasible_point_and_open_bounds(void **state) {
    (void)state;
    Reading r;
    read_file(&r, "tests/samples/mps/infinity_by_size.mps");
    assert_int_equal(splp_solve(r.problem), SPLP_UNBOUNDED);
    Lp *const lp = &r.problem->model.lp;
    assert_refused_with(r.problem, &lp->upper[1], 1e9);
    assert_refused_with(r.problem, &lp->cost[1], 1e9);
    assert_refused_with(r.problem, &r.problem->answer.solution.value[0], -1);
    splp_free(r.problem);
}

/* An entry is not noise because it is small: these have finite optima far away. */
static void tiny_entries_make_no_false_rays(void **state) {
    (void)state;
    static const char *const MODELS[] = {
        "ROWS\n N c\n G r\nCOLUMNS\n x c 1 r 1e-11\nRHS\n b r 1\nENDATA\n",
        "ROWS\n N c\n L r\nCOLUMNS\n x c -1 r 1e-11\nRHS\n b r 1\nENDATA\n"};
    static const char *const SCALINGS[] = {"auto", "off"};
    for (Index k = 0; k < 2 * LENGTH(MODELS); k++) {
        Reading r;
        read_text(&r, MODELS[k / 2]);
        assert_int_equal(splp_set_option(r.problem, "scale", SCALINGS[k % 2]), SPLP_OK);
        assert_int_equal(splp_solve(r.problem), SPLP_OPTIMAL);
        assert_near(fabs(splp_get_number(r.problem, SPLP_OBJECTIVE)), 1e11, 1e-9);
        splp_free(r.problem);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_changed_number_spoils_an_optimum),
        cmocka_unit_test(a_farkas_ray_needs_its_signs_and_a_margin),
        cmocka_unit_test(an_improving_ray_needs_a_feasible_point_and_open_bounds),
        cmocka_unit_test(tiny_entries_make_no_false_rays),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
