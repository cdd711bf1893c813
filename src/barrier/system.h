/* The matrix of the Newton system, for one choice of the columns K that are kept:
 *
 *     [ A_E theta_E A_E' + theta_w   A_K            ]
 *     [ A_K'                         -1 / theta_K   ],
 *
 * where E is the other columns. Its lower triangle is held by columns, each with its diagonal
 * first. */
#ifndef SPLP_BARRIER_SYSTEM_H
#define SPLP_BARRIER_SYSTEM_H

#include "ldl/ldl.h"

/* A zeroed System may be freed. */
typedef struct {
    Pool pool;
    Index rows, kept;
    Index *place; /* by column of A: its row in the system, or NONE */
    Matrix matrix;
    Analysis *analysis;

    /* A by row, and its eliminated columns with their rows in order, so that a row's products with
     * later rows are the tails of its columns. */
    Matrix by_row, by_column;
    Index *cursor;   /* by column */
    double *sum;     /* [rows]; zero between uses */
    double products; /* multiplications in forming the matrix */
} System;

/* Keeps the columns that are longer than `longest`. The pattern is built, but not analysed. False
 * when out of memory or stopped. */
bool system_build(System *system, const Matrix *a, Index longest, Watch *watch);
void system_free(System *system);

/* The counted work of building a system with so many products and entries, and its graph. */
double system_building_work(const Matrix *a, double products, double entries);

/* Computes the values. Each diagonal entry grows by the fraction `regularisation`. */
void system_assemble(System *system, const double *theta, double regularisation);

#endif
