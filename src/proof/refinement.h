/* The way from a nearly right basis to a right one. The caller evaluates the vertex in its precise
 * arithmetic, and each step here answers its violations with a new basis or with a ray.
 *
 * A step is a solve of the magnified LP, which can remove thousands of violations at once.
 * When that claims a ray, a precise pivot follows. When it comes back to a basis, or has gone on
 * for many rounds, a run of them follows, twice as long each time. On a basis that has been met
 * before they break their ties at random. Bland's rule is then among the paths that they can take,
 * so in exact arithmetic they end with probability one. */
#pragma once

#include "proof/magnified_lp.h"
#include "proof/precise_pivot.h"

/* Told of each basis on the way, with the objective at the last vertex that was evaluated. */
typedef void BasisObserver(void *context, const BasisStatus *basis, double objective);

typedef struct {
    SolveControl *control;
    SimplexSettings simplex; /* its tolerance and its observer are not used */
    bool is_primal_only;
    BasisObserver *observer; /* may be NULL */
    void *observer_context;
} RefinementSettings;

/* It must stay in place once it has started. A zeroed one owns nothing and may be freed. */
typedef struct {
    Pool pool;
    RefinementSettings settings;
    Vertex vertex;
    double objective; /* for the observer */
    MagnifiedLp magnified;
    Pivoter pivoter;
    Random random;

    splp_status claim; /* of a ray that is still to be confirmed */
    double *ray;
    uint64_t *visited; /* hashes of the bases so far */
    Index visited_count, visited_capacity;
    int returns;                   /* to an old basis, outside a run of pivots */
    int rounds_at_pivots;          /* of the magnified LP, when the last such run began */
    bool has_circled;              /* it has come back to old bases again and again */
    Index pivots_due, pivots_next; /* before the next such solve; and the next time */
    int64_t next_observation;      /* in counted work */
} Refinement;

/* Starts from the solution's statuses, which need not make a basis. If it claims a ray, that is the
 * first thing to be tried. */
bool refinement_start(Refinement *r, const Lp *lp, const double *factor, const Tableau *tableau,
                      const RefinementSettings *settings, const Solution *start);
void refinement_free(Refinement *r);

/* Returns one of these:
 * SPLP_UNSOLVED     there are new statuses to evaluate;
 * SPLP_OPTIMAL      the vertex has no violation;
 * SPLP_INFEASIBLE   the tableau's last reduced costs, less their costs, are a Farkas ray;
 * SPLP_UNBOUNDED    the tableau's last edge is a ray;
 * SPLP_IMPRECISE    a solve has failed;
 * a limit, or SPLP_ERROR when out of memory. */
splp_status refine(Refinement *r);
