/* The linear system of a barrier step. For a diagonal theta >= 0, a small delta > 0 and M = [A -I]:
 *
 *     dv = theta (M'dy - g),   M dv + delta dy = r.
 *
 * Eliminating dv gives the normal equations. Columns that would make them dense are not eliminated,
 * and stay as rows and columns of a quasi-definite system; with all of them kept it is the
 * augmented system. selection.h makes that choice. */
#pragma once

#include "ldl/ldl.h"
#include "model/lp.h"
#include "sparse/two_way.h"

typedef struct Newton Newton;

/* The matrix and the team must outlive the result. Returns NULL when out of memory. */
Newton *newton_new(const TwoWay *a, Team *team);
void newton_free(Newton *newton);

/* Goes on with the analysis for a while. False when out of memory or stopped. */
bool newton_analyse(Newton *newton, Watch *watch);
bool newton_is_analysed(const Newton *newton);

/* The counted work of its next call, where that cannot pause; or 0. */
double newton_analysis_stride(const Newton *newton);

/* Tries nested dissection, if that could pay. The second gives the counted work of that, or 0. */
void newton_improve(Newton *newton, Watch *watch);
double newton_improvement_work(const Newton *newton);

/* This and the counts of work below are estimates until the analysis is done. */
Prediction newton_prediction(const Newton *newton);
Index newton_kept_columns(const Newton *newton);

/* Allocates the factors. The watch that counts their work must outlive them. */
bool newton_prepare(Newton *newton, Watch *watch);

/* theta must stay as it is for the solves. False when out of memory or stopped. */
bool newton_factorise(Newton *newton, const double *theta, double delta);

/* Takes g in dv. Refines the solution until no row is off by more than `accuracy`, if it can.
 * Returns how far the rows were off at first, or 0 if the accuracy is infinite. Once the watch has
 * expired the result is of no use. */
double newton_solve(Newton *newton, const double *r, double accuracy, double *dv, double *dy);

/* Whether a solve with the present factors has missed its accuracy by far. */
bool newton_has_failed(const Newton *newton);

/* The counted work of a typical step, and that of a factorisation over that of a solve. */
double newton_step_work(const Newton *newton);
double newton_cost_ratio(const Newton *newton);

/* The part of a step's work that threads can share. */
double newton_shared_work(const Newton *newton);

/* The work of a step if the factors have little fill. Needs no analysis. */
double newton_least_step_work(const Matrix *a);
