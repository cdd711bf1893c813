/* Reading LP format, and writing both formats. */
#include "api/problem.h"
#include "support/files.h"
#include "support/planted.h"
#include "support/test.h"

static void files_of_other_writers(void **state) {
    (void)state;
    static const struct {
        const char *path;
        double objective;
        int32_t rows, columns;
    } CASES[] = {{"tests/samples/lp/pulp.lp", 69, 2, 4},
                 {"tests/samples/lp/glpk.lp", 6, 4, 3},
                 {"tests/samples/lp/highs.lp", 1, 5, 3},
                 {"tests/samples/lp/clp.lp", 1, 4, 3},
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
        "min 3x + y st 2x + y >= 8 bounds y <= 2 end",
        "min 3 x + y\nst\n1st: 2 x + y >= 8\n-a-b+c : y <= 2\nEnd\x1A",
        "min 3 x[a b:<=\\[-1]] + y(0,-1)\nst\nc[-1]: 2 x[a b:<=\\[-1]] + y(0,-1) >= 8\ny(0,-1) <= "
        "2\nend",
        "min 3 x + 1 inf\nst\n2 x + inf >= 8\nbounds\ninf <= 2\ninf >= x\nend",
        "min 3 x + y\nSubject To:\n2 x + y >= 8\nBounds:\n-1 <= x\ny <= 2\nSemi:\nEnd:\n",
        "min 3 subject + total\nst\n2 subject + total >= 8\ntotal <= 2\nend",
    };
    for (Index k = 0; k < LENGTH(TEXTS); k++) {
        Reading r;
        read_text(&r, TEXTS[k]);
        assert_string_equal(r.log, "");
        assert_optimum(&r, 11);
    }
}

/* Replaces each @ by the word. */
static void read_with_word(Reading *r, const char *pattern, const char *word) {
    char text[1000], *out = text;
    for (const char *c = pattern; *c != '\0'; c++)
        out = stpcpy(out, *c == '@' ? word : (char[]){*c, '\0'});
    read_text(r, text);
}

static void a_name_may_spell_any_keyword(void **state) {
    (void)state;
    static const char *const WORDS[] = {"min",  "max",  "st",    "s.t.",          "subject",
                                        "such", "lazy", "bound", "bounds",        "general",
                                        "gen",  "int",  "bin",   "binary",        "semi",
                                        "sos",  "end",  "free",  "semicontinuous"};
    static const char *const PATTERNS[] = {
        "Minimize\n @: @ + 2 y\nSubject To\n @: @ + y >= 5\nBounds\n @ <= 3\nEnd\n",
        "Minimize\n@\n+ 2 y\nSubject To\n@\n+ y\n>= 5\nBounds\n@\n<= 3\nEnd\n",
        "min\n@:\n+2 y\n+1 @\n\ns.t.\n\n@:\n+1 @\n+1 y\n>= 5\n\nbounds\n  0 <= @ <= 3\nend\n",
        "Min\n obj: 2 y + 1\n @\nST\n c: y +\n @\n >= 5\n d: y >= 2\nBounds\n @ free\nEND",
        "Min\n obj: @\nSubject To\n 14 <= 2 @\nEnd",
        "Min\n obj: - 7 y + 1 @ + 14\nSubject To\n y <= 1\n c: y - 1 <= 2 @\nEnd",
        "Max\n obj: 7 y\nSubject To\n y <= 1 @\nBinaries\n @\nEnd",
        "Max\nOBJ: a + 4 @ + 2 z\nSubject To\nc: a + z <= 9\nBinaries\na\n@\nz\nEnd\n",
        "Max\nOBJ: a + 4 @ + 2 z\nSubject To\nBinaries\n a @ z\nEnd\n",
        "max\nobj: 3 a + 4 @\nst\nBinary\na\n@\nend\n"};
    for (Index k = 0; k < LENGTH(WORDS) * LENGTH(PATTERNS); k++) {
        Reading r, plain;
        read_with_word(&r, PATTERNS[k / LENGTH(WORDS)], WORDS[k % LENGTH(WORDS)]);
        read_with_word(&plain, PATTERNS[k / LENGTH(WORDS)], "x");
        if (lp_fingerprint(&r.problem->model.lp) != lp_fingerprint(&plain.problem->model.lp))
            fail_msg("%s in %s: %s", WORDS[k % LENGTH(WORDS)], PATTERNS[k / LENGTH(WORDS)], r.log);
        splp_free(plain.problem);
        assert_optimum(&r, 7);
    }
}

static void keywords_stay_keywords_beside_such_names(void **state) {
    (void)state;
    static const char *const TEXTS[] = {
        "min\nobj: x + 4\nst\n-x <= -3\nend",
        "min\nobj: x + 4\nst\nx >= 0 + 0\nbounds\n-1 <= x\nx >= 3\nend\n-----\n",
        "max\nobj: 6 bounds + 1\nst\nbounds <= 9\nbounds\n-1 <= bounds <= 1\nend",
        "max\nobj: binary + 6 y\nst\nbinary <= 1\ngeneral\n  y\nbinary\n  y\nend",
        "max\nobj: bin + 6 y\nst\nbin <= 1\ngeneral\nbin\nbin\ny\nend",
        "max\nobj: 7\nst: -x >= 0\nend"};
    for (Index k = 0; k < LENGTH(TEXTS); k++) {
        Reading r;
        read_text(&r, TEXTS[k]);
        assert_optimum(&r, 7);
    }
}

