/* Conversion of numbers, against the C library's. */
#include "base/decimal.h"
#include "base/random.h"
#include "support/test.h"

enum { TRIALS = 200000 };

/* Half of the numbers have any exponent, and half a common one. */
static double random_double(Random *random) {
    const Index reach = random_index(random, 2) ? 1070 : 40;
    const double x = ldexp(1 + random_unit(random), random_index(random, 2 * reach - 50) - reach);
    return random_index(random, 2) ? x : -x;
}

static void parsing_agrees_with_strtod(void **state) {
    (void)state;
    Random random = {1};
    for (int trial = 0; trial < TRIALS; trial++) {
        char text[64];
        const int digits = 1 + random_index(&random, 24);
        snprintf(text, sizeof text, "%.*g", digits, random_double(&random));
        double value = 0;
        require(decimal_parse(text_of(text), &value));
        assert_near(value, strtod(text, NULL), 0);
    }
}

static void ties_and_long_mantissas_round_correctly(void **state) {
    (void)state;
    char text[1200] = "9007199254740993."; /* halfway between two doubles */
    double value = 0;
    assert_true(decimal_parse(text_of(text), &value) && value == 0x1p53);
    memset(text + strlen(text), '0', 1000);
    assert_true(decimal_parse(text_of(text), &value) && value == 0x1p53);
    text[strlen(text)] = '1';
    assert_true(decimal_parse(text_of(text), &value) && value == 0x1p53 + 2);
}

static void spellings_are_read_or_refused(void **state) {
    (void)state;
    static const struct {
        const char *text;
        double value;
    } GOOD[] = {{"1.", 1},
                {".5", 0.5},
                {"+2D2", 200},
                {"-1d-1", -0.1},
                {"INF", INFINITY},
                {"1e999", INFINITY},
                {"-Infinity", -INFINITY},
                {"1e-999", 0},
                {"0e99999999999", 0}};
    static const char *const BAD[] = {"",    ".",   "-",    "1e",    "1e+", "e5",   "1,5",
                                      "nan", "--1", "0x10", "1.2.3", "1 ",  "infx", "1e1.5"};
    double value = 0;
    for (Index k = 0; k < LENGTH(GOOD); k++)
        assert_true(decimal_parse(text_of(GOOD[k].text), &value) && value == GOOD[k].value);
    for (Index k = 0; k < LENGTH(BAD); k++)
        assert_false(decimal_parse(text_of(BAD[k]), &value));
}

static void formatting_agrees_with_printf(void **state) {
    (void)state;
    Random random = {2};
    for (int trial = 0; trial < TRIALS; trial++) {
        const int digits = 1 + random_index(&random, 16);
        const double x =
            trial % 3 ? random_double(&random) : (1 + random_index(&random, 99999)) / 8.0;
        char ours[DECIMAL_SIZE], theirs[DECIMAL_SIZE];
        decimal_format(x, digits, ours);
        snprintf(theirs, sizeof theirs, "%.*g", digits, x);
        assert_string_equal(ours, theirs);
    }
}

static void exact_text_reads_back_and_is_short(void **state) {
    (void)state;
    Random random = {3};
    char text[DECIMAL_SIZE];
    for (int trial = 0; trial < TRIALS; trial++) {
        const double x = random_double(&random);
        decimal_format(x, DECIMAL_ROUND_TRIP, text);
        assert_near(strtod(text, NULL), x, 0);
    }
    decimal_format(0.1, DECIMAL_ROUND_TRIP, text);
    assert_string_equal(text, "0.1");
    decimal_format(-0.0, DECIMAL_ROUND_TRIP, text);
    assert_string_equal(text, "0");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(parsing_agrees_with_strtod),
        cmocka_unit_test(ties_and_long_mantissas_round_correctly),
        cmocka_unit_test(spellings_are_read_or_refused),
        cmocka_unit_test(formatting_agrees_with_printf),
        cmocka_unit_test(exact_text_reads_back_and_is_short),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
