/* The table of methods, and which of them each value of --method allows. */
#pragma once

#include "methods/method.h"

extern const Method WARM_START, PRIMAL_SIMPLEX, DUAL_SIMPLEX, DUAL_LP, SIFTING, BARRIER, PDHG,
    CROSSOVER, NETWORK, TREE_START;

typedef enum {
    ROLE_NONE,
    ROLE_FIRST,    /* it starts cold, beside the others */
    ROLE_RESERVE,  /* it starts cold, once all others have failed */
    ROLE_FOLLOWER, /* it needs a basis or a point to start from */
} Role;

/* NULL past the last, and for an unknown name. */
const Method *method_at(Index row);
const Method *method_named(const char *name);

Role method_role(const Method *method, MethodChoice choice);
