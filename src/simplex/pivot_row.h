/* Products y'[A -I] in the active variables, those neither basic nor fixed. A copy of A by row
 * that holds only the active columns makes their cost follow the nonzeros of y. */
#pragma once

#include "simplex/simplex.h"

bool active_rows_allocate(Simplex *s);

/* Fills the copy from the statuses. */
void active_rows_build(Simplex *s);

/* After a variable has become active, or has ceased to be. */
void active_rows_follow(Simplex *s, Index k);

/* The entries that a product with y would touch. */
int64_t active_rows_work(const Simplex *s, const Vector *y);

/* s->products.value += y'A, without listing the nonzeros. */
void active_rows_accumulate(Simplex *s, const Vector *y);

/* s->pivot_row = y'[A -I] */
void compute_pivot_row(Simplex *s, const Vector *y);

/* The same in two parts. If the first returns true, it has left the entries of the columns in
 * s->products.value, and the caller must clear them or pack them with the second. */
bool begin_pivot_row(Simplex *s, const Vector *y);
void pack_pivot_row(Simplex *s);
