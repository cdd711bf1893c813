/* Forecasts for the simplex method. Their exponents are rounded fits to recorded runs, and a single
 * forecast is often wrong by a factor of five. */
#pragma once

#include "methods/simplex_run.h"

/* For a typical cold run on an LP of these sizes. */
Forecast simplex_guess(double rows, double columns, double entries);

/* These two are for a run that has begun, from its pace and the violations that it has left. Each
 * call moves on the window in which the pace is measured. */
Forecast forecast_of_cold_run(SimplexRun *run);

/* For a run from a nearly optimal basis, which has so many pushes of crossover to make first. */
Forecast forecast_of_warm_run(SimplexRun *run, Index pushes);
