/* Each level is an LP of its own, solved and proved from the basis of the last. A level without a
 * tolerance is held by its optimal face, which needs no rounded bound; any other by a new row. */
#include "api/derived/child.h"
#include "api/derived/derived.h"
#include "api/saving.h"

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

/* Takes the next of the bases that an earlier solve has left, if it fits. One that is refused, as
 * from a damaged checkpoint, leaves the last level's. */
static void recall_basis(Child *child, ByteCursor *saved) {
    const size_t size = (size_t)lp_variables(&child->problem->model.lp);
    saved->failed |= get_integer(saved) != (int64_t)size || saved->left < size;
    if (saved->failed)
        return;
    child_set_basis(child, saved->data);
    saved->data += size;
    saved->left -= size;
}

static void keep_basis(splp_problem *problem, const splp_problem *p) {
    const Index size = p->start.basis ? lp_variables(&p->model.lp) : 0;
    put_integer(&problem->start.level_bases, size);
    PUT_ARRAY(&problem->start.level_bases, p->start.basis, size);
}

static splp_status solve_level(Child *child, Level level, ByteCursor *saved) {
    splp_problem *const problem = child->parent, *const p = child->problem;
    if (!blend_level(&problem->model.objectives, level, &p->model.lp, &problem->log))
        return SPLP_ERROR;
    problem_note_change(p);
    recall_basis(child, saved);
    const splp_status status = child_solve(child);
    keep_basis(problem, p);
    const bool has_no_more = saved->failed || saved->left == 0; /* or a save would lose those */
    if (problem->options.checkpoint && has_no_more)
        save_during_solve(problem, problem->stats.iterations);
    if (status == SPLP_OPTIMAL || status == SPLP_UNBOUNDED)
        take_level(problem, p, status);
    if (status == SPLP_OPTIMAL)
        log_note(&problem->log, SPLP_LOG_SUMMARY, "priority %d: %.10g", level.priority,
                 p->answer.solution.objective);
    if (status == SPLP_UNBOUNDED)
        log_warning(
            &problem->log, (Place){problem->path, 0},
            "the objectives of priority %d are unbounded; those before them have an optimum",
            level.priority);
    return status;
}

static splp_status solve_levels(Child *child) {
    splp_problem *const problem = child->parent;
    const Objectives *objectives = &problem->model.objectives;
    const Solution *optimum = &problem->answer.solution;
    Bytes bases = problem->start.level_bases;
    ByteCursor saved = bytes_cursor(&bases);
    problem->start.level_bases = (Bytes){0};
    splp_status status = SPLP_OPTIMAL;
    for (Level held = first_level(objectives), level = next_level(objectives, held);
         level.exists && status == SPLP_OPTIMAL;
         held = level, level = next_level(objectives, level)) {
        status = hold_level(child, held, optimum) ? solve_level(child, level, &saved) : SPLP_ERROR;
        optimum = &child->problem->answer.solution;
    }
    bytes_free(&bases);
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
    solution->is_interior = true;
    solution->status = is_copied && child_open(&child, &model, solution->basis)
                           ? solve_levels(&child)
                           : SPLP_ERROR;
    solution->objective = level_value(objectives, first_level(objectives),
                                      solution->value + problem->model.lp.a.columns);
    problem->stats.iterations += child.iterations;
    model_free(&model);
    splp_free(child.problem);
    if (solution->status != SPLP_ERROR)
        return true;
    problem_drop_solution(problem);
    return false;
}
