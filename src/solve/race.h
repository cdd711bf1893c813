/* A second method on a second thread. The winner is the one that finishes with less counted work,
 * not the one that finishes first, so a rerun gives the same answer. Whichever finishes sets its
 * work as the other's limit, and waits for that to finish or to pass the limit.
 *
 * The rival makes no callbacks and writes no files. It keeps its state where the main thread can
 * copy it into a checkpoint. */
#ifndef SPLP_SOLVE_RACE_H
#define SPLP_SOLVE_RACE_H

#include "solve/job.h"

/* Starts a rival on the job's routed LP, from now. Without the resources there is simply no race.
 */
void race_start(Job *job, Route route);

/* Copies the rival's latest state into the job's start. */
void race_collect_state(Job *job);

/* Brackets the rival's changes to its own start. */
void race_lock(const Job *job);
void race_unlock(const Job *job);

/* Ends the race, once the main method has returned, and leaves the winner's answer. */
void race_finish(Job *job, Answer *answer);

#endif
