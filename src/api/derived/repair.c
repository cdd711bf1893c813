/* The repair of an infeasible model, in three solves: the elastic LP for the least change; its
 * optimal face for the best objective; and the model with those bounds, which proves the result. */
#include "api/derived/child.h"
#include "api/derived/derived.h"
#include "explain/elastic.h"

#include <stdlib.h>

/* New bounds for the model, by variable, and a point within them. */
typedef struct {
    Pool pool;
    double *lower, *upper;
    double *value, *dual; /* of the columns and of the rows; the duals may be NULL */
} Plan;

static void take_plan(const Elastic *elastic, const Solution *solution, Plan *plan) {
    elastic_give_bounds(elastic, solution, plan->lower, plan->upper);
    COPY(plan->value, solution->value, elastic->original->a.columns);
}

/* Takes and gives the status of a child. */
static splp_status solve_later_levels_of(Child *child, splp_status status) {
    if (status != SPLP_OPTIMAL)
        return status;
    status = solve_later_levels(child->problem) ? answer_status(child->problem) : SPLP_ERROR;
    return status == SPLP_INTERRUPTED ? child->parent->watch.stop : status;
}

/* If this finds no optimum, the plan stays. */
static splp_status find_best_of_least(Child *child, const Elastic *elastic, Plan *plan) {
    splp_problem *const p = child->problem;
    const Solution *solution = &p->answer.solution;
    double *const least = NEW(&plan->pool, double, lp_variables(&p->model.lp));
    double *const duals = NEW(&plan->pool, double, elastic->original->a.rows);
    if (plan->pool.failed ||
        !objectives_copy(&child->parent->model.objectives, &p->model.objectives))
        return SPLP_ERROR;
    COPY(least, solution->dual, lp_variables(&p->model.lp));
    child_keep_optimal(child, solution);
    elastic_take_costs(elastic, &p->model.lp);
    problem_note_change(p);
    const splp_status status = solve_later_levels_of(child, child_solve(child));
    if (status == SPLP_OPTIMAL) {
        take_plan(elastic, solution, plan);
        elastic_give_duals(elastic, least, solution->dual, plan->dual = duals);
    }
    return status;
}

/* The plan is filled in once the violation is a number. */
static splp_status plan_repair(splp_problem *problem, const double *weight, Plan *plan) {
    Child child = {.parent = problem, .stage = "repair"};
    Elastic elastic = {0};
    Model model = {.name = "", .objective_name = ""};
    const bool is_open = elastic_build(&elastic, &problem->model.lp, weight, &model.lp) &&
                         child_open(&child, &model, NULL);
    splp_status status = is_open ? child_solve(&child) : SPLP_ERROR;
    if (status == SPLP_OPTIMAL) {
        problem->repair.violation = child.problem->answer.solution.objective;
        take_plan(&elastic, &child.problem->answer.solution, plan);
        status = find_best_of_least(&child, &elastic, plan);
    }
    splp_free(child.problem);
    model_free(&model);
    pool_free(&elastic.pool);
    return status;
}

static int compare_changes(const void *first, const void *second) {
    const splp_change *a = first, *b = second;
    const double x = fabs(a->to - a->from), y = fabs(b->to - b->from);
    if (x != y)
        return x > y ? -1 : 1;
    if (a->part != b->part)
        return (int)a->part - (int)b->part;
    return a->index != b->index ? a->index - b->index : (int)a->bound - (int)b->bound;
}

static bool list_changes(splp_problem *problem, const Plan *plan) {
    const Lp *lp = &problem->model.lp;
    const Index n = lp->a.columns;
    Index count = 0, capacity = 0;
    splp_change *changes = NULL;
    for (Index k = 0; k < lp_variables(lp); k++) {
        for (splp_array bound = SPLP_LOWER; bound <= SPLP_UPPER; bound++) {
            const double from = (bound == SPLP_LOWER ? lp->lower : lp->upper)[k];
            const double to = (bound == SPLP_LOWER ? plan->lower : plan->upper)[k];
            if (from == to)
                continue;
            if (!RESERVE(&problem->answer.solution.pool, changes, capacity, count + 1))
                return false;
            changes[count++] =
                (splp_change){k < n ? SPLP_COLUMNS : SPLP_ROWS, k < n ? k : k - n, bound, from, to};
        }
    }
    if (changes)
        qsort(changes, (size_t)count, sizeof *changes, compare_changes);
    problem->repair.changes = changes;
    problem->repair.count = count;
    return true;
}

/* Takes the status of the search for the best plan. */
static splp_status make_repaired(splp_problem *problem, const Plan *plan, splp_status status) {
    splp_repair *const repair = &problem->repair;
    Child child = {.parent = problem, .stage = "repair"};
    Model model;
    bool done = model_copy(&problem->model, &model) && child_open(&child, &model, NULL);
    for (const splp_change *c = repair->changes; done && c < repair->changes + repair->count; c++)
        done = !splp_set_array(child.problem, c->part, c->bound, c->index, 1, &c->to);
    if (done && !is_limit(status)) {
        const splp_status of_plan = status;
        status = solve_later_levels_of(&child, child_solve_from(&child, plan->value, plan->dual));
        if (of_plan != SPLP_OPTIMAL && status == SPLP_OPTIMAL)
            log_warning(&problem->log, (Place){problem->path, 0},
                        "another least change may give a better objective: the search for the best "
                        "ended as %s",
                        splp_status_name(of_plan));
    }
    model_free(&model);
    repair->repaired = child_release(&child);
    if (!done)
        return SPLP_ERROR;
    return status == SPLP_INFEASIBLE ? SPLP_IMPRECISE : status;
}

bool find_repair(splp_problem *problem, const double *weight) {
    const Index variables = lp_variables(&problem->model.lp);
    splp_repair *const repair = &problem->repair;
    Plan plan = {0};
    plan.lower = NEW(&plan.pool, double, variables);
    plan.upper = NEW(&plan.pool, double, variables);
    plan.value = NEW(&plan.pool, double, variables);
    repair->violation = NAN;
    splp_status status = plan.pool.failed ? SPLP_ERROR : plan_repair(problem, weight, &plan);
    if (status != SPLP_ERROR && !isnan(repair->violation))
        status = list_changes(problem, &plan) ? make_repaired(problem, &plan, status) : SPLP_ERROR;
    repair->status = status == SPLP_ERROR ? SPLP_UNSOLVED : status;
    pool_free(&plan.pool);
    return status != SPLP_ERROR;
}
