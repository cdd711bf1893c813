/* The optional sections that hold a Start. One that is unsound counts as absent. */
#include "checkpoint/layout.h"

/* More than any run counts, and little enough to add to. */
#define MOST_COUNTED (INT64_MAX / 1024)

static int64_t get_count(ByteCursor *in) {
    const int64_t count = get_integer(in);
    in->failed |= count < 0 || count > MOST_COUNTED;
    return in->failed ? 0 : count;
}

static void put_work(Bytes *out, const Checkpoint *c) {
    put_integer(out, c->start.iterations);
    put_integer(out, c->start.basis == NULL);
}

static bool get_work(ByteCursor *in, Checkpoint *c) {
    c->start.iterations = get_count(in);
    if (get_integer(in) == 1)
        c->start.basis = NULL;
    return true;
}

static void put_last_cold(Bytes *out, const Checkpoint *c) {
    if (c->start.last_cold.work == 0)
        return;
    put_string(out, c->start.last_cold.method.text);
    put_real(out, c->start.last_cold.work);
}

static bool get_last_cold(ByteCursor *in, Checkpoint *c) {
    const MethodName method = method_name_of(get_string(in));
    const double work = get_real(in);
    if (!in->failed && work > 0 && work < 1e18)
        c->start.last_cold = (LastColdSolve){method, work};
    return true;
}

static void put_options(Bytes *out, const Checkpoint *c) {
    PUT_ARRAY(out, c->options.data, c->options.size);
}

static bool get_options(ByteCursor *in, Checkpoint *c) {
    PUT_ARRAY(&c->options, in->data, in->left);
    return !c->options.pool.failed;
}

static void put_levels(Bytes *out, const Checkpoint *c) {
    PUT_ARRAY(out, c->start.level_bases.data, c->start.level_bases.size);
}

static bool get_levels(ByteCursor *in, Checkpoint *c) {
    PUT_ARRAY(&c->start.level_bases, in->data, in->left);
    return !c->start.level_bases.pool.failed;
}

static void put_unfinished(Bytes *out, const Checkpoint *c) {
    const UnfinishedSolve *solve = &c->start.unfinished;
    if (solve->exists)
        put_integer(out, solve->keeps_far_bounds);
    for (const MethodRecord *r = solve->record; r < solve->record + solve->count; r++) {
        put_string(out, r->method.text);
        put_string(out, r->predecessor.text);
        put_integer(out, r->fingerprint);
        put_integer(out, r->work);
        put_integer(out, r->iterations);
        put_real(out, r->work_left);
        put_integer(out, (int64_t)r->state.size);
        PUT_ARRAY(out, r->state.data, r->state.size);
    }
}

/* False at the end, and on damage. */
static bool get_record(ByteCursor *in, MethodRecord *r) {
    r->method = method_name_of(get_string(in));
    r->predecessor = method_name_of(get_string(in));
    r->fingerprint = get_integer(in);
    r->work = get_count(in);
    r->iterations = get_count(in);
    r->work_left = get_real(in);
    const int64_t size = get_count(in);
    if (in->failed || (uint64_t)size > in->left)
        return false;
    PUT_ARRAY(&r->state, in->data, size);
    *in = (ByteCursor){in->data + size, in->left - (size_t)size, false};
    return true;
}

static bool get_unfinished(ByteCursor *in, Checkpoint *c) {
    UnfinishedSolve solve = {.keeps_far_bounds = get_index(in, 1)};
    while (solve.count < MOST_RECORDS && get_record(in, &solve.record[solve.count]))
        solve.count++;
    start_keep_unfinished(&c->start, NULL, NULL, &solve);
    return c->start.unfinished.exists;
}

static void put_answer(Bytes *out, const Checkpoint *c) {
    const Solution *answer = &c->start.answer.solution;
    const Index variables = lp_variables(&c->model.lp);
    if (!c->start.answer.family)
        return;
    put_integer(out, c->start.answer.fingerprint);
    put_integer(out, answer->status);
    put_string(out, c->start.answer.family);
    put_integer(out, answer->is_interior);
    put_real(out, answer->objective);
    PUT_ARRAY(out, answer->basis, variables);
    PUT_ARRAY(out, answer->value, variables);
    PUT_ARRAY(out, answer->dual, variables);
    PUT_ARRAY(out, answer->ray, answer->status == SPLP_OPTIMAL ? 0 : variables);
}

static const char *known_family(const char *name) {
    static const char *const FAMILIES[] = {"dual", "barrier", "pdhg", "network"};
    for (Index k = 0; k < LENGTH(FAMILIES); k++)
        if (strcmp(name, FAMILIES[k]) == 0)
            return FAMILIES[k];
    return "primal";
}

static bool get_answer(ByteCursor *in, Checkpoint *c) {
    Solution *const answer = &c->start.answer.solution;
    const Index variables = lp_variables(&c->model.lp);
    solution_free(answer);
    if (!solution_allocate(answer, &c->model.lp))
        return false;
    c->start.answer.fingerprint = get_integer(in);
    answer->status = (splp_status)get_index(in, SPLP_UNBOUNDED);
    const char *family = known_family(get_string(in));
    answer->is_interior = get_index(in, 1);
    answer->objective = get_real(in);
    get_statuses(in, answer->basis, variables);
    GET_ARRAY(in, answer->value, variables);
    GET_ARRAY(in, answer->dual, variables);
    GET_ARRAY(in, answer->ray, answer->status == SPLP_OPTIMAL ? 0 : variables);
    c->start.answer.family = in->failed ? NULL : family;
    return true;
}

const StartSection START_SECTION[START_SECTIONS] = {
    {"work", put_work, get_work},       {"cold", put_last_cold, get_last_cold},
    {"opts", put_options, get_options}, {"meth", put_unfinished, get_unfinished},
    {"answ", put_answer, get_answer},   {"levl", put_levels, get_levels}};
