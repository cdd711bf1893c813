/* Recognising the model in a checkpoint. */
#ifndef SPLP_CLI_SAME_MODEL_H
#define SPLP_CLI_SAME_MODEL_H

#include "splp.h"

#include <stdbool.h>

/* Whether a checkpoint has the problem's costs, bounds and entries. False if it cannot be read. */
bool checkpoint_holds_model(const char *path, splp_problem *problem);

#endif
