/* Crossover (Megiddo 1991; Bixby and Saltzman 1994): from an interior optimum to an optimal basis,
 * with at most one exchange for each variable and no change in the objective. */
#ifndef SPLP_CROSSOVER_CROSSOVER_H
#define SPLP_CROSSOVER_CROSSOVER_H

#include "simplex/simplex.h"

/* Takes a point as barrier_extract gives it, chooses a first basis, and sets the phase. False when
 * out of memory. */
bool crossover_load(Simplex *s, const Solution *interior);

/* SPLP_OPTIMAL leaves a basis for the simplex method to finish. The result may also be a limit, or
 * SPLP_ERROR when out of memory. */
splp_status cross_over(Simplex *s);

#endif
