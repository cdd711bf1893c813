/* The scheduler: it plays the rounds that policy.h plans. Between them every method is at rest,
 * so a checkpoint, a line of progress and a limit see all of them as they are. */
#include "portfolio/portfolio.h"

#include "portfolio/round.h"

/* A method that runs alone costs nothing to pause, so it is observed after so much work. */
#define OBSERVED_WORK 5e4

/* See successor_work. */
#define SUCCESSOR_PART 0.3

/* Without its repairs, which come last. */
static double whole_work(const Contender *c) {
    const Forecast *f = &c->forecast;
    return (double)c->watch.work + (f->repairs > 0 ? -f->repairs : f->work);
}

/* A better point seldom makes the pushes cheaper. So a part of what the first successor is found to
 * cost is counted for every method that would lead to another, and for every later one. */
static double successor_work(const Portfolio *p, const Contender *c) {
    for (const Contender *first = p->contender; first < p->contender + p->count; first++) {
        if (first == c && c->context.predecessor)
            return 0;
        if (!first->context.predecessor || first->has_ended || first->watch.work == 0)
            continue;
        if (first->method == c->method->successor)
            return whole_work(first);
        if (first->method == c->method)
            return larger(whole_work(first) - whole_work(c), 0);
    }
    return 0;
}

/* What a method once took on a similar LP is a better forecast than its own, until it is passed. */
static ContenderFacts contender_facts(const Portfolio *p, const Contender *c) {
    ContenderFacts facts = {c->forecast, (double)c->watch.work, !c->has_ended && !c->is_reserve,
                            c->state != NULL};
    if (facts.spent == 0 &&
        estimate_error(&p->estimate, &c->context.input->scaled.lp) <= HELPFUL_ERROR)
        facts.forecast.work *= 1 - c->method->estimate_spares;
    if (facts.spent < c->last_cold_work)
        facts.forecast.work = smaller(c->forecast.work, c->last_cold_work - facts.spent);
    facts.forecast.work += SUCCESSOR_PART * successor_work(p, c);
    return facts;
}

/* A resumed solve first takes up its saved work, and only then starts other methods. */
static bool is_resuming(const Portfolio *p) {
    bool has_saved_work = false;
    for (const Contender *c = p->contender; c < p->contender + p->count; c++) {
        if (c->has_run)
            return false;
        has_saved_work |= c->watch.work > 0 && !c->has_ended && !c->is_reserve;
    }
    return has_saved_work;
}

PortfolioFacts portfolio_facts(const Portfolio *p) {
    PortfolioFacts s = {.count = p->count, .threads = p->is_short_of_memory ? 1 : p->threads};
    const bool resumes = is_resuming(p);
    for (int k = 0; k < p->count; k++) {
        s.of[k] = contender_facts(p, &p->contender[k]);
        s.of[k].is_ready &= !resumes || s.of[k].spent > 0;
        s.lp_size = shape_size(&p->contender[k].context.input->shape);
    }
    return s;
}

static void make_room(Portfolio *p, PortfolioFacts *facts, const PlannedSlice *slices, int count) {
    for (int k = 0; p->is_short_of_memory && k < p->count; k++)
        if (k != slices[0].contender && !p->contender[k].has_ended)
            contender_park(&p->contender[k]);
    for (int k; (k = choose_to_park(facts, slices, count)) != NONE;) {
        log_note(p->control->log, SPLP_LOG_INTERNALS, "parking %s, to save memory",
                 p->contender[k].method->title);
        contender_park(&p->contender[k]);
        facts->of[k].holds_memory = false;
    }
    p->is_crowded = count > 1;
    for (int k = 0; k < p->count; k++)
        p->is_crowded |=
            k != slices[0].contender && !p->contender[k].has_ended && p->contender[k].state;
}

static bool counts_iterations(const Contender *c) {
    return !c->method->has_cheap_steps || c->context.input->settings.choice != METHOD_AUTO;
}

