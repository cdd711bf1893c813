/* The model as the methods see it: normalised, and perhaps presolved. */
#pragma once

#include "methods/input.h"
#include "presolve/normalise.h"
#include "presolve/presolve.h"

/* A zeroed PreparedLp may be freed. It must stay in place. */
typedef struct {
    const Normalised *normalised;
    Presolved presolved; /* zeroed if there is no presolve */
    MethodInput input;   /* whose context is this PreparedLp */
} PreparedLp;

/* Presolve is deterministic, so a resumed run gets the same LP again. False when out of memory or
 * stopped. */
bool prepared_lp_open(PreparedLp *prepared, const Normalised *normalised,
                      const MethodSettings *settings, bool presolves, WarmCache *cache,
                      SolveControl *control);
void prepared_lp_free(PreparedLp *prepared);

static inline const PreparedLp *prepared_lp_of(const MethodInput *input) {
    return input->context;
}

/* Carries a solution or an objective of the input's LP to the model. */
void lift_solution(const PreparedLp *prepared, const Solution *inner, Solution *outer);
double lift_objective(const PreparedLp *prepared, double objective);

/* The cut-off that presolve has left out, in the model's units. */
Cutoff prepared_lp_cutoff(const PreparedLp *prepared);
