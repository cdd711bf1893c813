/* Solving one LP by a given route. */
#ifndef SPLP_SOLVE_ROUTE_H
#define SPLP_SOLVE_ROUTE_H

#include "solve/attempt.h"

/* Ends as solve_by_simplex does. Under --method auto a challenge may take over, or race. */
bool follow_route(Job *job, const Lp *lp, Route route, Start start, Answer *answer);

#endif
