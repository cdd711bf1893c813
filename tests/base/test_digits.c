/* The decimals of a model file: exact sums, and the digits that a double loses. */
#include "base/digits.h"
#include "base/random.h"
#include "checkpoint/checkpoint.h"
#include "format/read.h"
#include "format/write.h"
#include "support/files.h"
#include "support/test.h"

#include <inttypes.h>

#define THIRD "0.33333333333333333333"
#define THIRD_DIGITS "33333333333333333333e-20"

static bool try_text(const char *text, bool keeps_digits, Log *log, Model *model) {
    return read_model(scratch_file("model", text, strlen(text)),
                      &(ReadSettings){.keeps_digits = keeps_digits}, log,
                      &(Watch){.deadline = INFINITY}, model);
}

static Model model_of(const char *text, bool keeps_digits) {
    Model model;
    require(try_text(text, keeps_digits, &(Log){0}, &model));
    return model;
}

/* Each record as "kind row column text;". */
static const char *listing(const Model *model) {
    static const char *const KINDS[] = {"entry", "cost", "lower", "upper", "constant"};
    static char text[1000];
    text[0] = '\0';
    for (Index k = 0; k < model->long_decimals.count; k++) {
        const LongDecimal r = model->long_decimals.record[k];
        snprintf(text + strlen(text), sizeof text - strlen(text), "%s %d %d %s;",
                 KINDS[r.datum.kind], r.datum.row, r.datum.column, r.text);
    }
    return text;
}

static void sums_agree_with_integers(void **state) {
    (void)state;
    Random random = {1};
    for (int trial = 0; trial < 20000; trial++) {
        const int64_t a = random_index(&random, 20001) - 10000;
        const int64_t b = random_index(&random, 2001) - 1000;
        const int exponent = random_index(&random, 41) - 20;
        char text[3][40];
        Digits x[3];
        snprintf(text[0], sizeof text[0], "%" PRId64 "e%d", a, exponent);
        snprintf(text[1], sizeof text[1], "%+" PRId64 ".0D%+d", b, exponent + 1);
        snprintf(text[2], sizeof text[2], "%" PRId64 "e%d", a + 10 * b, exponent);
        for (int k = 0; k < 3; k++)
            require(digits_parse(text_of(text[k]), &x[k]));
        digits_add(&x[0], &x[1]);
        assert_true(digits_are_equal(&x[0], &x[2]));
        assert_true(digits_value(&x[0]) == strtod(text[2], NULL));
    }
}

/* In doubles, 0.1 + 0.2 is not 0.3, nor is 0.4 - 0.1. */
static void readers_round_a_sum_once(void **state) {
    (void)state;
    static const char *const TEXTS[] = {
        "ROWS\n N c\n G r\nCOLUMNS\n x c .3 r .3\nRHS\n b c -.3 r .1\nRANGES\n g r -.2\nENDATA",
        "min .1 x + .2 x + .4 - .1\nst\n.3 <= .1 x + .2 x + .2 <= .5\nend",
        "min .3 x + .3\nst\n.4 x - ~r_1 = .1 + .1 x\nbounds\n~r_1 <= .2\nend",
        "ROWS\n N c\n G r\nCOLUMNS\n x c .3 r .3\nRHS\n b c -.3 r .1\nRANGES\n"
        " g r .20000000000000001\nENDATA",
        "min 100000000000000000000.3 x - 1e20 x + .3\nst\n.3 x - ~r_1 = 10000000000000000.1\n"
        "bounds\n-1e16 <= ~r_1 <= -9999999999999999.8\nend"};
    for (Index k = 0; k < 2 * LENGTH(TEXTS); k++) {
        Model model = model_of(TEXTS[k / 2], k % 2);
        const Lp *lp = &model.lp;
        assert_int_equal(lp->a.columns, 1);
        assert_true(lp->cost[0] == .3 && lp->constant == .3 && lp->a.value[0] == .3);
        assert_true(lp->lower[1] == .1 && lp->upper[1] == .3);
        model_free(&model);
    }
}

