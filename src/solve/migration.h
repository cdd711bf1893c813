/* The first release saved the one or two methods that were running in sections of their own. */
#ifndef SPLP_SOLVE_MIGRATION_H
#define SPLP_SOLVE_MIGRATION_H

#include "format/checkpoint.h"

/* Replaces those sections by records of the same states. False when out of memory. */
bool migrate_start(Checkpoint *start);

#endif
