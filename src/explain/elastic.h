/* The elastic LP, whose optimum is the least weighted change of bounds that makes a model feasible.
 *
 * A column whose bounds may move becomes free, and a new row takes them over. Each finite bound
 * that may move then gets a column p >= 0 in its row, whose cost is its weight. The new rows and
 * columns follow the model's. Copies of the columns could do without the rows, but the barrier and
 * PDHG take up to twice as long on those. */
#pragma once

#include "model/solution.h"

/* A zeroed Elastic owns nothing and may be freed. */
typedef struct {
    Pool pool;
    const Lp *original;
    Index *row; /* by variable of the model: the row that holds its bounds, or NONE if it does */
    Index rows;
    Index count;     /* of the added columns */
    Index *variable; /* by added column: whose bound it moves */
    int8_t *sign;    /* -1 for a lower bound, 1 for an upper */
} Elastic;

/* The weights are by variable, and infinite for bounds that must stay. Free both results whether or
 * not this succeeds. */
bool elastic_build(Elastic *e, const Lp *original, const double *weight, Lp *elastic);

/* Gives the elastic LP the model's objective in place of the weights. */
void elastic_take_costs(const Elastic *e, Lp *elastic);

/* The model's bounds by variable, each moved as far as a solution of the elastic LP needs. */
void elastic_give_bounds(const Elastic *e, const Solution *solution, double *lower, double *upper);

/* Optimal duals of the model's rows within those bounds. The duals of the least change are added to
 * those of the best objective on its face, until all signs are right. Both are by variable. */
void elastic_give_duals(const Elastic *e, const double *least, const double *best, double *duals);
