/* Models from the literature with known answers. */
#include "support/files.h"
#include "support/test.h"

static splp_problem *solved(Reading *r, const char *path, double objective) {
    read_file(r, path);
    assert_int_equal(splp_solve(r->problem), SPLP_OPTIMAL);
    assert_near(splp_get_number(r->problem, SPLP_OBJECTIVE), objective, 1e-12);
    return r->problem;
}

static void assert_duals(const splp_problem *problem, splp_part part, const double *expected) {
    for (int32_t k = 0; k < splp_get_count(problem, part); k++)
        assert_near(splp_get_array(problem, part, SPLP_DUAL)[k], expected[k], 1e-12);
}

/* Figure 2 of the SPLP report. */
static void the_reports_problems_have_its_duals(void **state) {
    (void)state;
    static const struct {
        const char *path;
        double objective, rows[7], columns[6];
    } CASES[] = {{"data/splp1.mps", -24, {-1, 0, -3.5, -1, 0, 0}, {0, 0, 10.5, 0, 0}},
                 {"data/splp2.mps", -23, {0, 0, 0, 0, 0, 0, -1}, {0, 0, 0, 0, 0}},
                 {"data/splp3.mps", -120, {-30, 0, 0, 0, 0, 0, 0}, {25, 22, 25, 24, 23, 0}}};
    for (Index k = 0; k < LENGTH(CASES); k++) {
        Reading r;
        splp_problem *const problem = solved(&r, CASES[k].path, CASES[k].objective);
        assert_duals(problem, SPLP_ROWS, CASES[k].rows);
        assert_duals(problem, SPLP_COLUMNS, CASES[k].columns);
        splp_free(problem);
    }
}

static void assert_every_rule_finishes(const char *path, double objective) {
    static const char *const RULES[] = {"steepest", "devex", "dantzig"};
    for (Index k = 0; k < 2 * LENGTH(RULES); k++) {
        Reading r;
        read_file(&r, path);
        assert_int_equal(splp_set_option(r.problem, "method", "primal"), SPLP_OK);
        assert_int_equal(splp_set_option(r.problem, "pricing", RULES[k / 2]), SPLP_OK);
        assert_int_equal(splp_set_option(r.problem, "scale", k % 2 ? "off" : "auto"), SPLP_OK);
        assert_int_equal(splp_set_option(r.problem, "max-iterations", "100000"), SPLP_OK);
        assert_int_equal(splp_solve(r.problem), SPLP_OPTIMAL);
        assert_near(splp_get_number(r.problem, SPLP_OBJECTIVE), objective, 1e-9);
        splp_free(r.problem);
    }
}

static void beales_example_does_not_cycle(void **state) {
    (void)state;
    assert_every_rule_finishes("data/beale.mps", -0.05);
}

/* Maximise the sum of 2^(n-j) x_j, with x_i + the sum of 2^(i-j+1) x_j over j < i at most 5^i. */
static const char *write_klee_minty_cube(int n) {
    const char *path = scratch_path("cube.mps");
    FILE *const file = fopen(path, "w");
    require(file);
    fputs("OBJSENSE MAX\nROWS\n N gain\n", file);
    for (int i = 1; i <= n; i++)
        fprintf(file, " L r%d\n", i);
    fputs("COLUMNS\n", file);
    for (int j = 1; j <= n; j++) {
        fprintf(file, " x%d gain %.0f r%d 1\n", j, exp2(n - j), j);
        for (int i = j + 1; i <= n; i++)
            fprintf(file, " x%d r%d %.0f\n", j, i, exp2(i - j + 1));
    }
    fputs("RHS\n", file);
    for (int i = 1; i <= n; i++)
        fprintf(file, " b r%d %.0f\n", i, pow(5, i));
    require(fputs("ENDATA\n", file) >= 0 && fclose(file) == 0);
    return path;
}

static void klee_minty_cubes_finish(void **state) {
    (void)state;
    for (int n = 3; n <= 15; n += 4)
        assert_every_rule_finishes(write_klee_minty_cube(n), pow(5, n));
    Reading r;
    splp_free(solved(&r, write_klee_minty_cube(27), pow(5, 27)));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_reports_problems_have_its_duals),
        cmocka_unit_test(beales_example_does_not_cycle),
        cmocka_unit_test(klee_minty_cubes_finish),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
