/* The search for an answer: a warm start if there is a basis, and presolve and the whole portfolio
 * if there is none or that is slow. */
#ifndef SPLP_SOLVE_SEARCH_H
#define SPLP_SOLVE_SEARCH_H

#include "presolve/normalise.h"
#include "solve/job.h"

/* Leaves, in the job's answer, a claim on the model that is still to be proved; or a limit, with
 * the job's start brought up to date; or SPLP_IMPRECISE. False when out of memory. */
bool search(Job *job, const Normalised *normalised, bool keeps_far_bounds);

#endif
