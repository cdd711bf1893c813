/* A problem's `start` is what its next solve goes on from, and what a checkpoint holds besides the
 * model. These functions keep it up to date and write it. They change nothing in the solve itself,
 * so a run takes the same path with and without checkpoints. */
#ifndef SPLP_SOLVE_SAVING_H
#define SPLP_SOLVE_SAVING_H

#include "barrier/barrier.h"
#include "pdhg/pdhg.h"
#include "solve/job.h"

/* Makes the method's present state the start. A run that has made no iteration keeps the start that
 * it was given, and so does one that is out of memory. */
void remember_simplex(Job *job, const Simplex *s);
void remember_barrier(Job *job, const Barrier *b);
void remember_gradient(Job *job, const Pdhg *g);

/* The same for a basis of the model, once the methods are done. */
void remember_basis(Job *job, const BasisStatus *basis);

/* Makes a final answer's basis the start. */
void remember_answer(splp_problem *problem);

bool save_is_due(const Job *job);

/* Writes the checkpoint during a solve. A failure is only a warning. */
void save_in_passing(Job *job);

/* Writes the model, the start and any final answer. On failure, errno has the cause. */
bool save_checkpoint(const splp_problem *problem, const char *path);

#endif
