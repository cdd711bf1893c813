/* The first rounds of colour refinement, as sweeps over the columns. They need no copy of the
 * matrix, and are enough to show that most LPs have no symmetry. */
#pragma once

#include "base/random.h"
#include "base/watch.h"
#include "model/lp.h"

/* Both zeros give the same. */
static inline uint64_t bits_of(double x) {
    const double number = x + 0.0;
    uint64_t bits = 0;
    memcpy(&bits, &number, sizeof bits);
    return bits;
}

/* A hash of a number together with another hash. */
static inline uint64_t hash_with(uint64_t hash, double x) {
    return hash_mix(hash + bits_of(x));
}

/* Colours the variables by their bounds, costs and surroundings, so that those which an equitable
 * partition can join have the same colour. Returns a lower bound on the number of colours, as soon
 * as that exceeds `most` or grows slowly; or NONE when out of memory or stopped. */
Index colour_variables(const Lp *lp, Index most, Watch *watch, uint64_t *colour);
