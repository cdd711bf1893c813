/* The simplex method from its start to its answer, in slices: the primal method, or the dual and
 * then the primal to finish on the true costs. Every method with a basis is built on it. */
#pragma once

#include "methods/method.h"
#include "simplex/dual/dual.h"
#include "simplex/primal/primal.h"

/* A reading of a run's counters. */
typedef struct {
    int64_t work, iterations;
} Mark;

/* A zeroed SimplexRun may be freed. */
typedef struct {
    Pool pool;
    Simplex *s;
    bool is_primal_only;
    bool is_dual; /* which of the next two is at work */
    Primal primal;
    Dual dual;
    double *ray; /* [variables] */
    splp_status status;
    Mark earlier, later; /* the recent pace is measured from the first */
} SimplexRun;

/* The counted work of setting up a run, most of which is for touching its memory. */
double simplex_opening_work(double rows, double columns, double entries);

/* The LP is scaled and minimises. It takes over the state `kept`, which may be NULL. A basis must
 * then be loaded, or a state restored. */
bool simplex_run_open(SimplexRun *run, const Lp *lp, const MethodContext *context, Simplex *kept);
void simplex_run_free(SimplexRun *run);

/* False if the state is not of this LP. */
bool simplex_run_restore(SimplexRun *run, ByteCursor in);

/* These begin at the present basis: with the dual method if it is wanted and allowed, or with the
 * method of the restored phase. False when out of memory. */
bool simplex_run_begin(SimplexRun *run, bool wants_dual);
bool simplex_run_resume(SimplexRun *run);

Outcome simplex_run_advance(SimplexRun *run);

/* These are as in Method, on the run's own LP. The solution is still to be completed. */
Position simplex_run_position(const SimplexRun *run);
bool simplex_run_give(SimplexRun *run, bool is_last, Solution *solution);

/* The same two on the input's LP, for a run on its scaled form. */
Position simplex_run_position_unscaled(const SimplexRun *run, const MethodInput *input);
bool simplex_run_give_unscaled(SimplexRun *run, const MethodInput *input, bool is_last,
                               Solution *solution);

/* Saves the basis, as saved_state.h does, and then the rest of the state. */
void simplex_run_save(const SimplexRun *run, Bytes *out);

/* simplex_forecast.c. Its exponents are rounded fits to recorded runs, and a single
 * forecast is often wrong by a factor of five. */

/* For a typical cold run on an LP of these sizes. */
Forecast simplex_guess(double rows, double columns, double entries);

/* These two are for a run that has begun, from its pace and the violations that it has left. Each
 * call moves on the window in which the pace is measured. */
Forecast forecast_of_cold_run(SimplexRun *run);

/* For a run from a nearly optimal basis, which has so many pushes of crossover to make first. */
Forecast forecast_of_warm_run(SimplexRun *run, Index pushes);
