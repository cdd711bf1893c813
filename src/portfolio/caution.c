#include "portfolio/caution.h"

#include "methods/table.h"

/* tests/bench/replay.c fits these to recorded runs of cold solves, and so all but the warm start's.
 */
static const struct {
    const Method *method;
    Caution caution;
} FITTED[] = {
    {&DUAL_SIMPLEX, {8.2, 0.73, 0.94}}, {&PRIMAL_SIMPLEX, {22, 0.96, 0.55}},
    {&DUAL_LP, {26, 1.2, 0.55}},        {&SIFTING, {0.98, 0.53, 1.6}},
    {&BARRIER, {2.7, 0.23, 0.072}},     {&PDHG, {1.7, 0.55, 0.85}},
    {&NETWORK, {0.82, 0.43, 0.12}},     {&CROSSOVER, {1.1, 0.12, 0.21}},
    {&TREE_START, {0.3, 0.85, 1.7}},    {&WARM_START, {1, 1, 8}},
};

Caution caution_with(const Method *method) {
    for (Index row = 0; row < LENGTH(FITTED); row++)
        if (FITTED[row].method == method)
            return FITTED[row].caution;
    return (Caution){1, 1, 0.3};
}
