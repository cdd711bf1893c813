#include "cli/signals.h"

#include <signal.h>
#include <stdatomic.h>
#include <stddef.h>

#define PATIENCE_SECONDS 0.5

static atomic_int stops, saves;

static void count_signal(int number) {
    atomic_fetch_add(number == SIGUSR1 ? &saves : &stops, 1);
}

void signals_install(void) {
    struct sigaction action = {.sa_handler = count_signal, .sa_flags = SA_RESTART};
    sigemptyset(&action.sa_mask);
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
    sigaction(SIGXCPU, &action, NULL);
    sigaction(SIGUSR1, &action, NULL);
    struct sigaction inherited;
    if (sigaction(SIGHUP, NULL, &inherited) == 0 && inherited.sa_handler != SIG_IGN) /* by nohup */
        sigaction(SIGHUP, &action, NULL);
    signal(SIGXFSZ, SIG_IGN); /* a file size limit is then a failed write like any other */
    signal(SIGPIPE, SIG_IGN); /* and a closed log does not end a solve */
}

bool stop_was_signalled(void) {
    return atomic_load(&stops) > 0;
}

static splp_request answer_stops(void *context) {
    (void)context;
    return stop_was_signalled() ? SPLP_STOP : SPLP_CONTINUE;
}

Watch signals_watch(void) {
    return (Watch){.callback = answer_stops, .deadline = INFINITY};
}

static splp_request set_deadline_at_stop(void *context) {
    Watch *const watch = context;
    if (stop_was_signalled())
        watch->deadline = smaller(watch->deadline, clock_seconds() + PATIENCE_SECONDS);
    return SPLP_CONTINUE;
}

void signals_start_patient_watch(Watch *watch) {
    *watch = (Watch){.callback = set_deadline_at_stop, .context = watch, .deadline = INFINITY};
}

static splp_request answer(void *context) {
    SignalListener *const listener = context;
    const int seen = listener->saves;
    listener->saves = atomic_load(&saves);
    if (stop_was_signalled())
        return SPLP_STOP;
    return listener->saves == seen ? SPLP_CONTINUE : SPLP_SAVE;
}

void signals_attach(SignalListener *listener, splp_problem *problem) {
    *listener = (SignalListener){atomic_load(&saves)};
    splp_on_interrupt(problem, answer, listener);
}
