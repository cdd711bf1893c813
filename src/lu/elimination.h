/* Gaussian elimination of a basis, in three stages: singletons, which need no arithmetic; the
 * nucleus that remains, by Markowitz's rule; and the end of the nucleus, once it has filled in, as
 * a dense matrix.
 *
 * While it runs, the rows of U and the entries of L are indexed by the rows of B. They are
 * renumbered by node at the end. */
#pragma once

#include "lu/lu.h"
#include "sparse/buckets.h"

/* The active submatrix: values by column, and the pattern by row. It takes memory only while it is
 * eliminated, and its arrays are set only in the active rows and columns. */
typedef struct {
    Pool pool;
    Lines columns, rows;
    Buckets columns_by_count, rows_by_count;
    double *column_max; /* [size] */
    double *multiplier; /* [size] the pivot column over the pivot; zero between steps */
    Index *seen_in;     /* [size] the last column updated that had an entry in this row */
    Index size;         /* active rows, and active columns */
    int64_t entries;
} Nucleus;

typedef struct {
    Lu *lu;
    const Matrix *a;
    const Index *basic;
    double threshold; /* a pivot is at least this fraction of the largest in its column */

    double least_pivot; /* and at least this in size */
    int64_t work_limit;
    Watch *watch;           /* or NULL */
    int64_t work_so_far;    /* of this factorisation */
    Index *former_position; /* see factors_compute_in_order; or NULL */

    Index *count; /* [size] active entries of each column, and then of each row */
    Index *sum;   /* [size] the exclusive or of their indices, which names the last one left */
    Index *queue; /* [size + 1] */
    Line *lines;  /* [size] for renumbering */
    Nucleus nucleus;
} Elimination;

bool elimination_allocate(Elimination *e, Lu *lu, const Matrix *a);

/* See factors_compute. */
bool eliminate(Elimination *e, Index *basic, Index *replaced, Watch *watch);

/* After so much more work: whether to give up, at the request of the watch. */
static inline bool elimination_must_stop(Elimination *e, int64_t work) {
    return watch_cuts_short(e->watch, &e->work_so_far, work);
}

/* The stages. A dependent column is left without a pivot. */
bool eliminate_singletons(Elimination *e);
bool eliminate_nucleus(Elimination *e);
bool eliminate_dense(Elimination *e);

static inline int64_t dense_elimination_work(int64_t size) {
    return size * size * (size / 16 + 4);
}

/* The entries at a position; none for a logical. */
static inline Slice structural_column(const Elimination *e, Index position) {
    const Index variable = e->basic[position];
    return variable != NONE && variable < e->a->columns ? matrix_column(e->a, variable)
                                                        : (Slice){0};
}

static inline bool row_is_active(const Lu *lu, Index row) {
    return lu->node_of_row[row] == NONE;
}

static inline bool position_is_active(const Lu *lu, Index position) {
    return lu->slot_of_position[position] == NONE;
}

/* Records the next pivot, with an empty column of L. */
static inline void record_pivot(Lu *lu, Index row, Index position, double value) {
    const Index node = lu->slots;
    lu->node_of_row[row] = node;
    lu->row_of_node[node] = row;
    lu->l_columns.start[node + 1] = lu->l_columns.start[node];
    lu_append_pivot(lu, (Pivot){node, position, 1 / value});
}

/* These two extend the column of L of the latest pivot. */
static inline bool reserve_multipliers(Lu *lu, Index count) {
    Matrix *const l = &lu->l_columns;
    return matrix_reserve(l, lu->pool, &lu->l_capacity, (int64_t)l->start[lu->slots] + count);
}

static inline void record_multiplier(Lu *lu, Index row, double multiplier) {
    const Index at = lu->l_columns.start[lu->slots]++;
    lu->l_columns.index[at] = row;
    lu->l_columns.value[at] = multiplier;
}
