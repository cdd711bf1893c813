/* PDHG, a first-order method. It needs only products with A, so its cost does not depend on fill.
 *
 * It takes the primal-dual hybrid gradient step T of Chambolle and Pock (2011),
 *
 *     x+ = the point within bounds nearest to x - tau (c - A'y),
 *     y+ = y + sigma (w - A(2x+ - x)), with w within bounds and nearest to A(2x+ - x) - y / sigma,
 *
 * reflected and anchored after Halpern, and restarted (Lu and Yang 2024). With z = (x, y) measured
 * from the anchor, step k of an epoch is z <- k / (k + 1) (2T(z) - z). The anchor is held in double
 * precision, so single precision serves for the steps. */
#pragma once

#include "base/bytes.h"
#include "base/control.h"
#include "base/team.h"
#include "model/solution.h"
#include "sparse/ellpack.h"

/* The columns or the rows, for one epoch: preconditioned, measured from the anchor, and by line. */
typedef struct {
    Ellpack lines;
    Index *part_start;    /* [threads + 1] */
    float *reflection;    /* 2T(z) - z of the latest step */
    float *before;        /* of the step before, when a step is measured */
    float *lower, *upper; /* of x or of w */
    float *offset;        /* the anchor's reduced cost of a column, or dual of a row */
} Side;

typedef struct {
    double primal, dual, gap; /* relative to the data */
    double objective;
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
    double weight; /* the square root of sigma / tau */
    int64_t steps; /* with those of earlier runs */

    Side columns, rows;
    Index epoch_steps;
    double first_size, last_size; /* of z - T(z) in this epoch */
} Pdhg;

/* The LP minimises. It and the team must outlive the result. Returns NULL when out of memory. */
Pdhg *pdhg_new(const Lp *lp, Team *team, Watch *watch);
void pdhg_free(Pdhg *g);

/* Takes so many steps, at most PDHG_PERIOD, and then restarts if that is due. Returns whether it
 * has restarted, which moves the anchor. */
bool pdhg_advance(Pdhg *g, int steps);

/* Restarts at the latest point. */
void pdhg_restart(Pdhg *g);

static inline double pdhg_error(const Pdhg *g) {
    return larger(larger(g->accuracy.primal, g->accuracy.dual), g->accuracy.gap);
}

/* The counted work of a step. */
int64_t pdhg_step_work(const Lp *lp);

/* Gives the anchor. A variable counts as basic if a step would leave it between its bounds. */
void pdhg_extract(const Pdhg *g, Solution *solution);

/* The state is the anchor. The second is false if the state is not of this LP. */
void pdhg_save(const Pdhg *g, Bytes *out);
bool pdhg_restore(Pdhg *g, ByteCursor in);

/* The rest serves the method's own files. */

/* Completes and measures an anchor of which x and y are set, and starts an epoch there. */
void pdhg_drop_anchor(Pdhg *g);
