#include "portfolio/origin.h"

void put_basis_origin(Bytes *out, const Lp *lp, const BasisStatus *basis) {
    put_integer(out, basis ? ORIGIN_BASIS : ORIGIN_NONE);
    PUT_ARRAY(out, basis, basis ? lp_variables(lp) : 0);
}

void put_point_origin(Bytes *out, const Lp *lp, const Solution *point) {
    put_integer(out, ORIGIN_POINT);
    PUT_ARRAY(out, point->basis, lp_variables(lp));
    PUT_ARRAY(out, point->value, lp_variables(lp));
    PUT_ARRAY(out, point->dual, lp_variables(lp));
}

OriginKind get_origin(ByteReader *in, const Lp *lp, Solution *solution) {
    const Index variables = lp_variables(lp);
    const OriginKind kind = (OriginKind)get_index(in, ORIGIN_POINT);
    if (kind != ORIGIN_NONE)
        get_statuses(in, solution->basis, variables);
    if (kind == ORIGIN_POINT) {
        GET_ARRAY(in, solution->value, variables);
        GET_ARRAY(in, solution->dual, variables);
    }
    for (Index k = 0; kind == ORIGIN_POINT && k < variables; k++) {
        const BasisStatus side = solution->basis[k];
        in->failed |= !isfinite(solution->value[k] + solution->dual[k]);
        if (side != SPLP_BASIC)
            solution->basis[k] = nonbasic_status(lp->lower[k], lp->upper[k], side);
    }
    return in->failed ? ORIGIN_NONE : kind;
}
