/* What the public functions that change a model share. Each checks all of its arguments first, so a
 * call that fails has changed nothing. Any argument may point into the problem itself. The basis is
 * kept, for a warm start. */
#pragma once

#include "api/state.h"

/* These log the cause of SPLP_BAD_ARGUMENT. The values are bounds or costs, and may be NULL. */
splp_result edit_refuse(splp_problem *problem, const char *cause, int64_t index);
splp_result edit_check_part(splp_problem *problem, splp_part part);
splp_result edit_check_indices(splp_problem *problem, splp_part part, Index count,
                               const Index *indices);
splp_result edit_check_values(splp_problem *problem, splp_array which, Index count,
                              const double *values);

/* Every edit returns through this. */
splp_result edit_end(splp_problem *problem, splp_result result);
