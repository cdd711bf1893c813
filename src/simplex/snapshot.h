/* The state of the simplex method between iterations, for checkpoints. */
#pragma once

#include "base/bytes.h"
#include "simplex/simplex.h"

/* The basis with its values and duals as they stand, perturbed and unrefined. */
void simplex_glance(const Simplex *s, Solution *solution);

/* Saves the phase, the basis, the working bounds and costs, and the weights. */
void simplex_save(const Simplex *s, Bytes *out);

/* False if the state is not of this LP and this pricing rule; a basis must then be loaded. */
bool simplex_restore(Simplex *s, ByteCursor in);
