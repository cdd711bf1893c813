/* What additions, deletions and copies keep: the basis, the digits, and the arrays in place. */
#include "support/files.h"
#include "support/handle.h"
#include "support/state.h"
#include "support/test.h"

enum { ROWS = 60 };

static double iterations_to_optimum(splp_problem *p) {
    assert_int_equal(splp_solve(p), SPLP_OPTIMAL);
    return splp_get_number(p, SPLP_ITERATIONS);
}

static void deleting_what_is_idle_costs_no_iteration(void **state) {
    (void)state;
    splp_problem *const p = covering_problem(ROWS, 3, NULL);
    assert_true(iterations_to_optimum(p) > 10);
    for (splp_part part = SPLP_ROWS; part <= SPLP_COLUMNS; part++) {
        int32_t idle[2 * ROWS], count = 0;
        for (int32_t k = 0; k < splp_get_count(p, part); k++)
            if ((splp_get_basis(p, part, k) == SPLP_BASIC) == (part == SPLP_ROWS))
                idle[count++] = k;
        assert_true(count > 0);
        OK(splp_delete(p, part, count, idle));
        assert_near(iterations_to_optimum(p), 0, 0);
    }
    splp_free(p);
}

/* Minimise x + y + z, with a row for each that keeps it at least 1. */
static void a_tight_row_takes_its_own_column_out_of_the_basis(void **state) {
    (void)state;
    const double ones[] = {1, 1, 1};
    const int32_t diagonal[] = {0, 1, 2};
    splp_problem *const p = new_problem((const char *[]){"presolve", "off", NULL});
    OK(splp_add(p, SPLP_ROWS, 3, ones, NULL, NULL));
    OK(splp_add(p, SPLP_COLUMNS, 3, NULL, NULL, NULL));
    OK(splp_set_array(p, SPLP_COLUMNS, SPLP_COST, 0, 3, ones));
    OK(splp_set_entries(p, 3, diagonal, diagonal, ones, SPLP_SET));
    iterations_to_optimum(p);
    OK(splp_delete(p, SPLP_ROWS, 1, diagonal));
    assert_near(iterations_to_optimum(p), 0, 0);
    assert_near(splp_get_number(p, SPLP_OBJECTIVE), 2, 0);
    splp_free(p);
}

static void a_copy_goes_on_as_its_original_would(void **state) {
    (void)state;
    splp_problem *const p =
        covering_problem(ROWS, 3, (const char *[]){"max-iterations", "9", NULL});
    assert_int_equal(splp_solve(p), SPLP_ITERATION_LIMIT);
    OK(splp_set_option(p, "max-iterations", "inf"));
    OK(splp_set_option(p, "checkpoint", scratch_path("saved")));
    const uint64_t before = state_of(p);
    splp_problem *const copy = splp_copy(p);
    assert_int_equal(splp_get_status(copy), SPLP_UNSOLVED);
    const double iterations = iterations_to_optimum(copy);
    assert_string_equal(splp_get_text(copy, SPLP_START), "resumed");
    assert_int_equal(state_of(p), before);
    assert_near(iterations_to_optimum(p), iterations, 0);
    assert_near(splp_get_number(copy, SPLP_TOTAL_ITERATIONS),
                splp_get_number(p, SPLP_TOTAL_ITERATIONS), 0);
    splp_free(p);
    assert_string_equal(splp_get_option(copy, "checkpoint"), scratch_path("saved"));
    splp_free(copy);
}

static void long_decimals_follow_deletions_and_copies(void **state) {
    (void)state;
#ifndef SPLP_GMP_LIBRARY
    skip();
#endif
    static const char MODEL[] = "min\n 1.00000000000000000007 w + 1.00000000000000000001 x\nst\n"
                                "a: 3.00000000000000000007 w + x >= 7.00000000000000000007\n"
                                "b: 1.00000000000000000001 x >= 1.00000000000000000003\nend\n";
    splp_problem *const p = problem_from(scratch_file("long.lp", MODEL, strlen(MODEL)),
                                         (const char *[]){"exact", "", NULL});
    OK(splp_delete(p, SPLP_ROWS, 1, (int32_t[]){0}));
    OK(splp_delete(p, SPLP_COLUMNS, 1, (int32_t[]){0}));
    splp_problem *const copy = splp_copy(p);
    splp_free(p);
    OK(splp_write_checkpoint(copy, scratch_path("saved")));
    OK(splp_read_checkpoint(copy, scratch_path("saved")));
    assert_int_equal(splp_solve(copy), SPLP_OPTIMAL);
    assert_string_equal(splp_get_text(copy, SPLP_EXACT_OBJECTIVE),
                        "100000000000000000003/100000000000000000000");
    splp_free(copy);
}

