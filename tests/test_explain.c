/* Ranges and infeasible sets, against solving again. */
#include "solve/problem.h"
#include "support/planted.h"
#include "support/test.h"

static splp_problem *solved(uint64_t seed, splp_status status, const char *option) {
    Random random = {seed};
    Recipe recipe = random_recipe(&random, 10);
    recipe.status = status;
    recipe.rows++;
    recipe.scale_exponent = 3;
    Planted planted = plant(&random, recipe);
    splp_problem *const problem =
        problem_of(&planted.model, (const char *const[]){option, "", NULL});
    assert_int_equal(splp_solve(problem), status);
    return problem;
}

static void set_one(splp_problem *problem, Index k, splp_array which, double value) {
    const Index n = splp_get_count(problem, SPLP_COLUMNS);
    assert_int_equal(splp_set_array(problem, k < n ? SPLP_COLUMNS : SPLP_ROWS, which,
                                    k < n ? k : k - n, 1, &value),
                     SPLP_OK);
}

/* Within its range a datum moves the objective in a straight line, with no iteration. */
static void assert_basis_stays(uint64_t seed, Index k, bool upwards) {
    splp_problem *const problem = solved(seed, SPLP_OPTIMAL, "ranges");
    const Lp *lp = &problem->model.lp;
    const Solution *s = &problem->answer.solution;
    const bool is_column = k < lp->a.columns;
    const BasisStatus side =
        is_column ? SPLP_FREE : nearest_status(lp->lower[k], lp->upper[k], s->value[k]);
    const double datum = is_column ? lp->cost[k] : nonbasic_value(lp->lower[k], lp->upper[k], side);
    const double end = (upwards ? problem->ranges.high : problem->ranges.low).datum[k];
    const double change = 0.999 * clamp(end - datum, -100, 100);
    const double expected = s->objective + change * (is_column ? s->value : s->dual)[k];
    assert_true(upwards ? change >= -1e-9 : change <= 1e-9);
    if (is_column)
        set_one(problem, k, SPLP_COST, datum + change);
    if (side == SPLP_AT_LOWER || side == SPLP_FIXED)
        set_one(problem, k, SPLP_LOWER, datum + change);
    if (side == SPLP_AT_UPPER || side == SPLP_FIXED)
        set_one(problem, k, SPLP_UPPER, datum + change);
    assert_int_equal(splp_solve(problem), SPLP_OPTIMAL);
    assert_near(splp_get_number(problem, SPLP_ITERATIONS), 0, 0);
    assert_near(splp_get_number(problem, SPLP_OBJECTIVE), expected, 1e-7);
    splp_free(problem);
}

static void the_basis_stays_optimal_just_inside_the_ends(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < 150; seed++) {
        splp_problem *const problem = solved(seed, SPLP_OPTIMAL, "ranges");
        for (Index k = 0; k < 2 * lp_variables(&problem->model.lp); k++)
            assert_basis_stays(seed, k / 2, k % 2);
        splp_free(problem);
    }
}

/* Lifts every bound outside the set, and those of variable `without`. Returns the set's size. */
static Index keep_only_members(splp_problem *problem, Index without) {
    const Index variables = lp_variables(&problem->model.lp);
    const double *member = problem->iis;
    Index size = 0;
    for (Index k = 0; k < variables; k++) {
        size += member[k] != 0;
        if (k == without || !((int)member[k] & SPLP_IIS_LOWER))
            set_one(problem, k, SPLP_LOWER, -INFINITY);
        if (k == without || !((int)member[k] & SPLP_IIS_UPPER))
            set_one(problem, k, SPLP_UPPER, INFINITY);
    }
    return size;
}

static void the_set_is_infeasible_and_irreducible(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < 300; seed++) {
        splp_problem *const whole = solved(seed, SPLP_INFEASIBLE, "iis");
        for (Index without = NONE; without < lp_variables(&whole->model.lp); without++) {
            if (without != NONE && whole->iis[without] == 0)
                continue;
            splp_problem *const part = solved(seed, SPLP_INFEASIBLE, "iis");
            assert_true(keep_only_members(part, without) > 0);
            assert_int_equal(splp_solve(part) == SPLP_INFEASIBLE, without == NONE);
            splp_free(part);
        }
        splp_free(whole);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_basis_stays_optimal_just_inside_the_ends),
        cmocka_unit_test(the_set_is_infeasible_and_irreducible),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
