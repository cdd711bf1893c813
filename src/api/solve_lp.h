/* The solve of a problem's own LP: from its options to a pipeline, and from that to its answer. */
#pragma once

#include "api/problem.h"

/* Within a timed call. A refusal leaves the last solution. */
bool problem_solve_lp(splp_problem *problem);
