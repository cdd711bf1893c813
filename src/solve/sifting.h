/* Sifting (Bixby, Gregory, Lustig, Marsten and Shanno 1992), for an LP with far more columns than
 * rows: solve on a working set of columns, price the rest, bring in the best, and repeat. */
#ifndef SPLP_SOLVE_SIFTING_H
#define SPLP_SOLVE_SIFTING_H

#include "solve/attempt.h"

/* Leaves the last working set's solution as one of the whole LP, unchecked. */
bool sift(Job *job, const Lp *lp, Start start, Solution *solution);

#endif
