/* A team of which one thread has a job of its own. */
#include "base/team.h"
#include "support/test.h"

#include <sched.h>
#include <stdatomic.h>

enum { TASKS = 1000 };

typedef struct {
    atomic_bool has_looped;
    int jobs, runs[TASKS];
} Tally;

static void outlast_the_loop(void *context) {
    Tally *const tally = context;
    while (!tally->has_looped)
        sched_yield();
    tally->jobs++;
}

static void count_run(void *context, Index task, int worker) {
    (void)worker;
    ((Tally *)context)->runs[task]++;
}

static void a_job_is_done_once_and_delays_no_loop(void **state) {
    (void)state;
    for (int size = 1; size <= 4; size++) {
        Tally tally = {0};
        Team *const team = team_new_with_job(size, outlast_the_loop, &tally);
        team_run(team, TASKS, count_run, &tally);
        tally.has_looped = true;
        team_free(team);
        assert_int_equal(tally.jobs, size > 1);
        for (Index task = 0; task < TASKS; task++)
            assert_int_equal(tally.runs[task], 1);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_job_is_done_once_and_delays_no_loop)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
