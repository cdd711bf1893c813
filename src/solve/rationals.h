/* The last stage of a solve: from the answer in doubles on, in rational arithmetic. */
#pragma once

#include "solve/state.h"

/* For --exact. A stop leaves the values in doubles. False when out of memory. */
bool prove_exactly(Pipeline *pipeline);

/* Whether doubles have left the answer in doubt, GMP is there, and the model is not too large. */
bool rationals_may_decide(const Pipeline *pipeline);

/* Tries that with a moderate amount of work, and else leaves the answer as it is. It keeps no
 * fractions, since none were asked for. False when out of memory. */
bool decide_in_rationals(Pipeline *pipeline);