static const char *const RECORDED[][2] = {
    {"ROWS\n N c\n E r\nCOLUMNS\n x c " THIRD " r -1D-400\nRHS\n b c " THIRD " r 1\nRANGES\n"
     " g r -1e-30\nBOUNDS\n FX b x " THIRD "\n UP b x 0.3333333333333333\nENDATA",
     "entry 0 0 -1e-400;cost -1 0 " THIRD_DIGITS ";lower 0 -1 999999999999999999999999999999e-30;"
     "lower -1 0 " THIRD_DIGITS ";constant -1 -1 -" THIRD_DIGITS ";"},
    {"min x + 1e-20 x\nst\n2 >= 1e-20 + " THIRD " y\nbounds\nx <= " THIRD "\nx free\nend",
     "entry 0 1 " THIRD_DIGITS ";cost -1 0 100000000000000000001e-20;"
     "upper 0 -1 199999999999999999999e-20;"},
    {"min " THIRD " ~constant\nst\n- ~r_1 + x = 1\nbounds\n~constant = 1\n~r_1 <= " THIRD
     "\nx >= -" THIRD "\nend",
     "lower -1 0 -" THIRD_DIGITS ";upper 0 -1 1" THIRD_DIGITS ";constant -1 -1 " THIRD_DIGITS ";"},
    {"min x + y\nbounds\n-1e-400 <= x <= 1.00000000000000000001\n"
     "1e-400 <= y <= .99999999999999999999\nbinary\nx y\nend",
     "lower -1 1 1e-400;upper -1 1 99999999999999999999e-20;"},
    {"min 0.30000000000000004 x + 0.10000000000000001 y\nend", "cost -1 1 10000000000000001e-17;"},
    {"min 1.500000000000000000000 x + 0.000000000000000000025 y + 0e-999 z\nbounds\n"
     "x <= 1.79769313486231570001e308\nend",
     ""}};

static void long_digits_are_kept_on_request(void **state) {
    (void)state;
    for (Index k = 0; k < LENGTH(RECORDED); k++) {
        Model kept = model_of(RECORDED[k][0], true), rounded = model_of(RECORDED[k][0], false);
        assert_string_equal(listing(&kept), RECORDED[k][1]);
        assert_string_equal(listing(&rounded), "");
        assert_false(kept.has_rounded_digits);
        assert_int_equal(rounded.has_rounded_digits, kept.long_decimals.count > 0);
        assert_true(lp_fingerprint(&kept.lp) == lp_fingerprint(&rounded.lp));
        model_free(&kept);
        model_free(&rounded);
    }
}

static void a_record_is_found_and_dropped(void **state) {
    (void)state;
    Model model = model_of(RECORDED[2][0], true);
    const Datum upper = variable_datum(&model.lp, DATUM_UPPER, 1);
    assert_string_equal(long_decimals_find(&model.long_decimals, upper), "1" THIRD_DIGITS);
    long_decimals_drop(&model.long_decimals, upper);
    long_decimals_drop(&model.long_decimals, upper);
    assert_string_equal(listing(&model),
                        "lower -1 0 -" THIRD_DIGITS ";constant -1 -1 " THIRD_DIGITS ";");
    model_free(&model);
}

static void only_exact_reading_limits_the_places(void **state) {
    (void)state;
    static const char *const TEXTS[] = {"min x + 1e-2001 x\nend",
                                        "ROWS\n N c\nCOLUMNS\n x c 1e-99999999999999\nENDATA"};
    for (Index k = 0; k < LENGTH(TEXTS); k++) {
        Log log = {0};
        Model model;
        assert_false(try_text(TEXTS[k], true, &log, &model));
        assert_contains(log.error, "2000 decimal places");
        model = model_of(TEXTS[k], false);
        assert_true(model.lp.cost[0] == (k == 0));
        model_free(&model);
    }
}

static bool through_checkpoint(const Model *model, Log *log, Model *back) {
    Checkpoint checkpoint = {.model = *model};
    require(checkpoint_write(scratch_path("c"), &checkpoint, NULL));
    const bool done = checkpoint_read(scratch_path("c"), log, NULL, &checkpoint);
    *back = done ? checkpoint.model : (Model){0};
    checkpoint.model = done ? (Model){0} : checkpoint.model;
    checkpoint_free(&checkpoint);
    return done;
}

static void checkpoints_carry_the_digits(void **state) {
    (void)state;
    for (Index k = 0; k < 2 * LENGTH(RECORDED); k++) {
        Model model = model_of(RECORDED[k / 2][0], k % 2), back;
        require(through_checkpoint(&model, &(Log){0}, &back));
        assert_string_equal(listing(&back), k % 2 ? RECORDED[k / 2][1] : "");
        assert_int_equal(back.has_rounded_digits, model.has_rounded_digits);
        model_free(&model);
        model_free(&back);
    }
}

