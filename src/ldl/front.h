/* The dense partial factorisation of one frontal matrix, held by columns as a lower triangle:
 *
 *     [ panel              ]   the `summed` columns that may be eliminated, with all rows
 *     [ panel contribution ]   the rest, which goes to the parent
 *
 * Eliminated columns turn into those of L. What lies above the diagonals is scratch. */
#pragma once

#include "ldl/kernel.h"
#include "ldl/ldl.h"

/* The most pivots whose updates are applied together. */
enum { BLOCK_DEPTH = 8 * STRIP };

/* Threads share the factorisation of a front with so many rows, and a solve with so many entries.
 */
enum { SHARED_FRONT = 300, SHARED_SOLVE = 60000 };

/* A row of D and of its inverse. The couplings are to the next row, and are zero unless the two
 * form a block. A zero pivot has zeros throughout. */
typedef struct {
    double value, coupling;
    double inverse, inverse_coupling;
} Diagonal;

static inline Diagonal diagonal_of_pivot(double pivot, bool is_nonzero) {
    return is_nonzero ? (Diagonal){pivot, 0, 1 / pivot, 0} : (Diagonal){0};
}

typedef struct {
    Index summed, border;
    Index *variable;      /* [summed] permuted with the pivots */
    double *panel;        /* [(summed + border) * summed] */
    double *contribution; /* [border * border] */
    Index eliminated;

    Diagonal *diagonal;       /* by variable */
    const double *zero_level; /* by variable: a pivot up to this size is zero */
    const int8_t *sign;       /* by variable, or NULL */
    double threshold;
} Front;

/* One worker's means of eliminating fronts. */
typedef struct {
    Kernel *kernel;
    Team *team;   /* to share a large front with, or NULL */
    Watch *watch; /* or NULL */
    double *l,
        *ld; /* [front_packing_size] a block of L and of LD, in strips; aligned to 64 bytes */
} Workshop;

static inline Index front_size(const Front *f) {
    return f->summed + f->border;
}

static inline double *front_column(const Front *f, Index j) {
    return f->panel + (ptrdiff_t)j * front_size(f);
}

static inline int64_t front_packing_size(Index size) {
    return (size + (int64_t)3 * STRIP) * index_min(size + TILE_WIDTH, BLOCK_DEPTH);
}

/* Eliminates every summed column, in order. False if stopped. */
bool front_eliminate_in_order(Front *f, const Workshop *w);

/* Eliminates the columns that give stable pivots, and leaves the others behind them. At a root,
 * which has no border, that is all of them. False if stopped. */
bool front_eliminate_with_pivoting(Front *f, const Workshop *w);

/* update.c: what both have in common. */

/* The strips of a block of pivots: first those of the panel's rows from `top` on, then those of the
 * border's. */
typedef struct {
    const Front *front;
    const Workshop *workshop;
    Index first, depth; /* the block's columns */
    Index top;
    Index panel_strips, strips;
} Block;

Block block_of(const Front *f, const Workshop *w, Index first, Index depth, Index top);

/* The first row of a strip in the front, and how many it has. */
Index strip_row(const Block *b, Index strip);
Index strip_height(const Block *b, Index strip);

static inline ptrdiff_t strip_offset(const Block *b, Index strip) {
    const Index padded_depth = (b->depth + TILE_WIDTH - 1) / TILE_WIDTH * TILE_WIDTH;
    return (ptrdiff_t)strip * STRIP * padded_depth;
}

/* Whether the block's work is worth sharing: the team, or NULL. */
Team *block_team(const Block *b);

/* Subtracts L (LD)' from the columns of the strips from `first_strip` on. False if stopped. */
bool block_update(const Block *b, Index first_strip);
