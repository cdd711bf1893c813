/* The check of an answer that comes from elsewhere. Its numbers are checked first. If it has a
 * basis, that is then refined at little cost, which decides where the digits cannot, and shows up
 * an answer that is right only to the tolerance. */
#ifndef SPLP_PROOF_CONFIRM_H
#define SPLP_PROOF_CONFIRM_H

#include "base/run.h"
#include "proof/check.h"

typedef enum {
    CONFIRMED,
    WRONG_NUMBERS, /* the verdict has the violations */
    REFUTED,       /* its basis leads to another status or objective */
    NOT_CONFIRMED  /* neither the digits nor a basis decide */
} Outcome;

typedef struct {
    Outcome outcome;
    splp_status status; /* if refuted: the true one, and if that is optimal its objective */
    double objective;
} Confirmation;

/* Fills in the answer's verdict too. False when out of memory or stopped. */
bool confirm_answer(const Lp *lp, double tolerance, Run *run, Answer *answer,
                    Confirmation *confirmation);

#endif
