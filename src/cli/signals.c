#include "cli/signals.h"

#include <signal.h>
#include <stdatomic.h>
#include <stddef.h>

#define LOOK_SECONDS 0.002

static atomic_int stops, saves;

static void count_signal(int number) {
    atomic_fetch_add(number == SIGUSR1 ? &saves : &stops, 1);
}

/* METIS puts in a handler of its own for SIGTERM while it runs, which is fatal on any other thread.
 * So that signal is blocked in all threads, and is looked for among the pending ones. */
void signals_install(void) {
    sigset_t blocked;
    sigemptyset(&blocked);
    sigaddset(&blocked, SIGTERM);
    sigprocmask(SIG_BLOCK, &blocked, NULL);
    struct sigaction action = {.sa_handler = count_signal, .sa_flags = SA_RESTART};
    sigemptyset(&action.sa_mask);
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGXCPU, &action, NULL);
    sigaction(SIGUSR1, &action, NULL);
    struct sigaction inherited;
    if (sigaction(SIGHUP, NULL, &inherited) == 0 && inherited.sa_handler != SIG_IGN) /* by nohup */
        sigaction(SIGHUP, &action, NULL);
    signal(SIGXFSZ, SIG_IGN); /* a file size limit is then a failed write like any other */
    signal(SIGPIPE, SIG_IGN); /* and a closed log does not end a solve */
}

bool stop_was_signalled(void) {
    sigset_t pending;
    return atomic_load(&stops) > 0 ||
           (sigpending(&pending) == 0 && sigismember(&pending, SIGTERM) == 1);
}

static splp_request answer_stops(void *context) {
    (void)context;
    return stop_was_signalled() ? SPLP_STOP : SPLP_CONTINUE;
}

Watch signals_watch(void) {
    return (Watch){.callback = answer_stops, .deadline = INFINITY};
}

static splp_request answer(void *context) {
    SignalListener *const listener = context;
    const double now = clock_seconds();
    if (now < listener->next_look)
        return SPLP_CONTINUE;
    listener->next_look = now + LOOK_SECONDS;
    const int seen = listener->saves;
    listener->saves = atomic_load(&saves);
    if (stop_was_signalled())
        return SPLP_STOP;
    return listener->saves == seen ? SPLP_CONTINUE : SPLP_SAVE;
}

void signals_attach(SignalListener *listener, splp_problem *problem) {
    *listener = (SignalListener){atomic_load(&saves), 0};
    splp_on_interrupt(problem, answer, listener);
}
