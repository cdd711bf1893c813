/* The assembly tree. Variables are renumbered by their planned step of elimination, and each front
 * plans to eliminate a run of them. Fronts stand in postorder, so a subtree is a run of fronts. */
#ifndef SPLP_LDL_ANALYSIS_H
#define SPLP_LDL_ANALYSIS_H

#include "ldl/ldl.h"
#include "ldl/tree.h"

typedef struct {
    Index first, pivots; /* its run of variables */
    Index border;        /* its other rows, which its contribution to its parent has */
    Index *rows;         /* [pivots + border] increasing */
    Index *in_parent;    /* [border] the places of those rows among the parent's */
    Index parent, first_child, next_sibling;
    Index subtree_start; /* the first front of its subtree */
    int side;            /* its depth, modulo 2 */
    int64_t offset;      /* of its panel in the storage of L */
    double subtree_work;
} FrontPlan;

struct Analysis {
    Pool pool;
    Index size, front_count, largest_front;
    Index *order; /* the user's number of each variable */
    FrontPlan *front;

    /* The entries of A by the earlier of their two variables: each one's place among the user's
     * values, and its place among the rows of that variable's front. */
    Index *entry_start, *entry_source, *entry_row;

    int64_t panel_storage;
    Prediction prediction;
};

/* Returns NULL when out of memory. */
Analysis *analysis_of_tree(const Matrix *a, const Tree *tree);

#endif
