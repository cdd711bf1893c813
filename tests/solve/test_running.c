/* What a solve does on its way: it reports progress, and saves the state of every method. */
#include "checkpoint/checkpoint.h"
#include "solve/monitor.h"
#include "support/files.h"
#include "support/handle.h"
#include "support/test.h"

#include <time.h>

static void pause_for(int milliseconds) {
    nanosleep(&(struct timespec){milliseconds / 1000, milliseconds % 1000 * 1000000L}, NULL);
}

typedef struct {
    int calls;
    splp_progress first;
} FirstReport;

static void note_progress(void *context, const splp_progress *progress) {
    FirstReport *const seen = context;
    if (seen->calls++ == 0)
        seen->first = *progress;
}

/* Makes sure that a report is due. A slower machine only makes it due sooner. */
static splp_request dawdle_until_progress(void *context) {
    const FirstReport *seen = context;
    if (seen->calls == 0)
        pause_for(120);
    return SPLP_CONTINUE;
}

static void every_method_reports_progress(void **state) {
    (void)state;
    static const char *const METHODS[][2] = {
        {"primal", "primal"}, {"dual", "dual"}, {"barrier", "barrier"}, {"pdhg", "PDHG"}};
    for (Index k = 0; k < LENGTH(METHODS); k++) {
        splp_problem *const p = covering_problem(
            150, 4, (const char *[]){"method", METHODS[k][0], "presolve", "off", NULL});
        FirstReport seen = {0};
        splp_on_progress(p, note_progress, &seen);
        splp_on_interrupt(p, dawdle_until_progress, &seen);
        assert_int_equal(splp_solve(p), SPLP_OPTIMAL);
        assert_contains(seen.first.stage, METHODS[k][1]);
        assert_true(seen.first.seconds > 0 && isfinite(seen.first.objective));
        assert_true((double)seen.first.iterations <= splp_get_number(p, SPLP_ITERATIONS));
        splp_free(p);
    }
}

/* It takes dual steps, but the dual method may be running beside it. */
static void a_warm_start_has_its_own_name(void **state) {
    (void)state;
    splp_problem *const p = covering_problem(300, 4, (const char *[]){"method", "dual", NULL});
    int8_t rows[300], columns[2000];
    assert_true(splp_get_count(p, SPLP_COLUMNS) <= LENGTH(columns));
    memset(rows, SPLP_BASIC, sizeof rows);
    memset(columns, SPLP_AT_LOWER, sizeof columns);
    OK(splp_set_basis(p, rows, columns));
    FirstReport seen = {0};
    splp_on_progress(p, note_progress, &seen);
    splp_on_interrupt(p, dawdle_until_progress, &seen);
    assert_int_equal(splp_solve(p), SPLP_OPTIMAL);
    assert_string_equal(seen.first.stage, "warm start");
    splp_free(p);
}

/* In pieces of two steps it gets nowhere unless each goes on from the last. */
static void the_barrier_goes_on_from_its_iterate(void **state) {
    (void)state;
    static const char *const OPTIONS[] = {"method", "barrier", "crossover", "off", NULL};
    const char *path = scratch_path("barrier");
    splp_problem *const whole = covering_problem(60, 3, OPTIONS);
    splp_problem *p = covering_problem(60, 3, OPTIONS);
    assert_int_equal(splp_solve(whole), SPLP_OPTIMAL);
    const double steps = splp_get_number(whole, SPLP_ITERATIONS);
    assert_true(steps > 4);
    OK(splp_set_option(p, "max-iterations", "2"));
    while (splp_solve(p) == SPLP_ITERATION_LIMIT) {
        assert_true(splp_get_number(p, SPLP_TOTAL_ITERATIONS) <= steps);
        OK(splp_write_checkpoint(p, path));
        splp_free(p);
        p = new_problem((const char *[]){"max-iterations", "2", NULL});
        OK(splp_read_checkpoint(p, path));
    }
    assert_int_equal(splp_get_status(p), SPLP_OPTIMAL);
    assert_near(splp_get_number(p, SPLP_TOTAL_ITERATIONS), steps, 0);
    assert_near(splp_get_number(p, SPLP_OBJECTIVE), splp_get_number(whole, SPLP_OBJECTIVE), 1e-9);
    splp_free(p);
    splp_free(whole);
}

typedef struct {
    bool names_another;    /* a report has named a simplex method or the barrier */
    int64_t pdhg_steps[2]; /* at its first and its latest report */
} Reports;

static void note_stage(void *context, const splp_progress *progress) {
    Reports *const seen = context;
    seen->names_another |= strstr(progress->stage, "simplex") || strstr(progress->stage, "barrier");
    if (strcmp(progress->stage, "PDHG") == 0)
        seen->pdhg_steps[seen->pdhg_steps[0] > 0] = progress->iterations;
}

