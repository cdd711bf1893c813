#include "portfolio/records.h"

#include "methods/table.h"

/* More than any run counts, and little enough to add to. */
#define MOST_COUNTED (INT64_MAX / 1024)

void put_record(Bytes *out, const MethodRecord *record) {
    put_string(out, record->method);
    put_string(out, record->predecessor);
    put_integer(out, record->fingerprint);
    put_integer(out, record->work);
    put_integer(out, record->iterations);
    put_real(out, record->work_left);
    put_integer(out, (int64_t)record->state.left);
    PUT_ARRAY(out, record->state.data, record->state.left);
}

static int64_t get_count(ByteCursor *in) {
    const int64_t count = get_integer(in);
    in->failed |= count < 0 || count > MOST_COUNTED;
    return count;
}

bool get_record(ByteCursor *in, MethodRecord *record) {
    record->method = get_string(in);
    record->predecessor = get_string(in);
    record->fingerprint = get_integer(in);
    record->work = get_count(in);
    record->iterations = get_count(in);
    record->work_left = get_real(in);
    const size_t size = (size_t)get_count(in);
    if (in->failed || size > in->left)
        return false;
    record->state = (ByteCursor){in->data, size, false};
    *in = (ByteCursor){in->data + size, in->left - size, false};
    return true;
}

void portfolio_save(const Portfolio *p, Bytes *out) {
    const MethodInput *input = NULL;
    int64_t fingerprint = 0;
    for (const Contender *c = p->contender; c < p->contender + p->count; c++) {
        if (c->context.input != input) {
            input = c->context.input;
            fingerprint = lp_fingerprint(input->lp);
        }
        Bytes state = {0};
        if (!c->has_ended)
            contender_save(c, &state);
        out->pool.failed |= state.pool.failed;
        /* A method that lacked memory may have enough in the next run. */
        const bool is_over = c->has_ended && c->outcome != OUTCOME_NO_MEMORY;
        put_record(out,
                   &(MethodRecord){c->method->name, c->predecessor ? c->predecessor->name : "",
                                   fingerprint, c->counted.work, c->counted.iterations,
                                   is_over ? INFINITY : c->forecast.work, bytes_cursor(&state)});
        bytes_free(&state);
    }
}

static bool resume(Portfolio *p, const MethodInput *input, const MethodRecord *record) {
    const Method *method = method_named(record->method),
                 *predecessor = method_named(record->predecessor);
    const Role role = method
                          ? method_role(predecessor ? predecessor : method, input->settings.choice)
                          : ROLE_NONE;
    if (role == ROLE_NONE || (role != ROLE_FOLLOWER && method->guess(input).work == INFINITY))
        return false;
    Contender *const c = portfolio_enter(p, method, input);
    if (!c)
        return false;
    c->predecessor = predecessor;
    for (const Contender *earlier = p->contender; earlier < c; earlier++)
        c->inherited_work += earlier->method == predecessor ? earlier->watch.work : 0;
    c->is_reserve = role == ROLE_RESERVE;
    c->has_ended = record->work_left == INFINITY;
    c->counted = (Tally){record->work, record->iterations, 0};
    c->watch.work = record->work;
    c->control.iterations = c->earlier_iterations = record->iterations;
    if (record->work_left > 0)
        c->forecast.work = record->work_left;
    PUT_ARRAY(&c->saved, record->state.data, record->state.left);
    if (c->saved.pool.failed)
        bytes_free(&c->saved);
    return true;
}

bool has_record_of(ByteCursor records, const Lp *lp) {
    const int64_t fingerprint = lp_fingerprint(lp);
    for (MethodRecord record; get_record(&records, &record);)
        if (record.fingerprint == fingerprint)
            return true;
    return false;
}

bool portfolio_resume(Portfolio *p, const MethodInput *input, ByteCursor records) {
    const int64_t fingerprint = lp_fingerprint(input->lp);
    bool takes_all = true;
    for (MethodRecord record; get_record(&records, &record);)
        takes_all &= record.fingerprint != fingerprint || resume(p, input, &record);
    return takes_all;
}

bool portfolio_has(const Portfolio *p, const Method *method) {
    for (int k = 0; k < p->count; k++)
        if (p->contender[k].method == method)
            return true;
    return false;
}

void portfolio_fill(Portfolio *p, const MethodInput *input) {
    const Method *method = NULL;
    for (Index row = 0; (method = method_at(row)) != NULL; row++) {
        const Role role = method_role(method, input->settings.choice);
        if ((role != ROLE_FIRST && role != ROLE_RESERVE) || portfolio_has(p, method) ||
            method->guess(input).work == INFINITY)
            continue;
        Contender *const c = portfolio_enter(p, method, input);
        if (c)
            c->is_reserve = role == ROLE_RESERVE;
    }
}
