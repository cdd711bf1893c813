/* From the model to its proved answer: normalise, search, prove. */
#ifndef SPLP_SOLVE_PIPELINE_H
#define SPLP_SOLVE_PIPELINE_H

#include "solve/job.h"

/* Goes on from the job's start. False when out of memory. */
bool solve_model(Job *job);

#endif
