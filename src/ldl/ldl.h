/* Sparse symmetric systems by the multifrontal method of MA27 (Duff and Reid 1982):
 *
 *     P A P' = L D L',
 *
 * with L unit lower triangular and D block diagonal, in blocks of order 1 and 2. An analysis of the
 * pattern serves any number of factorisations, and a factorisation any number of solves. With one
 * analysis, the result is the same for any number of threads. */
#pragma once

#include "base/team.h"
#include "base/watch.h"
#include "sparse/matrix.h"

/* The kernel does so many multiplications in the time of one unit of counted work. */
#define DENSE_SPEED 30.0

typedef struct Analysis Analysis;
typedef struct Ldl Ldl;

typedef struct {
    int64_t entries;  /* of L, with its diagonal */
    double work;      /* multiplications, in dense fronts */
    double assembled; /* entries of contributions, and multiplications in thin fronts */
    int64_t storage;  /* doubles, for L and for the largest stack of contributions */
    bool dissected;
    double factor_share, solve_share; /* the fractions of their work that threads can share */
} Prediction;

/* How an analysis is going to be used. */
typedef struct {
    bool is_in_order; /* every factorisation has the threshold 0, which allows thin fronts */
    int threads;      /* that the tree is shaped for, and that share the solves */
} Usage;

/* Only the pattern of `a` is read. An entry stands for both (i, j) and (j, i), in either triangle,
 * and repeated entries are summed. `order` gives the variable to eliminate at each step; without it
 * the order is by minimum degree. Returns NULL when out of memory. */
Analysis *ldl_analyse(const Matrix *a, const Index *order);

/* The same by minimum degree, in slices. The watch counts the work. */
typedef struct Analyser Analyser;

/* The matrix must outlive the result. Returns NULL when out of memory. */
Analyser *analyser_new(const Matrix *a, Usage usage, Watch *watch);
void analyser_free(Analyser *analyser);

/* Sets `*analysis` at the end. It returns before that if the watch wants a pause, or if the factors
 * are known to take more than so many multiplications. False when out of memory or stopped. */
bool analyser_advance(Analyser *analyser, double most_work, Watch *watch, Analysis **analysis);

/* The entries and the work that are certain so far, or those to be expected. */
Prediction analyser_prediction(const Analyser *analyser, bool extrapolates);

/* Replaces an analysis by one with nested dissection if that predicts less work. It is tried only
 * if it could pay for itself over so many factorisations. The watch may be NULL. The analysis stays
 * if that expires, or if memory runs out. */
void analysis_improve(Analysis **analysis, const Matrix *a, double uses, Watch *watch);

/* The counted work of that, roughly, or 0 if it would not be tried. */
double analysis_improvement_work(const Analysis *analysis, const Matrix *a, double uses);

void analysis_free(Analysis *analysis);

/* What a factorisation takes if no pivot is delayed. */
Prediction analysis_prediction(const Analysis *analysis);

typedef struct {
    /* No entry of L exceeds 1 / threshold, which is at most 1/2. With 0 the pivots are taken in the
     * order of the analysis, which is stable for a definite matrix. */
    double threshold;

    /* A pivot counts as zero up to this fraction of the largest entry of A; without pivoting, of
     * its own diagonal entry. Its component of a solution is then zero. */
    double zero_tolerance;

    /* Without pivoting: +1 or -1 for each variable, and a pivot of the other sign counts as zero.
     * May be NULL. */
    const int8_t *sign;

    Watch *watch; /* may be NULL */
} FactorSettings;

typedef struct {
    Index positive, negative, zero; /* the inertia; the first two add up to the rank */
    Index blocks;                   /* pivots of order 2 */
    int64_t delays;                 /* times that a variable was passed on to a later front */
} Inertia;

/* The analysis and the team must outlive the result. Returns NULL when out of memory. */
Ldl *ldl_new(const Analysis *analysis, Team *team);
void ldl_free(Ldl *ldl);

/* `values` are in the order of the analysed pattern. False when out of memory or stopped. */
bool ldl_factorise(Ldl *ldl, const double *values, const FactorSettings *settings);

Inertia ldl_inertia(const Ldl *ldl);

/* Overwrites b with a solution of Ax = b, if there is one. */
void ldl_solve(Ldl *ldl, double *b);
