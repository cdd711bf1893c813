/* The model as the methods see it: normalised, and perhaps presolved or folded. */
#pragma once

#include "fold/folded_lp.h"
#include "methods/input.h"
#include "presolve/normalise.h"
#include "presolve/presolve.h"

/* A zeroed PreparedLp may be freed. It must stay in place. */
typedef struct PreparedLp {
    const Normalised *normalised;
    Presolved presolved;               /* zeroed if there is no presolve */
    const struct PreparedLp *unfolded; /* that this is a folded form of; or NULL */
    FoldedLp folding;                  /* of its LP */
    MethodInput input;                 /* whose context is this PreparedLp */
} PreparedLp;

/* The model without presolve. The cache may be NULL. False when out of memory. */
bool prepared_lp_open(PreparedLp *prepared, const Normalised *normalised,
                      const MethodSettings *settings, WarmCache *cache);

/* The presolved model, but input_prepare is left to the caller. Presolve is deterministic, so a
 * resumed run gets the same LP again. False when out of memory or stopped. */
bool prepared_lp_presolve(PreparedLp *prepared, const Normalised *normalised,
                          const MethodSettings *settings, Team *team, SolveControl *control);

/* Folds another, which must outlive it, by a partition of its LP. False when out of memory. */
bool prepared_lp_fold(PreparedLp *prepared, const PreparedLp *unfolded, const Partition *partition);

void prepared_lp_free(PreparedLp *prepared);

static inline const PreparedLp *prepared_lp_of(const MethodInput *input) {
    return input->context;
}

/* Carries a solution or an objective of the input's LP to the model. The first is false when out of
 * memory. From a folded LP it gives an interior point, unless a simplex method was asked for. */
bool lift_solution(const PreparedLp *prepared, const Solution *inner, Solution *outer);
double lift_objective(const PreparedLp *prepared, double objective);

/* The cut-off that presolve has left out, in the model's units. */
Cutoff prepared_lp_cutoff(const PreparedLp *prepared);
