#include "methods/input.h"

static Shape shape_of(const Lp *lp) {
    const Index n = lp->a.columns, m = lp->a.rows;
    Index equations = 0, boxed = 0, improving = 0;
    for (Index j = 0; j < n; j++) {
        const double cost = lp_sense(lp) * lp->cost[j];
        boxed += isfinite(lp->upper[j] - lp->lower[j]);
        improving += cost != 0 && isinf(cost > 0 ? lp->lower[j] : lp->upper[j]);
    }
    for (Index k = n; k < n + m; k++)
        equations += lp->lower[k] == lp->upper[k];
    const double rows = larger(m, 1), columns = larger(n, 1);
    return (Shape){rows,
                   columns,
                   matrix_entries(&lp->a),
                   equations / rows,
                   boxed / columns,
                   improving / columns};
}

bool input_prepare(MethodInput *input) {
    input->shape = shape_of(input->lp);
    if (!input->cache)
        return scale_lp(input->lp, &input->settings.scaling, &input->scaled);
    const bool done = warm_cache_rescale(input->cache, input->lp, &input->settings.scaling);
    input->scaled = input->cache->scaled;
    input->scaled.lp.pool = (Pool){0};
    return done;
}

void input_free(MethodInput *input) {
    lp_free(&input->scaled.lp);
}

void input_unscale(const MethodInput *input, Solution *solution) {
    unscale_solution(&input->scaled, solution);
    solution_complete(solution, input->lp);
}

bool input_accepts(const MethodInput *input, Giver *give, void *state) {
    Solution point;
    const bool has_point = solution_allocate(&point, input->lp) && give(state, false, &point);
    point.status = SPLP_OPTIMAL;
    const bool is_answer = has_point && input->is_answer(input->context, &point);
    solution_free(&point);
    return is_answer;
}

void input_unscale_interior(const MethodInput *input, bool is_answer, Solution *point) {
    point->status = is_answer ? SPLP_OPTIMAL : SPLP_UNSOLVED;
    point->is_interior = true;
    input_unscale(input, point);
}
