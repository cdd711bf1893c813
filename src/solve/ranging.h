/* Sensitivity ranges: how far one cost, or one row's bound, can move while the basis stays optimal.
 */
#ifndef SPLP_SOLVE_RANGING_H
#define SPLP_SOLVE_RANGING_H

#include "solve/job.h"

/* Fills low[n + m] and high[n + m] from an optimal basis: for a column the range of its cost, and
 * for a row that of its active bound, or of its nearer one if it is basic. False when out of memory
 * or stopped. */
bool find_ranges(Job *job, const Lp *lp, const Solution *solution, double *low, double *high);

#endif
