#include "bench/traces.h"

#include "methods/table.h"

#include <stdio.h>
#include <stdlib.h>

/* Assumed: methods side by side slow each other by this factor, and a round of them costs so many
 * seconds besides. */
#define SLOWING 1.05
#define ROUND_SECONDS 2e-5

/* Of a unit of counted work, past the end of a trace. */
#define WORK_SECONDS 1e-9

static void need(bool condition, const char *line) {
    if (condition)
        return;
    fprintf(stderr, "replay: out of memory, or a line that record did not write: %s\n", line);
    exit(1);
}

static bool has_point(Outcome outcome) {
    return outcome == OUTCOME_POINT || outcome == OUTCOME_LAST_POINT;
}

/* A successor goes on from the first point of the latest method that has none yet. */
static void add_trace(Recording *r, const char *name, bool is_successor) {
    need(r->count < MOST_TRACES && method_named(name) && (r->count > 0 || !is_successor), name);
    Trace *const t = &r->traces[r->count++];
    *t = (Trace){.method = method_named(name), .is_successor = is_successor};
    const Trace *first = t;
    while (first->is_successor)
        first--;
    t->row = caution_row(t->method, is_successor ? first->method : NULL);
    for (Moment *m = first->moments; m && m < first->moments + first->count; m++) {
        if (has_point(m->outcome) && m->successor == NONE) {
            m->successor = r->count - 1;
            return;
        }
    }
}

static void add_moment(Pool *pool, Trace *t, char *text) {
    double x[8];
    for (Index k = 0; k < LENGTH(x); k++)
        x[k] = strtod(text, &text);
    need(RESERVE(pool, t->moments, t->capacity, t->count + 1), text);
    t->moments[t->count++] =
        (Moment){x[0], x[1], (Outcome)x[2], {x[3], x[4], x[5], x[6], x[7]}, NONE};
}

static void begin_recording(Recording *r, char *text) {
    *r = (Recording){.opening_seconds = strtod(text, &text)};
    r->size = strtod(text, &text);
    snprintf(r->path, sizeof r->path, "%s", text + (*text == ' '));
}

Recording *read_recordings(Pool *pool, Index *count) {
    Recording *all = NULL, *r = NULL;
    Index capacity = 0;
    *count = 0;
    for (char line[512]; fgets(line, sizeof line, stdin);) {
        line[strcspn(line, "\n")] = '\0';
        char *const rest = strchr(line, ' ');
        need(rest && (r || line[1] == 'o'), line);
        *rest = '\0';
        if (strcmp(line, "model") == 0) {
            need(RESERVE(pool, all, capacity, *count + 1), line);
            begin_recording(r = &all[(*count)++], rest + 1);
        } else if (r && r->count > 0 && strcmp(line, "at") == 0) {
            add_moment(pool, &r->traces[r->count - 1], rest + 1);
        } else if (r) {
            add_trace(r, rest + 1, strcmp(line, "successor") == 0);
        }
    }
    return all;
}

static double seconds_to_answer(const Recording *r, const Trace *t, int threads) {
    double seconds = t->moments->seconds, best = INFINITY;
    for (const Moment *m = t->moments + 1; m < t->moments + t->count; m++) {
        seconds += (m->seconds - m[-1].seconds) / speed_on(&m[-1].forecast, threads);
        if (m->outcome == OUTCOME_ANSWER)
            best = smaller(best, seconds);
        const Trace *next = m->successor == NONE ? NULL : &r->traces[m->successor];
        if (next && next->moments[next->count - 1].outcome == OUTCOME_ANSWER)
            best = smaller(best, seconds + next->moments[next->count - 1].seconds);
    }
    return best;
}

double best_seconds(const Recording *r, int threads) {
    double best = INFINITY;
    for (const Trace *t = r->traces; t < r->traces + r->count; t++)
        if (!t->is_successor)
            best = smaller(best, seconds_to_answer(r, t, threads));
    return best;
}

/* A portfolio whose contenders follow traces. A contender's state is its latest moment. */
typedef struct {
    const Recording *recording;
    const Caution *cautions;
    MethodInput input;
    Portfolio portfolio;
    const Trace *trace[MOST_CONTENDERS];
    Moment *latest[MOST_CONTENDERS];
} Play;

static void enter(Play *play, const Trace *t, const Method *predecessor) {
    const int k = play->portfolio.count;
    if (k == MOST_CONTENDERS)
        return;
    play->trace[k] = t;
    play->latest[k] = t->moments;
    play->portfolio.contender[play->portfolio.count++] =
        (Contender){.method = t->method,
                    .context = {.input = &play->input, .predecessor = predecessor},
                    .forecast = cautious(play->cautions[t->row], t->moments->forecast, 0)};
}

