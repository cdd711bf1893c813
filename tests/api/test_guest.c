/* The library as a guest: it leaves its host's signals, random numbers and children alone. The
 * solves here go through nested dissection, and share their steps among threads. */
#include "base/team.h"
#include "support/handle.h"
#include "support/test.h"

#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <sys/wait.h>
#include <unistd.h>

static splp_problem *dissected_problem(void) {
    return covering_problem(1200, 8,
                            (const char *[]){"method", "barrier", "threads", "2", "presolve", "off",
                                             "max-iterations", "1", NULL});
}

typedef struct {
    atomic_int arrived, blocking;
} Census;

static void count_blocking_threads(void *context, Index task, int worker) {
    (void)task;
    Census *const census = context;
    sigset_t mask;
    pthread_sigmask(SIG_BLOCK, NULL, &mask);
    const bool blocks = sigismember(&mask, SIGTERM) && sigismember(&mask, SIGINT) &&
                        sigismember(&mask, SIGALRM) && !sigismember(&mask, SIGSEGV);
    census->blocking += blocks && worker > 0 ? 1 : 0;
    census->blocking -= sigismember(&mask, SIGTERM) && worker == 0 ? 1 : 0;
    for (census->arrived++; census->arrived < 3;) /* so that each thread gets one task */
        sched_yield();
}

static void only_the_callers_thread_takes_signals(void **state) {
    (void)state;
    Team *const team = team_new(3);
    require(team_threads(team) == 3);
    Census census = {0};
    team_run(team, 3, count_blocking_threads, &census);
    assert_int_equal(census.blocking, 2);
    team_free(team);
}

static atomic_int terminations;

static void count_termination(int number) {
    (void)number;
    terminations++;
}

typedef struct {
    atomic_bool is_over;
    int sent, foreign_handlers;
} Sender;

static void *send_terminations(void *context) {
    Sender *const sender = context;
    while (!sender->is_over) {
        struct sigaction action;
        sigaction(SIGTERM, NULL, &action);
        sender->foreign_handlers += action.sa_handler != count_termination;
        raise(SIGTERM);
        sender->sent++;
        nanosleep(&(struct timespec){0, 200000}, NULL);
    }
    return NULL;
}

static void the_hosts_handler_gets_every_signal(void **state) {
    (void)state;
    struct sigaction before;
    require(sigaction(SIGTERM, &(struct sigaction){.sa_handler = count_termination}, &before) == 0);
    splp_problem *const p = dissected_problem();
    Sender sender = {0};
    pthread_t thread;
    require(pthread_create(&thread, NULL, send_terminations, &sender) == 0);
    const splp_status status = splp_solve(p);
    sender.is_over = true;
    pthread_join(thread, NULL);
    sigaction(SIGTERM, &before, NULL);
    assert_int_equal(status, SPLP_ITERATION_LIMIT);
    assert_int_equal(sender.foreign_handlers, 0);
    assert_int_equal(terminations, sender.sent);
    splp_free(p);
}

/* NOLINTBEGIN(cert-msc30-c, cert-msc32-c, cert-msc50-cpp, cert-msc51-cpp): the host's sequence */
static void the_hosts_random_sequence_goes_on(void **state) {
    (void)state;
    srand(7);
    const int first = rand();
    srand(7);
    splp_problem *const p = dissected_problem();
    assert_int_equal(splp_solve(p), SPLP_ITERATION_LIMIT);
    assert_int_equal(rand(), first);
    splp_free(p);
}
/* NOLINTEND(cert-msc30-c, cert-msc32-c, cert-msc50-cpp, cert-msc51-cpp) */

static void *solve_until_over(void *is_over) {
    while (!*(atomic_bool *)is_over) {
        splp_problem *const p = dissected_problem();
        splp_solve(p);
        splp_free(p);
    }
    return NULL;
}

/* A lock that the other thread held at the fork would hang the child, which the alarm then ends. */
static void a_child_forked_during_a_solve_can_solve(void **state) {
    (void)state;
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
    skip(); /* their own allocators have such locks */
#endif
    atomic_bool is_over = false;
    pthread_t thread;
    require(pthread_create(&thread, NULL, solve_until_over, &is_over) == 0);
    int failures = 0;
    for (int k = 0; k < 12 && failures == 0; k++) {
        const pid_t child = fork();
        if (child == 0) {
            alarm(30);
            _exit(splp_solve(dissected_problem()) != SPLP_ITERATION_LIMIT);
        }
        int status = -1;
        waitpid(child, &status, 0);
        failures += status != 0;
    }
    is_over = true;
    pthread_join(thread, NULL);
    assert_int_equal(failures, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(only_the_callers_thread_takes_signals),
        cmocka_unit_test(the_hosts_handler_gets_every_signal),
        cmocka_unit_test(the_hosts_random_sequence_goes_on),
        cmocka_unit_test(a_child_forked_during_a_solve_can_solve),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
