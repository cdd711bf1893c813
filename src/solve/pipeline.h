/* From the model to its proved answer: normalise, search, prove. */
#pragma once

#include "solve/state.h"

/* Goes on from the job's start. False when out of memory. */
bool solve_model(Pipeline *pipeline);
