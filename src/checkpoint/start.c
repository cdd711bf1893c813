#include "checkpoint/start.h"

#include <stdio.h>

MethodName method_name_of(const char *text) {
    MethodName name;
    snprintf(name.text, sizeof name.text, "%s", text);
    return name;
}

void unfinished_free(UnfinishedSolve *unfinished) {
    for (; unfinished->count > 0; unfinished->count--)
        bytes_free(&unfinished->record[unfinished->count - 1].state);
    unfinished->exists = unfinished->keeps_far_bounds = false;
}

void start_outdate(Start *start) {
    unfinished_free(&start->unfinished);
    solution_free(&start->answer.solution);
    start->answer.family = NULL;
}

void start_free(Start *start) {
    start_outdate(start);
    bytes_free(&start->level_bases);
    pool_free(&start->pool);
    *start = (Start){0};
}

static bool set_basis(Start *start, const Lp *lp, const BasisStatus *basis) {
    start->pool.failed = false;
    if (!RESIZE(&start->pool, start->basis, lp_variables(lp)))
        return false;
    COPY(start->basis, basis, lp_variables(lp));
    return true;
}

static bool is_complete(const UnfinishedSolve *unfinished) {
    for (int k = 0; k < unfinished->count; k++)
        if (unfinished->record[k].state.pool.failed)
            return false;
    return true;
}

bool start_copy(const Start *start, const Lp *lp, Start *copy) {
    *copy = (Start){.iterations = start->iterations,
                    .last_cold = start->last_cold,
                    .unfinished = start->unfinished};
    for (int k = 0; k < start->unfinished.count; k++) {
        const Bytes *state = &start->unfinished.record[k].state;
        copy->unfinished.record[k].state = (Bytes){0};
        PUT_ARRAY(&copy->unfinished.record[k].state, state->data, state->size);
    }
    PUT_ARRAY(&copy->level_bases, start->level_bases.data, start->level_bases.size);
    if (copy->level_bases.pool.failed ||
        (start->answer.family && !solution_allocate(&copy->answer.solution, lp)))
        return false;
    copy->answer.family = start_recall_answer(start, lp, &copy->answer.solution);
    copy->answer.fingerprint = start->answer.fingerprint;
    return is_complete(&copy->unfinished) && (!start->basis || set_basis(copy, lp, start->basis));
}

void start_keep_unfinished(Start *start, const Lp *lp, const BasisStatus *basis,
                           UnfinishedSolve *unfinished) {
    if (is_complete(unfinished) && (!basis || set_basis(start, lp, basis))) {
        start_outdate(start);
        start->unfinished = *unfinished;
        start->unfinished.exists = true;
    } else {
        unfinished_free(unfinished);
    }
}

void start_keep_basis(Start *start, const Lp *lp, const BasisStatus *basis) {
    start_keep_unfinished(start, lp, basis, &(UnfinishedSolve){0});
}

void start_keep_answer(Start *start, const Lp *lp, const Solution *answer) {
    start_outdate(start);
    pool_free(&start->pool);
    start->basis = NULL;
    if (!answer->is_interior)
        set_basis(start, lp, answer->basis);
}

const char *start_recall_answer(const Start *start, const Lp *lp, Solution *answer) {
    const Solution *saved = &start->answer.solution;
    if (!start->answer.family || start->answer.fingerprint != lp_fingerprint(lp))
        return NULL;
    answer->status = saved->status;
    answer->is_interior = saved->is_interior;
    answer->objective = saved->objective;
    COPY(answer->basis, saved->basis, lp_variables(lp));
    COPY(answer->value, saved->value, lp_variables(lp));
    COPY(answer->dual, saved->dual, lp_variables(lp));
    COPY(answer->ray, saved->ray, lp_variables(lp));
    return start->answer.family;
}
