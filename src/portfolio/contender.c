#include "portfolio/contender.h"

void contender_open(Contender *c, const Method *method, const MethodInput *input, int threads) {
    *c = (Contender){.method = method,
                     .context = {input, &c->control, .team = team_new_idle(threads)},
                     .watch.deadline = INFINITY,
                     .control = {&c->log, &c->watch, .iteration_limit = INT64_MAX},
                     .forecast = cautious(caution_with(method, NULL), method->guess(input), 0)};
}

void contender_close(Contender *c) {
    contender_drop(c);
    bytes_free(&c->saved);
    team_free(c->context.team);
}

/* Setting up takes many passes over the LP, so the watch is asked on both sides of it. */
static bool start(Contender *c) {
    if (watch_expired(&c->watch))
        return false;
    c->state = c->method->start(&c->context, bytes_cursor(&c->saved));
    if (c->state)
        bytes_free(&c->saved);
    return c->state && !watch_expired(&c->watch);
}

void contender_advance(Contender *c) {
    const double began = clock_seconds();
    const int64_t end = c->watch.work + (int64_t)clamp(c->slice_work, 1, 1e17);
    c->watch.stop = SPLP_UNSOLVED;
    const bool has_state = c->state || start(c);
    c->watch.pause_at = end > c->watch.work ? end : c->watch.work + 1;
    c->outcome = has_state ? c->method->advance(c->state) : OUTCOME_NO_MEMORY;
    if (c->outcome == OUTCOME_NO_MEMORY && c->watch.stop != SPLP_UNSOLVED)
        c->outcome = OUTCOME_STOPPED;
    c->has_run = c->has_news = true;
    c->seconds += clock_seconds() - began;
}

void contender_save(const Contender *c, Bytes *out) {
    if (c->state)
        c->method->save(c->state, out);
    else
        PUT_ARRAY(out, c->saved.data, c->saved.size);
}

void contender_park(Contender *c) {
    if (!c->state)
        return;
    c->method->save(c->state, &c->saved);
    if (c->saved.pool.failed)
        bytes_free(&c->saved);
    contender_drop(c);
}

void contender_drop(Contender *c) {
    if (c->state)
        c->method->free(c->state);
    c->state = NULL;
}
