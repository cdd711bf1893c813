/* The matrix of the Newton system, for one choice of the columns K that are kept:
 *
 *     [ A_E theta_E A_E' + theta_w + delta   A_K            ]
 *     [ A_K'                                 -1 / theta_K   ],
 *
 * where E is the other columns. Its lower triangle is held by columns, each with its diagonal
 * first. */
#pragma once

#include "ldl/ldl.h"
#include "sparse/two_way.h"

/* A zeroed System may be freed. */
typedef struct {
    Pool pool;
    const TwoWay *a;
    Index rows, kept;
    Index *place;  /* by column of A: its row in the system, or NONE */
    Matrix matrix; /* without values, until it is prepared */
    Analysis *analysis;
    double products; /* multiplications in forming the matrix */
    double *sums;    /* [rows] for each thread; zero between uses */
} System;

/* Keeps the columns that are longer than `longest`. The pattern is built, but not analysed. False
 * when out of memory or stopped. */
bool system_build(System *system, const TwoWay *a, Index longest, Watch *watch);
void system_free(System *system);

/* The counted work of building a system with so many products and entries, and its graph. */
double system_building_work(const Matrix *a, double products, double entries);

/* Makes room for the values. The team must be that of each assembly. */
bool system_prepare(System *system, const Team *team);

void system_assemble(const System *system, const double *theta, double delta, Team *team);
