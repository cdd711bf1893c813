/* The block triangular form of a basis. In this order of its rows and columns,
 *
 *         | L          |    row singletons
 *     B = | *  K       |    the kernel
 *         | *  *  T    |    column singletons
 *         | *  *  *  -I|    basic logicals,
 *
 * L and T are lower triangular. Only the kernel K needs factors, and it is mostly a small part. */
#pragma once

#include "model/solution.h"

/* A pivot of L or T. `entry` is its place in the arrays of the matrix. */
typedef struct {
    Index column, entry;
} Singleton;

/* A zeroed Blocks owns nothing and may be freed. */
typedef struct {
    Pool pool;
    Singleton *singleton; /* [singletons] those of L, of which there are `leading`; then T's */
    Index singletons, leading;
    Index *row, *column; /* [size] of the kernel; a column that the statuses lack is NONE */
    Index size;
    Index *place; /* [m] of each row in the kernel, or NONE */
} Blocks;

/* The statuses must make no more variables basic than there are rows. Without `seeks_singletons`,
 * L and T stay empty. False when out of memory. */
bool blocks_find(Blocks *t, const Lp *lp, const BasisStatus *status, bool seeks_singletons);
