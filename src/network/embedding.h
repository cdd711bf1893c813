/* Finding a network in an LP (Bixby and Fourer 1988).
 *
 * The LP is a network if its rows can be scaled so that each column has one entry, or two that
 * cancel. Its rows are then the nodes, and its variables the arcs. It is the dual of a network if
 * the same holds of its transpose, without the columns that have a single entry. Those columns are
 * the slacks of their rows, the others are the nodes, and the rows are the arcs.
 *
 * A few side rows and columns may have to be left out first. */
#pragma once

#include "base/watch.h"
#include "network/network.h"

typedef enum { EMBEDDING_NONE, EMBEDDING_PRIMAL, EMBEDDING_DUAL } EmbeddingKind;

/* A line is a row or a column. A zeroed Embedding has found nothing, and owns nothing. */
typedef struct {
    Pool pool;
    EmbeddingKind kind;
    Index nodes, arcs; /* counts of lines, without the side ones */
    Index side_rows, side_columns;
    Index *node;       /* by line of the nodes' kind: its number; NONE for a side line or a slack */
    double *scale;     /* by line of that kind: its multiplier */
    bool *is_side_arc; /* by line of the other kind */
} Embedding;

/* What may be left out: nothing, rows of a primal network, or lines of any kind. */
typedef enum { SIDES_NONE, SIDES_PRIMAL_ROWS, SIDES_ANY } Sides;

/* False when out of memory or stopped. The embedding's pool must be freed in any case. */
bool find_embedding(const Matrix *a, Sides sides, Watch *watch, Embedding *embedding);

static inline bool has_side_lines(const Embedding *e) {
    return e->side_rows + e->side_columns > 0;
}

static inline bool is_slack(const Matrix *a, Index j) {
    return matrix_column(a, j).count == 1;
}

/* Where a side column stays while the network is solved. */
static inline BasisStatus resting_status(const Lp *lp, Index j) {
    return nearest_status(lp->lower[j], lp->upper[j], 0);
}

/* Gives an arc the ends of a line that is no side line. Returns the size of its scaled entries, or
 * 1 if it has none at a node. */
static inline double embedded_ends(const Embedding *e, Slice line, Arc *arc) {
    double size = 1;
    arc->tail = arc->head = e->nodes;
    for (Index k = 0; k < line.count; k++) {
        const Index i = line.index[k];
        if (e->node[i] == NONE)
            continue;
        const double entry = e->scale[i] * line.value[k];
        *(entry > 0 ? &arc->tail : &arc->head) = e->node[i];
        size = fabs(entry);
    }
    return size;
}
