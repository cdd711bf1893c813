/* The storage of the symmetric factors, shared by the factorisation and the solve. */
#pragma once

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
    double *local; /* a front's part of a solve, or a thin column; [size of a front] */
    Index *links;  /* of the thin columns; [3 * pivots of a thin front] */
    Index link_capacity;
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
    Partition factorising;

    const double *values; /* of the factorisation in progress */
    const FactorSettings *settings;
    double largest_value; /* with pivoting, and else 0 */
    atomic_bool failed;

    double *solution; /* [size + slots] */
};

/* Adds the entries of A and the children's contributions into a front, whose summed variables are
 * those that the children delayed and then its own. */
bool assemble_front(const Ldl *ldl, Index front_number, Worker *worker, const Front *front);

/* Notes when a variable's pivot is to count as zero, given its diagonal entry in A. */
static inline void set_zero_level(const Ldl *ldl, Index variable, double entry) {
    const FactorSettings *settings = ldl->settings;
    ldl->zero_level[variable] = settings->zero_tolerance * larger(ldl->largest_value, fabs(entry));
    if (settings->sign)
        ldl->sign[variable] = settings->sign[ldl->analysis->order[variable]];
}

/* False when out of memory. */
bool factorise_thin_front(const Ldl *ldl, const FrontPlan *plan, Worker *worker);
