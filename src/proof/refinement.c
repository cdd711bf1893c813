#include "proof/refinement.h"

/* In a claimed Farkas ray, a violation with less than this share of the largest weight has none. */
#define LEAST_WEIGHT 1e-6

/* A magnified may well leave a basis as it is, once or twice. Those that converge seldom
 * take more than a few rounds. */
enum { INNOCENT_RETURNS = 2, CONVERGING_ROUNDS = 16, MOST_PIVOTS_IN_A_ROW = 1 << 30 };

/* Listing the statuses takes a pass, so it waits for this much work on each variable. */
enum { OBSERVED_WORK = 50 };

static void observe(void *context, const Simplex *s) {
    Refinement *const r = context;
    if (s->control->watch->work < r->next_observation && !s->control->watch->save_wanted)
        return;
    r->next_observation = s->control->watch->work + OBSERVED_WORK * (int64_t)s->variables;
    magnified_lp_give_statuses(&r->magnified, r->vertex.status);
    r->settings.observer(r->settings.observer_context, r->vertex.status, r->objective);
}

/* Most vertices need no step. */
static bool has_room_for_steps(Refinement *r) {
    if (!r->ray) {
        r->ray = NEW(&r->pool, double, lp_variables(r->pivoter.lp));
        r->pivoter.line = NEW(&r->pool, double, lp_variables(r->pivoter.lp));
    }
    return !r->pool.failed;
}

bool refinement_start(Refinement *r, const Lp *lp, const double *factor, const Tableau *tableau,
                      const RefinementSettings *settings, const Solution *start) {
    *r = (Refinement){.settings = *settings,
                      .magnified = {.lp = lp,
                                    .factor = factor,
                                    .control = settings->control,
                                    .settings = settings->simplex,
                                    .is_primal_only = settings->is_primal_only},
                      .claim = start->status,
                      .pivots_next = 1};
    r->magnified.settings.observer = settings->observer ? observe : NULL;
    r->magnified.settings.observer_context = r;
    r->pivoter = (Pivoter){lp, factor, &r->vertex, tableau, NULL, NULL};
    if (!vertex_allocate(&r->vertex, &r->pool, lp))
        return false;
    for (Index k = 0; k < lp_variables(lp); k++)
        r->vertex.status[k] = allowed_status(lp->lower[k], lp->upper[k], start->basis[k]);
    if (r->claim != SPLP_INFEASIBLE && r->claim != SPLP_UNBOUNDED)
        return true;
    if (!has_room_for_steps(r))
        return false;
    COPY(r->ray, start->ray, lp_variables(lp));
    return true;
}

void refinement_free(Refinement *r) {
    magnified_lp_free(&r->magnified);
    pool_free(&r->pool);
}

/* Notes the basis, and tells whether it has been met before. */
static bool is_revisited(Refinement *r) {
    uint64_t hash = 0;
    for (Index k = 0; k < lp_variables(r->pivoter.lp); k++)
        hash += hash_mix((uint64_t)k << 8 | r->vertex.status[k]);
    for (Index k = 0; k < r->visited_count; k++)
        if (r->visited[k] == hash)
            return true;
    if (RESERVE(&r->pool, r->visited, r->visited_capacity, r->visited_count + 1))
        r->visited[r->visited_count++] = hash;
    return false;
}

/* y'B gives the weights with which the claimed ray sums the violations. Loads them as costs, and
 * returns the variable with the largest, or NONE. */
