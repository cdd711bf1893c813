#include "methods/table.h"

#define WITH(choice) (1U << METHOD_##choice)

typedef struct {
    const Method *method;
    unsigned first, reserve; /* sets of choices; a method with no `first` is a follower */
} Row;

/* A portfolio takes up to MOST_CONTENDERS, and may hold a successor more than once. */
static const Row TABLE[] = {
    {&DUAL_SIMPLEX, WITH(AUTO) | WITH(SIMPLEX) | WITH(DUAL),
     WITH(BARRIER) | WITH(PDHG) | WITH(NETWORK)},
    {&PRIMAL_SIMPLEX, WITH(AUTO) | WITH(SIMPLEX) | WITH(PRIMAL), 0},
    {&DUAL_LP, WITH(AUTO) | WITH(SIMPLEX), 0},
    {&SIFTING, WITH(AUTO) | WITH(SIMPLEX), 0},
    {&BARRIER, WITH(AUTO) | WITH(BARRIER), 0},
    {&PDHG, WITH(AUTO) | WITH(PDHG), 0},
    {&NETWORK, WITH(AUTO) | WITH(SIMPLEX) | WITH(NETWORK), 0},
    {&WARM_START, 0, 0},
    {&CROSSOVER, 0, 0},
    {&TREE_START, 0, 0},
};

const Method *method_at(Index row) {
    return row < LENGTH(TABLE) ? TABLE[row].method : NULL;
}

const Method *method_named(const char *name) {
    for (const Row *row = TABLE; row < TABLE + LENGTH(TABLE); row++)
        if (strcmp(name, row->method->name) == 0)
            return row->method;
    return NULL;
}

Role method_role(const Method *method, MethodChoice choice) {
    const Row *row = TABLE;
    while (row->method != method)
        row++;
    if (row->first == 0)
        return ROLE_FOLLOWER;
    if (row->first >> choice & 1)
        return ROLE_FIRST;
    return row->reserve >> choice & 1 ? ROLE_RESERVE : ROLE_NONE;
}
