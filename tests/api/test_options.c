/* The options as the library takes them, the clock, and what a checkpoint passes on. */
#include "api/problem.h"
#include "support/files.h"
#include "support/handle.h"
#include "support/test.h"

#include <unistd.h>

static const char BAKERY[] = "data/bakery.mps"; /* maximises */

static void every_option_has_a_topic(void **state) {
    (void)state;
    for (int k = 0; splp_option_at(k); k++) {
        char word[32];
        snprintf(word, sizeof word, " %s ", splp_option_at(k)->topic);
        assert_contains(" model method limits report restart ", word);
    }
}

static void an_option_is_read_as_it_is_set(void **state) {
    (void)state;
    static const char *const VALUES[][2] = {
        {"min", "on"},          {"method", "barrier"},    {"max-iterations", "12345678901"},
        {"cost-scale", "0.25"}, {"entry-range", "2,inf"}, {"checkpoint", "saved"},
        {"time-limit", "90"}};
    splp_problem *const p = new_problem(NULL), *const fresh = new_problem(NULL);
    for (Index k = 0; k < LENGTH(VALUES); k++) {
        OK(splp_set_option(p, VALUES[k][0], VALUES[k][1]));
        assert_string_equal(splp_get_option(p, VALUES[k][0]), VALUES[k][1]);
    }
    assert_string_equal(splp_get_option(p, "max"), "off");
    for (int k = 0; splp_option_at(k); k++) {
        const char *name = splp_option_at(k)->name;
        OK(splp_set_option(p, name, splp_get_option(p, name)));
        OK(splp_set_option(p, name, splp_get_option(fresh, name)));
        assert_string_equal(splp_message(fresh), "");
    }
    assert_memory_equal(&p->options, &fresh->options, offsetof(Options, given));
    assert_null(splp_get_option(p, "odd"));
    assert_string_equal(splp_message(p), "unknown option 'odd'");
    splp_free(p);
    splp_free(fresh);
}

static void a_time_may_have_a_unit(void **state) {
    (void)state;
    static const struct {
        const char *text;
        double seconds;
    } GOOD[] = {{"90", 90},    {"90s", 90},  {"1.5m", 90},     {"2h", 7200},
                {"1d", 86400}, {"1d2", 100}, {"inf", INFINITY}};
    static const char *const BAD[] = {NULL, "m", "-1m", "5ms", "5w", "1h30m", "nan"};
    splp_problem *const p = new_problem(NULL);
    for (Index k = 0; k < LENGTH(GOOD); k++) {
        OK(splp_set_option(p, "time-limit", GOOD[k].text));
        OK(splp_set_option(p, "checkpoint-every", GOOD[k].text));
        assert_true(p->options.time_limit == GOOD[k].seconds);
        assert_true(p->options.checkpoint_every == GOOD[k].seconds);
    }
    for (Index k = 0; k < LENGTH(BAD); k++) {
        assert_int_equal(splp_set_option(p, "time-limit", BAD[k]), SPLP_BAD_ARGUMENT);
        assert_contains(splp_message(p), "such as 90, 90s, 5m");
    }
    splp_free(p);
}

static void a_flag_goes_by_its_value(void **state) {
    (void)state;
    static const char *const WORDS[][2] = {
        {NULL, "off"}, {"", "off"}, {"on", "off"}, {"true", "false"}, {"1", "0"}};
    splp_problem *const ranged = problem_from(BAKERY, NULL);
    splp_problem *const infeasible = problem_from("data/overbooked.mps", NULL);
    for (Index k = 0; k < 2 * LENGTH(WORDS); k++) {
        OK(splp_set_option(ranged, "ranges", WORDS[k / 2][k % 2]));
        OK(splp_set_option(infeasible, "iis", WORDS[k / 2][k % 2]));
        assert_int_equal(splp_solve(ranged), SPLP_OPTIMAL);
        assert_int_equal(splp_solve(infeasible), SPLP_INFEASIBLE);
        assert_int_equal(splp_get_array(ranged, SPLP_ROWS, SPLP_RANGE_LOW) == NULL, k % 2);
        assert_int_equal(splp_get_array(infeasible, SPLP_ROWS, SPLP_IIS) == NULL, k % 2);
    }
    splp_free(ranged);
    splp_free(infeasible);
}

static double sense_after(splp_problem *p, const char *option, const char *value) {
    OK(splp_set_option(p, option, value));
    return splp_get_number(p, SPLP_SENSE);
}

static void unsetting_a_sense_withdraws_only_that_one(void **state) {
    (void)state;
    splp_problem *const p = new_problem(NULL);
    assert_near(sense_after(p, "max", "false"), 1, 0);
    OK(splp_read_model(p, BAKERY));
    assert_near(sense_after(p, "max", "false"), -1, 0);
    assert_near(sense_after(p, "min", "true"), 1, 0);
    assert_near(sense_after(p, "max", "false"), 1, 0);
    assert_near(sense_after(p, "min", "false"), -1, 0);
    splp_free(p);
}

static void null_unsets_a_path_and_an_empty_one_is_refused(void **state) {
    (void)state;
    const char *path = scratch_path("never");
    splp_problem *const p =
        problem_from(BAKERY, (const char *[]){"checkpoint", path, "column-scales", path, NULL});
    assert_int_equal(splp_set_option(p, "checkpoint", ""), SPLP_BAD_ARGUMENT);
    OK(splp_set_option(p, "checkpoint", NULL));
    OK(splp_set_option(p, "column-scales", NULL));
    assert_int_equal(splp_solve(p), SPLP_OPTIMAL);
    assert_int_not_equal(access(path, F_OK), 0);
    splp_free(p);
}

