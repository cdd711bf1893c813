/* What can be seen of an LP before any method has run. It orders the first tries, and no more. */
#ifndef SPLP_PORTFOLIO_SHAPE_H
#define SPLP_PORTFOLIO_SHAPE_H

#include "model/lp.h"

typedef struct {
    double rows, columns, entries;
    double equations; /* the fraction of the rows that are */
    double boxed;     /* the fraction of the columns that have two bounds */
    double improving; /* and of those whose cost pays for moving them without limit */
} Shape;

Shape shape_of(const Lp *lp);

/* The counted work of one pass over the LP. */
static inline double shape_size(const Shape *shape) {
    return shape->entries + shape->rows + shape->columns;
}

#endif
