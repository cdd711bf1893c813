/* Lines of progress and periodic checkpoints, paced by the clock. */
#pragma once

#include "solve/pipeline.h"

#define PROGRESS_SECONDS 0.1

/* For the caller or for the history. If it is, reports are to follow: one for each method that has
 * run since the last. */
bool progress_is_due(Pipeline *pipeline);
void report_progress(Pipeline *pipeline, const char *stage, int64_t iterations, double objective,
                     double infeasibility);

/* If it is, the caller brings the start up to date, and saves. */
bool save_is_due(const Pipeline *pipeline);
void save_now(Pipeline *pipeline);

/* For a refinement on the model that reports its progress and is saved. */
RefinementSettings refinement_settings(Pipeline *pipeline);
RefinementSettings exact_refinement_settings(Pipeline *pipeline);
