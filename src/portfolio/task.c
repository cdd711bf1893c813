#include "portfolio/task.h"

bool task_prepare(Task *task) {
    task->shape = shape_of(task->lp);
    if (!task->kept)
        return scale_lp(task->lp, &task->settings.scaling, &task->scaled);
    const bool done = kept_rescale(task->kept, task->lp, &task->settings.scaling);
    task->scaled = task->kept->scaled;
    task->scaled.lp.pool = (Pool){0};
    return done;
}

void task_free(Task *task) {
    lp_free(&task->scaled.lp);
}

void task_unscale(const Task *task, Solution *solution) {
    unscale_solution(&task->scaled, solution);
    solution_complete(solution, task->lp);
}

bool task_accepts(const Task *task, Giver *give, void *state) {
    Solution point;
    const bool has_point = solution_allocate(&point, task->lp) && give(state, false, &point);
    point.status = SPLP_OPTIMAL;
    const bool is_answer = has_point && task->is_answer(task->context, &point);
    solution_free(&point);
    return is_answer;
}

void task_unscale_interior(const Task *task, bool is_answer, Solution *point) {
    point->status = is_answer ? SPLP_OPTIMAL : SPLP_UNSOLVED;
    point->is_interior = true;
    task_unscale(task, point);
}
