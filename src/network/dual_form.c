#include "network/dual_form.h"

#include <stdlib.h>

/* Its term in the tension is factor * its value. Fixed variables are no slacks, but constants. */
typedef struct Slack {
    Index variable;
    double factor, breakpoint;
    double least, largest; /* of its term */
} Slack;

/* Its slacks are in the order of their breakpoints. */
typedef struct Link {
    Index variable; /* the logical of its row, or its column */
    Index first_slack, first_arc;
    Index passed; /* the breakpoints below its first arc */
    double unit;  /* its flow is -unit * its row's dual */
} Link;

static BasisStatus cheaper_status(const Lp *lp, Index k) {
    return nonbasic_status(lp->lower[k], lp->upper[k],
                           lp_sense(lp) * lp_cost(lp, k) < 0 ? SPLP_AT_UPPER : SPLP_AT_LOWER);
}

/* Returns the variable's constant term, which is zero if it has become a slack. */
static double add_slack(DualForm *form, Index k, double factor, double breakpoint) {
    const double at_lower = factor * form->lp->lower[k], at_upper = factor * form->lp->upper[k];
    if (form->lp->lower[k] == form->lp->upper[k])
        return at_lower;
    form->slack[form->slacks++] =
        (Slack){k, factor, breakpoint, smaller(at_lower, at_upper), larger(at_lower, at_upper)};
    return 0;
}

/* Of equal breakpoints, a term without a least value comes first, and one without a largest last.
 */
static int compare_slacks(const void *left, const void *right) {
    const Slack *a = left, *b = right;
    if (a->breakpoint != b->breakpoint)
        return a->breakpoint < b->breakpoint ? -1 : 1;
    const int openness =
        (!!isinf(a->largest) - !!isinf(a->least)) - (!!isinf(b->largest) - !!isinf(b->least));
    return openness != 0 ? openness : a->variable - b->variable;
}

/* A piece has a finite slope if it lies above all slacks without a least term, and below all
 * without a largest. A free slack leaves no such piece, and fixes the flow. The first arc carries
 * the flow up to the end of its piece, and each other what its own piece adds. False if no flow is
 * possible. */
static bool add_arcs(DualForm *form, Link *link, Arc arc, Network *net) {
    Slack *const slack = form->slack + link->first_slack;
    const Index count = form->slacks - link->first_slack;
    if (count > 1)
        qsort(slack, (size_t)count, sizeof *slack, compare_slacks);
    Index first = 0, last = count;
    for (Index k = 0; k < count; k++) {
        first = isinf(slack[k].least) ? k + 1 : first;
        last = isinf(slack[k].largest) ? index_min(last, k) : last;
    }
    link->passed = index_min(first, last + 1);
    if (first > last) {
        if (slack[first - 1].breakpoint != slack[last].breakpoint)
            return false;
        network_add_arc(net, (Arc){arc.tail, arc.head, 0}, slack[last].breakpoint,
                        slack[last].breakpoint);
        return true;
    }
    for (Index k = 0; k < count; k++)
        arc.cost += k < first ? slack[k].largest : slack[k].least;
    for (Index k = first; k <= last; k++) {
        const double from = k > 0 ? slack[k - 1].breakpoint : -INFINITY;
        const double to = k < count ? slack[k].breakpoint : INFINITY;
        network_add_arc(net, arc, k == first ? from : 0, k == first ? to : to - from);
        arc.cost += k < last ? slack[k].largest - slack[k].least : 0;
    }
    return true;
}

static Link *open_link(DualForm *form, Index variable, const Network *net) {
    form->link[form->links] = (Link){variable, form->slacks, net->arcs, 0, 1};
    return &form->link[form->links++];
}

/* The row says: unit * tension + the sum of entry * value over its other variables = 0. */
static void add_row(DualForm *form, Index i, Network *net) {
    const Lp *lp = form->lp;
    const Slice row = matrix_column(&form->rows, i);
    Link *const link = open_link(form, lp->a.columns + i, net);
    const bool is_side = form->embedding->is_side_arc[i];
    Arc arc = {0};
    link->unit = is_side ? 1 : embedded_ends(form->embedding, row, &arc);
    arc.cost = add_slack(form, link->variable, 1 / link->unit, 0);
    for (Index k = 0; k < row.count; k++) {
        const Index j = row.index[k];
        const double factor = -row.value[k] / link->unit;
        const double balancing_dual = lp_sense(lp) * lp->cost[j] / row.value[k];
        if (is_slack(&lp->a, j))
            arc.cost += add_slack(form, j, factor, -link->unit * balancing_dual);
        else if (form->embedding->node[j] == NONE)
            arc.cost += factor * nonbasic_value(lp->lower[j], lp->upper[j], resting_status(lp, j));
    }
    if (!is_side && !add_arcs(form, link, arc, net))
        form->is_relaxed = true;
}

static void add_node(DualForm *form, Index j, Network *net) {
    const Index node = form->embedding->node[j];
    const double scale = form->embedding->scale[j];
    Link *const link = open_link(form, j, net);
    net->supply[node] = -scale * lp_sense(form->lp) * form->lp->cost[j];
    net->root_arc[node] = net->arcs;
    add_arcs(form, link, (Arc){node, net->nodes, add_slack(form, j, 1 / scale, 0)}, net);
}

