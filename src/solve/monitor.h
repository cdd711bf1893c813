/* Lines of progress and periodic checkpoints, paced by the clock. */
#ifndef SPLP_SOLVE_MONITOR_H
#define SPLP_SOLVE_MONITOR_H

#include "solve/job.h"

/* If it is, reports are to follow: one for each method that has run since the last. */
bool progress_is_due(Job *job);
void report_progress(const Job *job, const char *stage, int64_t iterations, double objective,
                     double infeasibility);

/* If it is, the caller brings the job's start up to date, and saves. */
bool save_is_due(const Job *job);
void save_now(Job *job);

/* For a refinement on the job's model that reports its progress and is saved. */
RefinementSettings refinement_settings(Job *job);
RefinementSettings exact_refinement_settings(Job *job);

#endif
