/* What --method auto sets against a simplex run that is not soon done: the barrier if its factors
 * are cheap, and otherwise a first-order estimate, with the barrier to fall back on. */
#ifndef SPLP_SOLVE_CHALLENGE_H
#define SPLP_SOLVE_CHALLENGE_H

#include "solve/job.h"

/* The counted work that a challenge is predicted to take on the routed LP. The first is a quick
 * lower bound, and the second may leave the barrier's analysis in the job. */
double least_challenge_work(const Job *job);
double challenge_work(Job *job);

/* Ends as solve_by_simplex does. */
bool solve_by_challenge(Job *job, const Lp *lp, Answer *answer);

#endif
