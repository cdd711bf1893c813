/* From the arguments to the tasks, with every check that can be made before any solving. */
#ifndef SPLP_CLI_PLAN_H
#define SPLP_CLI_PLAN_H

#include "cli/task.h"

/* A zeroed Plan may be freed. */
typedef struct {
    Pool pool;
    Names models;
    ExpectationTable expectations;
    Task *tasks;
    Index count;
    bool is_batch;
} Plan;

/* Explains any fault on standard error. */
ExitCode plan_make(Plan *plan, const Arguments *arguments);
void plan_free(Plan *plan);

/* Refuses a file that the shell has opened, where each save would be added to the one before. */
bool checkpoint_is_replaceable(const char *path);

#endif
