/* The assembly tree. Variables are renumbered by their planned step of elimination, and each front
 * plans to eliminate a run of them. Fronts stand in postorder, so a subtree is a run of fronts.
 *
 * Near the leaves the columns of L are too short and too unlike for dense arithmetic. A thin front
 * holds some whole subtrees of those as sparse columns. It has no children and no contribution: its
 * parent subtracts the products of its columns directly. */
#pragma once

#include "ldl/ldl.h"
#include "ldl/partition.h"
#include "ldl/tree.h"

/* A place among the rows of a thin front. */
typedef uint16_t ThinRow;

typedef struct FrontPlan {
    Index first, pivots; /* its run of variables */
    Index border;        /* its other rows, which its contribution to its parent has */
    Index parent, first_child, next_sibling;
    Index subtree_start; /* the first front of its subtree */
    int8_t side;         /* its depth, modulo 2 */
    bool is_thin;
    Index *rows;      /* [pivots + border] increasing, until those of a part are given slots */
    Index *in_parent; /* [border] the places of those rows among the parent's */
    int64_t offset;   /* of its panel in the storage of L */

    /* Of a thin front: where each column starts in the panel, and the row of each entry. The rows
     * of a column increase, and the place of its diagonal holds the inverse of its pivot. */
    Index *column_start;
    ThinRow *row;
} FrontPlan;

static inline int64_t contribution_size(const FrontPlan *front) {
    return front->is_thin ? 0 : (int64_t)front->border * front->border;
}

struct Analysis {
    Pool pool;
    Usage usage;
    Index size, front_count, largest_front;
    Index *order, *step_of; /* the user's number of each variable, and the inverse */
    FrontPlan *front;

    /* The entries of A by the earlier of their two variables: each one's place among the user's
     * values, and its place among the rows of that variable's front. */
    Index *entry_start, *entry_source, *entry_row;

    /* The parts of a solve run side by side, so they must not write to the same rows. Each row that
     * a part has outside itself is replaced by a slot: size + k stands for slot_row[k]. */
    Partition solving;
    Index slots, *slot_row;

    int64_t panel_storage;
    Prediction prediction;
};

/* Returns NULL when out of memory or stopped. */
Analysis *analysis_of_tree(const Matrix *a, const Tree *tree, Usage usage, Watch *watch);

/* amalgamation.c: sets the order, and the fronts with their tree. Their borders are upper bounds.
 */
bool plan_fronts(Analysis *an, const Tree *tree);

/* structure.c: sorts the entries, and lists the rows of the fronts. */
bool find_structures(Analysis *an, const Matrix *a, const Tree *tree, Watch *watch);

/* The counted work of a front in a factorisation, and in a solve. */
FrontWork factorisation_work_of, solve_work_of;
