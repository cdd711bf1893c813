/* Passes over a pivot row that is held in full, by column. Every array is read in order, so they go
 * eight columns at a time where the processor can, with the same results. */
#pragma once

#include "model/solution.h"
#include "sparse/vector.h"

/* Appends the entries that are not negligible, and clears the row. There must be room for all. */
void full_row_pack(double *row, Index size, Packed *packed);

/* x += multiple * row, and clears the row. */
void full_row_spend(double *row, Index size, double multiple, double *x);

/* A dual step along side * row, in which the nonzeros belong to active columns. */
typedef struct {
    const double *row, *reduced_cost;
    const BasisStatus *status;
    double side;
} RowStep;

enum { FULL_ROW_BATCH = 64 };

/* Of a batch of up to so many columns, those that block the step before `limit`, as bits. */
uint64_t full_row_blockers(const RowStep *step, Index first, Index count, double limit);
