/* Random LPs whose status, and optimal value, are known by construction. Their data are small
 * integers times powers of two, so the construction is exact. */
#pragma once

#include "base/random.h"
#include "model/model.h"
#include "splp.h"

typedef struct {
    Index rows, columns;
    double density;
    double degeneracy;  /* the chance of a zero dual at an active bound */
    int scale_exponent; /* rows and columns are scaled by up to 2 to this power, either way */
    splp_status status; /* optimal, infeasible or unbounded */
} Recipe;

typedef struct {
    Model model;
    splp_status status;
    double objective; /* if optimal */
} Planted;

/* Up to so many rows and columns, and sometimes none. */
Recipe random_recipe(Random *random, Index largest);

Planted plant(Random *random, Recipe recipe);

/* The same around a given matrix of small integers, which is dense and by row. */
Planted plant_around(Random *random, Recipe recipe, const double *matrix);

/* Minimises c'x with Ax >= b and x >= 0, on positive data. Its optimum is not known. */
Lp covering_lp(Index rows, Index columns);

/* A model that takes over the LP, with made-up names. */
Model named_model(Lp lp);

/* A problem that takes over the model. `options` alternates names and values, and ends with NULL.
 */
splp_problem *problem_of(Model *model, const char *const *options);
