#include "checkpoint/first_release.h"

#include "checkpoint/start.h"
#include "methods/saved_state.h"
#include "methods/table.h"
#include "portfolio/records.h"

/* The methods by their numbers in the section `rout`. Higher numbers had no basis. */
static const Method *const NUMBERED[] = {&WARM_START, &PRIMAL_SIMPLEX, &DUAL_SIMPLEX, &DUAL_LP,
                                         &SIFTING};

static void put_method(Bytes *out, const Method *method, const Method *predecessor,
                       int64_t fingerprint, const Bytes *state) {
    if (state->size > 0)
        put_record(out,
                   &(MethodRecord){.method = method->name,
                                   .predecessor = predecessor ? predecessor->name : "",
                                   .fingerprint = fingerprint,
                                   .work = 1,
                                   .work_left = 1, /* so each has a turn, and makes its forecast */
                                   .state = bytes_cursor(state)});
    out->pool.failed |= state->pool.failed;
}

/* A simplex state, which may be empty, after the statuses that it goes with, which may be too. */
static void put_simplex(Bytes *out, const Method *method, const Method *predecessor,
                        int64_t fingerprint, ByteCursor statuses, const Bytes *simplex) {
    Bytes state = {0};
    put_integer(&state, statuses.left > 0 ? SAVED_BASIS : SAVED_NOTHING);
    PUT_ARRAY(&state, statuses.data, statuses.left);
    PUT_ARRAY(&state, simplex->data, simplex->size);
    if (statuses.left + simplex->size > 0)
        put_method(out, method, predecessor, fingerprint, &state);
    bytes_free(&state);
}

static bool is_in_crossover(const Bytes *simplex) {
    ByteCursor in = bytes_cursor(simplex);
    get_integer(&in); /* the fingerprint */
    get_integer(&in); /* the pricing rule */
    return get_integer(&in) == PHASE_CROSSOVER;
}

static void put_records(Bytes *out, const Bytes *extra) {
    ByteCursor route = bytes_cursor(&extra[EXTRA_OLD_ROUTE]);
    const int64_t fingerprint = get_integer(&route), number = get_integer(&route);
    const Method *interior = extra[EXTRA_OLD_PDHG].size > 0 ? &PDHG : &BARRIER;
    const bool crosses = number == 0 && is_in_crossover(&extra[EXTRA_OLD_SIMPLEX]);
    if (number >= 0 && number < LENGTH(NUMBERED))
        put_simplex(out, crosses ? &CROSSOVER : NUMBERED[number], crosses ? interior : NULL,
                    fingerprint, route, &extra[EXTRA_OLD_SIMPLEX]);
    if (number == 0) /* any interior point has led to this basis */
        return;
    put_simplex(out, &CROSSOVER, interior, fingerprint, (ByteCursor){0}, &extra[EXTRA_OLD_RACE]);
    put_method(out, &BARRIER, NULL, fingerprint, &extra[EXTRA_OLD_BARRIER]);
    put_method(out, &PDHG, NULL, fingerprint, &extra[EXTRA_OLD_PDHG]);
}

bool migrate_start(Checkpoint *start) {
    if (start->extra[EXTRA_OLD_ROUTE].size > 0 && !start_is_unfinished(start)) {
        Bytes bytes = {0};
        put_unfinished(&bytes, false);
        put_records(&bytes, start->extra);
        start_keep_unfinished(start, NULL, NULL, &bytes);
        if (!start_is_unfinished(start))
            return false;
    }
    for (Extra k = EXTRA_OLD_ROUTE; k <= EXTRA_OLD_RACE; k++)
        bytes_free(&start->extra[k]);
    return true;
}