static double seconds_at(const Trace *t, const Moment *m, double work) {
    if (m == t->moments + t->count - 1)
        return m->seconds + WORK_SECONDS * (work - m->work);
    return m->seconds + (m[1].seconds - m->seconds) * (work - m->work) / (1 + m[1].work - m->work);
}

/* A parked method starts again, and the barrier repeats its analysis. */
static double seconds_to_resume(const Trace *t, const Moment *latest) {
    const Moment *ready = t->moments + 1;
    for (const Moment *m = ready; t->method == &BARRIER && m <= latest; m++)
        ready = m->outcome == OUTCOME_NEWS ? m : ready;
    return ready->seconds - t->moments->seconds;
}

/* A method without a stride can pause between its moments. Returns the seconds of the slice. */
static double play_slice(Play *play, PlannedSlice slice) {
    Contender *const c = &play->portfolio.contender[slice.contender];
    const Trace *t = play->trace[slice.contender];
    Moment *const from = play->latest[slice.contender], *m = from;
    const Moment *last = t->moments + t->count - 1;
    const double work = (double)c->watch.work,
                 end = work + larger(slice.work - 0.5 * m->forecast.stride, 1);
    const double resuming = !c->state && m > t->moments ? seconds_to_resume(t, m) : 0;
    c->outcome = OUTCOME_PAUSED;
    while (m < last && m->work < end && c->outcome == OUTCOME_PAUSED &&
           (m[1].work <= end || m->forecast.stride > 0))
        c->outcome = (++m)->outcome;
    const double reached = c->outcome == OUTCOME_PAUSED ? larger(m->work, end) : m->work;
    c->watch.work = (int64_t)reached;
    c->has_run = true;
    c->state = play->latest[slice.contender] = m;
    c->forecast = cautious(play->cautions[t->row], m->forecast, reached);
    return resuming + (seconds_at(t, m, reached) - seconds_at(t, from, work)) /
                          speed_on(&from->forecast, slice.threads);
}

static void act_on(Play *play, int k) {
    Contender *const c = &play->portfolio.contender[k];
    if (has_point(c->outcome) && play->latest[k]->successor != NONE)
        enter(play, &play->recording->traces[play->latest[k]->successor], c->method);
    if (c->outcome == OUTCOME_ANSWER)
        play->portfolio.winner = c;
    c->has_ended = c->outcome >= OUTCOME_LAST_POINT;
    c->state = c->has_ended ? NULL : c->state;
}

static Cost play_round(Play *play) {
    Portfolio *const p = &play->portfolio;
    PortfolioFacts facts = portfolio_facts(p);
    PlannedSlice slices[MOST_CONTENDERS];
    const int count = plan_round(&facts, slices);
    for (int k; (k = choose_to_park(&facts, slices, count)) != NONE;) {
        p->contender[k].state = NULL;
        facts.of[k].holds_memory = false;
    }
    Cost cost = {count > 0 ? 0 : INFINITY, 0};
    for (int t = 0; t < count; t++) {
        const double seconds = play_slice(play, slices[t]);
        if (t == 0 || p->contender[slices[0].contender].outcome != OUTCOME_ANSWER)
            cost.seconds = larger(cost.seconds, seconds);
    }
    for (int k = 0; k < p->count; k++)
        cost.bytes += p->contender[k].state ? p->contender[k].forecast.bytes : 0;
    for (int t = 0; t < count; t++)
        act_on(play, slices[t].contender);
    cost.seconds = count > 1 ? SLOWING * cost.seconds + ROUND_SECONDS : cost.seconds;
    return cost;
}

/* A barrier that wins has needed PDHG's estimate. It pays for the time that PDHG has not had. */
static double seconds_owed(const Play *play) {
    const Portfolio *p = &play->portfolio;
    double owed = 0;
    for (int k = 0; p->winner && p->winner->context.predecessor == &BARRIER && k < p->count; k++)
        owed += play->trace[k]->moments->seconds -
                (p->contender[k].method == &PDHG ? play->latest[k]->seconds : 0);
    return larger(owed, 0);
}

Cost replay(const Recording *r, const Caution *cautions, int threads, double most_seconds) {
    Play play = {r, cautions, .input.shape.entries = r->size, .portfolio.threads = threads};
    for (const Trace *t = r->traces; t < r->traces + r->count; t++)
        if (!t->is_successor)
            enter(&play, t, NULL);
    Cost cost = {0, 0};
    while (!play.portfolio.winner && cost.seconds < most_seconds) {
        const Cost round = play_round(&play);
        cost = (Cost){smaller(cost.seconds + round.seconds, most_seconds),
                      larger(cost.bytes, round.bytes)};
    }
    cost.seconds += seconds_owed(&play);
    return cost;
}
