/* The recorded runs of record.c, and the scheduler's play on them. */
#pragma once

#include "portfolio/portfolio.h"

/* A method at the end of a slice, or before its first. */
typedef struct {
    double work, seconds;
    Outcome outcome;
    Forecast forecast;
    int successor; /* the trace that goes on from its point; or NONE */
} Moment;

typedef struct {
    const Method *method;
    Index row; /* in the table of cautions */
    bool is_successor;
    Moment *moments;
    Index count, capacity;
} Trace;

enum { MOST_TRACES = 3 * MOST_CONTENDERS };

typedef struct {
    char path[256];
    double opening_seconds, size;
    Trace traces[MOST_TRACES];
    int count;
} Recording;

/* Reads the standard input. Ends the program at a line that it does not know. */
Recording *read_recordings(Pool *pool, Index *count);

/* Of the quickest method, run alone. Infinite if none has found the answer. */
double best_seconds(const Recording *r, int threads);

typedef struct {
    double seconds, bytes;
} Cost;

/* What the portfolio would take, with these cautions in the rows of their table. It gives up
 * after so many seconds. */
Cost replay(const Recording *r, const Caution *cautions, int threads, double most_seconds);
