/* PDHG, a first-order method. It needs only products with A, so its cost does not depend on fill.
 *
 * It takes the primal-dual hybrid gradient step T of Chambolle and Pock (2011),
 *
 *     x+ = the point within bounds nearest to x - tau (c - A'y),
 *     y+ = y + sigma (w - A(2x+ - x)), with w within bounds and nearest to A(2x+ - x) - y / sigma,
 *
 * reflected and anchored after Halpern, and restarted (Lu and Yang 2024). With z = (x, y) measured
 * from the anchor, step k of an epoch is z <- k / (k + 1) (2T(z) - z). The anchor is held in double
 * precision, so single precision serves for the steps.
 *
 * tau and sigma are diagonal, and favour the variables that moved far in the last epoch. Variables
 * that have settled take no part in the steps, but every anchor is measured on the whole LP. */
#pragma once

#include "base/bytes.h"
#include "base/control.h"
#include "base/sweep.h"
#include "model/solution.h"
#include "sparse/ellpack.h"

/* The columns or the rows that take part in an epoch: preconditioned, measured from the anchor, and
 * by line. */
typedef struct {
    Ellpack lines;
    Index *part_start;    /* [threads + 1] */
    float *reflection;    /* 2T(z) - z of the latest step */
    float *before;        /* of the step before, when a step is measured */
    float *lower, *upper; /* of x or of w */
    float *offset;        /* the anchor's reduced cost of a column, or dual of a row */
    float *length;        /* tau or sigma */
} Side;

typedef struct {
    double primal, dual, gap; /* relative to the data */
    double objective;
    double settled_share; /* the greater of the settled variables' shares in the two residuals */
} Accuracy;

/* Steps between two measurements of z - T(z). */
enum { PDHG_PERIOD = 40 };

typedef struct {
    Pool pool;
    const Lp *lp;
    Watch *watch;
    Team *team;
    double *factor; /* [n + m] the preconditioned entries are factor[n + i] a_ij factor[j] */
    double cost_norm, bound_norm;

    /* The anchor, by variable: x and Ax, c - A'y and y, and where a step would put each variable.
     */
    double *value, *dual;
    BasisStatus *status;
    Accuracy accuracy;
    double least_error; /* of any anchor but the cold start, which says little; at most 1 */
    double weight;      /* the square root of a typical sigma / tau */
    int64_t steps;      /* with those of earlier runs */

    /* By variable: how far the last epoch moved x and y, in proportion to the others; and how far
     * that moved c - A'y and Ax. */
    float *mobility, *drift;

    /* By variable. A column has settled at a bound, and a row between its bounds, with y = 0. */
    uint8_t *is_settled, *may_settle;
    Index *line; /* on its side; NONE if it has settled */

    Pool side_pool; /* once that has failed, the method can only be saved or freed */
    Side columns, rows;
    int64_t step_work; /* counted work */
    Index epoch_steps;
    double first_size; /* of z - T(z) in this epoch */
} Pdhg;

/* The LP minimises. It and the team must outlive the result. The method goes on from `saved` if
 * that is a state of this LP, and else starts cold. Returns NULL when out of memory. */
Pdhg *pdhg_new(const Lp *lp, Team *team, Watch *watch, ByteCursor saved);
void pdhg_free(Pdhg *g);

/* Takes so many steps, at most PDHG_PERIOD, and then restarts if that is due. Returns whether it
 * has restarted, which moves the anchor and may run out of memory. */
bool pdhg_advance(Pdhg *g, int steps);

/* Restarts at the latest point. */
void pdhg_restart(Pdhg *g);

static inline double pdhg_error(const Pdhg *g) {
    return larger(larger(g->accuracy.primal, g->accuracy.dual), g->accuracy.gap);
}

/* The counted work of a step on so many entries and variables. */
static inline int64_t pdhg_step_work(double entries, double variables) {
    return 1000 + (int64_t)(0.4 * entries + 0.6 * variables);
}

static inline int64_t pdhg_whole_step_work(const Lp *lp) {
    return pdhg_step_work(matrix_entries(&lp->a), lp_variables(lp));
}

/* Gives the anchor. A variable counts as basic if a step would leave it between its bounds. */
void pdhg_extract(const Pdhg *g, Solution *solution);

/* The state is the anchor, with the mobilities, what has settled, and the least error. */
void pdhg_save(const Pdhg *g, Bytes *out);

/* The rest serves the method's own files. */

/* anchor.c: completes and measures an anchor of which x and y are set. */
void pdhg_measure_anchor(Pdhg *g);

/* Moves x and y to the T(z) in `before`, sets the mobilities, and measures the new anchor. */
void pdhg_move_anchor(Pdhg *g);

/* settling.c: decides, at a new anchor, what has settled, and builds new sides if that pays. */
void pdhg_review_settled(Pdhg *g);

/* sides.c: builds them for the variables that have not settled. */
void pdhg_build_sides(Pdhg *g);

/* Starts an epoch at the anchor. */
void pdhg_load_sides(Pdhg *g);
