/* Kernels on full vectors. Sums are taken in a fixed order, whatever the processor. */
#pragma once

#include "base/core.h"

/* y += multiple * x */
static inline void dense_add(Index count, double multiple, const double *restrict x,
                             double *restrict y) {
    for (Index i = 0; i < count; i++)
        y[i] += multiple * x[i];
}

static inline double dense_dot(Index count, const double *x, const double *y) {
    enum { LANES = 8 };
    double lane[LANES] = {0}, sum = 0;
    Index i = 0;
    for (; i + LANES <= count; i += LANES)
        for (int k = 0; k < LANES; k++)
            lane[k] += x[i + k] * y[i + k];
    for (; i < count; i++)
        sum += x[i] * y[i];
    if (count < LANES)
        return sum;
    return sum + (((lane[0] + lane[4]) + (lane[2] + lane[6])) +
                  ((lane[1] + lane[5]) + (lane[3] + lane[7])));
}

/* max_norm, in lanes. */
static inline double dense_max_norm(Index count, const double *x) {
    enum { LANES = 4 };
    double lane[LANES] = {0};
    Index i = 0;
    for (; i + LANES <= count; i += LANES)
        for (int k = 0; k < LANES; k++)
            lane[k] = larger(lane[k], fabs(x[i + k]));
    return larger(max_norm(lane, LANES), max_norm(x + i, count - i));
}
