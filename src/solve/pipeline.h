/* From the model to its checked answer: presolve, a route, and the way back. */
#ifndef SPLP_SOLVE_PIPELINE_H
#define SPLP_SOLVE_PIPELINE_H

#include "solve/job.h"

/* Goes on from the problem's start. The answer's solution must be allocated. False when out of
 * memory. */
bool solve_model(Job *job, const Lp *lp, Answer *answer);

#endif
