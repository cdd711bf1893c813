/* CPLEX LP format, as splp-lp(5) describes it. */
#pragma once

#include "format/numbers.h"
#include "format/read.h"

/* Not every reader takes a row with two bounds or a constant in the objective, so both are written
 * as helper columns. GLPK has the same names for the first. */
#define RANGE_COLUMN "~r_"
#define CONSTANT_COLUMN "~constant"

/* Free the model whether or not this succeeds. */
bool lp_file_read(LineReader *input, const ReadSettings *settings, Model *model);

/* Turns helper columns back into what they stand for. */
bool fold_helper_columns(Model *model, Numbers *numbers);
