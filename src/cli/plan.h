/* From the arguments to the tasks, with every check that can be made before any solving. */
#pragma once

#include "cli/one_model.h"

/* A zeroed Plan may be freed. */
typedef struct {
    Pool pool;
    Names models;
    ExpectationTable expectations;
    ModelRequest *requests;
    Index count;
    bool is_batch;
} Plan;

/* Explains any fault on standard error. */
ExitCode plan_make(Plan *plan, const Arguments *arguments);
void plan_free(Plan *plan);

/* Refuses a file that the shell has opened, where each save would be added to the one before. */
bool checkpoint_is_replaceable(const char *path);
