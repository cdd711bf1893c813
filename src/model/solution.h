/* A point of an LP, its duals and basis, and what they are claimed to prove. */
#pragma once

#include "base/bytes.h"
#include "model/lp.h"
#include "splp.h"

/* A splp_basis_status in a byte. */
typedef uint8_t BasisStatus;

/* A zeroed Solution owns nothing and may be freed. The arrays are by variable. */
typedef struct {
    Pool pool;
    splp_status status;
    double objective;
    double *value;
    double *dual; /* y for the rows and c - A'y for the columns, in the LP's own sense */
    double *ray;  /* unbounded: a direction of (x, w); infeasible: -A'y, then the Farkas ray y */
    BasisStatus *basis;
    bool is_interior; /* the statuses then only tell which variables are near which bounds */
} Solution;

/* The fractions of a saved report, as it spells them. The arrays are by variable, and are NULL if
 * it claims no exactness; what it leaves out is NULL. A zeroed one owns nothing. */
typedef struct {
    Pool pool;
    const char **value, **dual, **ray;
    const char *objective;
} FractionTexts;

/* Optimal, infeasible or unbounded. */
static inline bool is_final(splp_status status) {
    return status >= SPLP_OPTIMAL && status <= SPLP_UNBOUNDED;
}

static inline bool is_limit(splp_status status) {
    return status == SPLP_ITERATION_LIMIT || status == SPLP_TIME_LIMIT ||
           status == SPLP_INTERRUPTED;
}

/* The nonbasic status nearest to the wanted one that these bounds allow. */
static inline BasisStatus nonbasic_status(double lower, double upper, BasisStatus wanted) {
    if (lower == upper)
        return SPLP_FIXED;
    if (upper < INFINITY && (wanted == SPLP_AT_UPPER || lower == -INFINITY))
        return SPLP_AT_UPPER;
    return lower > -INFINITY ? SPLP_AT_LOWER : SPLP_FREE;
}

/* The same for an answer, in which a variable whose bounds are all far may rest at zero. */
static inline BasisStatus allowed_status(double lower, double upper, BasisStatus wanted) {
    if (wanted == SPLP_BASIC || (wanted == SPLP_FREE && lower <= -FAR_BOUND && upper >= FAR_BOUND))
        return wanted;
    return nonbasic_status(lower, upper, wanted);
}

static inline BasisStatus nearest_status(double lower, double upper, double value) {
    return nonbasic_status(lower, upper,
                           upper - value < value - lower ? SPLP_AT_UPPER : SPLP_AT_LOWER);
}

static inline double nonbasic_value(double lower, double upper, BasisStatus status) {
    if (status == SPLP_FREE)
        return 0;
    return status == SPLP_AT_UPPER ? upper : lower;
}

bool solution_allocate(Solution *solution, const Lp *lp);
void solution_free(Solution *solution);

/* The basis of all logicals, with each column at its bound nearer to zero. */
void set_logical_basis(const Lp *lp, BasisStatus *basis);

/* Fills basic[m], with the logicals first. Surplus columns are made nonbasic, and positions that
 * are left over hold NONE. Returns how many there are of either. */
Index list_basic_variables(const Lp *lp, BasisStatus *status, Index *basic);

/* Reads statuses, and marks the reader if one is none. */
void get_statuses(ByteCursor *in, BasisStatus *basis, Index count);

/* Derives the rest from the basis, the basic x and the y of the nonbasic rows: the nonbasic
 * values, w, the duals of the columns and the objective. An interior point keeps all its x and y.
 */
void solution_complete(Solution *solution, const Lp *lp);
