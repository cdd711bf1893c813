/* Each level is an LP of its own, solved and proved from the basis of the last. A level without a
 * tolerance is held by its optimal face, which needs no rounded bound; any other by a new row. */
#include "api/derived/child.h"
#include "api/derived/derived.h"

static bool bound_objective(splp_problem *p, double optimum, double allowance) {
    const Lp *lp = &p->model.lp;
    const Index row = lp->a.rows;
    const double bound = optimum - lp->constant + lp_sense(lp) * allowance;
    if (isinf(as_bound(bound)))
        return true;
    bool done = !splp_add(p, SPLP_ROWS, 1, lp->maximise ? &bound : NULL,
                          lp->maximise ? NULL : &bound, NULL);
    for (Index j = 0; done && j < lp->a.columns; j++)
        done = lp->cost[j] == 0 || !splp_set_entries(p, 1, &row, &j, &lp->cost[j], SPLP_SET);
    return done && problem_settle(p);
}

static bool hold_level(Child *child, Level level, const Solution *optimum) {
    const double allowance =
        larger(level.absolute_tolerance, level.relative_tolerance * fabs(optimum->objective));
    if (allowance > 0)
        return bound_objective(child->problem, optimum->objective, allowance);
    child_keep_optimal(child, optimum);
    return true;
}

/* The duals stay those of the first level. Each measure of error is the worst of all levels'. */
static void take_level(splp_problem *problem, splp_problem *solved, splp_status status) {
    Answer *const answer = &problem->answer;
    const Index variables = lp_variables(&problem->model.lp);
    Verdict *const v = &answer->verdict;
    const Leftover left = solved->answer.left;
    COPY(answer->solution.value, solved->answer.solution.value, variables);
    COPY(answer->solution.ray, solved->answer.solution.ray, variables);
    v->primal.size = splp_get_number(solved, SPLP_PRIMAL_RESIDUAL);
    if (status != SPLP_OPTIMAL)
        return;
    v->dual.size = larger(v->dual.size, splp_get_number(solved, SPLP_DUAL_RESIDUAL));
    v->gap = larger(v->gap, splp_get_number(solved, SPLP_GAP));
    if (left.is_suspect || left.may_hide_gain)
        log_warning(&problem->log, (Place){problem->path, 0},
                    "a later level of objectives may depend on the last digits of the data");
}

static splp_status solve_levels(Child *child) {
    splp_problem *const problem = child->parent, *const p = child->problem;
    const Objectives *objectives = &problem->model.objectives;
    const Solution *optimum = &problem->answer.solution;
    splp_status status = SPLP_OPTIMAL;
    for (Level held = first_level(objectives), level = next_level(objectives, held);
         level.exists && status == SPLP_OPTIMAL;
         held = level, level = next_level(objectives, level)) {
        if (!hold_level(child, held, optimum) ||
            !blend_level(objectives, level, &p->model.lp, &problem->log))
            return SPLP_ERROR;
        problem_note_change(p);
        status = child_solve(child);
        optimum = &p->answer.solution;
        if (status == SPLP_OPTIMAL || status == SPLP_UNBOUNDED)
            take_level(problem, p, status);
        if (status == SPLP_OPTIMAL)
            log_note(&problem->log, SPLP_LOG_SUMMARY, "priority %d: %.10g", level.priority,
                     optimum->objective);
    }
    problem->stats.cause = "a later level of objectives could not be proved; try a larger "
                           "tolerance on those before it";
    return status == SPLP_INFEASIBLE ? SPLP_IMPRECISE : status;
}

bool solve_later_levels(splp_problem *problem) {
    const Objectives *objectives = &problem->model.objectives;
    Solution *const solution = &problem->answer.solution;
    if (answer_status(problem) != SPLP_OPTIMAL || !has_later_levels(objectives))
        return true;
    Child child = {.parent = problem, .stage = "later objectives"};
    Model model;
    const bool is_copied =
        model_copy(&problem->model, &model) && !isnan(splp_get_number(problem, SPLP_GAP));
    objectives_free(&model.objectives);
    solution->status = is_copied && child_open(&child, &model, solution->basis)
                           ? solve_levels(&child)
                           : SPLP_ERROR;
    solution->objective = level_value(objectives, first_level(objectives),
                                      solution->value + problem->model.lp.a.columns);
    solution->is_interior = true;
    problem->stats.iterations += child.iterations;
    model_free(&model);
    splp_free(child.problem);
    if (solution->status != SPLP_ERROR)
        return true;
    problem_drop_solution(problem);
    return false;
}
