/* A vertex of the original LP in double-double arithmetic, with its violations sorted into three
 * kinds: rounding, which is shown by their noise and counts as zero; true ones within the
 * tolerance; and those beyond it. */
#pragma once

#include "proof/check_numbers.h"
#include "proof/vertex.h"
#include "proof/wide_basis.h"

typedef enum { VIOLATIONS_NONE, VIOLATIONS_TOLERABLE, VIOLATIONS_GRAVE } Violations;

/* It must stay in place once it has started. A zeroed one owns nothing and may be freed. */
typedef struct {
    Pool pool;
    const Lp *lp;
    const Tolerance *tolerance;
    WideBasis basis;
    Tableau tableau;
    BasisStatus *given; /* the statuses before any repair */

    /* Rounding beyond the tolerance is a violation like any other, until a ray shows that it cannot
     * be removed and one of these is set. */
    bool bears_rounded_values, bears_rounded_duals;

    WideVector point, reduced_cost;
    WideVector ray; /* the tableau's last edge, or its last reduced costs less their costs */
    double objective, objective_terms;
    double mean; /* see mean_value */
    Violations primal, dual;
    Leftover left;
    bool has_faint, has_lost; /* among the slacks and reduced costs: see hides_signs */
} WideVertex;

/* `lender` is as in WideBasis. */
bool wide_vertex_start(WideVertex *e, const Lp *lp, const Tolerance *tolerance,
                       const Simplex *lender, Watch *watch);
void wide_vertex_free(WideVertex *e);

/* Fills in the vertex from its statuses, which are repaired if they must be. Returns SPLP_UNSOLVED,
 * SPLP_IMPRECISE if no solve converges, a limit, or SPLP_ERROR when out of memory. */
splp_status wide_vertex_evaluate(WideVertex *e, Vertex *vertex);

/* What is within its noise counts as zero, since true zeros are common and values that small are
 * not. Tells whether this vertex is an exception, with true values all the way down to the noise.
 */
static inline bool hides_signs(const WideVertex *e) {
    return e->point.fades || e->reduced_cost.fades || (e->has_faint && e->has_lost);
}

/* A reduced cost is the sum of the costs along its edge, so a faint term there leaves a gain below
 * the noise, which counts if the edge is long enough. Tells whether the edges that count as gaining
 * nothing, and have no near end, have such a term. It follows them all at once, in one solve. */
bool edges_hide_gain(WideVertex *e, const Vertex *vertex);

/* Whether the ray for this status, infeasible or unbounded, proves no more than that the data were
 * rounded. */
bool ray_shows_only_rounding(const WideVertex *e, splp_status status);

/* Rounds the vertex, and the ray if the solution's status has one. With `is_tidy`, what is within
 * rounding of a bound or of zero is put there. */
void round_to_solution(const WideVertex *e, const Vertex *vertex, bool is_tidy, Solution *solution);
