#include "proof/precise_pivot.h"

/* The ratios are rounded, so those within this factor of the least may be the least. */
#define TIE (1 + 1e-15)

/* The best of the candidates that were offered. */
typedef struct {
    Index variable;
    double merit;
} Choice;

static void offer(const Pivoter *p, Choice *choice, Index k, double size) {
    const double merit = p->random ? random_unit(p->random) : size;
    if (choice->variable == NONE || merit > choice->merit)
        *choice = (Choice){k, merit};
}

Index choose_violation(const Pivoter *p) {
    Choice primal = {NONE, 0}, dual = {NONE, 0};
    for (Index k = 0; k < lp_variables(p->lp); k++) {
        if (bound_excess(p->vertex, k) != 0)
            offer(p, &primal, k, fabs(bound_excess(p->vertex, k)) / p->factor[k]);
        if (cost_excess(p->vertex, k) > 0)
            offer(p, &dual, k, cost_excess(p->vertex, k) * p->factor[k]);
    }
    return primal.variable != NONE ? primal.variable : dual.variable;
}

static void place(const Pivoter *p, Index k, bool is_upper) {
    p->vertex->status[k] =
        nonbasic_status(p->lp->lower[k], p->lp->upper[k], is_upper ? SPLP_AT_UPPER : SPLP_AT_LOWER);
}

/* How fast variable k can lower the objective whose reduced costs are in `line`. */
static double rate_of(const Pivoter *p, Index k) {
    return dual_violation(p->vertex->status[k], p->line[k]);
}

bool violations_are_least(const Pivoter *p) {
    if (!p->tableau->reduce_costs(p->tableau->arithmetic, p->line))
        return false;
    for (Index k = 0; k < lp_variables(p->lp); k++)
        if (rate_of(p, k) > 0)
            return false;
    return true;
}

static bool is_dual_feasible(const Pivoter *p) {
    for (Index k = 0; k < lp_variables(p->lp); k++)
        if (cost_excess(p->vertex, k) > 0)
            return false;
    return true;
}

static double dual_ratio(const Pivoter *p, Index k) {
    return cost_excess(p->vertex, k) > 0 ? 0 : fabs(p->vertex->reduced_cost[k]) / rate_of(p, k);
}

/* Without dual feasibility to keep, a random choice may be any variable that helps. */
splp_status pivot_out(const Pivoter *p, Index leaving) {
    const Index variables = lp_variables(p->lp);
    const bool is_above = bound_excess(p->vertex, leaving) > 0;
    ZERO(p->line, variables);
    p->line[leaving] = is_above ? 1 : -1;
    if (!p->tableau->reduce_costs(p->tableau->arithmetic, p->line))
        return SPLP_IMPRECISE;
    const bool takes_any = p->random && !is_dual_feasible(p);
    double least = INFINITY;
    for (Index k = 0; !takes_any && k < variables; k++)
        if (rate_of(p, k) > 0)
            least = smaller(least, dual_ratio(p, k));
    Choice entering = {NONE, 0};
    for (Index k = 0; k < variables; k++)
        if (rate_of(p, k) > 0 && dual_ratio(p, k) <= TIE * least)
            offer(p, &entering, k, rate_of(p, k) * p->factor[k]);
    if (entering.variable == NONE)
        return SPLP_INFEASIBLE;
    p->vertex->status[entering.variable] = SPLP_BASIC;
    place(p, leaving, is_above);
    return SPLP_UNSOLVED;
}

/* The way that variable k has to go along the edge in `line` until it meets a bound. */
static double room_of(const Pivoter *p, Index k) {
    if (p->line[k] == 0)
        return INFINITY;
    return p->line[k] > 0 ? p->vertex->below_upper[k] : p->vertex->above_lower[k];
}

/* The entering variable may block itself, and then goes from bound to bound. */
splp_status pivot_in(const Pivoter *p, Index entering) {
    const Index variables = lp_variables(p->lp);
    const double direction = p->vertex->reduced_cost[entering] < 0 ? 1 : -1;
    if (!p->tableau->find_edge(p->tableau->arithmetic, entering, direction, p->line))
        return SPLP_IMPRECISE;
    double least = INFINITY;
    for (Index k = 0; k < variables; k++)
        least = smaller(least, room_of(p, k) / fabs(p->line[k]));
    Choice leaving = {NONE, 0};
    for (Index k = 0; k < variables; k++)
        if (room_of(p, k) < INFINITY && room_of(p, k) / fabs(p->line[k]) <= TIE * least)
            offer(p, &leaving, k, fabs(p->line[k]) / p->factor[k]);
    if (leaving.variable == NONE)
        return SPLP_UNBOUNDED;
    p->vertex->status[entering] = SPLP_BASIC;
    place(p, leaving.variable, p->line[leaving.variable] > 0);
    return SPLP_UNSOLVED;
}
