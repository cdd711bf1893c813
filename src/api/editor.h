/* What lets a model be edited a line at a time. The LP numbers its rows after its columns and keeps
 * its matrix by columns, so a new column would move every row, and a new entry most of the matrix.
 * Such moves wait here until the LP is needed whole. Until editor_settle, the LP's entries, the
 * bounds of its rows and the start's basis are out of date; the rest is not. */
#pragma once

#include "checkpoint/start.h"
#include "sparse/triplets.h"

/* A zeroed Editor has nothing waiting. */
typedef struct {
    Triplets changes; /* to the matrix */
    Index added[2];   /* by splp_part: the last rows and columns, which the basis lacks */

    /* From the first addition on, the bounds of the rows live here, in the LP's pool, and the LP
     * gets copies. So settling moves no bounds that the user has a pointer to. */
    double *row_lower, *row_upper;
    Index capacity; /* of these, and of the LP's bounds, costs and column starts; or 0 */

    Pool transpose_pool;
    Matrix transpose; /* made for editor_get_row, and kept until an entry changes; or zeroed */
} Editor;

/* Where the bounds or the costs of a part stand. */
double *editor_array(const Editor *editor, const Lp *lp, splp_part part, splp_array which);

/* These are false when out of memory, and can then be tried again. */
bool editor_settle_matrix(Editor *editor, Lp *lp);
bool editor_settle(Editor *editor, Lp *lp, Start *start);
bool editor_get_row(Editor *editor, Lp *lp, Index row, Slice *entries);

/* After the rows or the columns of a settled LP were renumbered. */
void editor_reload(Editor *editor, const Lp *lp);

void editor_free(Editor *editor);
