/* Planted LPs in forms that fool a solver which trusts its tolerances. Powers of two change no
 * digit, so the right answers follow from the planted ones. */
#include "support/files.h"
#include "support/planted.h"
#include "support/test.h"

enum { TRIALS = 400 };

static const char *const METHODS[] = {"auto", "primal", "dual", "barrier"};

static Planted plant_seed(uint64_t seed, splp_status status) {
    Random random = {seed};
    Recipe recipe = random_recipe(&random, seed % 10 == 0 ? 40 : 4 + (Index)(seed % 10));
    while (status != SPLP_UNSOLVED && recipe.status != status)
        recipe = random_recipe(&random, 4 + (Index)(seed % 10));
    return plant(&random, recipe);
}

static splp_problem *solved(Planted *planted, uint64_t seed, double unit, const char *tolerance) {
    const char *const options[] = {"method", METHODS[seed % 4], "tolerance", tolerance, NULL};
    splp_problem *const problem = problem_of(&planted->model, options);
    const splp_status status = splp_solve(problem);
    const double objective = splp_get_number(problem, SPLP_OBJECTIVE) / unit;
    if (status != planted->status ||
        (status == SPLP_OPTIMAL &&
         fabs(objective - planted->objective) > 1e-12 * (1 + fabs(objective))))
        fail_msg("seed %d: %s %.17g, planted %s %.17g", (int)seed, splp_status_name(status),
                 objective, splp_status_name(planted->status), planted->objective);
    return problem;
}

static void change_units(Lp *lp, double sides, double costs) {
    for (Index k = 0; k < lp_variables(lp); k++) {
        lp->lower[k] *= sides;
        lp->upper[k] *= sides;
    }
    for (Index j = 0; j < lp->a.columns; j++)
        lp->cost[j] *= costs;
    lp->constant *= sides * costs;
}

static void units_change_no_answer(void **state) {
    (void)state;
    static const double UNITS[][2] = {
        {0x1p-40, 1}, {0x1p30, 1}, {1, 0x1p-40}, {1, 0x1p40}, {0x1p-30, 0x1p-30}};
    for (Index u = 0; u < LENGTH(UNITS); u++) {
        for (uint64_t seed = 0; seed < TRIALS; seed++) {
            Planted planted = plant_seed(seed, SPLP_UNSOLVED);
            change_units(&planted.model.lp, UNITS[u][0], UNITS[u][1]);
            splp_free(solved(&planted, seed, UNITS[u][0] * UNITS[u][1], "1e-7"));
        }
    }
}

static void the_least_tolerance_is_met(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < TRIALS; seed++) {
        Planted planted = plant_seed(seed, SPLP_OPTIMAL);
        splp_problem *const problem = solved(&planted, seed, 1, "1e-15");
        assert_true(splp_get_number(problem, SPLP_TOLERANCE) == 1e-15);
        assert_true(splp_get_number(problem, SPLP_PRIMAL_RESIDUAL) <= 1e-15);
        splp_free(problem);
    }
}

static void assert_moderate(splp_problem *problem) {
    const double *x = splp_get_array(problem, SPLP_COLUMNS, SPLP_VALUE);
    assert_true(max_norm(x, splp_get_count(problem, SPLP_COLUMNS)) < 1e12);
}

static void far_bounds_leave_moderate_values(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < 2 * (uint64_t)TRIALS; seed++) {
        Planted planted = plant_seed(seed, seed % 3 ? SPLP_OPTIMAL : SPLP_INFEASIBLE);
        Lp *const lp = &planted.model.lp;
        const double far = seed % 8 < 4 ? 1e15 : 1e18;
        for (Index k = 0; k < lp_variables(lp); k++) {
            lp->lower[k] = larger(lp->lower[k], -far);
            lp->upper[k] = smaller(lp->upper[k], far);
        }
        splp_problem *const problem = solved(&planted, seed, 1, "1e-7");
        if (planted.status == SPLP_OPTIMAL)
            assert_moderate(problem);
        splp_free(problem);
    }
}

/* z must rest on its far bound, and x and y need not. */
static void only_the_far_bounds_that_matter_are_used(void **state) {
    (void)state;
    Reading r;
    read_text(&r, "min\n x + y - z\nst\n a: x + y >= 12.5\n b: z - v >= 0\nbounds\n"
                  " -1e18 <= x <= 1e18\n -1e18 <= y <= 1e18\n z <= 1e9\nend\n");
    assert_int_equal(splp_set_option(r.problem, "ranges", NULL), SPLP_OK);
    for (int solve = 0; solve < 2; solve++) {
        assert_int_equal(splp_solve(r.problem), SPLP_OPTIMAL);
        assert_moderate(r.problem);
        assert_true(splp_get_number(r.problem, SPLP_OBJECTIVE) == 12.5 - 1e9);
    }
    assert_true(splp_get_array(r.problem, SPLP_ROWS, SPLP_RANGE_HIGH)[0] > 1e17);
    splp_free(r.problem);
}

