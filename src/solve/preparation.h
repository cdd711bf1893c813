/* What comes before the methods: presolve, scaling, and the search for a network and for symmetry.
 * Threads share it, and meanwhile find the scale factors that the proof will need. */
#pragma once

#include "solve/folding.h"
#include "solve/pipeline.h"

/* Opens `reduced`, and leaves in `folding` any partition that is worth folding by. False when out
 * of memory or stopped. */
bool reduce_and_examine(Pipeline *pipeline, const Normalised *normalised, PreparedLp *reduced,
                        Folding *folding);
