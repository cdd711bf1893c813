/* The stage in rational arithmetic as a guest: its work, its polls and its checkpoint. */
#include "api/problem.h"
#include "support/files.h"
#include "support/handle.h"
#include "support/test.h"

#include <unistd.h>

static const char *const EXACT[] = {"exact", NULL, NULL};

/* What happens from the start of the rationals on. It must stay in place during the solve. */
typedef struct {
    splp_problem *problem;
    bool has_begun, is_saved;
    int polls, stop_at, progress_lines;
    int64_t began_at, polled_at, longest_stretch; /* in counted work */
} Spy;

static void note_stretch(Spy *spy) {
    const int64_t work = spy->problem->watch.work;
    if (work - spy->polled_at > spy->longest_stretch)
        spy->longest_stretch = work - spy->polled_at;
    spy->polled_at = work;
}

static void read_log(void *context, splp_log_level level, const char *line) {
    (void)level;
    Spy *const spy = context;
    if (strstr(line, "going on in rational arithmetic")) {
        spy->has_begun = true;
        spy->began_at = spy->polled_at = spy->problem->watch.work;
    }
}

/* Each poll seems to come a second after the last. */
static splp_request poll_spy(void *context) {
    Spy *const spy = context;
    if (!spy->has_begun)
        return SPLP_CONTINUE;
    spy->problem->watch.start -= 1;
    note_stretch(spy);
    if (spy->polled_at > spy->began_at && spy->polls++ == 0)
        spy->is_saved = access(scratch_path("saved"), F_OK) == 0;
    return spy->stop_at > 0 && spy->polls >= spy->stop_at ? SPLP_STOP : SPLP_CONTINUE;
}

static void count_progress(void *context, const splp_progress *progress) {
    ((Spy *)context)->progress_lines += strcmp(progress->stage, "exact proof") == 0;
}

static splp_status solve_watched(Spy *spy) {
#ifndef SPLP_GMP_LIBRARY
    splp_free(spy->problem);
    skip();
#endif
    splp_on_log(spy->problem, read_log, spy);
    splp_on_interrupt(spy->problem, poll_spy, spy);
    splp_on_progress(spy->problem, count_progress, spy);
    const splp_status status = splp_solve(spy->problem);
    note_stretch(spy);
    return status;
}

/* Minimises the sum of s, where s[t] - 0.999713 s[t - 1] >= 1. Its basis is triangular. */
static splp_problem *storage_chain(int32_t hours) {
    splp_problem *const problem = new_problem(EXACT);
    for (int32_t t = 0; t < hours; t++) {
        OK(splp_add(problem, SPLP_ROWS, 1, &(double){1}, NULL, NULL));
        OK(splp_add(problem, SPLP_COLUMNS, 1, NULL, NULL, NULL));
        OK(splp_set_array(problem, SPLP_COLUMNS, SPLP_COST, t, 1, &(double){1}));
        OK(splp_set_entries(problem, t > 0 ? 2 : 1, (int32_t[]){t, t}, (int32_t[]){t, t - 1},
                            (double[]){1, -0.999713}, SPLP_SET));
    }
    return problem;
}

/* The first is all substitution, and the second mostly lifting. */
static splp_problem *example(int which) {
    return which == 0 ? storage_chain(1000) : covering_problem(150, 8, EXACT);
}

/* Its values and duals have 0.6 million limbs in all. */
static void a_triangular_basis_takes_work_in_proportion_to_its_digits(void **state) {
    (void)state;
    Spy spy = {.problem = storage_chain(1000)};
    assert_int_equal(solve_watched(&spy), SPLP_OPTIMAL);
    assert_string_equal(splp_get_exact(spy.problem, SPLP_COLUMNS, SPLP_VALUE, 1),
                        "1999713/1000000");
    assert_in_range(spy.polled_at - spy.began_at, 10000000, 200000000);
    assert_true(spy.progress_lines > 10);
    splp_free(spy.problem);
}

static void it_stops_at_any_poll_and_claims_nothing(void **state) {
    (void)state;
    for (int which = 0; which < 2; which++) {
        Spy whole = {.problem = example(which)};
        assert_int_equal(solve_watched(&whole), SPLP_OPTIMAL);
        splp_free(whole.problem);
        assert_true(whole.polls > 20 && whole.longest_stretch < 2000000);
        for (int part = 0; part <= 12; part++) {
            Spy spy = {.problem = example(which), .stop_at = 1 + (whole.polls - 1) * part / 12};
            assert_int_equal(solve_watched(&spy), SPLP_INTERRUPTED);
            assert_true(spy.longest_stretch < 2000000);
            assert_true(splp_get_number(spy.problem, SPLP_IS_EXACT) == 0);
            splp_free(spy.problem);
        }
    }
}

/* GMP aborts the process when it runs out of memory. */
static void a_checkpoint_is_saved_before_gmp_starts(void **state) {
    (void)state;
    Spy spy = {.problem = storage_chain(300), .stop_at = 1};
    OK(splp_set_option(spy.problem, "checkpoint", scratch_path("saved")));
    assert_int_equal(solve_watched(&spy), SPLP_INTERRUPTED);
    assert_true(spy.is_saved);
    splp_free(spy.problem);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_triangular_basis_takes_work_in_proportion_to_its_digits),
        cmocka_unit_test(it_stops_at_any_poll_and_claims_nothing),
        cmocka_unit_test(a_checkpoint_is_saved_before_gmp_starts),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
