/* The file of --repair-weights: lines of "row" or "column", a pattern, and a weight or "keep". */
#pragma once

#include "base/log.h"
#include "model/model.h"

/* Sets the weights, by variable, of what the patterns match. "keep" is an infinite weight. */
bool read_repair_weights(const char *path, Model *model, Log *log, Watch *watch, double *weight);
