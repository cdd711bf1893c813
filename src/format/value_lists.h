/* Text files with a column's name and a number on each line. Lines that start with * or # are
 * comments. */
#pragma once

#include "base/log.h"
#include "model/model.h"

/* The user's own scale factors. Fills scale[n]; a column that the file does not name gets 1. */
bool read_column_scales(const char *path, Model *model, Log *log, Watch *watch, double *scale);

/* Values to start from; the file may also be a JSON report, which has duals too. Fills point[n + m]
 * with the values of the columns and the duals of the rows, and NaN for what the file lacks. Names
 * that the model lacks draw a warning. */
bool read_start_values(const char *path, Model *model, Log *log, Watch *watch, double *point);
