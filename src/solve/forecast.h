/* When --method auto challenges the simplex method. The structure of an LP predicts the work of the
 * other methods well and the simplex method's badly, so the simplex method always goes first. If it
 * is not soon done, its pace is compared with a challenge's predicted work, and again whenever its
 * work has grown by half. */
#ifndef SPLP_SOLVE_FORECAST_H
#define SPLP_SOLVE_FORECAST_H

#include "solve/job.h"

/* Arms the comparison for the routed LP. */
void forecast_begin(Job *job);

/* Called between iterations. May start a race, or stop the method and ask for a challenge. */
void forecast_review(Job *job);

#endif
