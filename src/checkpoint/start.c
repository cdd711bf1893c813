#include "checkpoint/start.h"

static void replace_extra(Checkpoint *start, Extra extra, Bytes *bytes) {
    bytes_free(&start->extra[extra]);
    start->extra[extra] = *bytes;
    *bytes = (Bytes){0};
}

static bool set_basis(Checkpoint *start, const Lp *lp, const BasisStatus *basis) {
    start->pool.failed = false;
    if (!RESIZE(&start->pool, start->basis, lp_variables(lp)))
        return false;
    COPY(start->basis, basis, lp_variables(lp));
    return true;
}

bool start_is_unfinished(const Checkpoint *start) {
    return start->extra[EXTRA_METHODS].size > 0;
}

Unfinished start_unfinished(const Checkpoint *start) {
    ByteCursor in = bytes_cursor(&start->extra[EXTRA_METHODS]);
    const bool keeps_far_bounds = get_index(&in, 1);
    return (Unfinished){keeps_far_bounds, in};
}

void put_unfinished(Bytes *out, bool keeps_far_bounds) {
    put_integer(out, keeps_far_bounds);
}

void start_keep_unfinished(Checkpoint *start, const Lp *lp, const BasisStatus *basis,
                           Bytes *bytes) {
    if (!bytes->pool.failed && (!basis || set_basis(start, lp, basis))) {
        replace_extra(start, EXTRA_METHODS, bytes);
        bytes_free(&start->extra[EXTRA_ANSWER]);
    }
    bytes_free(bytes);
}

void start_keep_basis(Checkpoint *start, const Lp *lp, const BasisStatus *basis) {
    Bytes bytes = {0};
    put_unfinished(&bytes, false);
    start_keep_unfinished(start, lp, basis, &bytes);
}

void start_keep_answer(Checkpoint *start, const Lp *lp, const Solution *answer) {
    Bytes precedent = start->extra[EXTRA_PRECEDENT];
    start->extra[EXTRA_PRECEDENT] = (Bytes){0};
    checkpoint_free(start);
    replace_extra(start, EXTRA_PRECEDENT, &precedent);
    if (!answer->is_interior)
        set_basis(start, lp, answer->basis);
}

LastColdSolve start_precedent(const Checkpoint *start) {
    ByteCursor in = bytes_cursor(&start->extra[EXTRA_PRECEDENT]);
    const char *method = get_string(&in);
    const double work = get_real(&in);
    return !in.failed && work > 0 && work < 1e18 ? (LastColdSolve){method, work}
                                                 : (LastColdSolve){"", 0};
}

void start_keep_precedent(Checkpoint *start, LastColdSolve last_cold) {
    Bytes bytes = {0};
    put_string(&bytes, last_cold.method);
    put_real(&bytes, last_cold.work);
    if (!bytes.pool.failed)
        replace_extra(start, EXTRA_PRECEDENT, &bytes);
    bytes_free(&bytes);
}

void put_answer(Bytes *out, const Lp *lp, const Solution *answer, const char *family) {
    const Index variables = lp_variables(lp);
    put_integer(out, lp_fingerprint(lp));
    put_integer(out, answer->status);
    put_string(out, family);
    put_integer(out, answer->is_interior);
    put_real(out, answer->objective);
    PUT_ARRAY(out, answer->basis, variables);
    PUT_ARRAY(out, answer->value, variables);
    PUT_ARRAY(out, answer->dual, variables);
    PUT_ARRAY(out, answer->ray, answer->status == SPLP_OPTIMAL ? 0 : variables);
}

static const char *known_family(const char *name) {
    static const char *const FAMILIES[] = {"dual", "barrier", "pdhg"};
    for (Index k = 0; k < LENGTH(FAMILIES); k++)
        if (strcmp(name, FAMILIES[k]) == 0)
            return FAMILIES[k];
    return "primal";
}

const char *start_recall_answer(const Checkpoint *start, const Lp *lp, Solution *answer) {
    const Index variables = lp_variables(lp);
    ByteCursor in = bytes_cursor(&start->extra[EXTRA_ANSWER]);
    if (in.left == 0 || get_integer(&in) != lp_fingerprint(lp))
        return NULL;
    answer->status = (splp_status)get_index(&in, SPLP_UNBOUNDED);
    const char *family = known_family(get_string(&in));
    answer->is_interior = get_index(&in, 1);
    answer->objective = get_real(&in);
    get_statuses(&in, answer->basis, variables);
    GET_ARRAY(&in, answer->value, variables);
    GET_ARRAY(&in, answer->dual, variables);
    GET_ARRAY(&in, answer->ray, answer->status == SPLP_OPTIMAL ? 0 : variables);
    return in.failed ? NULL : family;
}
