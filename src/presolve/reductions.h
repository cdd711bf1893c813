/* The families of reductions, a file each, with what they offer one another. One more, which the
 * pipeline has to know of, is in cutoff.h. */
#pragma once

#include "presolve/reducer.h"

/* bounds.c: moving bounds between variables that determine one another. */

/* source = factor * target + shift. If `equation` is not NONE, that row says so, with this
 * coefficient for the target. */
typedef struct {
    Index source, target, equation;
    double factor, shift, coefficient;
} Link;

/* Narrows the target's bounds so that they imply the source's. The source must then be removed so
 * that it comes back basic. False, with nothing done, if the bounds would cross. */
bool transfer_bounds(Reducer *r, Link link);

/* Makes an inequality an equation at the side where some optimum has it. */
void pin_row(Reducer *r, Index row, BasisStatus side);

/* rows.c: empty, redundant, singleton and forcing rows. */
void reduce_row(Reducer *r, Index row);

/* Removes a row that the rest implies. It comes back basic with a zero dual, so there is nothing to
 * undo. */
static inline void drop_row(Reducer *r, Index row) {
    reducer_remove(r, row);
}

/* A row must miss its bound by this much, relative to its numbers. Less may be rounding error, or
 * within the tolerance, and then the whole LP is needed. */
#define CLEAR_MISS 1e-6

/* Whether a row that stays within this range is well outside its bounds. */
bool misses_clearly(const Reducer *r, Index row, Interval range);
void blame_row(Reducer *r, Index row);

/* columns.c: fixed and empty columns, and those that no row keeps from their better bound. */
void reduce_column(Reducer *r, Index column);

/* Removes a column at the bound that the status names. */
void fix_column(Reducer *r, Index column, BasisStatus status);

/* substitution.c: doubletons, implied free columns, aggregation. */
void substitute_doubleton(Reducer *r, Index row);
void substitute_if_implied_free(Reducer *r, Index column);

/* merging.c: variables that act only through their sum. */

/* Makes a singleton column that costs nothing part of its row's logical. */
void merge_slack(Reducer *r, Index column);

/* Column `removed` is `factor` times column `kept`, and so is its cost. */
void merge_columns(Reducer *r, Index kept, Index removed, double factor);

/* dominance.c: columns that bounds on the duals keep at a bound. */
void remove_dominated_columns(Reducer *r);

/* parallel.c: rows or columns that are multiples of one another. */
void remove_parallel_lines(Reducer *r);

/* dependent.c: equations that are combinations of others. */
void remove_dependent_equations(Reducer *r);

/* contradiction.c: leaves only the blamed rows and their columns. */
void isolate_contradiction(Reducer *r);

/* propagation.c: rows that narrower bounds, implied by other rows, contradict or satisfy. */
void propagate_bounds(Reducer *r);
