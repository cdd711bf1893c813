/* Everything that the public header shows of a problem, for comparing before and after a call. */
#pragma once

#include "splp.h"

#include <stdint.h>

/* A hash of every number, text and array, and of the addresses of the texts and arrays. It leaves
 * out the message, the status, and the seconds of a problem that has no solution. */
uint64_t state_of(splp_problem *problem);
