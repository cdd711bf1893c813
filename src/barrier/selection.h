/* The choice of the columns that the Newton system keeps. Some candidates are analysed, a slice of
 * work at a time, and the one that predicts least work is taken. */
#pragma once

#include "barrier/system.h"

enum { MOST_CANDIDATES = 17 };

/* It keeps the columns that are longer than `longest`. The others make cliques in the system. */
typedef struct {
    Index longest;
    double products;       /* multiplications in forming the system */
    double largest_clique; /* its rows */
} Candidate;

/* A zeroed Selection may be freed. */
typedef struct {
    const TwoWay *both;
    const Matrix *a; /* its columns */
    int threads;
    Candidate candidate[MOST_CANDIDATES]; /* those that are left, the present one last */
    Index candidates;
    System trial;       /* of the present one */
    Analyser *analyser; /* of that; or NULL */
    double trial_end;   /* the count of work at which that is given up */
    System best;
} Selection;

void selection_start(Selection *s, const TwoWay *both, int threads);
void selection_free(Selection *s);

static inline bool selection_is_made(const Selection *s) {
    return s->candidates == 0;
}

/* Builds a candidate, or analyses it until the watch wants a pause. False when out of memory or
 * stopped. */
bool selection_advance(Selection *s, Watch *watch);

/* The counted work of its next advance, where that cannot pause; or 0. */
double selection_stride(const Selection *s);

/* The factors that are to be expected, as far as is known, and the products that form the system.
 */
Prediction selection_prediction(const Selection *s, double *products);
