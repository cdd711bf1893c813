/* Reading LP format, and writing both formats. */
#include "solve/problem.h"
#include "support/files.h"
#include "support/planted.h"
#include "support/test.h"

static void files_of_other_writers(void **state) {
    (void)state;
    static const struct {
        const char *path;
        double objective;
        int32_t rows, columns;
    } CASES[] = {{"tests/lp/pulp.lp", 69, 2, 4},
                 {"tests/lp/glpk.lp", 6, 4, 3},
                 {"tests/lp/highs.lp", 1, 5, 3},
                 {"tests/lp/clp.lp", 1, 4, 3},
                 {"data/diet.lp", 1.3, 3, 3}};
    for (Index k = 0; k < LENGTH(CASES); k++) {
        Reading r;
        read_file(&r, CASES[k].path);
        assert_int_equal(splp_get_count(r.problem, SPLP_ROWS), CASES[k].rows);
        assert_int_equal(splp_get_count(r.problem, SPLP_COLUMNS), CASES[k].columns);
        assert_optimum(&r, CASES[k].objective);
    }
}

/* Each is: minimise 3x + y with 2x + y >= 8 and y <= 2. */
static void ways_of_typing_mean_the_same(void **state) {
    (void)state;
    static const char *const TEXTS[] = {
        "min 3x+y st 2x+y>=8\ny<2 end",
        "MINIMIZE\n cost: 3 * x + y\nSUBJECT TO:\n a: 2 x\n + y => 8\n - y >= -2\nEND\n",
        "Minimise:\n x + y + 2 x\ns.t.\n 8 <= x + y + x\nBounds\n 2 >= y\nEnd\n",
        "min\n3x + y\nsuch that\n2x >= 8 - y\nc1: y + 1 <= 3\nend\n",
        "min\n3e0x - - y + 0\nst\n8 <= 2x + y <= +inf\nbounds\n-1e30 <= x\n0 <= y <= .2e1\nend",
        "min 3 bin + end\nst\nbin + bin + end >= 8\nbounds\nend <= 2\nend\n",
        "min\nobj: 3 st + y[1,2]\nst\nbounds: 2 st + y[1,2] \xE2\x89\xA5 "
        "8\nbounds\ny[1,2]\xC2\xA0<= 2\nsemi\nend\n",
        "\xEF\xBB\xBF\\ why\r\nmin 3x + y \\ cost\r\nst\r\n2x + y == 8\r\nlazy constraints\r\ny =< "
        "2\r\nend\r\n",
    };
    for (Index k = 0; k < LENGTH(TEXTS); k++) {
        Reading r;
        read_text(&r, TEXTS[k]);
        assert_optimum(&r, 11);
    }
}

static void faults_are_named_with_their_line(void **state) {
    (void)state;
    static const char *const CASES[][2] = {
        {"min x\nst\nx >= 25", ":3: error: the file ends without End"},
        {"min x\nst\nx y >= 2\nend", ":3: error: expected +, -, <=, >= or = before 'y'"},
        {"min x\nst\n2,5 x >= 2\nend", ":3: error: a comma before '5"},
        {"min x\nst\na: x >= 2\na: x <= 3\nend", ":4: error: row 'a' is declared twice"},
        {"min x + [ x ^ 2 ] / 2\nend", ":1: error: an LP cannot express a quadratic"},
        {"min x * y\nend", "product of variables"},
        {"min x\nst\nb = 1 -> x >= 2\nend", ":3: error: an LP cannot express an indicator"},
        {"min x\nsemi-continuous\nx\nend", ":3: error: an LP cannot express semi-continuous"},
        {"min x\nsos\ns1: S1:: x:1\nend", "special ordered sets"},
        {"min x\nst\n1 <= x >= 2\nend", "a range is written"},
        {"min x\nst\nx >= inf\nend", "infinite bound"},
        {"min x\nst\nx >= nan\nend", "not a number"},
        {"min 1.2.3 x\nend", "not a number"},
        {"min inf x\nend", "infinite coefficient"},
        {"min x\nbounds\nx <= y\nend", ":3: error: expected a number before 'y'"},
        {"max: 3x + 2y;\nc1: x <= 4;\n", "lp_solve"},
        {"/* model */\nmax: x;\n", "lp_solve"},
    };
    for (Index k = 0; k < LENGTH(CASES); k++) {
        Reading r;
        read_text(&r, CASES[k][0]);
        assert_refusal(&r, CASES[k][1]);
    }
}

static void written_models_read_back_exactly(void **state) {
    (void)state;
    static const char *const NAMES[] = {"m.mps", "m.lp", "m.mps.gz", "m.LP.gz"};
    for (uint64_t seed = 0; seed < 200; seed++) {
        Random random = {seed};
        Planted planted = plant(&random, random_recipe(&random, 30));
        Lp *const lp = &planted.model.lp;
        for (Index k = 0; k < matrix_entries(&lp->a); k++)
            lp->a.value[k] *= random_unit(&random);
        for (Index j = 0; j < lp->a.columns; j++)
            lp->cost[j] = lp->cost[j] / 3;
        const int64_t fingerprint = lp_fingerprint(lp);
        splp_problem *const problem = problem_of(&planted.model, NULL);
        const char *path = scratch_path(NAMES[seed % LENGTH(NAMES)]);
        assert_int_equal(splp_write_model(problem, path), SPLP_OK);
        assert_int_equal(splp_read_model(problem, path), SPLP_OK);
        assert_true(lp_fingerprint(&problem->model.lp) == fingerprint);
        splp_free(problem);
    }
}

static void names_that_do_not_fit_are_replaced_and_stay_apart(void **state) {
    (void)state;
    Reading r;
    read_text(&r, "ROWS\n N c\n G end\nCOLUMNS\n a-b c 1 end 1\n a_b c 2 end 1\n 1x c 3 end "
                  "1\nRHS\n b end 5\nENDATA\n");
    assert_int_equal(splp_write_model(r.problem, scratch_path("m.lp")), SPLP_OK);
    assert_contains(r.log, "3 names that the format cannot hold");
    assert_int_equal(splp_write_model(r.problem, scratch_path("m.txt")), SPLP_FAILED);
    assert_int_equal(splp_read_model(r.problem, scratch_path("m.lp")), SPLP_OK);
    assert_string_equal(splp_get_name(r.problem, SPLP_ROWS, 0), "_end");
    assert_string_equal(splp_get_name(r.problem, SPLP_COLUMNS, 0), "a_b_1");
    assert_string_equal(splp_get_name(r.problem, SPLP_COLUMNS, 1), "a_b");
    assert_optimum(&r, 5);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(files_of_other_writers),
        cmocka_unit_test(ways_of_typing_mean_the_same),
        cmocka_unit_test(faults_are_named_with_their_line),
        cmocka_unit_test(written_models_read_back_exactly),
        cmocka_unit_test(names_that_do_not_fit_are_replaced_and_stay_apart),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
