/* Reads the claim in a saved JSON report, for checking. */
#pragma once

#include "base/log.h"
#include "base/watch.h"
#include "model/model.h"
#include "model/solution.h"

/* Fills an allocated solution. What the report leaves out is zero, but for the duals of the
 * columns, which are then derived. */
bool read_report(const char *path, Model *model, Log *log, Watch *watch, Solution *solution,
                 FractionTexts *fractions, bool *maximises);