bool dual_form_build(DualForm *form, const Lp *lp, const Embedding *e, Network *net) {
    const int64_t links = (int64_t)lp->a.rows + e->nodes;
    *form = (DualForm){.lp = lp, .embedding = e};
    form->link = NEW(&form->pool, Link, links + 1);
    form->slack = NEW(&form->pool, Slack, lp_variables(lp));
    if (form->pool.failed || !matrix_transpose(&lp->a, &form->pool, &form->rows) ||
        !network_allocate(net, e->nodes, links + lp_variables(lp)))
        return false;
    for (Index i = 0; i < lp->a.rows; i++)
        add_row(form, i, net);
    for (Index j = 0; j < lp->a.columns; j++)
        if (e->node[j] != NONE)
            add_node(form, j, net);
    form->link[form->links] = (Link){.first_slack = form->slacks, .first_arc = net->arcs};
    return true;
}

static Index basic_arc(const Link *link, const Flow *flow) {
    for (Index a = link->first_arc; a < link[1].first_arc; a++)
        if (flow->status[a] == SPLP_BASIC)
            return a;
    return NONE;
}

/* Of a link without a basic arc: the place of the slack at whose breakpoint its flow is. Equal
 * breakpoints have an arc without room between them, and there the tension decides. */
static Index basic_slack(const DualForm *form, const Link *link, const Network *net,
                         const Flow *flow) {
    const Slack *slack = form->slack + link->first_slack;
    Index place = link->passed - 1;
    if (place >= 0 && isinf(slack[place].largest))
        return place;
    for (Index a = link->first_arc; a < link[1].first_arc; a++)
        place += flow->status[a] == SPLP_FIXED ? arc_reduced_cost(&net->arc[a], flow->potential) < 0
                                               : flow->status[a] == SPLP_AT_UPPER;
    return index_min(index_max(place, 0), link[1].first_slack - link->first_slack - 1);
}

/* Sets the statuses of a link's slacks, and returns its basic variable or NONE. */
static Index place_slacks(const DualForm *form, const Link *link, const Network *net,
                          const Flow *flow, BasisStatus *basis) {
    const Slack *slack = form->slack + link->first_slack;
    const Index count = link[1].first_slack - link->first_slack, arc = basic_arc(link, flow);
    if (link->first_arc == link[1].first_arc) {
        for (Index k = 0; k < count; k++)
            basis[slack[k].variable] = cheaper_status(form->lp, slack[k].variable);
        return link->variable;
    }
    const Index place =
        arc != NONE ? link->passed + arc - link->first_arc : basic_slack(form, link, net, flow);
    for (Index k = 0; k < count; k++) {
        const Index j = slack[k].variable;
        const bool is_at_upper = (k < place) == (slack[k].factor > 0);
        basis[j] = nonbasic_status(form->lp->lower[j], form->lp->upper[j],
                                   is_at_upper ? SPLP_AT_UPPER : SPLP_AT_LOWER);
    }
    if (arc != NONE)
        return NONE;
    return count > 0 ? slack[place].variable : link->variable;
}

/* A basic slack takes up what the other variables leave of its row. */
static void solve_for_slacks(const Lp *lp, const Matrix *rows, Solution *solution) {
    const Index n = lp->a.columns;
    double *const value = solution->value;
    for (Index k = 0; k < lp_variables(lp); k++)
        if (solution->basis[k] != SPLP_BASIC)
            value[k] = nonbasic_value(lp->lower[k], lp->upper[k], solution->basis[k]);
    for (Index j = 0; j < n; j++) {
        const Slice column = matrix_column(&lp->a, j);
        if (solution->basis[j] != SPLP_BASIC || !is_slack(&lp->a, j))
            continue;
        const Index i = column.index[0];
        value[j] = 0;
        value[j] = (value[n + i] - slice_dot(matrix_column(rows, i), value)) / column.value[0];
    }
}

void dual_form_solution(const DualForm *form, const Network *net, const Flow *flow,
                        Solution *solution) {
    const Lp *lp = form->lp;
    const Embedding *e = form->embedding;
    for (Index k = 0; k < lp_variables(lp); k++)
        solution->basis[k] = resting_status(lp, k);
    for (Index j = 0; j < lp->a.columns; j++) {
        if (e->node[j] != NONE)
            solution->value[j] = e->scale[j] * flow->potential[e->node[j]];
    }
    for (const Link *link = form->link; link < form->link + form->links; link++) {
        const Index basic = place_slacks(form, link, net, flow, solution->basis);
        if (basic != NONE)
            solution->basis[basic] = SPLP_BASIC;
        double sum = 0;
        for (Index a = link->first_arc; a < link[1].first_arc; a++)
            sum += flow->flow[a];
        solution->dual[link->variable] = -lp_sense(lp) * sum / link->unit;
    }
    solve_for_slacks(lp, &form->rows, solution);
    solution_complete(solution, lp);
}
