/* The user's own scale factors: a text file with a column's name and a positive factor on each
 * line. Lines that start with * or # are comments. */
#pragma once

#include "base/log.h"
#include "base/watch.h"
#include "model/model.h"

/* Fills scale[n]. A column that the file does not name gets 1. */
bool read_column_scales(const char *path, Model *model, Log *log, Watch *watch, double *scale);
