/* What the updates of U have in common. The spike replaces a column of U and spoils its triangular
 * form. In the graph with an edge from each pivot to the pivots of the columns in its row, the
 * spike closes cycles through the leaving pivot, and elimination in that pivot's row opens them
 * again. */
#pragma once

#include "lu/lu.h"

typedef struct {
    Lu *lu;
    Pivot *reached; /* the pivots reached from the leaving one, in triangular order */
    Pivot *bump;    /* those of them that lead back to the spike, last first */
    Index reached_count, bump_count;
    Index reached_capacity, bump_capacity; /* `eta` has the room that `bump` has */
    bool *bump_node, *bump_position;       /* [size] false between updates */

    Index node, position; /* the open row and column, which still lack a pivot */
    Vector row;           /* that row during elimination, by position; zero between updates */
    Packed eta;           /* the multiples of other rows added to it so far */
    Packed packed_row;

    double determinant_ratio; /* |det U| after the update over |det U| before; 0 if singular */
    double largest;           /* the largest magnitude that the update wrote to U */
} Surgery;

bool surgery_allocate(Surgery *r, Lu *lu);

/* Takes the leaving column and its pivot out of U. */
void surgery_open(Surgery *r, Index position);

/* Each of these completes an update. Like those below, they return false when out of memory. */
bool update_by_reid(Surgery *r);
bool update_by_forrest_tomlin(Surgery *r);
bool update_by_bartels_golub(Surgery *r);

void add_new_pivot(Surgery *r, Index node, Index position, double value);

/* Returns the value of a pivot that is one no longer. */
double demote_pivot(Surgery *r, Pivot pivot);

/* Stores the spike as the open column, without its entry in the row `except`. */
bool insert_spike(Surgery *r, Index except);

/* Takes the pivots that the open row reaches out of their slots. The spike must not be in yet. */
bool find_reach(Surgery *r);

/* Elimination takes the open row out of U, removes its entries under pivots in their order, and
 * stores it with its pivot at some position. If a multiplier would exceed `largest_multiplier`, the
 * open row takes over that pivot's column, and the pivot's row is open from then on. */
void load_open_row(Surgery *r);
bool eliminate_under(Surgery *r, Pivot pivot, double largest_multiplier);
bool store_open_row(Surgery *r, Index position);
