/* A basis or a point to start from, in the form of a method's saved state. So a method has only one
 * way to start, and one that has yet to run can be saved like any other.
 *
 * The state of every method with a factorised basis opens with one of these. Whatever else it has
 * follows. */
#pragma once

#include "model/solution.h"

/* Checkpoints hold these numbers. The last is crossover's own, and comes before one of the others.
 */
typedef enum { SAVED_NOTHING, SAVED_BASIS, SAVED_POINT, SAVED_FACE } SavedKind;

/* `basis` may be NULL, which gives SAVED_NOTHING. */
void put_saved_basis(Bytes *out, const Lp *lp, const BasisStatus *basis);
void put_saved_point(Bytes *out, const Lp *lp, const Solution *point);

/* Fills the solution's statuses, and for a point its values and duals too. What is damaged counts
 * as SAVED_NOTHING. */
SavedKind get_saved_start(ByteCursor *in, const Lp *lp, Solution *solution);
