/* splp_verify: the check of an answer, applied to a saved report. */
#include "format/report_read.h"
#include "solve/problem.h"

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
    else if (claim != SPLP_OPTIMAL && !v->holds && !(v->ray_margin > 0) && primal <= tolerance)
        snprintf(problem->worst, sizeof problem->worst,
                 "the ray proves nothing: its margin is %.3g", v->ray_margin);
    else if (worst > 0 && worst == primal)
        describe(problem, "a value misses its bounds or its row's sum", v->primal);
    else if (worst > 0 && worst == dual)
        describe(problem, "a dual misses its sign or its column's sum", v->dual);
    else if (worst > 0)
        describe(problem, "the ray goes the wrong way", v->ray);
}

/* A report made with --max stands for the model with that sense. */
static bool check_report(splp_problem *problem, const char *path, Answer *answer) {
    const Lp *lp = &problem->model.lp;
    bool maximises = false;
    if (!problem_settle(problem) || !solution_allocate(&answer->solution, lp) ||
        !read_report(path, &problem->model, &problem->log, &problem->watch, &answer->solution,
                     &maximises))
        return false;
    if (maximises != lp->maximise && answer->solution.status != SPLP_INFEASIBLE)
        log_warning(&problem->log, (Place){path, 0},
                    "the report %s and the model does not; give --%s to check it so",
                    maximises ? "maximises" : "minimises", maximises ? "max" : "min");
    return check_solution(lp, &answer->solution, problem->options.tolerance, &answer->verdict);
}

static void take_answer(splp_problem *problem, const Answer *answer) {
    problem_drop_solution(problem);
    problem->answer = *answer;
    describe_worst(problem, answer->solution.status);
    problem->status = answer->verdict.holds ? answer->solution.status : SPLP_IMPRECISE;
    problem->method = "verify";
    problem->start_kind = NULL;
}

splp_status splp_verify(splp_problem *problem, const char *path) {
    Answer answer = {0};
    problem_begin_call(problem);
    const bool done = check_report(problem, path, &answer);
    if (done)
        take_answer(problem, &answer);
    else
        solution_free(&answer.solution);
    return problem_end_with_status(problem, done);
}
