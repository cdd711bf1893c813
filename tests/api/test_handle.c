/* A call that fails has changed nothing, and any call takes the library's own pointers. */
#include "support/files.h"
#include "support/handle.h"
#include "support/state.h"
#include "support/test.h"

static const char BAKERY[] = "data/bakery.mps";
static const char CHECKPOINT[] = "tests/samples/checkpoints/v1-stopped.ckpt";
static const char NO_FILE[] = "no such folder/file.mps";

typedef struct {
    splp_problem *problem;
    uint64_t state;
    splp_status status; /* to be expected after a failure */
} Witness;

static Witness witness_of(splp_problem *problem) {
    return (Witness){problem, state_of(problem), splp_get_status(problem)};
}

#define assert_unchanged(witness, call, result)                                                    \
    do {                                                                                           \
        assert_int_equal((call), (result));                                                        \
        assert_int_equal(state_of((witness).problem), (witness).state);                            \
        assert_int_equal(splp_get_status((witness).problem), (witness).status);                    \
    } while (false)

#define assert_refused(witness, call) assert_unchanged(witness, call, SPLP_BAD_ARGUMENT)

/* The last name is taken, and the others are enough to outgrow every array. */
static splp_result add_many(splp_problem *p, splp_part part) {
    enum { MANY = 500 };
    const char *names[MANY] = {[MANY - 1] = splp_get_name(p, part, 0)};
    return splp_add(p, part, MANY, NULL, NULL, names);
}

static void refuse_edits(Witness w) {
    splp_problem *const p = w.problem;
    const int32_t zeros[] = {0, 0}, beyond[] = {0, 99}, start[] = {0, 2};
    const double nines[] = {9, 9};
    assert_refused(w, add_many(p, SPLP_ROWS));
    assert_refused(w, add_many(p, SPLP_COLUMNS));
    assert_refused(w, splp_add(p, SPLP_ROWS, 2, NULL, NULL, (const char *[]){"twin", "twin"}));
    assert_refused(w, splp_add(p, SPLP_ROWS, 1, (double[]){INFINITY}, NULL, NULL));
    assert_refused(w, splp_add(p, SPLP_ROWS, -1, NULL, NULL, NULL));
    assert_refused(w, splp_add(p, SPLP_COLUMNS + 1, 1, NULL, NULL, NULL));
    assert_refused(w, splp_set_array(p, SPLP_COLUMNS, SPLP_COST, 0, 2, (double[]){9, NAN}));
    assert_refused(w, splp_set_array(p, SPLP_ROWS, SPLP_COST, 0, 1, nines));
    assert_refused(w, splp_set_array(p, SPLP_ROWS, SPLP_UPPER, 99, 2, nines));
    assert_refused(w, splp_set_entries(p, 2, beyond, zeros, nines, SPLP_SET));
    assert_refused(w, splp_set_entries(p, 2, zeros, zeros, NULL, SPLP_SET));
    assert_refused(w, splp_set_lines(p, SPLP_ROWS, 0, 1, start, beyond, nines));
    assert_refused(w, splp_set_lines(p, SPLP_ROWS, 0, 1, start, NULL, nines));
    assert_refused(w, splp_delete(p, SPLP_ROWS, 2, beyond));
    assert_refused(w, splp_delete(p, SPLP_COLUMNS, 2, (int32_t[]){0, -1}));
    assert_refused(w, splp_delete(p, SPLP_COLUMNS, 1, NULL));
    assert_refused(w, splp_delete(p, SPLP_COLUMNS, -1, zeros));
    assert_refused(w, splp_delete(p, SPLP_COLUMNS + 1, 1, zeros));
    assert_refused(w, splp_set_number(p, SPLP_OBJECTIVE, 1));
    assert_refused(w, splp_set_basis(p, (int8_t[99]){0}, NULL));
    assert_refused(w, splp_set_basis(p, (int8_t[99]){0}, (int8_t[99]){0, SPLP_FREE + 1}));
    assert_refused(w, splp_set_option(p, "min", "perhaps"));
    assert_refused(w, splp_set_option(p, NULL, NULL));
    assert_unchanged(w, splp_write_model(p, NO_FILE), SPLP_FAILED);
    assert_unchanged(w, splp_write_checkpoint(p, NO_FILE), SPLP_FAILED);
}

