/* A separator is a set of vertices without which a graph falls into two parts. */
#pragma once

#include "ordering/coarsening.h"

/* Where a vertex lies: in the part 0, in the part 1, or between them. */
typedef uint8_t Side;
enum { SEPARATOR = 2 };

/* Finds a light separator with parts of like weight. False when out of memory or stopped. */
bool find_separator(const WeightedGraph *g, Random *random, Watch *watch, Side *side);

/* Improves a separator by moving single vertices. Returns its cost, of which less is better; or
 * NAN when out of memory or stopped. */
double refine_separator(const WeightedGraph *g, Watch *watch, Side *side);
