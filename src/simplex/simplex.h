/* The state of the revised simplex method on a scaled LP that minimises: a basis of [A -I], its
 * factors, and the values and reduced costs that go with it. The methods work on copies of the
 * bounds and costs, which they may perturb or shift, and restore before they give an answer. */
#pragma once

#include "base/control.h"
#include "lu/factors.h"
#include "model/solution.h"
#include "simplex/breakpoints.h"
#include "simplex/progress.h"
#include "simplex/ranking.h"
#include "sparse/lines.h"

typedef enum { PRICING_STEEPEST, PRICING_DEVEX, PRICING_DANTZIG } Pricing;

typedef struct Simplex Simplex;

typedef struct {
    Pricing pricing;
    Index partial_pricing; /* candidates to look at; 0 for all */
    UpdateMethod update;
    Index check_every; /* iterations between error estimates; 0 to go by counted work */
    double tolerance;  /* of bounds and of reduced costs */
    bool
        trusts_updates; /* an optimum needs no fresh factors, since its proof will show any error */

    /* Called between iterations, whenever some work has been done. May be NULL. */
    void (*observer)(void *context, const Simplex *s);
    void *observer_context;
} SimplexSettings;

typedef enum {
    PHASE_NONE,
    PHASE_PRIMAL,      /* true costs, and Big-M penalties while any variable is infeasible */
    PHASE_FEASIBILITY, /* the penalties alone */
    PHASE_DUAL_START,  /* the dual method on artificial bounds, to become dual feasible */
    PHASE_DUAL,
    PHASE_CROSSOVER /* see crossover/crossover.h */
} Phase;

/* The primal method weights the edges, by variable; the dual the rows of B^-1, by position. */
typedef enum { WEIGHTS_NONE, WEIGHTS_OF_EDGES, WEIGHTS_OF_ROWS } Weights;

/* What a ratio test needs of a basic variable, side by side. */
typedef struct {
    double value, lower, upper, cost;
} BasicVariable;

/* The outcome of an iteration, or of a part of one. */
typedef enum {
    STEP_TAKEN,
    STEP_NEEDS_REFRESH, /* the factors and all that derives from them must be computed again */
    STEP_NO_CANDIDATE,
    STEP_UNBLOCKED,
    STEP_STOPPED, /* `stop` says why */
    STEP_NO_MEMORY
} Step;

struct Simplex {
    Pool pool;
    const Lp *lp;
    const double *row_cost; /* [rows] costs of the logicals, which an Lp lacks; or NULL */
    SolveControl *control;
    SimplexSettings settings;
    Index rows, columns, variables;

    /* By variable. */
    BasisStatus *status;
    double *lower, *upper, *cost;
    double *value;        /* of a nonbasic variable: at its bound, or past it within tolerance */
    double *reduced_cost; /* of a nonbasic variable that is not fixed */

    /* By position. */
    Index *basic;
    BasicVariable *at;

    Factors *factors;
    bool factorised;       /* the factors belong to `basic` */
    Index trusted_updates; /* with so many they count as fresh */
    Lines active_rows;     /* A by row, with only the columns that are neither basic nor fixed */

    /* The vectors of an iteration. */
    Vector column;      /* B^-1 a_q */
    Vector inverse_row; /* e_p' B^-1 */
    Packed pivot_row;   /* e_p' B^-1 [A -I], in the variables neither basic nor fixed */
    Vector edge;        /* the extra solve of steepest edge */
    Vector change;      /* for the costs or the values that a long step changes */
    Vector dense;       /* for right-hand sides that are full */
    Vector products;    /* by column; zero between uses */
    Breakpoints breakpoints;

    Phase phase;
    double *weight;     /* [variables] squared lengths */
    bool *in_reference; /* by variable: the coordinates in which those lengths are measured */
    Weights weights;
    int perturbations; /* made so far; each draws other random numbers */
    bool perturbed;

    double error_estimate; /* of the solves, by check sums */
    int64_t estimate_iteration, estimate_work;
    int setbacks; /* singular bases and failed pivots */
    Progress progress;
    int64_t work, observed_work;
    splp_status stop;
};

/* Returns NULL when out of memory. The LP must outlive the result, and its bounds must not cross.
 */
Simplex *simplex_new(const Lp *lp, const SimplexSettings *settings, SolveControl *control);
void simplex_free(Simplex *s);

/* Starts from any statuses. Too many or too few basic variables, a status that the bounds do not
 * allow and a singular basis are all repaired. */
void simplex_load_basis(Simplex *s, const BasisStatus *status);

/* Resets what is counted for each run, in a state that an earlier solve has left. */
void simplex_begin_run(Simplex *s);

/* Loads a basis after a solve whose bounds and costs have changed since. If the same variables are
 * basic, the factors and the weights stay. */
void simplex_reload_basis(Simplex *s, const BasisStatus *status);

/* Gives the basis with its values and duals, on the true bounds and costs. */
bool simplex_extract(Simplex *s, Solution *solution);

