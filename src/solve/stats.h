/* Where the time of a solve went. */
#pragma once

#include "base/core.h"
#include "splp.h"

enum { MOST_STAGES = 16 };

/* In the order in which they began. A zeroed one is empty. */
typedef struct {
    splp_stage stage[MOST_STAGES];
    int count;
} Stages;

/* Adds to the stage of that name, which must be a constant. */
void stats_add_stage(Stages *stages, const char *name, int64_t iterations, double seconds);