/* The seconds are planted, so that the test need not wait for them. */
static void the_clock_starts_again_with_each_solve_and_model(void **state) {
    (void)state;
    splp_problem *const p = problem_from(BAKERY, (const char *[]){"time-limit", "1d", NULL});
    p->reading_seconds = 1e6;
    assert_int_equal(splp_solve(p), SPLP_TIME_LIMIT);
    for (int k = 0; k < 4; k++) {
        p->stats.seconds = 1e6;
        OK(splp_set_option(p, k % 2 ? "max" : "min", NULL));
        assert_int_equal(splp_solve(p), SPLP_OPTIMAL);
    }
    OK(splp_read_model(p, BAKERY));
    p->reading_seconds = 1e6;
    OK(splp_read_model(p, BAKERY));
    assert_int_equal(splp_solve(p), SPLP_OPTIMAL);
    splp_free(p);
}

static const char *const SHAPING[] = {
    "method", "barrier", "crossover", "off",          "presolve",     "off",       "pricing",
    "devex",  "scale",   "max",       "basis-update", "product-form", "tolerance", "0.01",
    "exact",  "",        NULL};

static const char *checkpoint_with(const char *const *options) {
    const char *path = scratch_path("options");
    splp_problem *const p = problem_from(BAKERY, options);
    OK(splp_write_checkpoint(p, path));
    splp_free(p);
    return path;
}

/* What a checkpoint of this problem passes on: its options that are not the defaults. Frees it. */
static Transcript legacy_of(splp_problem *problem) {
    const char *path = scratch_path("legacy");
    OK(splp_write_checkpoint(problem, path));
    splp_free(problem);
    Transcript log;
    splp_problem *const heir = new_problem(NULL);
    transcribe(heir, &log);
    OK(splp_read_checkpoint(heir, path));
    splp_free(heir);
    return log;
}

static splp_problem *heir_with(const char *const *options) {
    splp_problem *const p = new_problem(options);
    OK(splp_read_checkpoint(p, checkpoint_with(SHAPING)));
    return p;
}

static void options_are_inherited_and_logged(void **state) {
    (void)state;
    const Transcript log = legacy_of(heir_with(NULL));
    for (const char *const *option = SHAPING; *option; option += 2) {
        char line[64];
        snprintf(line, sizeof line, "inheriting --%s %s", option[0], option[1]);
        assert_contains(log.text, line);
    }
    assert_contains(log.text, "warning: inheriting --tolerance 0.01");
    const Transcript tight =
        legacy_of(problem_from(BAKERY, (const char *[]){"tolerance", "1e-15", NULL}));
    assert_contains(tight.text, "inheriting --tolerance 1e-15");
    assert_null(strstr(tight.text, "warning"));
}

static void a_solve_goes_by_what_it_inherits(void **state) {
    (void)state;
    splp_problem *const p = problem_from(BAKERY, NULL);
    OK(splp_read_start(
        p, checkpoint_with((const char *[]){"method", "barrier", "presolve", "off", NULL})));
    assert_int_equal(splp_solve(p), SPLP_OPTIMAL);
    assert_string_equal(splp_get_text(p, SPLP_METHOD), "barrier");
    splp_free(p);
}

static void a_given_option_is_not_inherited(void **state) {
    (void)state;
    const Transcript log = legacy_of(
        heir_with((const char *[]){"tolerance", "1e-7", "exact", "off", "method", "dual", NULL}));
    assert_contains(log.text, "--method dual");
    assert_contains(log.text, "--pricing devex");
    assert_true(!strstr(log.text, "--tolerance") && !strstr(log.text, "--exact"));
}

static void assert_only_pricing_is_left(splp_problem *p) {
    const Transcript log = legacy_of(p);
    assert_contains(log.text, "--pricing devex");
    assert_string_equal(strchr(log.text, '\n'), "\n");
}

static splp_problem *heir_that_repeats_pricing(void) {
    splp_problem *const p = heir_with(NULL);
    OK(splp_set_option(p, "pricing", "devex"));
    return p;
}

static void inheritance_ends_with_its_model_or_on_request(void **state) {
    (void)state;
    assert_only_pricing_is_left(
        heir_with((const char *[]){"inherit", "off", "pricing", "devex", NULL}));
    splp_problem *p = heir_that_repeats_pricing();
    OK(splp_set_option(p, "inherit", "off"));
    assert_only_pricing_is_left(p);
    p = heir_that_repeats_pricing();
    OK(splp_read_model(p, "data/diet.lp"));
    assert_only_pricing_is_left(p);
    p = heir_that_repeats_pricing();
    OK(splp_add(p, SPLP_ROWS, 1, NULL, NULL, NULL));
    assert_only_pricing_is_left(p);
    p = heir_that_repeats_pricing();
    OK(splp_read_start(p, "tests/samples/checkpoints/v1-optimal.ckpt"));
    assert_only_pricing_is_left(p);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_option_has_a_topic),
        cmocka_unit_test(an_option_is_read_as_it_is_set),
        cmocka_unit_test(a_time_may_have_a_unit),
        cmocka_unit_test(a_flag_goes_by_its_value),
        cmocka_unit_test(unsetting_a_sense_withdraws_only_that_one),
        cmocka_unit_test(null_unsets_a_path_and_an_empty_one_is_refused),
        cmocka_unit_test(the_clock_starts_again_with_each_solve_and_model),
        cmocka_unit_test(options_are_inherited_and_logged),
        cmocka_unit_test(a_solve_goes_by_what_it_inherits),
        cmocka_unit_test(a_given_option_is_not_inherited),
        cmocka_unit_test(inheritance_ends_with_its_model_or_on_request),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