static void fail_to_read(Witness w, const char *path) {
    splp_problem *const p = w.problem;
    assert_unchanged(w, splp_read_model(p, path), SPLP_FAILED);
    assert_unchanged(w, splp_read_checkpoint(p, path), SPLP_FAILED);
    assert_unchanged(w, splp_read_start(p, path), SPLP_FAILED);
    assert_unchanged(w, splp_read_basis(p, path), SPLP_FAILED);
    assert_unchanged(w, splp_verify(p, path), SPLP_ERROR);
    assert_contains(splp_message(p), path);
}

static void fail_to_solve(Witness w, const char *option, const char *bad, const char *good) {
    OK(splp_set_option(w.problem, option, bad));
    assert_unchanged(w, splp_solve(w.problem), SPLP_ERROR);
    OK(splp_set_option(w.problem, option, good));
}

static void fail_in_every_way(splp_problem *p) {
    static const char JUNK[] = "NAME junk\nROWS\n ? what\n";
    Witness w = witness_of(p);
    refuse_edits(w);
    if (w.status == SPLP_UNSOLVED)
        w.status = SPLP_ERROR;
    fail_to_read(w, NO_FILE);
    fail_to_read(w, scratch_file("junk", JUNK, strlen(JUNK)));
    fail_to_solve(w, "checkpoint", NO_FILE, NULL);
    fail_to_solve(w, "column-scales", NO_FILE, NULL);
    fail_to_solve(w, "entry-range", "1e9,1e9", "0,inf");
}

/* The solve that follows shows that the start and the options are the same too. */
static void a_call_that_fails_has_changed_nothing(void **state) {
    (void)state;
    static const char *const PATHS[] = {BAKERY, "data/overbooked.mps"};
    static const char *const OPTIONS[] = {"ranges",         "",  "iis", "", "presolve", "off",
                                          "max-iterations", "1", NULL};
    for (Index k = 0; k < LENGTH(PATHS); k++) {
        splp_problem *const p = problem_from(PATHS[k], OPTIONS);
        splp_problem *const twin = problem_from(PATHS[k], OPTIONS);
        for (int round = 0; round < 10; round++) {
            fail_in_every_way(p);
            assert_int_equal(splp_solve(p), splp_solve(twin));
            assert_string_equal(splp_get_text(p, SPLP_START), splp_get_text(twin, SPLP_START));
            assert_near(splp_get_number(p, SPLP_TOTAL_ITERATIONS),
                        splp_get_number(twin, SPLP_TOTAL_ITERATIONS), 0);
        }
        assert_int_equal(splp_get_status(p), k == 0 ? SPLP_OPTIMAL : SPLP_INFEASIBLE);
        splp_free(p);
        splp_free(twin);
    }
}

static void a_failure_brings_back_no_stale_solution(void **state) {
    (void)state;
    splp_problem *const p = problem_from(BAKERY, NULL);
    assert_int_equal(splp_solve(p), SPLP_OPTIMAL);
    OK(splp_add(p, SPLP_ROWS, 9, NULL, NULL, NULL));
    fail_in_every_way(p);
    assert_null(splp_get_array(p, SPLP_ROWS, SPLP_VALUE));
    splp_free(p);
}

static void a_failed_read_leaves_the_name_of_the_models_file(void **state) {
    (void)state;
    splp_problem *const p = problem_from(BAKERY, (const char *[]){"entry-range", "0,0", NULL});
    assert_int_equal(splp_read_model(p, NO_FILE), SPLP_FAILED);
    assert_int_equal(splp_solve(p), SPLP_ERROR);
    assert_contains(splp_message(p), BAKERY);
    splp_free(p);
}

