/* Triangular solves with the columns of L in one dense front. They are taken four at a time, and
 * threads share those of a large front. The order of the sums depends on the front alone. */
#pragma once

#include "base/team.h"

/* Column k has a unit diagonal, and l[k * rows + i] in each row i > k. */
typedef struct {
    const double *l;
    Index rows, columns;
} Panel;

/* x = L^-1 x and x = L'^-1 x, where L is the identity beyond the panel's columns. The team may be
 * NULL. */
void panel_solve_forwards(Panel panel, double *x, Team *team);
void panel_solve_backwards(Panel panel, double *x, Team *team);