static void an_edit_replaces_a_long_decimal(void **state) {
    (void)state;
#ifndef SPLP_GMP_LIBRARY
    skip();
#endif
    static const char MODEL[] =
        "min\n 1.00000000000000000001 x + 2 y + 1.00000000000000000002\nst\n"
        "1.00000000000000000003 x + 1.00000000000000000004 y >= "
        "3.00000000000000000005\nbounds\nx <= 1.00000000000000000006\nend\n";
    splp_problem *const p = problem_from(scratch_file("long.lp", MODEL, strlen(MODEL)),
                                         (const char *[]){"exact", "", NULL});
    const int32_t zero = 0, one = 1;
    const double unit = 1;
    OK(splp_set_entries(p, 1, &zero, &zero, &unit, SPLP_SET));
    OK(splp_set_lines(p, SPLP_ROWS, 0, 1, (int32_t[]){0, 1}, &one, &unit));
    OK(splp_set_array(p, SPLP_COLUMNS, SPLP_COST, 0, 1, &unit));
    OK(splp_set_array(p, SPLP_COLUMNS, SPLP_UPPER, 0, 1, &unit));
    OK(splp_set_array(p, SPLP_ROWS, SPLP_LOWER, 0, 1, (double[]){3}));
    OK(splp_set_number(p, SPLP_CONSTANT, 1));
    assert_int_equal(splp_solve(p), SPLP_OPTIMAL);
    assert_string_equal(splp_get_text(p, SPLP_EXACT_OBJECTIVE), "6");
    splp_free(p);
}

static const double *first_values(splp_problem *p, splp_part part) {
    const int32_t *index = NULL;
    const double *values = NULL;
    assert_true((part == SPLP_ROWS ? splp_get_row : splp_get_column)(p, 0, &index, &values) > 0);
    return values;
}

static void a_new_column_seldom_moves_the_rest(void **state) {
    (void)state;
    splp_problem *const p = covering_problem(ROWS, 3, NULL);
    int moves = 0;
    for (int32_t j = 2 * ROWS; j < 2000; j++) {
        const double *bounds = splp_get_array(p, SPLP_ROWS, SPLP_LOWER);
        const double *entries = first_values(p, SPLP_COLUMNS);
        OK(splp_add(p, SPLP_COLUMNS, 1, NULL, NULL, NULL));
        OK(splp_set_entries(p, 1, (int32_t[]){j % ROWS}, &j, (double[]){1}, SPLP_SET));
        moves += bounds != splp_get_array(p, SPLP_ROWS, SPLP_LOWER);
        moves += entries != first_values(p, SPLP_COLUMNS);
    }
    assert_in_range(moves, 1, 20);
    splp_free(p);
}

static void reading_and_writing_move_nothing(void **state) {
    (void)state;
    splp_problem *const p = covering_problem(ROWS, 3, NULL);
    iterations_to_optimum(p);
    OK(splp_add(p, SPLP_COLUMNS, 1, NULL, NULL, NULL));
    const uint64_t before = state_of(p);
    OK(splp_write_model(p, scratch_path("model.mps")));
    splp_free(splp_copy(p));
    assert_int_equal(state_of(p), before);
    splp_free(p);
}

static void a_line_may_name_what_is_deleted(void **state) {
    (void)state;
    for (splp_part part = SPLP_ROWS; part <= SPLP_COLUMNS; part++) {
        splp_problem *const p = covering_problem(ROWS, 3, NULL);
        int32_t (*const get)(splp_problem *, int32_t, const int32_t **, const double **) =
            part == SPLP_ROWS ? splp_get_column : splp_get_row;
        const int32_t *index = NULL, before = splp_get_count(p, part);
        const double *values = NULL;
        const int32_t count = get(p, 0, &index, &values);
        OK(splp_delete(p, part, count, index));
        assert_int_equal(splp_get_count(p, part), before - count);
        assert_int_equal(get(p, 0, &index, &values), 0);
        assert_int_equal(get(p, 2 * ROWS, &index, &values), -1);
        splp_free(p);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(deleting_what_is_idle_costs_no_iteration),
        cmocka_unit_test(a_tight_row_takes_its_own_column_out_of_the_basis),
        cmocka_unit_test(a_copy_goes_on_as_its_original_would),
        cmocka_unit_test(long_decimals_follow_deletions_and_copies),
        cmocka_unit_test(an_edit_replaces_a_long_decimal),
        cmocka_unit_test(a_new_column_seldom_moves_the_rest),
        cmocka_unit_test(reading_and_writing_move_nothing),
        cmocka_unit_test(a_line_may_name_what_is_deleted),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
