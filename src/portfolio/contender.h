/* A contender is a method in the portfolio. It has a log, a watch and counters of its own, so that
 * it can run on any thread. It holds memory only from its first slice on, and can be parked: saved
 * and freed, to start again from there. */
#pragma once

#include "portfolio/caution.h"

/* Work and iterations that have been counted. */
typedef struct {
    int64_t work, iterations, factorizations;
} Counts;

/* It must stay in place. */
typedef struct {
    const Method *method;
    MethodContext context;
    Log log;
    Watch watch;
    SolveControl control;

    void *state;       /* NULL before its first slice, while it is parked, and after its end */
    Bytes saved;       /* that it starts from */
    double slice_work; /* that its next slice is to do */
    Bytes held_lines;  /* of its log, while it runs on another thread */
    Outcome outcome;   /* of its last slice */
    Forecast forecast; /* taken with caution */

    bool is_reserve, has_ended;
    bool has_lacked_memory;     /* though it ran alone */
    double last_cold_work;      /* the work in which it solved a similar LP; or 0 */
    Counts counted;             /* in the totals of the solve, or in those of earlier runs */
    int64_t earlier_iterations; /* of those runs */
    bool has_run, has_news;     /* in this run; and since progress was last reported */
    double seconds;             /* in this run */
} Contender;

void contender_open(Contender *c, const Method *method, const MethodInput *input, int threads);
void contender_close(Contender *c);

/* Starts the method if need be, and lets it work until it has done its slice, or has another
 * outcome. */
void contender_advance(Contender *c);

/* Writes what it would start from. */
void contender_save(const Contender *c, Bytes *out);

/* Without the memory to save its state, it will start cold. */
void contender_park(Contender *c);

/* Frees the state without saving it. */
void contender_drop(Contender *c);