/* Two more columns cancel in a row, and together gain very little. */
static void a_slight_gain_along_a_ray_is_seen(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < TRIALS; seed++) {
        Planted planted = plant_seed(seed, SPLP_OPTIMAL);
        const Index n = planted.model.lp.a.columns, m = planted.model.lp.a.rows;
        const double gain = lp_sense(&planted.model.lp) * ldexp(1, -24 - (int)(seed % 16));
        splp_problem *const problem = solved(&planted, seed, 1, "1e-7");
        assert_int_equal(splp_add(problem, SPLP_COLUMNS, 2, NULL, NULL, NULL), SPLP_OK);
        splp_set_array(problem, SPLP_COLUMNS, SPLP_COST, n, 2, (double[]){1, -1 - gain});
        splp_set_entries(problem, m > 0 ? 2 : 0, (Index[]){0, 0}, (Index[]){n, n + 1},
                         (double[]){1, -1}, SPLP_SET);
        assert_int_equal(splp_solve(problem), SPLP_UNBOUNDED);
        splp_free(problem);
    }
}

static splp_status status_of(const char *format, const char *number, const char *tolerance) {
    char text[256];
    snprintf(text, sizeof text, "%s%s\nend\n", format, number);
    Reading r;
    read_text(&r, text);
    assert_int_equal(splp_set_option(r.problem, "tolerance", tolerance), SPLP_OK);
    const splp_status status = splp_solve(r.problem);
    splp_free(r.problem);
    return status;
}

static void infeasibility_counts_from_the_tolerance_in_the_models_units(void **state) {
    (void)state;
    const char *thirds = "min\n x\nst\n a: 3 x = 1\n b: x = ",
               *small = "min\n x\nst\n a: 3 x = 1e-9\n b: x = ";
    assert_int_equal(status_of(thirds, "0.333333333", "1e-7"), SPLP_OPTIMAL);
    assert_int_equal(status_of(thirds, "0.333333333", "1e-12"), SPLP_INFEASIBLE);
    assert_int_equal(status_of(thirds, "0.3333", "1e-7"), SPLP_INFEASIBLE);
    assert_int_equal(status_of(small, "0.333333333e-9", "1e-7"), SPLP_OPTIMAL);
    assert_int_equal(status_of(small, "0.3333e-9", "1e-7"), SPLP_INFEASIBLE);
}

/* As doubles, the first of these is unbounded and the second infeasible, both by far more than the
 * tolerance. */
static void rounding_of_the_data_changes_no_status(void **state) {
    (void)state;
    assert_int_equal(
        status_of("min\n 100000000000.1 x + 200000000000.3 y - 300000000000.4 z + 0 v\nst\n"
                  " a: x - v = 0\n b: y - v = 0\n c: z - v = ",
                  "0", "1e-15"),
        SPLP_OPTIMAL);
    assert_int_equal(status_of("min\n x\nst\n a: x = 100000000000.1\n b: y = 200000000000.3\n"
                               " c: z = 300000000000.4\n d: x + y - z = ",
                               "0", "1e-7"),
                     SPLP_OPTIMAL);
}

static void the_library_gives_fractions(void **state) {
    (void)state;
    Reading r;
    read_text(&r, "max\n x\nst\n a: 0.3 x <= 0.1\nend\n");
    assert_int_equal(splp_solve(r.problem), SPLP_OPTIMAL);
    assert_null(splp_get_exact(r.problem, SPLP_COLUMNS, SPLP_VALUE, 0));
    assert_int_equal(splp_set_option(r.problem, "exact", NULL), SPLP_OK);
#ifdef SPLP_GMP_LIBRARY
    assert_int_equal(splp_solve(r.problem), SPLP_OPTIMAL);
    assert_string_equal(splp_get_text(r.problem, SPLP_EXACT_OBJECTIVE), "1/3");
    assert_string_equal(splp_get_exact(r.problem, SPLP_ROWS, SPLP_DUAL, 0), "10/3");
    assert_null(splp_get_exact(r.problem, SPLP_ROWS, SPLP_RAY, 0));
    assert_null(splp_get_exact(r.problem, SPLP_ROWS, SPLP_VALUE, 1));
    const char text[] = "max\n x\nst\n a: x <= 0.30000000000000001\nend\n";
    assert_int_equal(splp_read_model(r.problem, scratch_file("long.lp", text, strlen(text))),
                     SPLP_OK);
    assert_int_equal(splp_set_array(r.problem, SPLP_ROWS, SPLP_UPPER, 0, 1, (double[]){0.3}),
                     SPLP_OK);
    assert_true(splp_get_number(r.problem, SPLP_IS_EXACT) == 0);
    assert_int_equal(splp_solve(r.problem), SPLP_OPTIMAL);
    assert_string_equal(splp_get_exact(r.problem, SPLP_COLUMNS, SPLP_VALUE, 0), "3/10");
#else
    assert_int_equal(splp_solve(r.problem), SPLP_ERROR);
    assert_contains(splp_message(r.problem), "libgmp-dev");
#endif
    splp_free(r.problem);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(units_change_no_answer),
        cmocka_unit_test(the_least_tolerance_is_met),
        cmocka_unit_test(far_bounds_leave_moderate_values),
        cmocka_unit_test(only_the_far_bounds_that_matter_are_used),
        cmocka_unit_test(a_slight_gain_along_a_ray_is_seen),
        cmocka_unit_test(infeasibility_counts_from_the_tolerance_in_the_models_units),
        cmocka_unit_test(rounding_of_the_data_changes_no_status),
        cmocka_unit_test(the_library_gives_fractions),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
