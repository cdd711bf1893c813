/* Double-double arithmetic: a number is the unevaluated sum of two doubles, and has about 32
 * digits. Each sum and product of doubles is split without error into its rounded result and the
 * rest (Ogita, Rump and Oishi 2005). */
#pragma once

#include "base/core.h"

#include <float.h>

/* The x87 keeps more digits than a double has, so that rounding errors cannot be recovered. */
_Static_assert(FLT_EVAL_METHOD != 2, "on 32-bit x86, compile with -msse2 -mfpmath=sse");

/* The relative error that rounding to doubles can leave in a sum, with a margin for data that were
 * themselves computed. */
#define ROUNDING 1e-14

typedef struct {
    double high, low;
} Wide;

/* A wide sum, and the sum of its terms' magnitudes. */
typedef struct {
    Wide sum;
    double magnitude;
} Sum;

static inline double wide_value(Wide x) {
    return x.high + x.low;
}

static inline void wide_add(Wide *x, double term) {
    const double sum = x->high + term, taken = sum - x->high;
    x->low += (x->high - (sum - taken)) + (term - taken);
    x->high = sum;
}

static inline void wide_add_product(Wide *x, double a, double b) {
    const double product = a * b;
    wide_add(x, product);
    x->low += fma(a, b, -product);
}

/* Makes `high` the nearest double again, after terms have cancelled. */
static inline Wide wide_normalised(Wide x) {
    Wide normal = {x.high, 0};
    wide_add(&normal, x.low);
    return normal;
}

/* Of a normalised x. */
static inline Wide wide_quotient(Wide x, double divisor) {
    const double first = x.high / divisor;
    return wide_normalised((Wide){first, (fma(-first, divisor, x.high) + x.low) / divisor});
}

/* x - y, for a y that may be infinite. */
static inline double wide_minus(Wide x, double y) {
    return (x.high - y) + x.low;
}

static inline void sum_add(Sum *s, double a, double b) {
    wide_add_product(&s->sum, a, b);
    s->magnitude += fabs(a * b);
}
