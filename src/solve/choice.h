/* The choice of a route, from the structure of the LP alone. */
#ifndef SPLP_SOLVE_CHOICE_H
#define SPLP_SOLVE_CHOICE_H

#include "solve/job.h"

/* Logs what it chose, and why. */
Route choose_route(const Job *job, const Lp *lp);

#endif
