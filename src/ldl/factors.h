/* The storage of the symmetric factors, shared by the factorisation and the solve. */
#ifndef SPLP_LDL_FACTORS_H
#define SPLP_LDL_FACTORS_H

#include "ldl/analysis.h"
#include "ldl/front.h"

#include <stdatomic.h>

/* Contributions wait on stacks for their parent. Fronts of odd and of even depth use different
 * stacks, so that a front's own contribution never lies on top of its children's. */
typedef struct {
    double *value;
    int64_t used, capacity;
} Stack;

typedef struct {
    Pool pool;
    Pool overflow; /* the fronts that delayed pivots have enlarged */
    Stack stack[2];
    Workshop workshop;
    double *packing;
    int64_t packing_capacity;
    Index *map; /* a child's rows, as places in its parent */
    Index map_capacity;
} Worker;

/* A front after its elimination. Its rows are `variable` and then the border of its plan, and its
 * first `eliminated` columns are those of L; the rest of its summed columns are delayed. */
typedef struct {
    Index summed, eliminated;
    Index *variable;
    double *panel;
    Stack *stack; /* that holds its contribution, and where */
    int64_t offset;
} Factor;

struct Ldl {
    Pool pool;
    const Analysis *analysis;
    Team *team;
    Factor *factor;     /* by front */
    double *panels;     /* of the fronts that are as planned */
    Index *variables;   /* likewise */
    Diagonal *diagonal; /* by variable */
    double *zero_level;
    int8_t *sign;

    Worker *workers; /* one for each thread, and one for the top of the tree */
    Index *subtrees; /* the roots of those that threads take whole, largest first */
    Index subtree_count;
    bool *in_subtree; /* by front */

    const double *values; /* of the factorisation in progress */
    const FactorSettings *settings;
    atomic_bool failed;

    double *solution, *gathered; /* [size] for the solve */
};

/* Adds the entries of A and the children's contributions into a front, whose summed variables are
 * those that the children delayed and then its own. */
bool assemble_front(const Ldl *ldl, Index front_number, Worker *worker, const Front *front);

#endif
