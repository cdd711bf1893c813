/* The first release saved the one or two methods that were running in sections of their own. */
#pragma once

#include "checkpoint/checkpoint.h"

/* Replaces those sections by records of the same states. False when out of memory. */
bool migrate_start(Checkpoint *start);
