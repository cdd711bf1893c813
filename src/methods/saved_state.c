#include "methods/saved_state.h"

void put_saved_basis(Bytes *out, const Lp *lp, const BasisStatus *basis) {
    put_integer(out, basis ? SAVED_BASIS : SAVED_NOTHING);
    PUT_ARRAY(out, basis, basis ? lp_variables(lp) : 0);
}

void put_saved_point(Bytes *out, const Lp *lp, const Solution *point) {
    put_integer(out, SAVED_POINT);
    PUT_ARRAY(out, point->basis, lp_variables(lp));
    PUT_ARRAY(out, point->value, lp_variables(lp));
    PUT_ARRAY(out, point->dual, lp_variables(lp));
}

SavedKind get_saved_start(ByteCursor *in, const Lp *lp, Solution *solution) {
    const Index variables = lp_variables(lp);
    const SavedKind kind = (SavedKind)get_index(in, SAVED_POINT);
    if (kind != SAVED_NOTHING)
        get_statuses(in, solution->basis, variables);
    if (kind == SAVED_POINT) {
        GET_ARRAY(in, solution->value, variables);
        GET_ARRAY(in, solution->dual, variables);
    }
    for (Index k = 0; kind == SAVED_POINT && k < variables; k++) {
        const BasisStatus side = solution->basis[k];
        in->failed |= !isfinite(solution->value[k] + solution->dual[k]);
        if (side != SPLP_BASIC)
            solution->basis[k] = nonbasic_status(lp->lower[k], lp->upper[k], side);
    }
    return in->failed ? SAVED_NOTHING : kind;
}
