/* SIGINT, SIGTERM, SIGHUP and SIGXCPU stop every solve; SIGUSR1 makes each save its checkpoint and
 * go on. */
#pragma once

#include "base/watch.h"

typedef struct {
    int saves; /* the requests that this solve has seen */
} SignalListener;

void signals_install(void);
void signals_attach(SignalListener *listener, splp_problem *problem);
bool stop_was_signalled(void);

/* For the program's own reading and writing: expires at a signal to stop. */
Watch signals_watch(void);

/* The same, but it expires only half a second after it has first seen the signal. It must stay in
 * place. */
void signals_start_patient_watch(Watch *watch);
