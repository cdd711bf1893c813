#include "portfolio/portfolio.h"

#include "methods/saved_state.h"

Contender *portfolio_enter(Portfolio *p, const Method *method, const MethodInput *input) {
    if (p->count == MOST_CONTENDERS)
        return NULL;
    Contender *const c = &p->contender[p->count++];
    contender_open(c, method, input, p->threads);
    c->context.estimate = &p->estimate;
    return c;
}

void portfolio_free(Portfolio *p) {
    for (int k = 0; k < p->count; k++)
        contender_close(&p->contender[k]);
    team_free(p->team);
    pool_free(&p->estimate.pool);
    *p = (Portfolio){.control = p->control,
                     .threads = p->threads,
                     .observer = p->observer,
                     .observer_context = p->observer_context};
}

static void end(Contender *c) {
    contender_drop(c);
    bytes_free(&c->saved);
    c->has_ended = true;
}

static void declare_winner(Portfolio *p, Contender *c) {
    bool others_ran = false;
    p->winner = c;
    for (Contender *other = p->contender; other < p->contender + p->count; other++) {
        others_ran |= other->has_run && other != c && other->method != c->context.predecessor;
        if (other != c)
            end(other);
    }
    if (others_ran)
        log_note(p->control->log, SPLP_LOG_SUMMARY, "%s%s%s finished first",
                 c->context.predecessor ? c->context.predecessor->title : "",
                 c->context.predecessor ? " with " : "", c->method->title);
}

/* Its basis is still the best start for refinement, if no other method does better. */
static void note_failure(Portfolio *p, Contender *c) {
    if (!c->method->has_basis || c->control.iterations == 0) {
        end(c);
        return;
    }
    if (p->last_failure)
        end(p->last_failure);
    p->last_failure = c;
    c->has_ended = true;
}

/* The method tries again once the others are parked, and a last time, cold, once they have ended.
 */
static void note_shortage(Portfolio *p, Contender *c) {
    bool others_are_ready = false;
    for (const Contender *other = p->contender; other < p->contender + p->count; other++)
        others_are_ready |= other != c && !other->has_ended && other->saved.size > 0;
    log_note(p->control->log, SPLP_LOG_SUMMARY, "%s is out of memory", c->method->title);
    c->outcome = OUTCOME_NO_MEMORY;
    if (p->is_crowded) {
        contender_park(c);
    } else {
        end(c);
        c->is_reserve = others_are_ready && !c->has_lacked_memory;
        c->has_ended = !c->is_reserve;
        c->has_lacked_memory = true;
    }
    p->is_short_of_memory = true;
    team_free(p->team);
    p->team = NULL;
}

static bool hand_over(Portfolio *p, Contender *c) {
    const MethodInput *input = c->context.input;
    Solution point;
    Bytes saved = {0};
    const bool has_point =
        solution_allocate(&point, input->lp) && c->method->give(c->state, false, &point);
    if (has_point)
        put_saved_point(&saved, input->lp, &point);
    solution_free(&point);
    const bool done = has_point && !saved.pool.failed;
    Contender *const successor = done ? portfolio_enter(p, c->method->successor, input) : NULL;
    if (!successor) {
        bytes_free(&saved);
        return done;
    }
    successor->context.predecessor = c->method;
    successor->context.predecessor_work = (double)c->watch.work;
    successor->saved = saved;
    return true;
}

void portfolio_act_on(Portfolio *p, Contender *c) {
    const bool has_point = c->outcome == OUTCOME_POINT || c->outcome == OUTCOME_LAST_POINT;
    if (c->state && c->method->share)
        c->method->share(c->state, &p->estimate);
    if (c->outcome == OUTCOME_NO_MEMORY || (has_point && !hand_over(p, c)))
        note_shortage(p, c);
    else if (c->outcome == OUTCOME_ANSWER)
        declare_winner(p, c);
    else if (c->outcome == OUTCOME_FAILED)
        note_failure(p, c);
    else if (c->outcome == OUTCOME_LAST_POINT)
        end(c);
    else if (c->state)
        c->forecast = cautious(caution_with(c->method, c->context.predecessor),
                               c->method->forecast(c->state), (double)c->watch.work);
}

void portfolio_call_up_reserves(Portfolio *p) {
    for (int k = 0; k < p->count; k++)
        if (!p->contender[k].has_ended && !p->contender[k].is_reserve)
            return;
    for (int k = 0; k < p->count; k++)
        p->contender[k].is_reserve = false;
}

bool portfolio_lacked_memory(const Portfolio *p) {
    return p->is_short_of_memory && !p->last_failure;
}

Contender *portfolio_leader(Portfolio *p, bool needs_basis) {
    Contender *leader = NULL;
    for (Contender *c = p->contender; !p->winner && c < p->contender + p->count; c++)
        if (c->state && !c->has_ended && (c->method->has_basis || !needs_basis) &&
            (!leader || c->forecast.work < leader->forecast.work))
            leader = c;
    if (p->winner)
        return p->winner;
    return leader ? leader : p->last_failure;
}
