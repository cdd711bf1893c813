/* splp_verify: the check of an answer, applied to a saved report. */
#include "proof/verify.h"
#include "api/state.h"
#include "format/saved_report.h"

#include <stdio.h>

static void describe(splp_problem *problem, const char *what, Violation violation) {
    const Model *model = &problem->model;
    snprintf(problem->worst, sizeof problem->worst, "%s by %.3g (relative) at %s '%.300s'", what,
             violation.size, model_variable_kind(model, violation.variable),
             model_variable_name(model, violation.variable));
}

/* Only what the status rests on counts. */
static void describe_worst(splp_problem *problem, splp_status claim) {
    const Verdict *v = &problem->answer.verdict;
    const double primal = claim == SPLP_INFEASIBLE ? 0 : v->primal.size;
    const double dual = claim == SPLP_OPTIMAL ? v->dual.size : 0,
                 gap = claim == SPLP_OPTIMAL ? v->gap : 0;
    const double tolerance = problem->options.tolerance,
                 worst = larger(larger(primal, dual), v->ray.size);
    snprintf(problem->worst, sizeof problem->worst, "none");
    if (gap > worst && worst <= tolerance)
        snprintf(problem->worst, sizeof problem->worst, "the objective is off by %.3g (relative)",
                 gap);
    else if (claim != SPLP_OPTIMAL && v->finding == CLAIM_FAILS && !(v->ray_margin > 0) &&
             primal <= tolerance)
        snprintf(problem->worst, sizeof problem->worst,
                 "the ray proves nothing: its margin is %.3g", v->ray_margin);
    else if (worst > 0 && worst == primal)
        describe(problem, "a value misses its bounds or its row's sum", v->primal);
    else if (worst > 0 && worst == dual)
        describe(problem, "a dual misses its sign or its column's sum", v->dual);
    else if (worst > 0)
        describe(problem, "the ray goes the wrong way", v->ray);
}

/* A saved report, and what became of its check. */
typedef struct {
    Answer answer;
    FractionTexts fractions;
    Verification verification; /* unless it is exact */
    Fault fault;               /* if it is */
    Certificate *certificate;
} Claim;

static void describe_outcome(splp_problem *problem, const Claim *claim) {
    const Verification *c = &claim->verification;
    const Fault fault = claim->fault;
    char *const text = problem->worst;
    if (fault.what && fault.variable != NONE)
        snprintf(text, sizeof problem->worst, "%s, at %s '%.300s'", fault.what,
                 model_variable_kind(&problem->model, fault.variable),
                 model_variable_name(&problem->model, fault.variable));
    else if (fault.what || claim->fractions.value)
        snprintf(text, sizeof problem->worst, "%s", fault.what ? fault.what : "none");
    else if (c->outcome == REFUTED && c->status == SPLP_OPTIMAL)
        snprintf(text, sizeof problem->worst, "refining the report's basis gives the optimum %.10g",
                 c->objective);
    else if (c->outcome == REFUTED)
        snprintf(text, sizeof problem->worst,
                 "refining the report's basis shows that the model is %s",
                 splp_status_name(c->status));
    else if (c->outcome == NOT_VERIFIED)
        snprintf(text, sizeof problem->worst,
                 "cannot confirm: rounding could hide a violation in these numbers, and the report "
                 "has no basis that decides it");
    else
        describe_worst(problem, claim->answer.solution.status);
}

/* A report made with --max stands for the model with that sense. */
static bool read_claim(splp_problem *problem, const char *path, Claim *claim) {
    const Lp *lp = &problem->model.lp;
    Solution *const solution = &claim->answer.solution;
    bool maximises = false;
    if (has_later_levels(&problem->model.objectives))
        return log_error(&problem->log, (Place){path, 0},
                         "a report holds the proof of only the first of several levels of "
                         "objectives, so it cannot be verified");
    if (!problem_settle(problem) || !solution_allocate(solution, lp) ||
        !read_report(path, &problem->model, &problem->log, &problem->watch, solution,
                     &claim->fractions, &maximises))
        return false;
    if (maximises != lp->maximise && solution->status != SPLP_INFEASIBLE)
        log_warning(&problem->log, (Place){path, 0},
                    "the report %s and the model does not; give --%s to check it so",
                    maximises ? "maximises" : "minimises", maximises ? "max" : "min");
    return true;
}

static bool check_claim(splp_problem *problem, Claim *claim) {
    const Lp *lp = &problem->model.lp;
    const double tolerance = problem->options.tolerance;
    Log quiet = {0};
    SolveControl control = {&quiet, &problem->watch, .iteration_limit = INT64_MAX};
    if (claim->fractions.value)
        return problem_prepare_exact(problem) && check_numbers_to(lp, tolerance, &claim->answer) &&
               check_exactly(&problem->model, &claim->answer.solution, &claim->fractions,
                             &problem->watch, &claim->fault, &claim->certificate);
    if (problem->options.exact)
        claim->fault = (Fault){"the report has no fractions; make it with --exact", NONE};
    return verify_answer(lp, tolerance, &control, &claim->answer, &claim->verification);
}

static void take_claim(splp_problem *problem, const Claim *claim) {
    const bool holds = !claim->fault.what && claim->verification.outcome == VERIFIED;
    problem_drop_solution(problem);
    problem->answer = claim->answer;
    problem->certificate = claim->certificate;
    problem->tolerance = problem->options.tolerance;
    problem->answer.solution.status = holds ? claim->answer.solution.status : SPLP_IMPRECISE;
    problem_undergo(problem, EVENT_ANSWER);
    problem->stats.cause = problem->worst;
    problem->stats.method = "verify";
    describe_outcome(problem, claim);
}

splp_status splp_verify(splp_problem *problem, const char *path) {
    Claim claim = {0};
    problem_begin_call(problem);
    const bool done = read_claim(problem, path, &claim) && check_claim(problem, &claim);
    if (done)
        take_claim(problem, &claim);
    else
        solution_free(&claim.answer.solution);
    pool_free(&claim.fractions.pool);
    return problem_end_with_status(problem, done);
}
