#include "portfolio/records.h"

#include "methods/table.h"

_Static_assert((int)MOST_CONTENDERS <= MOST_RECORDS, "each contender needs a record");

void portfolio_save(const Portfolio *p, UnfinishedSolve *solve) {
    const MethodInput *input = NULL;
    int64_t fingerprint = 0;
    for (const Contender *c = p->contender; c < p->contender + p->count; c++) {
        if (c->context.input != input) {
            input = c->context.input;
            fingerprint = lp_fingerprint(input->lp);
        }
        /* A method that lacked memory may have enough in the next run. */
        const bool is_over = c->has_ended && c->outcome != OUTCOME_NO_MEMORY;
        MethodRecord *const record = &solve->record[solve->count++];
        *record = (MethodRecord){
            method_name_of(c->method->name),
            method_name_of(c->context.predecessor ? c->context.predecessor->name : ""),
            fingerprint,
            c->counted.work,
            c->counted.iterations,
            .work_left = is_over ? INFINITY : c->forecast.work};
        if (!c->has_ended)
            contender_save(c, &record->state);
    }
}

static bool resume(Portfolio *p, const MethodInput *input, const MethodRecord *record) {
    const Method *method = method_named(record->method.text),
                 *predecessor = method_named(record->predecessor.text);
    const Role role = method
                          ? method_role(predecessor ? predecessor : method, input->settings.choice)
                          : ROLE_NONE;
    if (role == ROLE_NONE || (role != ROLE_FOLLOWER && method->guess(input).work == INFINITY))
        return false;
    Contender *const c = portfolio_enter(p, method, input);
    if (!c)
        return false;
    c->context.predecessor = predecessor;
    for (const Contender *earlier = p->contender; earlier < c; earlier++)
        c->context.predecessor_work +=
            earlier->method == predecessor ? (double)earlier->watch.work : 0;
    c->is_reserve = role == ROLE_RESERVE;
    c->has_ended = record->work_left == INFINITY;
    c->counted = (Counts){record->work, record->iterations, 0};
    c->watch.work = record->work;
    c->control.iterations = c->earlier_iterations = record->iterations;
    if (record->work_left > 0)
        c->forecast.work = record->work_left;
    PUT_ARRAY(&c->saved, record->state.data, record->state.size);
    if (c->saved.pool.failed)
        bytes_free(&c->saved);
    return true;
}

bool has_record_of(const UnfinishedSolve *solve, const Lp *lp) {
    const int64_t fingerprint = lp_fingerprint(lp);
    for (int k = 0; k < solve->count; k++)
        if (solve->record[k].fingerprint == fingerprint)
            return true;
    return false;
}

bool portfolio_resume(Portfolio *p, const MethodInput *input, const UnfinishedSolve *solve) {
    const int64_t fingerprint = lp_fingerprint(input->lp);
    bool takes_all = true;
    for (const MethodRecord *r = solve->record; r < solve->record + solve->count; r++)
        takes_all &= r->fingerprint != fingerprint || resume(p, input, r);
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
