#include "portfolio/caution.h"

#include "methods/table.h"

/* tests/bench/replay.c fits all but the last two rows to recorded runs of cold solves. */
static const CautionRow TABLE[] = {
    {&DUAL_SIMPLEX, NULL, {13, 0.72, 0.81}},
    {&PRIMAL_SIMPLEX, NULL, {53, 1.1, 0.6}},
    {&DUAL_LP, NULL, {34, 1.5, 0.61}},
    {&SIFTING, NULL, {1.4, 0.45, 1.4}},
    {&BARRIER, NULL, {2.2, 0.3, 0.07}},
    {&PDHG, NULL, {1.1, 0.45, 0.68}},
    {&NETWORK, NULL, {1, 0.44, 0.1}},
    {&CROSSOVER, &PDHG, {0.73, 0.073, 0.27}},
    {&CROSSOVER, NULL, {1.3, 0.13, 0.21}},
    {&TREE_START, NULL, {0.29, 1.2, 2}},
    {&WARM_START, NULL, {1, 1, 8}}, /* it is seldom nearly done if it is not soon done */
    {NULL, NULL, {1, 1, 0.3}},      /* any other */
};

const CautionRow *caution_at(Index row) {
    return row < LENGTH(TABLE) ? &TABLE[row] : NULL;
}

Index caution_row(const Method *method, const Method *predecessor) {
    const CautionRow *row = TABLE;
    while (row->method &&
           (row->method != method || (row->predecessor && row->predecessor != predecessor)))
        row++;
    return (Index)(row - TABLE);
}
