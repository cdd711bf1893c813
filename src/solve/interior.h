/* The barrier route: an interior optimum, crossover, and the simplex method for the rest. */
#ifndef SPLP_SOLVE_INTERIOR_H
#define SPLP_SOLVE_INTERIOR_H

#include "solve/job.h"

/* Uses up the job's analysis, if it has one. Ends as solve_by_simplex does. */
bool solve_by_barrier(Job *job, const Lp *lp, Answer *answer);

#endif
