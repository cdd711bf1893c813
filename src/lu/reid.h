/* Reid's update of the factors (section 5 of the LA05 report), by graph search.
 *
 * The spike replaces a column of U and spoils its triangular form. In the graph with an edge from
 * each pivot to the pivots of the columns in its row, the spike closes cycles through the leaving
 * pivot, and only the pivots on these cycles, the bump, need elimination. The others are Reid's
 * singletons: a pivot that the leaving one does not reach is a column singleton and keeps its
 * slot, and one that does not lead back to the spike is a row singleton and moves behind the bump.
 */
#ifndef SPLP_LU_REID_H
#define SPLP_LU_REID_H

#include "lu/lu.h"

typedef struct {
    Lu *lu;
    Pivot *reached; /* [size] the pivots reached from the leaving one, in triangular order */
    Pivot *bump;    /* [size] those of them that lead back to the spike */
    Index reached_count, bump_count;
    bool *bump_node, *bump_position; /* [size] false between updates */

    Index node, position; /* the row and the column that still lack a pivot */
    Vector row;           /* that row during elimination, by position; zero between updates */
    Packed eta;           /* the multiples of other rows added to it so far */
    Packed packed_row;

    double determinant_ratio; /* |det U| after the update over |det U| before */
    double largest;           /* the largest magnitude that the update wrote to U */
} Reid;

bool reid_allocate(Reid *r, Lu *lu);

/* Replaces a column of U by lu->spike. If the result is singular, determinant_ratio is 0 and the
 * factors are void. Returns false when out of memory. */
bool reid_update(Reid *r, Index position);

#endif
