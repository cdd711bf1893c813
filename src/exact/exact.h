/* Answers in rational arithmetic. This is the only header of the folder that others include, and it
 * is the same with and without GMP.
 *
 * GMP cannot report a lack of memory: it prints a line and aborts the process. */
#pragma once

#include "model/model.h"
#include "proof/check_numbers.h"
#include "proof/refinement.h"

/* The fractions of an answer. */
typedef struct Certificate Certificate;

/* Logs an error, which names the package, if GMP is not there. */
bool exact_is_available(Log *log);

/* Goes on from the solution's basis. If that ends with a proof, the solution holds the nearest
 * doubles and `*certificate` the fractions. Otherwise that is NULL, and the status is
 * SPLP_IMPRECISE, or a limit with the basis that was reached. False when out of memory. */
bool solve_exactly(const Model *model, const RefinementSettings *settings, Solution *solution,
                   Certificate **certificate);

/* The first fault of an exact answer; `what` is NULL if it has none. */
typedef struct {
    const char *what;
    Index variable; /* or NONE */
} Fault;

/* Checks the fractions of a report, and that its numbers are their nearest doubles. Without a fault
 * they make a certificate. False when out of memory or stopped. */
bool check_exactly(const Model *model, const Solution *solution, const FractionTexts *texts,
                   Watch *watch, Fault *fault, Certificate **certificate);

/* The fraction of a variable's SPLP_VALUE, SPLP_DUAL or SPLP_RAY, valid until the next call. NULL
 * if there is none, or no memory. */
const char *certificate_text(Certificate *certificate, splp_array which, Index variable);

/* NULL unless the status is optimal. */
const char *certificate_objective(const Certificate *certificate);

void certificate_free(Certificate *certificate);
