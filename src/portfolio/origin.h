/* A basis or a point to start from, in the form of a saved state. So a method has only one way to
 * start, and one that has yet to run can be saved like any other.
 *
 * The state of every method with a basis opens with one of these. Whatever else it has follows. */
#ifndef SPLP_PORTFOLIO_ORIGIN_H
#define SPLP_PORTFOLIO_ORIGIN_H

#include "model/solution.h"

/* Checkpoints hold these numbers. */
typedef enum { ORIGIN_NONE, ORIGIN_BASIS, ORIGIN_POINT } OriginKind;

/* `basis` may be NULL, which gives ORIGIN_NONE. */
void put_basis_origin(Bytes *out, const Lp *lp, const BasisStatus *basis);
void put_point_origin(Bytes *out, const Lp *lp, const Solution *point);

/* Fills the solution's statuses, and for a point its values and duals too. What is damaged counts
 * as ORIGIN_NONE. */
OriginKind get_origin(ByteReader *in, const Lp *lp, Solution *solution);

#endif
