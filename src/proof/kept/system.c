#include "proof/kept/system.h"

/* Each round gains the digits that the condition of the basis leaves of 16. */
enum { MOST_ROUNDS = 8 };

/* What a correction leaves of an unknown is taken for its own error, if it is below the first
 * fraction of the correction; likewise the unknown's low part, below the second. So true zeros and
 * bounds come out exactly. If that is wrong, the next residual shows it. */
#define CANCELLED_UNKNOWN 1e-9
#define CANCELLED_LOW_PART 1e-12

bool kept_system_allocate(KeptSystem *system, Pool *pool) {
    const Index equations = system->by_equation.columns, unknowns = system->by_unknown.columns;
    system->constant = NEW(pool, double, equations);
    system->equation = NEW(pool, KeptEquation, equations);
    system->unknown = NEW(pool, Wide, unknowns);
    system->is_rounded = NEW(pool, bool, unknowns);
    system->least = INFINITY;
    if (!marks_allocate(&system->stale, pool, equations) ||
        !marks_allocate(&system->changed, pool, system->is_dual ? equations : unknowns))
        return false;
    for (Index e = 0; e < equations; e++)
        marks_add(&system->stale, e);
    return true;
}

static inline void note_move(KeptSystem *system, Index u) {
    const Slice uses = matrix_column(&system->by_unknown, u);
    Marks stale = system->stale;
    for (Index k = 0; k < uses.count; k++)
        marks_add(&stale, uses.index[k]);
    system->stale.count = stale.count;
    if (!system->is_dual)
        marks_add(&system->changed, u);
}

void kept_system_set(KeptSystem *system, Index u, Wide value, bool is_datum) {
    const bool rounded = is_datum && is_rounded(value.high);
    if (system->unknown[u].high != value.high || system->unknown[u].low != value.low ||
        system->is_rounded[u] != rounded)
        note_move(system, u);
    system->unknown[u] = value;
    system->is_rounded[u] = rounded;
}

/* Zeros are summed like the rest: a branch on them is mispredicted too often to pay. */
INLINED KeptEquation sum_equation(const KeptSystem *system, Index e) {
    const Slice terms = matrix_column(&system->by_equation, e);
    const double constant = system->constant[e];
    KeptEquation sum = {{{constant, 0}, fabs(constant)}, is_rounded(constant) ? fabs(constant) : 0};
    for (Index k = 0; k < terms.count; k++) {
        const double entry = -terms.value[k];
        const Wide x = system->unknown[terms.index[k]];
        sum_add(&sum.residual, entry, x.high);
        sum.residual.sum.low += entry * x.low;
        const bool is_inexact = system->is_rounded[terms.index[k]] | is_rounded(entry);
        sum.rounded += is_inexact * fabs(entry * x.high);
    }
    sum.residual.sum = wide_normalised(sum.residual.sum);
    return sum;
}

/* A solve goes from the rows to the positions, or in the dual system from the positions to the
 * rows. These name what a place of its vector stands for on either side, and give its scale. */

static inline Index line_at(const LentBasis *basis, bool is_position, Index place) {
    return is_position ? basis->s->basic[place] : place;
}

static inline double scale_of(const LentBasis *basis, bool is_variable, Index line) {
    return is_variable ? basis->factor[line] : 1 / basis->factor[basis->s->columns + line];
}

/* Solves in place, with the largest entry brought to this size. Returns what the result must be
 * multiplied by, or 0 if a number has left the range of doubles. */
static double solve_magnified(const KeptSystem *system, LentBasis *basis, double size) {
    Vector *const v = &basis->solved;
    double largest = 0;
    for (Index k = 0; k < v->count; k++)
        largest =
            isnan(v->value[v->index[k]]) ? INFINITY : larger(fabs(v->value[v->index[k]]), largest);
    if (!(largest > 0x1p-800 && largest < INFINITY)) {
        vector_clear(v);
        return 0;
    }
    const double magnification = ldexp(size, -ilogb(largest));
    for (Index k = 0; k < v->count; k++)
        v->value[v->index[k]] *= magnification;
    (system->is_dual ? factors_btran : factors_ftran)(basis->s->factors, v);
    return 1 / magnification;
}

/* Loads the residuals that are too large, whose equations stay stale. So do the nonbasic ones of
 * the dual system, which are summed only at the end. An equation whose terms are all zero in truth
 * holds only errors, and is measured against the least datum. */
WITH_FMA static void load_residuals(KeptSystem *system, LentBasis *basis) {
    const bool is_dual = system->is_dual;
    for (Index at = 0, count = marks_take(&system->stale); at < count; at++) {
        const Index e = system->stale.member[at];
        if (!is_dual || basis->s->status[e] == SPLP_BASIC) {
            const Sum r = (system->equation[e] = sum_equation(system, e)).residual;
            if (fabs(r.sum.high) <= WANTED_RESIDUAL * r.magnitude)
                continue;
            const double scaled = r.sum.high * scale_of(basis, is_dual, e);
            if (fabs(scaled) <= WANTED_RESIDUAL * system->least && system->least < INFINITY)
                continue;
            vector_push(&basis->solved, is_dual ? basis->position[e] : e, scaled);
        }
        marks_add(&system->stale, e);
    }
}

static void correct(KeptSystem *system, LentBasis *basis, double multiple) {
    const Vector *v = &basis->solved;
    for (Index k = 0; k < v->count; k++) {
        const Index u = line_at(basis, !system->is_dual, v->index[k]);
        const double step = multiple * v->value[v->index[k]] * scale_of(basis, !system->is_dual, u);
        Wide x = system->unknown[u];
        wide_add(&x, step);
        x = wide_normalised(x);
        x.low = fabs(x.low) <= CANCELLED_LOW_PART * fabs(step) ? 0 : x.low;
        system->unknown[u] = fabs(x.high) <= CANCELLED_UNKNOWN * fabs(step) ? (Wide){0, 0} : x;
        note_move(system, u);
    }
    vector_clear(&basis->solved);
}

WITH_FMA static void sum_reduced_costs(KeptSystem *system) {
    for (Index at = 0, count = marks_take(&system->stale); at < count; at++) {
        const Index k = system->stale.member[at];
        system->equation[k] = sum_equation(system, k);
        marks_add(&system->changed, k);
    }
}

bool kept_system_solve(KeptSystem *system, LentBasis *basis) {
    for (int round = 0; round < MOST_ROUNDS; round++) {
        load_residuals(system, basis);
        if (basis->solved.count == 0) {
            sum_reduced_costs(system);
            return true;
        }
        const double multiple = solve_magnified(system, basis, 1);
        if (multiple == 0)
            return false;
        correct(system, basis, multiple);
    }
    return false;
}

void kept_system_sample(const KeptSystem *system, LentBasis *basis, double *sample) {
    Vector *const v = &basis->solved;
    for (Index place = 0; place < v->size; place++) {
        const Index e = line_at(basis, system->is_dual, place);
        const KeptEquation *equation = &system->equation[e];
        if (equation->residual.magnitude > 0)
            vector_push(v, place,
                        error_of_equation(equation->residual, equation->rounded) *
                            sample_factor((uint32_t)random_bits(&basis->random)) *
                            scale_of(basis, system->is_dual, e));
    }
    const double multiple = solve_magnified(system, basis, SAMPLE_SIZE);
    ZERO(sample, system->by_unknown.columns);
    for (Index k = 0; k < v->count; k++) {
        const Index u = line_at(basis, !system->is_dual, v->index[k]);
        sample[u] = multiple * v->value[v->index[k]] * scale_of(basis, !system->is_dual, u);
    }
    vector_clear(v);
}
