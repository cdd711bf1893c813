/* The guarantee that the simplex method ends. In exact arithmetic each phase moves its objective
 * one way only, but rounding error can make it circle. So the objective is sampled once in as many
 * steps as the LP has variables, and a run in which it sets no new record for several samples in a
 * row is given up. */
#pragma once

#include "base/core.h"

enum { PROGRESS_MEASURES = 4 };

/* A zeroed Progress starts a run. */
typedef struct {
    int64_t steps; /* since the last sample */
    int idle_samples;
    bool has_record[PROGRESS_MEASURES];
    double record[PROGRESS_MEASURES];
} Progress;

struct Simplex;

/* Counts a step, taken or refused. */
bool has_stalled(struct Simplex *s);
