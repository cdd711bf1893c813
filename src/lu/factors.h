/* The factors of a basis: all that the simplex method knows of them.
 *
 * The basis B takes its columns from [A -I]: variable j < n is column j of A, and variable n + i
 * is the logical of row i. basic[p] is the variable at position p. FTRAN solves Bx = b, taking a
 * vector by row and leaving it by position; BTRAN solves B'y = c, the other way round. */
#pragma once

#include "base/log.h"
#include "base/watch.h"
#include "sparse/vector.h"

typedef struct Factors Factors;

typedef enum {
    UPDATE_REID,
    UPDATE_FORREST_TOMLIN,
    UPDATE_BARTELS_GOLUB,
    UPDATE_PRODUCT_FORM,
    UPDATE_STATIC_LU,
    UPDATE_CG,
    UPDATE_METHODS
} UpdateMethod;

typedef enum {
    UPDATE_DONE,
    UPDATE_UNSTABLE, /* compute the factors again before the next solve */
    UPDATE_NO_MEMORY
} UpdateResult;

/* The matrix must outlive the factors. A method that fails gives way to Reid's, with a warning in
 * the log, which may be NULL. Returns NULL when out of memory. */
Factors *factors_new(const Matrix *a, UpdateMethod method, const Log *log);
void factors_free(Factors *f);

/* Factorises afresh. If B is singular, logicals replace its dependent columns in `basic`, and
 * `*replaced` counts them. A position that holds NONE counts as a column of zeros.
 *
 * False when out of memory, or if the watch, which may be NULL, expires during a long
 * factorisation. `basic` is then as it was. A short one always ends, so a stopped solve can still
 * give its values.
 */
bool factors_compute(Factors *f, Index *basic, Index *replaced, Watch *watch);

/* The same, and then it may put `basic` in the order of the pivots, so that the solves go through
 * memory in order. Returns for each position the one that its variable had, or NULL if it fails.
 * The result is good until the next factorisation. */
const Index *factors_compute_in_order(Factors *f, Index *basic, Index *replaced, Watch *watch);

/* Makes a factorisation that passes this total of work treat the rest of B as dependent. */
void factors_limit_work(Factors *f, int64_t work);

/* Makes factorisations take a column with no larger pivot for dependent; 0 restores the default. */
#define ANY_PIVOT 1e-100
void factors_set_least_pivot(Factors *f, double size);

/* Makes later factorisations favour stability over sparsity. False if they do already. */
bool factors_tighten(Factors *f);

void factors_ftran(Factors *f, Vector *v);
void factors_btran(Factors *f, Vector *v);

/* The two solves of an exchange, which keep what the update needs: FTRAN of the entering column,
 * and BTRAN of the unit vector of the leaving position, which overwrites `row`. */
void factors_ftran_entering(Factors *f, Vector *column);
void factors_btran_leaving(Factors *f, Index position, Vector *row);

/* factors_ftran_entering and the FTRAN of another vector, in one pass where that is faster. */
void factors_ftran_entering_with(Factors *f, Vector *column, Vector *other);

/* In place of one of those two, for a caller that has no use for its result: these do only the half
 * that the update needs. The first is told the pivot, and may leave no other entry in `column`. */
void factors_prepare_entering(Factors *f, Vector *column, Index position, double pivot);
void factors_prepare_leaving(Factors *f, Index position, Vector *row);

/* Exchanges a column. Both solves above must have been made, in either order, and `column` is the
 * result of the first. */
UpdateResult factors_update(Factors *f, Index position, Index entering, const Vector *column);

/* Whether the updates have cost the solves more than new factors would cost, together with the
 * caller's `other_work` on that occasion. Work is counted in nonzeros touched. */
bool factors_worn(const Factors *f, int64_t other_work);

/* The row and the position of a step's pivot, in fresh factors. */
void factors_pivot(const Factors *f, Index step, Index *row, Index *position);

UpdateMethod factors_method(const Factors *f);
Index factors_updates(const Factors *f);
int64_t factors_nonzeros(const Factors *f);
int64_t factors_work(const Factors *f);