static splp_request dawdle_until_pdhg_moves(void *context) {
    const Reports *seen = context;
    pause_for(seen->pdhg_steps[0] > 0 ? 60 : 5);
    return seen->pdhg_steps[1] > 0 && seen->names_another ? SPLP_STOP : SPLP_CONTINUE;
}

static void progress_names_each_method_with_its_own_iterations(void **state) {
    (void)state;
    splp_problem *const p = covering_problem(1000, 8, (const char *[]){"threads", "2", NULL});
    Reports seen = {0};
    splp_on_progress(p, note_stage, &seen);
    splp_on_interrupt(p, dawdle_until_pdhg_moves, &seen);
    assert_int_equal(splp_solve(p), SPLP_INTERRUPTED);
    assert_true(seen.pdhg_steps[1] > seen.pdhg_steps[0]);
    splp_free(p);
}

/* The pivots and barrier steps in the records must be all that the solve has counted, so no state
 * is older than the save. Returns how many methods have one. */
static int count_saved_methods(const char *path) {
    Log log = {0};
    Checkpoint checkpoint;
    require(checkpoint_read(path, &log, NULL, &checkpoint));
    const UnfinishedSolve *solve = &checkpoint.start.unfinished;
    int64_t iterations = 0;
    int count = 0;
    for (const MethodRecord *r = solve->record; r < solve->record + solve->count; r++) {
        assert_true(r->iterations == 0 || r->state.size > 0);
        iterations += strcmp(r->method.text, "pdhg") == 0 ? 0 : r->iterations;
        count += r->iterations > 0;
    }
    assert_int_equal(iterations, checkpoint.start.iterations);
    checkpoint_free(&checkpoint);
    return count;
}

typedef struct {
    const char *path;
    bool has_second_thread;
    int calls; /* of the interrupt callback, since then */
    int saves, most_methods;
} Saves;

static void inspect_save(void *context, splp_log_level level, const char *line) {
    (void)level;
    Saves *const saves = context;
    saves->has_second_thread |= strstr(line, "another thread") != NULL;
    if (!strstr(line, "saved iteration"))
        return;
    saves->saves++;
    saves->most_methods = count_saved_methods(saves->path);
}

static splp_request save_late(void *context) {
    Saves *const saves = context;
    return saves->has_second_thread && ++saves->calls == 30 ? SPLP_SAVE : SPLP_CONTINUE;
}

static void the_first_checkpoint_holds_every_methods_state(void **state) {
    (void)state;
    const char *path = scratch_path("first");
    splp_problem *const p =
        covering_problem(1000, 3,
                         (const char *[]){"method", "simplex", "threads", "2", "checkpoint", path,
                                          "checkpoint-every", "inf", NULL});
    Saves saves = {.path = path};
    splp_on_log(p, inspect_save, &saves);
    splp_on_interrupt(p, save_late, &saves);
    assert_int_equal(splp_solve(p), SPLP_OPTIMAL);
    assert_int_equal(saves.saves, 1);
    assert_true(saves.most_methods >= 2);
    splp_free(p);
}

static void a_stop_saves_every_methods_state(void **state) {
    (void)state;
    const char *path = scratch_path("stopped");
    splp_problem *const p =
        covering_problem(1000, 3,
                         (const char *[]){"method", "simplex", "threads", "2", "checkpoint", path,
                                          "max-iterations", "50", NULL});
    int most_methods = 0;
    while (splp_solve(p) == SPLP_ITERATION_LIMIT) {
        assert_near(splp_get_number(p, SPLP_ITERATIONS), 50, 0);
        most_methods = index_max(most_methods, count_saved_methods(path));
    }
    assert_int_equal(splp_get_status(p), SPLP_OPTIMAL);
    assert_true(most_methods >= 2);
    splp_free(p);
}

/* Time is made to pass by moving the start of the solve back. */
static void a_slow_entry_of_the_history_puts_off_the_next(void **state) {
    (void)state;
    Watch watch = {.start = clock_seconds() - 1000};
    SolveStats stats = {0};
    Pipeline pipeline = {.control.watch = &watch, .stats = &stats};
    assert_true(progress_is_due(&pipeline));
    watch.start -= 100;
    report_progress(&pipeline, "dual", 1, 0, 0);
    assert_int_equal(stats.reports, 1);
    watch.start -= 1000;
    assert_false(progress_is_due(&pipeline));
    watch.start -= 1e6;
    assert_true(progress_is_due(&pipeline));
    pool_free(&stats.pool);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_method_reports_progress),
        cmocka_unit_test(a_slow_entry_of_the_history_puts_off_the_next),
        cmocka_unit_test(a_warm_start_has_its_own_name),
        cmocka_unit_test(the_barrier_goes_on_from_its_iterate),
        cmocka_unit_test(progress_names_each_method_with_its_own_iterations),
        cmocka_unit_test(the_first_checkpoint_holds_every_methods_state),
        cmocka_unit_test(a_stop_saves_every_methods_state),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
