/* An answer in fractions, and its check, which needs neither a basis nor a tolerance. */
#pragma once

#include "exact/exact.h"
#include "exact/rational_lp.h"

/* The arrays mean what those of a Solution do. */
struct Certificate {
    Arena arena; /* its pool holds the certificate itself */
    Gmp gmp;
    splp_status status;
    Fraction *value, *dual, *ray, *objective;
    Bytes text, objective_text;
};

/* All zeros. NULL when out of memory or stopped, or without GMP. Take the watch from its Gmp before
 * it leaves this folder. */
Certificate *certificate_new(Index variables, Watch *watch);

/* False when out of memory or stopped. */
bool certificate_check(Certificate *c, const RationalLp *lp, Fault *fault);