static void a_stopped_read_changes_only_the_status(void **state) {
    (void)state;
    splp_problem *const p = problem_from(BAKERY, NULL);
    assert_int_equal(splp_solve(p), SPLP_OPTIMAL);
    const Witness w = {p, state_of(p), SPLP_TIME_LIMIT};
    OK(splp_set_option(p, "time-limit", "0"));
    assert_unchanged(w, splp_read_model(p, "data/diet.lp"), SPLP_STOPPED);
    assert_unchanged(w, splp_read_checkpoint(p, CHECKPOINT), SPLP_STOPPED);
    assert_unchanged(w, splp_read_start(p, CHECKPOINT), SPLP_STOPPED);
    splp_free(p);
}

/* New columns take the rows' bounds, crossed over, and the ends of the first column's name. Some
 * rounds move the arrays and some do not. */
static void the_result_tells_the_cause_whatever_the_message(void **state) {
    (void)state;
    splp_problem *const p = problem_from("data/bakery.mps", NULL);
    assert_int_equal(splp_verify(p, scratch_path("out of memory")), SPLP_ERROR);
    assert_int_equal(splp_get_result(p), SPLP_FAILED);
    assert_null(splp_get_option(p, "none"));
    assert_int_equal(splp_get_result(p), SPLP_BAD_ARGUMENT);
    assert_null(splp_get_option(p, "checkpoint"));
    assert_int_equal(splp_get_result(p), SPLP_OK);
    splp_on_interrupt(p, splp_stop_on_flag, &(int){1});
    assert_int_equal(splp_verify(p, "data/bakery.mps"), SPLP_INTERRUPTED);
    assert_int_equal(splp_get_result(p), SPLP_STOPPED);
    splp_free(p);
}

static void new_variables_may_borrow_bounds_and_names(void **state) {
    (void)state;
    static const char LONG_NAME[] =
        "the_ends_of_this_name_serve_as_the_names_of_the_columns_that_follow";
    splp_problem *const p = new_problem(NULL);
    OK(splp_add(p, SPLP_ROWS, 2, (double[]){1, 2}, (double[]){3, 4}, NULL));
    OK(splp_add(p, SPLP_COLUMNS, 1, NULL, NULL, (const char *[]){LONG_NAME}));
    for (int32_t j = 1; j < 60; j += 2) {
        const char *name = splp_get_name(p, SPLP_COLUMNS, 0);
        OK(splp_add(p, SPLP_COLUMNS, 2, splp_get_array(p, SPLP_ROWS, SPLP_UPPER),
                    splp_get_array(p, SPLP_ROWS, SPLP_LOWER),
                    (const char *[]){name + j, name + j + 1}));
        assert_memory_equal(splp_get_array(p, SPLP_COLUMNS, SPLP_LOWER) + j, ((double[]){3, 4}),
                            2 * sizeof(double));
        assert_memory_equal(splp_get_array(p, SPLP_COLUMNS, SPLP_UPPER) + j, ((double[]){1, 2}),
                            2 * sizeof(double));
        assert_string_equal(splp_get_name(p, SPLP_COLUMNS, j + 1), &LONG_NAME[j + 1]);
    }
    splp_free(p);
}

static void an_array_may_be_shifted_onto_itself(void **state) {
    (void)state;
    for (splp_array which = SPLP_LOWER; which <= SPLP_COST; which++) {
        splp_problem *const p = new_problem(NULL);
        OK(splp_add(p, SPLP_COLUMNS, 4, NULL, NULL, NULL));
        OK(splp_set_array(p, SPLP_COLUMNS, which, 0, 4, (double[]){1, 2, 3, 4}));
        OK(splp_set_array(p, SPLP_COLUMNS, which, 1, 3, splp_get_array(p, SPLP_COLUMNS, which)));
        assert_memory_equal(splp_get_array(p, SPLP_COLUMNS, which), ((double[]){1, 1, 2, 3}),
                            4 * sizeof(double));
        splp_free(p);
    }
}

