/* The verification of an answer from a saved report. Its numbers are checked first. If it has a
 * basis, that is then refined at little cost, which decides where the digits cannot, and shows up
 * an answer that is right only to the tolerance. */
#pragma once

#include "base/control.h"
#include "proof/check_numbers.h"

typedef enum {
    VERIFIED,
    WRONG_NUMBERS, /* the verdict has the violations */
    REFUTED,       /* its basis leads to another status or objective */
    NOT_VERIFIED   /* neither the digits nor a basis decide */
} VerifyResult;

typedef struct {
    VerifyResult outcome;
    splp_status status; /* if refuted: the true one, and if that is optimal its objective */
    double objective;
} Verification;

/* Fills in the answer's verdict too. False when out of memory or stopped. */
bool verify_answer(const Lp *lp, double tolerance, SolveControl *control, Answer *answer,
                   Verification *verification);
