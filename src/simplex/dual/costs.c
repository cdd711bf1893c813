/* The working costs of the dual method (Koberstein 2005, chapter 6). Random perturbation keeps the
 * reduced costs from tying, which is what makes the method stall and cycle. */
#include "simplex/dual/dual.h"

/* In tolerances, relative to 1 + |cost|. A few would leave ties within the tolerance of the ratio
 * test, and on flows in networks those make the method many times slower. */
#define PERTURBATION 3000.0
#define MOST_PERTURBATION 1e-3

/* Near the optimum, more would only leave more for the primal method to undo. */
#define LATE_PERTURBATION 100.0

/* A boxed variable that is infeasible by no more than this many tolerances has its cost shifted,
 * since moving it would undo primal progress for the sake of rounding error. */
#define SHIFTED_VIOLATION 100.0

/* The direction in which a change of cost makes the reduced cost more feasible. */
static double feasible_direction(const Simplex *s, Index k) {
    if (s->status[k] != SPLP_BASIC)
        return (s->status[k] == SPLP_AT_LOWER) - (s->status[k] == SPLP_AT_UPPER);
    return 0;
}

static double direction_by_bounds(const Simplex *s, Index k) {
    const bool has_lower = s->lower[k] > -INFINITY, has_upper = s->upper[k] < INFINITY;
    if (has_lower && has_upper)
        return s->lower[k] == s->upper[k] ? 0 : copysign(1, s->cost[k]);
    return has_lower - has_upper;
}

/* The first perturbation reaches all columns. A later one, in a stall, leaves the basic costs and
 * so the duals alone, and reaches the logicals too. */
void perturb_costs(Simplex *s) {
    const double size = smaller(PERTURBATION * s->settings.tolerance, MOST_PERTURBATION);
    s->perturbations++;
    for (Index k = 0; k < (s->perturbed ? s->variables : s->columns); k++) {
        const double direction =
            s->perturbed ? feasible_direction(s, k) : direction_by_bounds(s, k);
        s->cost[k] += direction * size * (1 + fabs(s->cost[k])) * simplex_random_factor(s, k);
    }
    s->perturbed = true;
}

/* With no cost on the basic variables, the others' costs are their reduced costs. */
void dual_keep_reduced_costs(Simplex *s) {
    const double size = smaller(LATE_PERTURBATION * s->settings.tolerance, MOST_PERTURBATION);
    s->perturbations++;
    for (Index k = 0; k < s->variables; k++) {
        const double direction = feasible_direction(s, k);
        const double margin = size * (1 + fabs(s->cost[k])) * simplex_random_factor(s, k);
        s->cost[k] = direction * (larger(direction * s->reduced_cost[k], 0) + margin);
    }
    s->perturbed = true;
    s->phase = PHASE_DUAL;
}

void dual_shift_costs(Simplex *s) {
    for (Index k = 0; k < s->variables; k++) {
        if (dual_violation(s->status[k], s->reduced_cost[k]) > s->settings.tolerance) {
            s->cost[k] -= s->reduced_cost[k];
            s->reduced_cost[k] = 0;
            s->perturbed = true;
        }
    }
    s->phase = PHASE_DUAL;
}

void force_dual_feasibility(Simplex *s) {
    const double tolerance = s->settings.tolerance;
    for (Index k = 0; k < s->variables; k++) {
        const double violation = dual_violation(s->status[k], s->reduced_cost[k]);
        if (violation <= tolerance)
            continue;
        if (isfinite(s->upper[k] - s->lower[k]) && violation > SHIFTED_VIOLATION * tolerance) {
            simplex_place(s, k, s->reduced_cost[k] < 0 ? SPLP_AT_UPPER : SPLP_AT_LOWER);
        } else {
            const double wanted =
                feasible_direction(s, k) * tolerance * simplex_random_factor(s, k);
            s->cost[k] += wanted - s->reduced_cost[k];
            s->reduced_cost[k] = wanted;
        }
    }
}