static void the_solution_and_a_column_may_go_back_in(void **state) {
    (void)state;
    splp_problem *const p = covering_problem(5, 2, NULL);
    assert_int_equal(splp_solve(p), SPLP_OPTIMAL);
    const double least = splp_get_number(p, SPLP_OBJECTIVE);
    OK(splp_set_array(p, SPLP_COLUMNS, SPLP_UPPER, 0, 10,
                      splp_get_array(p, SPLP_COLUMNS, SPLP_VALUE)));
    assert_int_equal(splp_solve(p), SPLP_OPTIMAL);
    assert_near(splp_get_number(p, SPLP_OBJECTIVE), least, 1e-9);
    OK(splp_add(p, SPLP_COLUMNS, 1, NULL, NULL, NULL));
    const int32_t *rows = NULL;
    const double *values = NULL;
    const int32_t count = splp_get_column(p, 0, &rows, &values);
    const double first = values[0];
    OK(splp_set_lines(p, SPLP_COLUMNS, 10, 1, (int32_t[]){0, count}, rows, values));
    assert_int_equal(splp_get_column(p, 10, &rows, &values), count);
    OK(splp_set_entries(p, 1, rows, (int32_t[]){10}, values, SPLP_ADD));
    assert_int_equal(splp_get_column(p, 10, &rows, &values), count);
    assert_near(values[0], 2 * first, 0);
    splp_free(p);
}

static const char *some_message(splp_problem *p) {
    assert_int_equal(splp_set_option(p, "odd", NULL), SPLP_BAD_ARGUMENT);
    return splp_message(p);
}

static void the_message_may_be_an_argument(void **state) {
    (void)state;
    static splp_result (*const READERS[])(splp_problem *, const char *) = {
        splp_read_model, splp_read_checkpoint, splp_read_start, splp_read_basis};
    splp_problem *const p = new_problem(NULL);
    OK(splp_add(p, SPLP_ROWS, 1, NULL, NULL, (const char *[]){some_message(p)}));
    assert_string_equal(splp_get_name(p, SPLP_ROWS, 0), "unknown option 'odd'");
    assert_string_equal(splp_message(p), "");
    assert_int_equal(splp_set_option(p, "method", some_message(p)), SPLP_BAD_ARGUMENT);
    assert_contains(splp_message(p), "not 'unknown option 'odd''");
    for (Index k = 0; k < LENGTH(READERS); k++) {
        assert_int_equal(READERS[k](p, some_message(p)), SPLP_FAILED);
        assert_contains(splp_message(p), "unknown option 'odd': cannot open");
    }
    assert_int_equal(splp_verify(p, some_message(p)), SPLP_ERROR);
    assert_contains(splp_message(p), "unknown option 'odd': cannot open");
    splp_free(p);
}

/* Reading frees the very name that it was given. */
static void a_name_may_be_the_path_of_the_next_model(void **state) {
    (void)state;
    splp_problem *const p = new_problem(NULL);
    Transcript log;
    transcribe(p, &log);
    OK(splp_add(p, SPLP_ROWS, 1, NULL, NULL, (const char *[]){BAKERY}));
    OK(splp_read_model(p, splp_get_name(p, SPLP_ROWS, 0)));
    OK(splp_add(p, SPLP_ROWS, 1, NULL, NULL, (const char *[]){CHECKPOINT}));
    const char *name = splp_get_name(p, SPLP_ROWS, splp_get_count(p, SPLP_ROWS) - 1);
    OK(splp_read_start(p, name));
    OK(splp_read_checkpoint(p, name));
    OK(splp_set_option(p, "entry-range", "0,0"));
    assert_int_equal(splp_solve(p), SPLP_ERROR);
    assert_contains(splp_message(p), CHECKPOINT);
    splp_free(p);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_call_that_fails_has_changed_nothing),
        cmocka_unit_test(the_result_tells_the_cause_whatever_the_message),
        cmocka_unit_test(a_failure_brings_back_no_stale_solution),
        cmocka_unit_test(a_failed_read_leaves_the_name_of_the_models_file),
        cmocka_unit_test(a_stopped_read_changes_only_the_status),
        cmocka_unit_test(new_variables_may_borrow_bounds_and_names),
        cmocka_unit_test(an_array_may_be_shifted_onto_itself),
        cmocka_unit_test(the_solution_and_a_column_may_go_back_in),
        cmocka_unit_test(the_message_may_be_an_argument),
        cmocka_unit_test(a_name_may_be_the_path_of_the_next_model),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
