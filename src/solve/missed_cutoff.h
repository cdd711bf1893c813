/* From an optimum that misses the cut-off which presolve left out, to a claim of infeasibility. */
#pragma once

#include "presolve/cutoff.h"
#include "solve/state.h"

/* Leaves any other answer of the job as it is. False when out of memory. */
bool settle_missed_cutoff(Pipeline *pipeline, Cutoff cutoff);
