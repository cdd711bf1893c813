/* Many models, some at once, reported in the order in which they were given. */
#pragma once

#include "cli/one_model.h"

/* Sets the tasks' widths and threads. */
ExitCode batch_run(ModelRequest *requests, Index count, Output *output);
