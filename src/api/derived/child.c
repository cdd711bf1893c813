#include "api/derived/child.h"

#include "api/solve_lp.h"

static splp_request ask_parent(void *parent) {
    return watch_expired(&((splp_problem *)parent)->watch) ? SPLP_STOP : SPLP_CONTINUE;
}

void tell_members(const splp_problem *problem, int64_t iterations, Index members, double seconds) {
    if (problem->progress)
        problem->progress(problem->progress_context,
                          &(splp_progress){"infeasible set", iterations, members, NAN, seconds});
}

/* Only the leading method is passed on. */
static void tell_parent(void *context, const splp_progress *progress) {
    Child *const child = context;
    const splp_problem *parent = child->parent;
    const double seconds = child->problem->watch.start - parent->watch.start + progress->seconds;
    const int64_t iterations = child->iterations + progress->iterations;
    if (seconds == child->last_progress)
        return;
    child->last_progress = seconds;
    if (child->members)
        tell_members(parent, iterations, *child->members, seconds);
    else
        parent->progress(parent->progress_context,
                         &(splp_progress){child->stage, iterations, progress->objective,
                                          progress->infeasibility, seconds});
}

bool child_open(Child *child, Model *model, const BasisStatus *basis) {
    splp_problem *const p = child->problem = splp_new();
    if (!p)
        return model_free(model), false;
    p->options = options_of_method(&child->parent->options);
    problem_take_model(p, model);
    splp_on_interrupt(p, ask_parent, child->parent);
    splp_on_progress(p, child->parent->progress ? tell_parent : NULL, child);
    p->resolver.has_solved = basis != NULL;
    p->start.last_cold = child->parent->start.last_cold;
    return !basis || child_set_basis(child, basis);
}

bool child_set_basis(Child *child, const BasisStatus *basis) {
    splp_problem *const p = child->problem;
    const LastColdSolve last_cold = p->start.last_cold;
    const int8_t *status = (const int8_t *)basis;
    const splp_result result = splp_set_basis(p, status + p->model.lp.a.columns, status);
    p->start.last_cold = last_cold;
    return result == SPLP_OK;
}

splp_status child_solve(Child *child) {
    splp_problem *const parent = child->parent, *const p = child->problem;
    const double began = clock_seconds();
    const int64_t left =
        parent->options.max_iterations - parent->stats.iterations - child->iterations;
    p->options.max_iterations = left > 0 ? left : 0;
    problem_begin_call(p);
    const splp_status status = problem_end_with_status(p, problem_solve_lp(p));
    child->iterations += p->stats.iterations;
    stats_add_stage(&parent->stats, child->stage, p->stats.iterations, clock_seconds() - began);
    return status == SPLP_INTERRUPTED && parent->watch.stop != SPLP_UNSOLVED ? parent->watch.stop
                                                                             : status;
}

splp_status child_solve_from(Child *child, const double *values, const double *duals) {
    const double began = clock_seconds();
    const LastColdSolve last_cold = child->problem->start.last_cold;
    const splp_result result = splp_set_point(child->problem, values, duals);
    child->problem->start.last_cold = last_cold;
    stats_add_stage(&child->parent->stats, child->stage, 0, clock_seconds() - began);
    return result == SPLP_NO_MEMORY ? SPLP_ERROR : child_solve(child);
}

splp_problem *child_release(Child *child) {
    splp_problem *const p = child->problem;
    if (p) {
        splp_on_interrupt(p, NULL, NULL);
        splp_on_progress(p, NULL, NULL);
        p->options.max_iterations = child->parent->options.max_iterations;
    }
    child->problem = NULL;
    return p;
}

void child_keep_optimal(Child *child, const Solution *optimum) {
    splp_problem *const p = child->problem;
    const Index n = p->model.lp.a.columns;
    for (Index k = 0; k < lp_variables(&p->model.lp); k++)
        for (splp_array bound = SPLP_LOWER; bound <= SPLP_UPPER && optimum->dual[k] != 0; bound++)
            splp_set_array(p, k < n ? SPLP_COLUMNS : SPLP_ROWS, bound, k < n ? k : k - n, 1,
                           &optimum->value[k]);
}
