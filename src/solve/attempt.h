/* Solving one LP with the simplex method until the answer passes the check on that LP. */
#ifndef SPLP_SOLVE_ATTEMPT_H
#define SPLP_SOLVE_ATTEMPT_H

#include "solve/job.h"

typedef enum { START_COLD, START_FROM_BASIS } Start;

/* Leaves a status that the verdict proves, or a limit, or SPLP_IMPRECISE. Returns false when out of
 * memory. */
bool solve_and_check(Job *job, const Lp *lp, Start start, Solution *solution, Verdict *verdict);

#endif
