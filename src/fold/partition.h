/* Colour refinement (Grohe, Kersting, Mladenov and Selman 2014).
 *
 * A partition of an LP's variables is equitable if the members of a class are all columns or all
 * rows, have the same bounds and cost, and have the same entries towards each other class, in any
 * order. The orbits of a symmetry are such classes, but there are others.
 *
 * Numbers are compared by 64-bit hashes. A collision would cost time and no more, since an answer
 * is always finished and checked on the whole LP. */
#pragma once

#include "base/watch.h"
#include "model/lp.h"

/* Its members stand together in `member`, the touched ones last. */
typedef struct {
    Index start, size;
    Index touched; /* so many have an entry towards the class that the others are being split by */
} Class;

/* A zeroed Partition owns nothing. The arrays have room for a class for each variable. */
typedef struct {
    Pool pool;
    const Lp *lp;
    Matrix by_row;
    Class *classes;
    Index count;
    Index settled;           /* the first so many classes split no other */
    Index *member;           /* the variables, class by class */
    Index *place, *class_of; /* by variable */
    uint64_t *signature;     /* by variable: a hash of those entries; 0 if it is not touched */
    Index *touched_classes;
    Index touched_count;
} Partition;

typedef enum {
    PARTITION_EQUITABLE,
    PARTITION_TOO_FINE, /* it has more classes than were allowed, and was left unfinished */
    PARTITION_FAILED    /* out of memory, or stopped */
} PartitionResult;

/* Finds the coarsest equitable partition, in O(entries log variables). Free the pool in any case.
 */
PartitionResult partition_find(Partition *p, const Lp *lp, Index most_classes, Watch *watch);

/* Goes on to a finer one, by giving variables classes of their own until there are enough. */
PartitionResult partition_refine(Partition *p, Index least_classes, Index most_classes,
                                 Watch *watch);