static Index load_claimed_weights(const Refinement *r) {
    const Pivoter *p = &r->pivoter;
    const Matrix *a = &p->lp->a;
    Index heaviest = NONE;
    double largest = 0;
    for (Index k = 0; k < lp_variables(p->lp); k++) {
        const double excess = bound_excess(&r->vertex, k);
        double weight = -r->ray[k];
        if (k < a->columns && excess != 0)
            weight = slice_dot(matrix_column(a, k), r->ray + a->columns);
        p->line[k] = excess != 0 && isfinite(weight) && (weight > 0) == (excess > 0) ? weight : 0;
        if (fabs(p->line[k]) * p->factor[k] > largest) {
            largest = fabs(p->line[k]) * p->factor[k];
            heaviest = k;
        }
    }
    for (Index k = 0; heaviest != NONE && k < lp_variables(p->lp); k++) {
        const float share = (float)(p->line[k] * p->factor[k] / largest); /* sheds rounding error */
        p->line[k] = fabsf(share) < LEAST_WEIGHT ? 0 : share / p->factor[k];
    }
    return heaviest;
}

static Index count_weights(const Pivoter *p) {
    Index count = 0;
    for (Index k = 0; k < lp_variables(p->lp); k++)
        count += p->line[k] != 0;
    return count;
}

/* The nonbasic variable that moves along the claimed ray, or NONE. */
static Index claimed_entering(const Refinement *r) {
    for (Index k = 0; k < lp_variables(r->pivoter.lp); k++)
        if (r->ray[k] != 0 && cost_excess(&r->vertex, k) > 0)
            return k;
    return NONE;
}

static splp_status pivot_on(Refinement *r, Index k) {
    SolveControl *const control = r->settings.control;
    const bool is_basic = r->vertex.status[k] == SPLP_BASIC;
    if (r->pivots_due > 0 && control->iterations >= control->iteration_limit)
        return SPLP_ITERATION_LIMIT;
    const splp_status status = (is_basic ? pivot_out : pivot_in)(&r->pivoter, k);
    control->iterations +=
        status == SPLP_UNSOLVED && control->iterations < control->iteration_limit;
    r->pivots_due -= r->pivots_due > 0;
    log_note(control->log, SPLP_LOG_INTERNALS, "a precise %s pivot on variable %d",
             is_basic ? "dual" : "primal", k + 1);
    return status;
}

static splp_status correct(Refinement *r) {
    r->claim = magnified_lp_solve(&r->magnified, &r->vertex, r->ray);
    return is_limit(r->claim) || r->claim == SPLP_ERROR ? r->claim : SPLP_UNSOLVED;
}

splp_status refine(Refinement *r) {
    const bool is_old = is_revisited(r);
    const splp_status claim = r->claim;
    r->claim = SPLP_UNSOLVED;
    r->pivoter.random = is_old ? &r->random : NULL;
    const Index violated = choose_violation(&r->pivoter);
    if (violated == NONE || !has_room_for_steps(r))
        return violated == NONE ? SPLP_OPTIMAL : SPLP_ERROR;
    Index claimed = NONE;
    if (claim == SPLP_INFEASIBLE) {
        claimed = load_claimed_weights(r);
        if (count_weights(&r->pivoter) > 1 && violations_are_least(&r->pivoter))
            return SPLP_INFEASIBLE;
    } else if (claim == SPLP_UNBOUNDED && r->vertex.status[violated] != SPLP_BASIC) {
        claimed = claimed_entering(r);
    }
    if (claimed == NONE && watch_expired(r->settings.control->watch))
        return r->settings.control->watch->stop;
    if (r->settings.observer)
        r->settings.observer(r->settings.observer_context, r->vertex.status, r->objective);
    const bool wanders = r->magnified.rounds > index_max(CONVERGING_ROUNDS, r->rounds_at_pivots);
    if ((is_old || wanders) && r->pivots_due == 0) {
        r->returns += is_old;
        r->has_circled = r->returns > INNOCENT_RETURNS;
        r->rounds_at_pivots = r->magnified.rounds;
        r->pivots_due = r->pivots_next;
        r->pivots_next += r->pivots_next < MOST_PIVOTS_IN_A_ROW ? r->pivots_next : 0;
    }
    if (claimed != NONE || r->pivots_due > 0)
        return pivot_on(r, claimed != NONE ? claimed : violated);
    return correct(r);
}
