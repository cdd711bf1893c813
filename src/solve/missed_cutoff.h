/* From an optimum that misses the cut-off which presolve left out, to a claim of infeasibility. */
#ifndef SPLP_SOLVE_MISSED_CUTOFF_H
#define SPLP_SOLVE_MISSED_CUTOFF_H

#include "presolve/cutoff.h"
#include "solve/job.h"

/* Leaves any other answer of the job as it is. False when out of memory. */
bool settle_missed_cutoff(Job *job, Cutoff cutoff);

#endif
