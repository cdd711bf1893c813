/* The linear system of a barrier step. For a diagonal theta >= 0 and M = [A -I]:
 *
 *     dv = theta (M'dy - g),   M dv = r.
 *
 * Eliminating dv gives the normal equations. Columns that would make them dense are not eliminated,
 * and stay as rows and columns of a quasi-definite system; with all of them kept it is the
 * augmented system. The analysis tries some choices and takes the one that predicts least work. */
#ifndef SPLP_BARRIER_NEWTON_H
#define SPLP_BARRIER_NEWTON_H

#include "ldl/ldl.h"
#include "model/lp.h"

typedef struct Newton Newton;

/* Only the LP's pattern matters here. Gives up, with `*newton` NULL, if a step would clearly
 * take more than `most_work` of counted work. False when out of memory or stopped. */
bool newton_analyse(const Matrix *a, double most_work, Watch *watch, Newton **newton);
void newton_free(Newton *newton);

/* Tries nested dissection, if that could pay. */
void newton_improve(Newton *newton, Watch *watch);

Prediction newton_prediction(const Newton *newton);
Index newton_kept_columns(const Newton *newton);

/* Gives it the values, of a matrix with the analysed pattern, threads, and the watch that counts
 * its work. All must outlive it. */
bool newton_prepare(Newton *newton, const Matrix *a, Team *team, Watch *watch);

/* theta must stay as it is for the solves. False when out of memory or stopped. */
bool newton_factorise(Newton *newton, const double *theta);

/* Refines the solution until no row of M dv is off by more than `accuracy`, if it can. */
void newton_solve(Newton *newton, const double *g, const double *r, double accuracy, double *dv,
                  double *dy);

/* The counted work of a typical step, and that of a factorisation over that of a solve. */
double newton_step_work(const Newton *newton);
double newton_cost_ratio(const Newton *newton);

/* The work of a step if the factors have little fill. Needs no analysis. */
double newton_least_step_work(const Matrix *a);

#endif
