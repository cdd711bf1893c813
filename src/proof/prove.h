/* From a method's last basis to a proved answer on the original LP.
 *
 * The vertex is evaluated in double-double, and refined until it has no violation but rounding, or
 * a ray is confirmed. Two things can end that early, and then a vertex within the tolerance stands:
 * the work is no longer small beside the solve's while the objective stays as it is, or the LP
 * turns out to be infeasible by less than the tolerance. A vertex whose signs may be hidden by
 * noise proves no optimum. The rounded answer must then pass check_numbers too. */
#pragma once

#include "proof/check_numbers.h"
#include "proof/refinement.h"

/* What the method that made the claim can lend. Each may be NULL, but the second needs the first.
 */
typedef struct {
    const double *factor;   /* by variable: scale factors that suit the matrix */
    const Simplex *simplex; /* on the LP so scaled; its factors serve as long as its basis does */
} BorrowedFactors;

typedef struct {
    RefinementSettings refinement;
    double tolerance;
    bool only_confirms; /* a basis that is not within the tolerance gets no more work than one that
                           is */
    BorrowedFactors borrowed;
} ProofSettings;

/* Starts from the solution's statuses, and from its ray if it claims one. Leaves a proved status, a
 * limit, or SPLP_IMPRECISE with its cause in `*cause`. A stop in a long evaluation leaves the
 * numbers that came in, with the basis that was reached. False when out of memory. */
bool prove(const Lp *lp, const ProofSettings *settings, Answer *answer, const char **cause);
