#include "portfolio/caution.h"

#include "methods/table.h"

/* tests/bench/replay.c fits all but the last two rows to recorded runs of cold solves. */
static const CautionRow TABLE[] = {
    {&DUAL_SIMPLEX, NULL, {26, 0.76, 0.95}},
    {&PRIMAL_SIMPLEX, NULL, {61, 0.6, 0.54}},
    {&DUAL_LP, NULL, {40, 1.3, 0.47}},
    {&SIFTING, NULL, {5.5, 0.38, 1.2}},
    {&BARRIER, NULL, {2.2, 0.37, 0.16}},
    {&PDHG, NULL, {1.1, 0.41, 0.94}},
    {&NETWORK, NULL, {1.3, 0.15, 0.054}},
    {&CROSSOVER, &PDHG, {0.81, 0.1, 0.23}},
    {&CROSSOVER, NULL, {2, 0.12, 0.2}},
    {&TREE_START, NULL, {0.24, 0.82, 1.7}},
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
