/* The noise of a number is how far it could move if every datum that was rounded on its way into a
 * double were rounded otherwise, plus the error left in its solve. That is |B^-1| times the errors
 * of the equations, and it is sampled by solving for them with random signs. A number beyond its
 * noise has the same sign in the model that the user meant. */
#pragma once

#include "proof/wide.h"

/* An equation is solved when its residual is within this fraction of its terms. */
#define WANTED_RESIDUAL 1e-23

/* The error of a wide sum, relative to its terms. */
#define WIDE_ROUNDING 1e-29

/* A sample can fall short of what it stands for, as its terms may cancel. The residuals are far
 * smaller than anything of interest, so they can be overstated by this factor. */
#define RESIDUAL_MARGIN 1e3

/* Samples are made this large for a solve, so that none of their entries is lost. */
#define SAMPLE_SIZE 0x1p200

/* In the model's own units: tidying moves nothing further, since the other numbers do not follow.
 */
#define LARGEST_TIDYING 1e-11

/* Noise allows for data that were computed. Rounding them just once leaves less than this share of
 * it, and the solves leave less than this fraction of a number's size. */
#define ONE_ROUNDING_SHARE (1.0 / 16)
#define SOLVE_ERROR 1e-18

/* No tolerance asks more of the objective's sensitivity to rounding than this. */
#define LEAST_OBJECTIVE_ERROR 1e-7

/* Whether a double may differ from the number that it stands for. Whole numbers do not, and neither
 * do fractions that end well before the last bit. */
static inline bool is_rounded(double x) {
    uint64_t bits = 0;
    memcpy(&bits, &x, sizeof bits);
    return (bits & 0x3FF) != 0 && !(fabs(x) < 0x1p53 && x == (double)(int64_t)x);
}

/* Of a sum in which terms of the magnitude `rounded` hold a rounded datum. */
static inline double error_of_sum(Sum sum, double rounded) {
    return ROUNDING * rounded + WIDE_ROUNDING * sum.magnitude;
}

/* The same for a sum that should be zero. */
static inline double error_of_equation(Sum residual, double rounded) {
    return error_of_sum(residual, rounded) + RESIDUAL_MARGIN * fabs(wide_value(residual.sum));
}

/* A factor from 1/2 to 1, of either sign. */
static inline double sample_factor(uint32_t random_bits) {
    const double draw = (double)random_bits * 0x1p-32 - 0.5;
    return draw + copysign(0.5, draw);
}

/* Whether a number stands well clear of its noise, and yet is so small beside this size that no
 * rounding of data could have left it. */
static inline bool is_faint(double x, double noise, double size) {
    return fabs(x) < 1e-18 * size && fabs(x) > 100 * noise;
}

/* Whether a violation within its noise is still more than one rounding of the data explains. */
static inline bool is_suspect(double violation, double noise, double size) {
    return violation > larger(ONE_ROUNDING_SHARE * noise, SOLVE_ERROR * size);
}

/* To first order, an error in a row moves the objective by its dual times that error. `exposure` is
 * the sum of the duals' magnitudes times those of their rows' rounded terms. */
static inline bool depends_on_rounding(double exposure, double size, double tolerance) {
    return DBL_EPSILON * exposure > larger(tolerance, LEAST_OBJECTIVE_ERROR) * size;
}
