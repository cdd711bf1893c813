/* Many models, some at once, reported in the order in which they were given. */
#ifndef SPLP_CLI_BATCH_H
#define SPLP_CLI_BATCH_H

#include "cli/task.h"

/* Sets the tasks' widths and threads. */
ExitCode batch_run(Task *tasks, Index count, Output *output);

#endif
