/* splp_copy: a problem that shares nothing with its original, and starts where that would. */
#include "api/problem.h"

static bool copy_start(const Checkpoint *start, Index variables, Checkpoint *copy) {
    for (Extra k = 0; k < EXTRAS; k++) {
        if (start->extra[k].size > 0)
            PUT_ARRAY(&copy->extra[k], start->extra[k].data, start->extra[k].size);
        if (copy->extra[k].pool.failed)
            return false;
    }
    if (!start->basis)
        return true;
    copy->basis = NEW(&copy->pool, BasisStatus, variables);
    if (copy->basis)
        COPY(copy->basis, start->basis, variables);
    return copy->basis != NULL;
}

static bool fill_copy(const splp_problem *problem, splp_problem *copy) {
    copy->log.level = problem->log.level;
    copy->file_maximises = problem->file_maximises;
    copy->earlier_iterations = problem->earlier_iterations + problem->iterations;
    if (problem->path)
        copy->path = pool_text(&copy->pool, problem->path, strlen(problem->path));
    options_copy(&problem->options, &copy->pool, &copy->options);
    model_free(&copy->model);
    return !copy->pool.failed && model_copy(&problem->model, &copy->model) &&
           copy_start(&problem->start, lp_variables(&problem->model.lp), &copy->start);
}

splp_problem *splp_copy(splp_problem *problem) {
    splp_problem *const copy = problem_settle(problem) ? splp_new() : NULL;
    if (problem_return_if(problem, copy && fill_copy(problem, copy)) == SPLP_OK)
        return copy;
    splp_free(copy);
    return NULL;
}
