/* A Start is what a solve goes on from, and what a checkpoint holds besides the model. Without the
 * memory to change it, the functions here leave it as it was. */
#pragma once

#include "model/solution.h"

enum { MOST_RECORDS = 16 };

/* Method.name, held by value. */
typedef struct {
    char text[32];
} MethodName;

MethodName method_name_of(const char *text);

/* A method that has been stopped or is at rest. */
typedef struct {
    MethodName method, predecessor; /* the second may be empty */
    int64_t fingerprint;            /* of the LP that it works on, before scaling */
    int64_t work, iterations;
    double work_left; /* as it last forecast; 0 if that is unknown, and INFINITY if it has ended */
    Bytes state;      /* as Method.save wrote it */
} MethodRecord;

/* A solve that has not ended. With no record, its methods are done and its basis is being proved.
 */
typedef struct {
    bool exists;
    bool keeps_far_bounds; /* they have turned out to matter */
    int count;
    MethodRecord record[MOST_RECORDS];
} UnfinishedSolve;

/* The answer of a solve that has ended. It is still to be proved again. */
typedef struct {
    const char *family;  /* of its method, as in Position; NULL if there is no answer */
    int64_t fingerprint; /* of the model's LP */
    Solution solution;
} SavedAnswer;

/* Which method won the last cold solve of this model or of an earlier form of it, and in how much
 * counted work. Zeroed if there was none. */
typedef struct {
    MethodName method;
    double work;
} LastColdSolve;

/* A zeroed Start is cold, and may be freed. */
typedef struct {
    Pool pool;
    BasisStatus *basis; /* of the model; NULL for a cold start */
    int64_t iterations; /* that led to it */
    LastColdSolve last_cold;
    UnfinishedSolve unfinished; /* at most one of these two exists */
    SavedAnswer answer;

    /* For each later level of objectives that a solve of this very model has reached: the size of
     * its last basis, and the statuses. */
    Bytes level_bases;
} Start;

void unfinished_free(UnfinishedSolve *unfinished);
void start_free(Start *start);

/* Free the copy whether or not this succeeds. */
bool start_copy(const Start *start, const Lp *lp, Start *copy);

/* After a change to the model: drops the unfinished solve and the answer. */
void start_outdate(Start *start);

/* Takes over an unfinished solve, or frees it. A NULL basis leaves the one that the start has. */
void start_keep_unfinished(Start *start, const Lp *lp, const BasisStatus *basis,
                           UnfinishedSolve *unfinished);

/* For a solve whose basis is being proved. */
void start_keep_basis(Start *start, const Lp *lp, const BasisStatus *basis);

/* For a solve that has ended. Only its basis stays, if it has one. */
void start_keep_answer(Start *start, const Lp *lp, const Solution *answer);

/* Copies the saved answer, and returns its family; or NULL if there is none for this LP. */
const char *start_recall_answer(const Start *start, const Lp *lp, Solution *answer);
