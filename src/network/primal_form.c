#include "network/primal_form.h"

/* Its arc is a loop that can carry nothing. */
static void add_side_column(const Lp *lp, const Embedding *e, Index j, Network *net) {
    const Slice column = matrix_column(&lp->a, j);
    const double value = nonbasic_value(lp->lower[j], lp->upper[j], resting_status(lp, j));
    for (Index k = 0; k < column.count; k++) {
        const Index i = column.index[k];
        if (e->node[i] != NONE)
            net->supply[e->node[i]] -= e->scale[i] * column.value[k] * value;
    }
    network_add_arc(net, (Arc){e->nodes, e->nodes, 0}, 0, 0);
}

static void add_variable(const Lp *lp, const Embedding *e, Index k, Slice column, Network *net) {
    Arc arc;
    const double unit = embedded_ends(e, column, &arc);
    arc.cost = lp_sense(lp) * lp_cost(lp, k) / unit;
    network_add_arc(net, arc, unit * lp->lower[k], unit * lp->upper[k]);
}

bool primal_form_build(const Lp *lp, const Embedding *e, Network *net) {
    const Index n = lp->a.columns;
    if (!network_allocate(net, e->nodes, lp_variables(lp)))
        return false;
    for (Index j = 0; j < n; j++) {
        if (e->is_side_arc[j])
            add_side_column(lp, e, j, net);
        else
            add_variable(lp, e, j, matrix_column(&lp->a, j), net);
    }
    for (Index i = 0; i < lp->a.rows; i++) {
        add_variable(lp, e, n + i, (Slice){1, &i, &(double){-1}}, net);
        if (e->node[i] != NONE)
            net->root_arc[e->node[i]] = n + i;
    }
    return true;
}

/* A variable that still rests between its bounds is given as at the nearer one. */
void primal_form_solution(const Lp *lp, const Embedding *e, const Flow *flow, Solution *solution) {
    const Index n = lp->a.columns;
    for (Index k = 0; k < lp_variables(lp); k++) {
        const BasisStatus status = flow->status[k];
        const bool rests = status == SPLP_FREE || status == SPLP_FIXED;
        solution->basis[k] = rests ? resting_status(lp, k) : status;
        Arc arc;
        if (k < n && status == SPLP_BASIC)
            solution->value[k] = flow->flow[k] / embedded_ends(e, matrix_column(&lp->a, k), &arc);
    }
    for (Index i = 0; i < lp->a.rows; i++) {
        if (e->node[i] == NONE)
            solution->basis[n + i] = SPLP_BASIC;
        else
            solution->dual[n + i] = lp_sense(lp) * e->scale[i] * flow->potential[e->node[i]];
    }
    solution_complete(solution, lp);
}
