/* The libraries that splp's re-solves are timed against. Each keeps its basis, skips presolve, and
 * uses the method for which that basis stays feasible: the dual after a bound or a row, and the
 * primal after a cost or a column. */
#pragma once

#include "bench/changes.h"

typedef struct {
    const char *name;

    /* Copies a problem that is at its optimum, with its basis, and solves the copy. */
    void *(*open)(splp_problem *problem);
    void (*close)(void *model);

    /* Makes a change and solves. Returns the iterations. */
    int (*resolve)(void *model, const Change *change);

    /* Without the constant; NaN if the library has found no optimum. */
    double (*objective)(void *model);
} Library;

enum { LIBRARIES = 2 };
extern const Library LIBRARY[LIBRARIES];
