/* Changes to a matrix, in any order, waiting to be applied together. */
#ifndef SPLP_SPARSE_TRIPLETS_H
#define SPLP_SPARSE_TRIPLETS_H

#include "sparse/matrix.h"

typedef struct {
    Index row, column;
    double value;
    bool adds; /* to the entry; otherwise it replaces it */
} Triplet;

/* A zeroed list is empty. */
typedef struct {
    Pool pool;
    Triplet *triplet;
    Index count, capacity;
} Triplets;

/* Applies the changes in their order and empties the list. The matrix's arrays are in `pool`. On
 * failure nothing has changed. */
bool triplets_apply(Triplets *changes, Matrix *a, Pool *pool);

#endif