static void what_is_hardly_meant_draws_a_warning(void **state) {
    (void)state;
    static const char *const CASES[][2] = {
        {"min 2030wind + 2040wind\nend", ":1: warning: a name cannot start with a digit"},
        {"min x\nst\nNew-York + x >= 1\nend",
         ":3: warning: a name cannot hold a hyphen, so 'New-York'"},
        {"min x\nst\nx/2 >= 1\nend", "'x/2' is one name"},
        {"min x\nst\n2 (x + y) >= 1\nend", "'(x' is one name"},
        {"min x\nst\nx!=1\nend", "'x!' is one name"},
        {"min x + \x1B[32my\nend", "has a control character"},
        {"min x\nst\nx >= 10 kg\nend", "'kg' occurs only once"},
        {"min x + y\ngeneral\nx\nBinarys\ny\nend", "'Binarys' is in neither"},
        {"min x\nbounds\nx <= 4\nx <= 5\nend", "'x' has a second bound"},
        {"min x\nbounds\nx <= -4\nend", "'x' has a negative upper bound"},
        {"min x + bin\ngeneral\nx\nbin\nend", ":4: warning: 'bin' could be a column or a keyword"},
        {"min x\nst\nx >= 2 gen\nx\nend", ":3: warning: 'gen' could be a column or a keyword"},
        {"min x\nend\nx >= 1\n", ":3: warning: the text after End"}};
    for (Index k = 0; k < LENGTH(CASES); k++) {
        Reading r;
        read_text(&r, CASES[k][0]);
        assert_int_equal(r.result, SPLP_OK);
        assert_contains(r.log, CASES[k][1]);
        splp_free(r.problem);
    }
}

static void words_are_limited_and_lines_are_not(void **state) {
    (void)state;
    enum { COLUMNS = 100000, SIZE = 3 << 20 };
    char *const text = malloc(SIZE + 32);
    require(text);
    char *out = stpcpy(text, "max");
    for (int j = 0; j < COLUMNS; j++)
        out += sprintf(out, " - 1.5 flow[%d,-1]", j);
    stpcpy(out, " + 7\nend");
    Reading r;
    read_text(&r, text);
    assert_int_equal(splp_get_count(r.problem, SPLP_COLUMNS), COLUMNS);
    assert_optimum(&r, 7);
    memset(text, 'x', SIZE);
    stpcpy(text + SIZE, "\nmin 7\nend");
    text[0] = '\\';
    read_text(&r, text);
    assert_optimum(&r, 7);
    text[1] = '\n';
    read_text(&r, text);
    assert_refusal(&r, ":2: error: a name or a number is longer than the limit of 1 MiB");
    free(text);
    read_bytes(&r, "min x\nst\nx >\0= 1\nend", 20);
    assert_refusal(&r, ":3: error: a zero byte");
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
        {"min x\nst\nx >=\nBounds\nx <= 3\nend", ":4: error: expected a number or a variable"},
        {"min x +\nSubject To\nx >= 1\nend", ":2: error: expected a number or a variable"},
        {"min x\nst\nx >= 1\nBonds\nx <= 3\nend", "'Bonds' is no keyword"},
        {"min x\nst\nmy row: x >= 1\nend", "a label cannot hold a blank"},
        {"min New York\nend", "a name cannot hold a blank"},
        {"min 2 2030_wind\nend", "a name cannot start with a digit"},
        {"min x\nbounds\n2030_wind <= 1\nend", "a name cannot start with a digit"},
        {"min x\nbounds\n0 <= a-1 <= 1\nend", "a name cannot hold a hyphen"},
        {"min x\nst\nS1: x >= 1\np: S1:: x:1 y:2\nend", ":4: error: an LP cannot express semi"},
        {"min x\nst\ns2 :: x:1 y:2\nend", "special ordered sets"},
        {"min x\nbounds\np: S2::x:1 y:2\nend", "special ordered sets"},
        {"min x\nbounds\nc: x <= 1\nend", "a bound takes no label"},
        {"min 1/2 x\nend", "no division"},
        {"min x + [ y ]\nend", "a linear term takes no brackets"},
        {"min x\nst\nx + inf >= 3\nend", "a column named inf"},
        {"min x\nst\ninf >= 3\nend", "a column named inf"},
        {"min x\nSemi-Continuous:\nx\nend", "semi-continuous"},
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
        cmocka_unit_test(a_name_may_spell_any_keyword),
        cmocka_unit_test(keywords_stay_keywords_beside_such_names),
        cmocka_unit_test(what_is_hardly_meant_draws_a_warning),
        cmocka_unit_test(words_are_limited_and_lines_are_not),
        cmocka_unit_test(faults_are_named_with_their_line),
        cmocka_unit_test(written_models_read_back_exactly),
        cmocka_unit_test(names_that_do_not_fit_are_replaced_and_stay_apart),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
