/* splp_solve: the problem's own LP, its later objectives, and what explains the answer. */
#include "api/derived/derived.h"
#include "api/solve_lp.h"
#include "api/state.h"
#include "format/repair_weights.h"

static void explain_optimum(splp_problem *problem) {
    const Place place = {problem->path, 0};
    if (problem->answer.solution.is_interior) {
        log_warning(&problem->log, place, "ranges need a basis, and %s none",
                    has_later_levels(&problem->model.objectives)
                        ? "several levels of objectives give"
                        : "--crossover off gives");
        return;
    }
    const double began = clock_seconds();
    SolveControl control = {&(Log){0}, &problem->watch, .iteration_limit = INT64_MAX};
    if (!find_ranges(&problem->model.lp, &problem->answer.solution, problem->options.tolerance,
                     &control, &problem->ranges))
        log_warning(&problem->log, place, "no ranges: %s",
                    problem->watch.stop == SPLP_UNSOLVED ? "out of memory"
                                                         : "stopped before the end");
    stats_add_stage(&problem->stats, "ranges", 0, clock_seconds() - began);
}

/* The answer stands even if this is cut short. */
static void explain(splp_problem *problem, const double *repair_weight) {
    const bool is_infeasible = answer_status(problem) == SPLP_INFEASIBLE;
    if (problem->options.ranges && answer_status(problem) == SPLP_OPTIMAL)
        explain_optimum(problem);
    if (problem->options.iis && is_infeasible && !find_conflict(problem))
        log_warning(&problem->log, (Place){problem->path, 0}, "no infeasible set: out of memory");
    if (repair_weight && is_infeasible && !find_repair(problem, repair_weight))
        log_warning(&problem->log, (Place){problem->path, 0}, "no repair: out of memory");
}

/* Before the solve, so that a fault in their file costs none. */
static bool prepare_repair(splp_problem *problem, Pool *pool, double **weight) {
    const char *path = problem->options.repair_weights;
    if (!problem->options.repair && !path)
        return true;
    const Index variables = lp_variables(&problem->model.lp);
    *weight = NEW(pool, double, variables);
    if (*weight)
        fill_doubles(*weight, variables, 1);
    return *weight && (!path || read_repair_weights(path, &problem->model, &problem->log,
                                                    &problem->watch, *weight));
}

splp_status splp_solve(splp_problem *problem) {
    Pool pool = {0};
    double *weight = NULL;
    problem_begin_call(problem);
    const bool done = prepare_repair(problem, &pool, &weight) && problem_solve_lp(problem) &&
                      solve_later_levels(problem);
    if (done)
        explain(problem, weight);
    pool_free(&pool);
    return problem_end_with_status(problem, done);
}
