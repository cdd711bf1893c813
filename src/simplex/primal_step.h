/* One iteration of the primal method. */
#ifndef SPLP_SIMPLEX_PRIMAL_STEP_H
#define SPLP_SIMPLEX_PRIMAL_STEP_H

#include "simplex/primal_state.h"

/* Computes the factors, the values, the penalties and the reduced costs afresh. */
bool primal_refresh(Primal *p);

Step primal_iterate(Primal *p);

#endif
