#include "proof/verify.h"

#include "proof/prove.h"
#include "proof/wide.h"

static bool values_agree(const Lp *lp, double tolerance, const Solution *a, const Solution *b) {
    for (Index k = 0; k < lp_variables(lp); k++)
        if (!(fabs(a->value[k] - b->value[k]) <= tolerance * (1 + fabs(b->value[k]))))
            return false;
    return true;
}

static bool objectives_agree(const Lp *lp, double tolerance, const Solution *a, const Solution *b) {
    double terms = 0;
    for (Index j = 0; j < lp->a.columns; j++)
        terms += fabs(lp->cost[j]) * larger(fabs(a->value[j]), fabs(b->value[j]));
    return fabs(a->objective - b->objective) <=
           larger(tolerance, ROUNDING) * (smaller(terms, 1) + fabs(b->objective));
}

static VerifyResult compare(const Lp *lp, double tolerance, const Answer *given,
                            const Answer *refined) {
    const Solution *proved = &refined->solution;
    const Solution *claim = &given->solution;
    const bool digits_hold = given->verdict.finding == CLAIM_HOLDS;
    const bool objective_is_unsure = claim->status == SPLP_OPTIMAL &&
                                     proved->status == SPLP_OPTIMAL && refined->left.is_suspect &&
                                     !objectives_agree(lp, tolerance, claim, proved);
    if (!is_final(proved->status) || objective_is_unsure)
        return digits_hold ? VERIFIED : NOT_VERIFIED;
    if (proved->status != claim->status ||
        (claim->status == SPLP_OPTIMAL && !objectives_agree(lp, tolerance, claim, proved)))
        return REFUTED;
    return digits_hold || claim->status == SPLP_INFEASIBLE ||
                   values_agree(lp, tolerance, claim, proved)
               ? VERIFIED
               : NOT_VERIFIED;
}

bool verify_answer(const Lp *lp, double tolerance, SolveControl *control, Answer *answer,
                   Verification *c) {
    if (!check_numbers_to(lp, tolerance, answer))
        return false;
    *c = (Verification){.outcome = WRONG_NUMBERS};
    if (answer->verdict.finding == CLAIM_FAILS)
        return true;
    const ProofSettings settings = {{.control = control}, tolerance, .only_confirms = true};
    const char *cause = NULL;
    Answer proved = {0};
    bool done = solution_allocate(&proved.solution, lp);
    if (done && !answer->solution.is_interior && lp_find_crossed_bounds(lp) == NONE) {
        proved.solution.status = answer->solution.status;
        COPY(proved.solution.basis, answer->solution.basis, lp_variables(lp));
        COPY(proved.solution.ray, answer->solution.ray, lp_variables(lp));
        done = prove(lp, &settings, &proved, &cause) && !is_limit(proved.solution.status);
    }
    answer->left = proved.solution.status == SPLP_OPTIMAL ? proved.left
                                                          : (Leftover){.primal = NAN, .dual = NAN};
    if (done)
        *c = (Verification){compare(lp, tolerance, answer, &proved), proved.solution.status,
                            proved.solution.objective};
    solution_free(&proved.solution);
    return done;
}