/* The largest violations at the end of a solve. */
double simplex_primal_error(const Simplex *s);
double simplex_dual_error(const Simplex *s);

/* The rest serves the methods. */

static inline bool is_active(BasisStatus status) {
    return status != SPLP_BASIC && status != SPLP_FIXED;
}

/* How far a reduced cost is on the side where moving its variable would pay. */
static inline double dual_violation(BasisStatus status, double reduced_cost) {
    static const double MAY_RISE[] = {[SPLP_AT_LOWER] = 1, [SPLP_FREE] = 1};
    static const double MAY_FALL[] = {[SPLP_AT_UPPER] = 1, [SPLP_FREE] = 1};
    return larger(-reduced_cost * MAY_RISE[status], reduced_cost * MAY_FALL[status]);
}

static inline double primal_violation(const BasicVariable *x) {
    return larger(x->lower - x->value, x->value - x->upper);
}

/* v += multiple * (column k of [A -I]) */
static inline void simplex_add_column(const Simplex *s, Index k, double multiple, Vector *v) {
    if (k < s->columns)
        vector_add(v, multiple, matrix_column(&s->lp->a, k));
    else
        vector_add_at(v, k - s->columns, -multiple);
}

/* y'(column k of [A -I]) */
static inline double simplex_column_dot(const Simplex *s, Index k, const double *y) {
    return k < s->columns ? slice_dot(matrix_column(&s->lp->a, k), y) : -y[k - s->columns];
}

static inline Index simplex_choose(const Simplex *s, Ranking *candidates) {
    const Index wanted = s->settings.partial_pricing;
    return wanted > 0 ? ranking_best_of_next(candidates, wanted) : ranking_best(candidates);
}

/* Why a method has left off after a step that found no end. A pause gives SPLP_UNSOLVED. */
static inline splp_status status_after(const Simplex *s, Step step) {
    if (step == STEP_NO_MEMORY)
        return SPLP_ERROR;
    return step == STEP_STOPPED ? s->stop : SPLP_UNSOLVED;
}

/* After a step that has ended a series of iterations: whether that is an end to be believed. If
 * not, a refresh must follow. */
bool simplex_confirms(Simplex *s, Step step);

/* Counted work so far, in nonzeros touched. */
static inline int64_t simplex_work(const Simplex *s) {
    return s->work + factors_work(s->factors);
}

/* For solves with full vectors, since factors can be far larger than the model. A later iteration
 * heeds the stop. */
static inline void simplex_poll_before_solves(const Simplex *s) {
    watch_poll(s->control->watch, factors_nonzeros(s->factors));
}

/* Puts a nonbasic variable on the bound that the status names, or on the nearest that it has. */
static inline void simplex_place(Simplex *s, Index k, BasisStatus wanted) {
    s->status[k] = nonbasic_status(s->lower[k], s->upper[k], wanted);
    s->value[k] = nonbasic_value(s->lower[k], s->upper[k], s->status[k]);
}

/* Takes back the LP's bounds, with the nonbasic variables on them, or its costs. */
void simplex_restore_bounds(Simplex *s);
void simplex_restore_costs(Simplex *s);

/* Factorises, unless the factors are fresh, and loads `at` with the working bounds and costs. New
 * factors give the basic variables new positions. False when out of memory or stopped. */
bool simplex_factorise(Simplex *s);

/* x_B = -B^-1 N x_N */
void simplex_compute_values(Simplex *s);

/* d = c - [A -I]'y with B'y = the costs in `at`. Leaves y in `dense`. */
void simplex_compute_reduced_costs(Simplex *s);

/* Solves for `column`. */
void simplex_compute_column(Simplex *s, Index entering);

/* Offers to a ratio test the bounds that the basic variables meet as the entering one moves in this
 * direction. Entries of `column` up to `zero` are passed over. */
void add_bound_breakpoints(const Simplex *s, double direction, double zero,
                           Breakpoints *breakpoints);

/* Moves the basic variables as the entering one changes by `step`. */
void simplex_move_along_column(Simplex *s, double step);

/* Exchanges the variable at a position, which the caller has placed, for one with this value. */
Step simplex_exchange(Simplex *s, Index position, Index entering, double value);

/* Counts an iteration and logs it. `leaving` is NONE for a step from bound to bound. */
void simplex_count_iteration(Simplex *s, Index entering, Index leaving, double step);

/* Adds the work since the last call to the watch's. */
void simplex_count_work(Simplex *s);

/* Between iterations: serves the observer, and says whether a limit is reached or the method has
 * ceased to make progress. */
bool simplex_must_stop(Simplex *s);

/* The true objective and the sum of the true bounds' violations, at the current point. */
void simplex_measure(const Simplex *s, double *objective, double *infeasibility);

/* A random number from 1 to 2, the same for a variable throughout one perturbation. */
double simplex_random_factor(const Simplex *s, Index k);
