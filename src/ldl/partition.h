/* The division of the assembly tree among threads. Parts are runs of whole subtrees, and are
 * independent of one another. The top is the rest: its fronts are taken one by one, and threads
 * share the large ones. */
#pragma once

#include "ldl/ldl.h"

typedef struct {
    Index first, end; /* its fronts */
    double work;
} Part;

typedef struct {
    Part *part; /* by falling work */
    Index count;
    Index *top; /* in postorder */
    Index top_count;
    double share; /* the fraction of all work that is in parts or in shared fronts */
} Partition;

struct FrontPlan;

typedef struct {
    double work;    /* counted */
    double waiting; /* more, if its result must wait for the top */
    bool is_shared; /* threads can share it */
} FrontCost;

typedef FrontCost FrontWork(const struct FrontPlan *front);

/* No subtree of a part takes more than `most_work`. With one thread, or little work, all is top. */
bool partition_tree(Partition *partition, Pool *pool, const Analysis *an, FrontWork *work_of,
                    int threads, double most_work);
