/* LPs with a planted symmetry. */
#pragma once

#include "base/random.h"
#include "model/model.h"

/* Replaces a model by one that folds back to it, and so has its status and its optimum. Most rows
 * and columns become so many copies, which must be a power of two to keep the data exact. The
 * copies are joined in random ways, and all rows and columns are shuffled. */
void plant_symmetry(Random *random, Model *model, Index copies);
