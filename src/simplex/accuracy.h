/* Estimates of the error in the solves (section 2.3.2 of the SPLP report). The row sums and the
 * column sums of B are right-hand sides whose solutions are all ones, so the error in these shows
 * the error in any other. It decides when to factorise, and how small a pivot counts as zero. */
#pragma once

#include "simplex/simplex.h"

/* A smaller pivot is taken only when no other candidate is left. */
#define RISKY_PIVOT 1e-7

/* The largest error in the two solutions. */
double check_sum_error(Simplex *s);

/* Makes an estimate if one is due. False if it calls for fresh factors. */
bool accuracy_holds(Simplex *s);

/* Entries of a solved row or column up to this size count as zero in a ratio test. */
double zero_pivot(const Simplex *s);

/* Whether the pivot's values from the column and from the row agree well enough to use it. */
bool pivot_is_sound(Simplex *s, double from_column, double from_row);

/* After a singular basis or a failed pivot: asks for stabler factors. */
void accuracy_note_setback(Simplex *s);

/* At the end of a phase: lets updated factors count as fresh, if their check sums are good. That
 * spares the next refresh its factorisation. */
void accuracy_trust_updates(Simplex *s);
