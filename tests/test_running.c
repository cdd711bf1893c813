/* What a solve does on its way: it reports progress, and saves the state of every method. */
#include "format/checkpoint.h"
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
} Progress;

static void note_progress(void *context, const splp_progress *progress) {
    Progress *const seen = context;
    if (seen->calls++ == 0)
        seen->first = *progress;
}

/* Makes sure that a report is due. A slower machine only makes it due sooner. */
static splp_request dawdle_until_progress(void *context) {
    const Progress *seen = context;
    if (seen->calls == 0)
        pause_for(120);
    return SPLP_CONTINUE;
}

static void every_method_reports_progress(void **state) {
    (void)state;
    static const char *const METHODS[] = {"primal", "dual", "barrier"};
    for (Index k = 0; k < LENGTH(METHODS); k++) {
        splp_problem *const p = covering_problem(
            150, 4, (const char *[]){"method", METHODS[k], "presolve", "off", NULL});
        Progress seen = {0};
        splp_on_progress(p, note_progress, &seen);
        splp_on_interrupt(p, dawdle_until_progress, &seen);
        assert_int_equal(splp_solve(p), SPLP_OPTIMAL);
        assert_contains(seen.first.stage, METHODS[k]);
        assert_true(seen.first.seconds > 0 && isfinite(seen.first.objective));
        assert_true((double)seen.first.iterations <= splp_get_number(p, SPLP_ITERATIONS));
        splp_free(p);
    }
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

/* Whether a checkpoint holds the simplex method and, beside it, a method that only a second thread
 * runs at the same time. */
static bool holds_two_methods(const char *path) {
    Log log = {0};
    Watch watch = {.deadline = INFINITY};
    Model model;
    Checkpoint checkpoint;
    checkpoint_read(path, &log, &watch, &model, &checkpoint);
    const Bytes *extra = checkpoint.extra;
    const bool holds =
        extra[EXTRA_SIMPLEX].size > 0 && extra[EXTRA_BARRIER].size + extra[EXTRA_GRADIENT].size > 0;
    model_free(&model);
    checkpoint_free(&checkpoint);
    return holds;
}

typedef struct {
    Transcript log;
    const char *path;
    int milliseconds; /* for which the first thread is held back */
    bool has_saved_both;
} Race;

static bool has_begun(const Race *race) {
    return strstr(race->log.text, "second thread") != NULL;
}

/* Whether two methods run at once is a close call, so this takes the first model on which they do.
 */
static void run_race(Race *race, const char *checkpoint_every, splp_interrupt_callback *callback) {
    const char *const options[] = {
        "threads", "2", "checkpoint", race->path, "checkpoint-every", checkpoint_every, NULL};
    for (int k = 0; !has_begun(race); k++) {
        assert_in_range(k, 0, 11);
        remove(race->path);
        splp_problem *const p = covering_problem(500 + 250 * (k / 4), 4 - k % 4, options);
        transcribe(p, &race->log);
        splp_on_interrupt(p, callback, race);
        splp_solve(p);
        splp_free(p);
    }
}

static splp_request stop_once_both_are_saved(void *context) {
    Race *const race = context;
    if (!has_begun(race))
        return SPLP_CONTINUE;
    pause_for(race->milliseconds);
    race->has_saved_both = holds_two_methods(race->path);
    return race->has_saved_both ? SPLP_STOP : SPLP_CONTINUE;
}

static void a_periodic_checkpoint_holds_the_second_threads_state(void **state) {
    (void)state;
    Race race = {.path = scratch_path("race"), .milliseconds = 100};
    run_race(&race, "0", stop_once_both_are_saved);
    assert_true(race.has_saved_both);
}

static splp_request stop_after_a_pause(void *context) {
    const Race *race = context;
    if (!has_begun(race))
        return SPLP_CONTINUE;
    pause_for(race->milliseconds);
    return SPLP_STOP;
}

/* The pause grows until the second thread has had the time to reach a state worth saving. */
static void a_stop_saves_the_second_threads_state(void **state) {
    (void)state;
    const char *path = scratch_path("stopped");
    for (int milliseconds = 5; !holds_two_methods(path); milliseconds += milliseconds / 2) {
        assert_in_range(milliseconds, 0, 10000);
        run_race(&(Race){.path = path, .milliseconds = milliseconds}, "inf", stop_after_a_pause);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_method_reports_progress),
        cmocka_unit_test(the_barrier_goes_on_from_its_iterate),
        cmocka_unit_test(a_periodic_checkpoint_holds_the_second_threads_state),
        cmocka_unit_test(a_stop_saves_the_second_threads_state),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
