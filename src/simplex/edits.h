/* Following edits to the bounds and the costs of the LP, without computing the vertex afresh. */
#pragma once

#include "presolve/scale.h"
#include "simplex/simplex.h"
#include "sparse/marks.h"

/* Takes a vertex that is known from elsewhere, on the true bounds and costs. `value` and `dual` are
 * by variable, and of the LP that was scaled so. */
void simplex_load_vertex(Simplex *s, const ScaledLp *scaled, const double *value,
                         const double *dual);

/* After that, and after edits to these variables of the LP: brings the values and the reduced costs
 * up to date, with at most one solve for each. */
void simplex_follow_edits(Simplex *s, const Marks *edited);
