/* Solving one LP with the simplex method. */
#ifndef SPLP_SOLVE_ATTEMPT_H
#define SPLP_SOLVE_ATTEMPT_H

#include "solve/job.h"

typedef enum { START_COLD, START_FROM_BASIS, START_FROM_INTERIOR } Start;

/* The route is ROUTE_WARM, ROUTE_PRIMAL or ROUTE_DUAL, and a starting basis or point is the
 * answer's. Leaves a claim for the proof, or a limit, or SPLP_IMPRECISE. False when out
 * of memory. */
bool solve_by_simplex(Job *job, const Lp *lp, Route route, Start start, Answer *answer);

/* The same, but SPLP_IMPRECISE after so much counted work. */
bool solve_by_simplex_within(Job *job, const Lp *lp, Route route, Start start, double work,
                             Answer *answer);

/* Takes the answer's point, which is of the job's scaled LP and has no basis, and checks it. */
bool accept_interior_point(const Job *job, const Lp *lp, Answer *answer);

#endif
