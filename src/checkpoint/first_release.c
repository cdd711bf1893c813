/* The first release saved the one or two methods that were running in sections of their own. They
 * become records of the same states. All numbers here are those of that release. */
#include "checkpoint/layout.h"

enum { WARM_OR_CROSSOVER = 0, PHASE_OF_CROSSOVER = 5 };

/* The methods by their numbers in the section `rout`. Higher numbers had no basis. */
static const char *const NUMBERED[] = {"warm start", "primal", "dual", "dual LP", "sifting"};

/* The state is a simplex state, or one of the barrier or PDHG. A method with a basis has `statuses`
 * before it, which may be empty. */
static void add_record(UnfinishedSolve *solve, const char *method, const char *predecessor,
                       int64_t fingerprint, const ByteCursor *statuses, const Bytes *state) {
    if (state->size == 0 && !(statuses && statuses->left > 0))
        return;
    MethodRecord *const record = &solve->record[solve->count++];
    *record = (MethodRecord){method_name_of(method), method_name_of(predecessor), fingerprint,
                             .work = 1, .work_left = 1}; /* so each runs, and makes a forecast */
    if (statuses) {
        put_integer(&record->state, statuses->left > 0);
        PUT_ARRAY(&record->state, statuses->data, statuses->left);
    }
    PUT_ARRAY(&record->state, state->data, state->size);
}

static bool is_in_crossover(const Bytes *simplex) {
    ByteCursor in = bytes_cursor(simplex);
    get_integer(&in); /* the fingerprint */
    get_integer(&in); /* the pricing rule */
    return get_integer(&in) == PHASE_OF_CROSSOVER;
}

bool migrate_first_release(const Bytes old[OLD_SECTIONS], Start *start) {
    if (old[OLD_ROUTE].size == 0 || start->unfinished.exists)
        return true;
    UnfinishedSolve solve = {0};
    ByteCursor route = bytes_cursor(&old[OLD_ROUTE]);
    const int64_t fingerprint = get_integer(&route), number = get_integer(&route);
    const char *interior = old[OLD_PDHG].size > 0 ? "pdhg" : "barrier";
    const bool crosses = number == WARM_OR_CROSSOVER && is_in_crossover(&old[OLD_SIMPLEX]);
    if (number >= 0 && number < LENGTH(NUMBERED))
        add_record(&solve, crosses ? "crossover" : NUMBERED[number], crosses ? interior : "",
                   fingerprint, &route, &old[OLD_SIMPLEX]);
    if (number != WARM_OR_CROSSOVER) { /* else any interior point has led to that basis */
        add_record(&solve, "crossover", interior, fingerprint, &(ByteCursor){0}, &old[OLD_RACE]);
        add_record(&solve, "barrier", "", fingerprint, NULL, &old[OLD_BARRIER]);
        add_record(&solve, "pdhg", "", fingerprint, NULL, &old[OLD_PDHG]);
    }
    start_keep_unfinished(start, NULL, NULL, &solve);
    return start->unfinished.exists;
}
