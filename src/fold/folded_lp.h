/* The LP that is left when all variables of a class must have the same value. It has a column or a
 * row for each class. If the partition is equitable, the mean over each class turns any solution of
 * the whole LP into one of these, with the same objective; and the same holds for duals and rays.
 * So the two LPs have the same status and the same optimum. */
#pragma once

#include "fold/partition.h"
#include "model/solution.h"

/* A zeroed FoldedLp owns nothing. Free it with lp_free. */
typedef struct {
    const Lp *whole;
    Lp lp;
    Index *image;          /* by variable of the whole LP: the one that stands for its class */
    Index *member, *count; /* by variable of the folded LP: the first of its class, and how many */
} FoldedLp;

/* False when out of memory. */
bool fold_lp(const Partition *p, FoldedLp *folded);

/* Each variable gets the value and the status of its class, and an equal share of its dual. Even
 * from a vertex, that gives a point inside a face. */
void unfold_point(const FoldedLp *folded, const Solution *inner, Solution *outer);

/* Turns a point that was unfolded from a vertex into a basis, though not a good one: the first
 * member of each class keeps its status, the other columns go to a bound, and the other rows become
 * basic. */
void round_to_basis(const FoldedLp *folded, Solution *outer);

/* The reverse of unfolding, for a point that is the same throughout each class. */
void fold_point(const FoldedLp *folded, const Solution *outer, Solution *inner);
