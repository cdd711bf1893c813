/* Changes to a matrix, in any order, waiting to be applied together. */
#pragma once

#include "sparse/matrix.h"

typedef struct {
    Index row, column;
    double value;
    bool adds; /* to the entry; otherwise it replaces it */
} Triplet;

/* A list serves one matrix. A zeroed one is empty. */
typedef struct {
    Pool pool;
    Triplet *triplet;
    Index count, capacity;
    Index matrix_capacity; /* the entries that the matrix has room for; 0 if not known */
    Index *place, places;  /* [places] by row; kept, so that a change costs no pass over the rows */
} Triplets;

/* Applies the changes in their order and empties the list. The matrix's arrays are in `pool`. It
 * works in place, and touches nothing before the first column that changes. On failure the entries
 * and the list are as they were. */
bool triplets_apply(Triplets *changes, Matrix *a, Pool *pool);
