/* A start is what a solve goes on from, and what a checkpoint holds besides the model. These
 * functions write and read its parts. Without the memory to change it, they leave it as it was. */
#pragma once

#include "checkpoint/checkpoint.h"

/* Whether the start is that of a solve which has not ended. */
bool start_is_unfinished(const Checkpoint *start);

/* The state of an unfinished solve. */
typedef struct {
    bool keeps_far_bounds; /* they have turned out to matter */
    ByteCursor records;    /* of its methods */
} Unfinished;

Unfinished start_unfinished(const Checkpoint *start);

/* Write the first, then the records, and hand the bytes over to the second. A NULL basis leaves the
 * one that the start has. */
void put_unfinished(Bytes *out, bool keeps_far_bounds);
void start_keep_unfinished(Checkpoint *start, const Lp *lp, const BasisStatus *basis, Bytes *bytes);

/* For a solve whose methods are done, and whose basis is being proved. */
void start_keep_basis(Checkpoint *start, const Lp *lp, const BasisStatus *basis);

/* For a solve that has ended: only its basis stays, if it has one, and the precedent. */
void start_keep_answer(Checkpoint *start, const Lp *lp, const Solution *answer);

/* Which method won the last cold solve of this model or of an earlier form of it, and in how much
 * counted work. */
typedef struct {
    const char *method; /* its name, or empty */
    double work;
} LastColdSolve;

LastColdSolve start_precedent(const Checkpoint *start);
void start_keep_precedent(Checkpoint *start, LastColdSolve last_cold);

/* The answer of a finished solve, with the family of its method. The second returns that family, or
 * NULL if the start holds no answer for this LP. */
void put_answer(Bytes *out, const Lp *lp, const Solution *answer, const char *family);
const char *start_recall_answer(const Checkpoint *start, const Lp *lp, Solution *answer);
