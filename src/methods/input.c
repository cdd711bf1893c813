#include "methods/input.h"

#include <stdio.h>

/* Any method solves a smaller LP within its first slices. */
enum { LEAST_NETWORK_ENTRIES = 1000 };

static Shape shape_of(const Lp *lp) {
    const Index n = lp->a.columns, m = lp->a.rows;
    Index equations = 0, boxed = 0, rising = 0, improving = 0;
    for (Index j = 0; j < n; j++) {
        const double cost = lp_sense(lp) * lp->cost[j];
        boxed += isfinite(lp->upper[j] - lp->lower[j]);
        rising += cost < 0 && isfinite(lp->upper[j] - lp->lower[j]);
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
                   rising / columns,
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
    pool_free(&input->embedding.pool);
}

static void log_network(const Embedding *e, const Log *log) {
    char sides[80] = "";
    if (has_side_lines(e))
        snprintf(sides, sizeof sides, ", but for %d of its rows and %d of its columns",
                 e->side_rows, e->side_columns);
    log_note(log, SPLP_LOG_SUMMARY, "the model is %sa network of %d nodes and %d arcs%s",
             e->kind == EMBEDDING_DUAL ? "the dual of " : "", e->nodes, e->arcs, sides);
}

/* Side rows of a primal network leave a tree from which the dual method is mostly quick. Other side
 * lines, such as the features of a regression, tend to be the whole difficulty. */
bool input_seek_network(MethodInput *input, bool is_before_presolve, const SolveControl *control) {
    const MethodChoice choice = input->settings.choice;
    const bool is_worth_a_look = (choice == METHOD_AUTO || choice == METHOD_SIMPLEX) &&
                                 matrix_entries(&input->lp->a) >= LEAST_NETWORK_ENTRIES;
    if (input_is_network(input) || (choice != METHOD_NETWORK && !is_worth_a_look))
        return true;
    const Sides unasked = is_before_presolve ? SIDES_NONE : SIDES_PRIMAL_ROWS;
    if (!find_embedding(&input->lp->a, choice == METHOD_NETWORK ? SIDES_ANY : unasked,
                        control->watch, &input->embedding))
        return false;
    if (input_is_network(input))
        log_network(&input->embedding, control->log);
    return true;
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
