/* Where the time of a solve went. */
#ifndef SPLP_SOLVE_STAGES_H
#define SPLP_SOLVE_STAGES_H

#include "base/core.h"
#include "splp.h"

enum { MOST_STAGES = 16 };

/* In the order in which they began. A zeroed one is empty. */
typedef struct {
    splp_stage stage[MOST_STAGES];
    int count;
} Stages;

/* Adds to the stage of that name, which must be a constant. */
void stages_add(Stages *stages, const char *name, int64_t iterations, double seconds);

#endif
