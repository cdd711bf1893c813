/* Writing a problem as a checkpoint. */
#pragma once

#include "api/state.h"

/* Writes the model, the start and any final answer. On failure, errno has the cause. */
bool save_checkpoint(const splp_problem *problem, const char *path);

/* A Monitor's `save`, whose context is the problem. A failure is only a warning. */
void save_during_solve(void *context, int64_t iterations);
