#include "ldl/equilibrate.h"

/* A round halves the exponents that are left, which start at no more than 2^11. */
enum { MOST_ROUNDS = 32, EMPTY = INT32_MIN };

/* Divides each row and column by about the root of its largest entry. False if none changed. */
static bool rescale(const Matrix *a, Index *exponent, Index *largest) {
    fill_indices(largest, a->columns, EMPTY);
    for (Index j = 0; j < a->columns; j++) {
        for (Index k = a->start[j]; k < a->start[j + 1]; k++) {
            const Index i = a->index[k];
            const Index size =
                a->value[k] == 0 ? EMPTY : ilogb(a->value[k]) + exponent[i] + exponent[j];
            largest[i] = index_max(largest[i], size);
            largest[j] = index_max(largest[j], size);
        }
    }
    bool changed = false;
    for (Index j = 0; j < a->columns; j++) {
        const Index step = largest[j] == EMPTY ? 0 : largest[j] / 2;
        exponent[j] -= step;
        changed |= step != 0;
    }
    return changed;
}

void equilibrate(Matrix *a, Index *exponent, Index *work) {
    ZERO(exponent, a->columns);
    for (int round = 0; round < MOST_ROUNDS; round++)
        if (!rescale(a, exponent, work))
            break;
    for (Index j = 0; j < a->columns; j++)
        for (Index k = a->start[j]; k < a->start[j + 1]; k++)
            a->value[k] = ldexp(a->value[k], exponent[a->index[k]] + exponent[j]);
}