static void wrong_records_in_a_checkpoint_are_damage(void **state) {
    (void)state;
    static const LongDecimal WRONG[] = {
        {{DATUM_ENTRY, 0, 1}, "5e-1"},          {{DATUM_ENTRY, 0, 1}, THIRD},
        {{DATUM_ENTRY, 0, 1}, "third"},         {{DATUM_ENTRY, 1, 1}, THIRD_DIGITS},
        {{DATUM_ENTRY, NONE, 1}, THIRD_DIGITS}, {{DATUM_ENTRY, 0, 0}, "1e-2001"},
        {{DATUM_UPPER, NONE, 1}, "inf"},        {{DATUM_COST, NONE, 0}, "1"}};
    for (Index k = 0; k < LENGTH(WRONG); k++) {
        Model model = model_of(RECORDED[1][0], true), back;
        Log log = {0};
        model.long_decimals.record[0] = WRONG[k];
        assert_false(through_checkpoint(&model, &log, &back));
        assert_contains(log.error, "damaged in the digits");
        model_free(&model);
    }
}

static void written_ranges_read_back(void **state) {
    (void)state;
    Random random = {1};
    Model model = model_of("min x\nst\nx >= 0\nend", false), back;
    for (int trial = 0; trial < 500; trial++) {
        const double a = (random_unit(&random) - .5) * pow(10, 10 - random_index(&random, 60));
        const double b = (random_unit(&random) - .5) * pow(10, 10 - random_index(&random, 20));
        model.lp.lower[1] = smaller(a, b);
        model.lp.upper[1] = larger(a, b);
        require(write_model(scratch_path("m.mps"), &model, false, &(Log){0},
                            &(Watch){.deadline = INFINITY}));
        require(read_model(scratch_path("m.mps"), &(ReadSettings){0}, &(Log){0},
                           &(Watch){.deadline = INFINITY}, &back));
        assert_true(lp_fingerprint(&back.lp) == lp_fingerprint(&model.lp));
        model_free(&back);
    }
    model_free(&model);
}

static void written_long_decimals_read_back(void **state) {
    (void)state;
    static const char *const MODELS[] = {
        "min 1.00000000000000000001 x - 1e-400 y - 0.33333333333333333333\nst\n"
        "-1.00000000000000000002 x + 1e-400 y + 12345678901234567890123 z >= -1e-500\n"
        "1.00000000000000000001 <= x - 3e-999 z <= 1.00000000000000000002\n"
        "y = 0.0012345678901234567890123\nbounds\n"
        "2 <= x <= 2.00000000000000000001\ny >= 1e-400\nz = -7.00000000000000000001\nend",
        "min x + 1e-400\nst\n-1e-400 <= x <= 0\nend", "min x\nst\n1e-30 <= x <= 1e15\nend"};
    for (Index k = 0; k < 2 * LENGTH(MODELS); k++) {
        const char *path = scratch_path(k % 2 == 0 ? "m.mps" : "m.lp");
        Model model = model_of(MODELS[k / 2], true), back;
        require(write_model(path, &model, true, &(Log){0}, &(Watch){.deadline = INFINITY}));
        require(read_model(path, &(ReadSettings){.keeps_digits = true}, &(Log){0},
                           &(Watch){.deadline = INFINITY}, &back));
        assert_true(lp_fingerprint(&back.lp) == lp_fingerprint(&model.lp));
        assert_int_equal(back.long_decimals.count, model.long_decimals.count);
        for (Index r = 0; r < model.long_decimals.count; r++) {
            const LongDecimal record = model.long_decimals.record[r];
            assert_string_equal(long_decimals_find(&back.long_decimals, record.datum), record.text);
        }
        model_free(&model);
        model_free(&back);
    }
}

static void mps_refuses_bounds_that_cross_in_their_last_digit(void **state) {
    (void)state;
    Model model = model_of("min x\nst\n1.00000000000000000001 <= x <= 1\nend", true);
    Log log = {0};
    assert_false(
        write_model(scratch_path("m.mps"), &model, true, &log, &(Watch){.deadline = INFINITY}));
    assert_contains(log.error, "crossed bounds");
    model_free(&model);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(sums_agree_with_integers),
        cmocka_unit_test(readers_round_a_sum_once),
        cmocka_unit_test(long_digits_are_kept_on_request),
        cmocka_unit_test(a_record_is_found_and_dropped),
        cmocka_unit_test(only_exact_reading_limits_the_places),
        cmocka_unit_test(checkpoints_carry_the_digits),
        cmocka_unit_test(wrong_records_in_a_checkpoint_are_damage),
        cmocka_unit_test(written_ranges_read_back),
        cmocka_unit_test(written_long_decimals_read_back),
        cmocka_unit_test(mps_refuses_bounds_that_cross_in_their_last_digit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