/* The iterations that are left are split, so that all slices together keep to the limit. */
static Contender *prepare_slice(Portfolio *p, const PlannedSlice *slice, int place, int count) {
    Contender *const c = &p->contender[slice->contender];
    const int64_t left = p->control->iteration_limit - p->control->iterations;
    const int64_t allowed = left / count + (place == 0 ? left % count : 0);
    const bool is_limited = counts_iterations(c) && allowed < INT64_MAX / 2 / count;
    c->control.iteration_limit = is_limited ? c->control.iterations + allowed : INT64_MAX;
    team_engage(c->context.team, slice->threads);
    log_note(p->control->log, SPLP_LOG_INTERNALS,
             "a slice of %.1e for %s, which has done %.1e and foresees %.1e", slice->work,
             c->method->title, (double)c->watch.work, c->forecast.work);
    if (!c->has_run)
        log_note(p->control->log, SPLP_LOG_SUMMARY, "%s %s%s",
                 c->watch.work > 0 ? "resuming" : "starting", c->method->title,
                 place > 0 ? ", on another thread" : "");
    c->slice_work = slice->work - 0.5 * c->forecast.stride;
    return c;
}

static void count_slice(Portfolio *p, Contender *c, bool is_first) {
    const Counts now = {c->watch.work, c->control.iterations, c->control.factorizations};
    p->control->watch->work += is_first ? now.work - c->counted.work : 0;
    p->control->iterations += counts_iterations(c) ? now.iterations - c->counted.iterations : 0;
    p->control->factorizations += now.factorizations - c->counted.factorizations;
    c->counted = now;
}

static void observe(Portfolio *p) {
    if (p->observer)
        p->observer(p->observer_context, p);
}

static void run_alone(Portfolio *p, Contender *c) {
    const double end = (double)c->watch.work + c->slice_work;
    for (;;) {
        c->slice_work = smaller(end - (double)c->watch.work, OBSERVED_WORK);
        run_round(NULL, &c, 1, p->control);
        count_slice(p, c, true);
        if (c->outcome != OUTCOME_PAUSED || (double)c->watch.work >= end)
            return;
        observe(p);
    }
}

static void play(Portfolio *p, const PlannedSlice *slices, int count) {
    Contender *running[MOST_CONTENDERS];
    for (int k = 0; k < count; k++)
        running[k] = prepare_slice(p, &slices[k], k, count);
    if (count > 1 && team_size(p->team) < count) {
        team_free(p->team);
        p->team = team_new_idle(count);
    }
    if (count == 1)
        run_alone(p, running[0]);
    else
        count = run_round(p->team, running, count, p->control);
    for (int k = 0; k < count; k++)
        count_slice(p, running[k], k == 0);
    for (int k = 0; k < count && !p->winner; k++)
        portfolio_act_on(p, running[k]);
}

/* A method whose steps do not count may have run while the iterations were used up. */
static splp_status reason_to_stop(const Portfolio *p, const Contender *first) {
    if (p->control->watch->stop != SPLP_UNSOLVED)
        return p->control->watch->stop;
    const bool wants_more = first->outcome == OUTCOME_STOPPED || !counts_iterations(first);
    return wants_more && p->control->iterations >= p->control->iteration_limit
               ? SPLP_ITERATION_LIMIT
               : SPLP_UNSOLVED;
}

splp_status portfolio_run(Portfolio *p, double work) {
    const double end = (double)p->control->watch->work + work;
    do {
        PlannedSlice slices[MOST_CONTENDERS];
        portfolio_call_up_reserves(p);
        PortfolioFacts facts = portfolio_facts(p);
        const int count = plan_round(&facts, slices);
        if (count == 0)
            return portfolio_lacked_memory(p) ? SPLP_ERROR : SPLP_IMPRECISE;
        slices[0].work = smaller(slices[0].work, end - (double)p->control->watch->work);
        make_room(p, &facts, slices, count);
        play(p, slices, count);
        if (p->winner)
            return SPLP_OPTIMAL;
        const splp_status stop = reason_to_stop(p, &p->contender[slices[0].contender]);
        if (stop != SPLP_UNSOLVED)
            return stop;
        observe(p);
    } while ((double)p->control->watch->work < end);
    return SPLP_UNSOLVED;
}
