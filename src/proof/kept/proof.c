#include "proof/kept/proof.h"

#include "sparse/dense.h"

/* Arrays are compared with their copies in blocks of so many entries. */
enum { BLOCK = 256 };

/* Up to so many entries and rows, `prove` can always spare a look along the edges. */
enum { SMALL_LP = 10000 };

void kept_proof_free(KeptProof *p) {
    pool_free(&p->tolerance.pool);
    pool_free(&p->pool);
    *p = (KeptProof){0};
}

static bool append_logicals(const Matrix *a, Pool *pool, Matrix *m) {
    const Index entries = matrix_entries(a);
    if (entries > INDEX_MAX - a->rows ||
        !matrix_allocate(m, pool, a->rows, a->columns + a->rows, entries + a->rows))
        return false;
    COPY(m->start, a->start, a->columns + 1);
    COPY(m->index, a->index, entries);
    COPY(m->value, a->value, entries);
    for (Index i = 0; i < a->rows; i++) {
        m->index[entries + i] = i;
        m->value[entries + i] = -1;
        m->start[a->columns + i + 1] = entries + i + 1;
    }
    return true;
}

static bool allocate(KeptProof *p) {
    Pool *const pool = &p->pool;
    const Index variables = lp_variables(p->lp);
    Matrix by_column, by_row;
    if (!append_logicals(&p->lp->a, pool, &by_column) ||
        !matrix_transpose(&by_column, pool, &by_row))
        return false;
    double **const arrays[] = {&p->lower, &p->upper,           &p->cost,         &p->sample,
                               &p->noise, &p->primal.reported, &p->dual.reported};
    for (Index k = 0; k < LENGTH(arrays); k++)
        *arrays[k] = NEW(pool, double, variables);
    p->status = NEW(pool, BasisStatus, variables);
    p->basis.position = NEW(pool, Index, variables);
    p->edges = p->primal.system = (KeptSystem){.by_equation = by_row, .by_unknown = by_column};
    p->dual.system = (KeptSystem){.is_dual = true, .by_equation = by_column, .by_unknown = by_row};
    return marks_allocate(&p->edited, pool, variables) &&
           vector_allocate(&p->basis.solved, pool, p->lp->a.rows) &&
           kept_system_allocate(&p->primal.system, pool) &&
           kept_system_allocate(&p->dual.system, pool) &&
           (matrix_entries(&by_column) > SMALL_LP || kept_system_allocate(&p->edges, pool));
}

static void copy_guesses(Wide *to, Index count, const Wide *from, Index old_count) {
    for (Index k = 0; k < index_min(count, old_count); k++)
        to[k] = isfinite(from[k].high + from[k].low) ? from[k] : (Wide){0, 0};
}

static void take_guesses(KeptProof *p, const KeptProof *old) {
    const Matrix *a = &p->lp->a, *m = &old->dual.system.by_equation;
    const Index old_columns = m->columns - m->rows;
    Wide *const z = p->primal.system.unknown;
    copy_guesses(z, a->columns, old->primal.system.unknown, old_columns);
    copy_guesses(z + a->columns, a->rows, old->primal.system.unknown + old_columns, m->rows);
    copy_guesses(p->dual.system.unknown, a->rows, old->dual.system.unknown, m->rows);
}

static void note_datum(KeptSystem *system, double scaled) {
    system->least = scaled != 0 ? smaller(fabs(scaled), system->least) : system->least;
}

static void follow_bounds(KeptProof *p, Index k) {
    KeptSystem *const system = &p->primal.system;
    p->lower[k] = p->lp->lower[k];
    p->upper[k] = p->lp->upper[k];
    const bool is_basic = p->status[k] == SPLP_BASIC;
    const double bound = nonbasic_value(p->lower[k], p->upper[k], p->status[k]);
    const bool is_given = !is_basic && isfinite(bound);
    kept_system_set(system, k, is_given ? (Wide){bound, 0} : system->unknown[k], is_given);
    note_datum(system, is_given ? bound / p->basis.factor[k] : 0);
    marks_add(&system->changed, k);
    p->primal.stands = false;
}

static void follow_cost(KeptProof *p, Index k) {
    KeptSystem *const system = &p->dual.system;
    p->cost[k] = lp_cost(p->lp, k);
    system->constant[k] = lp_sense(p->lp) * p->cost[k];
    note_datum(system, p->cost[k] * p->basis.factor[k]);
    marks_add(&system->stale, k);
    marks_add(&system->changed, k);
    p->dual.stands = false;
}

/* No variable has a status yet, so the first update follows them all. */
bool kept_proof_open(KeptProof *p, const Lp *lp, const ScaledLp *scaled, double tolerance) {
    KeptProof old = *p;
    const Index variables = lp_variables(lp);
    *p = (KeptProof){.lp = lp, .maximises = lp->maximise, .least_factor = INFINITY};
    const bool done = tolerance_start(&p->tolerance, lp, tolerance, scaled->factor) && allocate(p);
    if (done && old.lp)
        take_guesses(p, &old);
    kept_proof_free(&old);
    if (!done)
        return kept_proof_free(p), false;
    p->basis.factor = p->tolerance.factor;
    p->largest_entry = larger(dense_max_norm(matrix_entries(&lp->a), scaled->lp.a.value), 1);
    p->largest_factor = dense_max_norm(variables, scaled->factor);
    for (Index k = 0; k < variables; k++)
        p->least_factor = smaller(p->least_factor, scaled->factor[k]);
    COPY(p->lower, lp->lower, variables);
    COPY(p->upper, lp->upper, variables);
    COPY(p->cost, lp->cost, lp->a.columns);
    memset(p->status, UINT8_MAX, (size_t)variables);
    return true;
}

/* The first index from k on at which two arrays differ, or `count`. */
INLINED Index next_difference(const void *a, const void *b, size_t size, Index k, Index count) {
    const char *x = a, *y = b;
    for (; k < count; k++) {
        while (k % BLOCK == 0 && count - k > BLOCK &&
               memcmp(x + (size_t)k * size, y + (size_t)k * size, BLOCK * size) == 0)
            k += BLOCK;
        if (memcmp(x + (size_t)k * size, y + (size_t)k * size, size) != 0)
            break;
    }
    return k;
}

static bool follow_edits(KeptProof *p, const double *data, const double *seen, Index count,
                         void (*follow)(KeptProof *, Index)) {
    bool has_edits = false;
    for (Index k = 0; (k = next_difference(data, seen, sizeof *data, k, count)) < count; k++) {
        follow(p, k);
        marks_add(&p->edited, k);
        has_edits = true;
    }
    return has_edits;
}

void kept_proof_look(KeptProof *p) {
    const Lp *lp = p->lp;
    marks_take(&p->edited);
    const bool has_turned = p->maximises != lp->maximise;
    for (Index k = 0; has_turned && k < lp_variables(lp); k++) {
        follow_cost(p, k);
        marks_add(&p->edited, k);
    }
    p->maximises = lp->maximise;
    follow_edits(p, lp->lower, p->lower, lp_variables(lp), follow_bounds);
    follow_edits(p, lp->upper, p->upper, lp_variables(lp), follow_bounds);
    if (follow_edits(p, lp->cost, p->cost, lp->a.columns, follow_cost) || has_turned)
        tolerance_measure_costs(&p->tolerance, lp);
}

static void follow_basis(KeptProof *p, const Simplex *s) {
    const Index count = s->variables;
    for (Index k = 0; (k = next_difference(s->status, p->status, 1, k, count)) < count; k++) {
        p->status[k] = s->status[k];
        follow_bounds(p, k);
        follow_cost(p, k);
    }
    p->basis.s = s;
    for (Index position = 0; !(p->primal.stands && p->dual.stands) && position < s->rows;
         position++)
        p->basis.position[s->basic[position]] = position;
}

/* If the mean is too small to hold even the least datum, all nonbasic values are zero. The basic
 * ones are then zero too, and hold only errors that their former values have left. */
static void measure_values(KeptProof *p) {
    KeptSystem *const system = &p->primal.system;
    for (Index at = 0; at < system->changed.count; at++)
        p->primal.reported[system->changed.member[at]] =
            system->unknown[system->changed.member[at]].high;
    p->mean = mean_value(&p->tolerance, p->lp, p->primal.reported);
    if (p->mean == 0 || p->mean * INDEX_MAX >= system->least)
        return;
    for (Index k = 0; k < lp_variables(p->lp); k++)
        kept_system_set(system, k, (Wide){0, 0}, false);
    ZERO(system->equation, p->lp->a.rows);
    p->mean = 0;
}

static VertexFinding update_side(KeptProof *p, KeptSide *side) {
    if (side->stands)
        return VERTEX_OPTIMAL;
    if (!kept_system_solve(&side->system, &p->basis))
        return VERTEX_UNDECIDED;
    if (side == &p->primal)
        measure_values(p);
    const VertexFinding finding = judge_side(p, side);
    side->stands = finding == VERTEX_OPTIMAL;
    return finding;
}

/* As edges_hide_gain, but with no regard to noise. */
static bool edges_may_hide_gain(KeptProof *p) {
    const Lp *lp = p->lp;
    KeptSystem *const edges = &p->edges;
    edges->least = 1;
    for (Index k = 0; k < lp_variables(lp); k++) {
        const bool is_open = p->dual.reported[k] == 0 && p->upper[k] - p->lower[k] >= FAR_BOUND &&
                             p->dual.system.equation[k].residual.magnitude > 0;
        if (p->status[k] != SPLP_BASIC)
            kept_system_set(edges, k, (Wide){is_open ? p->basis.factor[k] : 0, 0}, false);
    }
    if (!kept_system_solve(edges, &p->basis))
        return true;
    double terms = 0, least = INFINITY;
    for (Index j = 0; j < lp->a.columns; j++) {
        const double term = fabs(lp->cost[j] * edges->unknown[j].high);
        terms += term;
        least = term > 0 ? smaller(least, term) : least;
    }
    return is_faint(least, 0, terms);
}

WITH_FMA static Sum objective_of(const KeptProof *p) {
    const Wide *x = p->primal.system.unknown;
    Sum objective = {{p->lp->constant, 0}, 0};
    for (Index j = 0; j < p->lp->a.columns; j++) {
        if (p->cost[j] == 0)
            continue;
        sum_add(&objective, p->cost[j], x[j].high);
        objective.sum.low += p->cost[j] * x[j].low;
    }
    return objective;
}

/* The numbers are checked only if their rounding or tidying may cost much of the tolerance. */
static bool give_answer(const KeptProof *p, Answer *answer) {
    const Index n = p->lp->a.columns, variables = lp_variables(p->lp);
    const double most_terms = 0.5 * p->tolerance.relative / DBL_EPSILON;
    double exposure = 0;
    bool is_coarse = false;
    for (Index k = n; k < variables; k++) {
        const KeptEquation *row = &p->primal.system.equation[k - n];
        exposure += fabs(p->dual.reported[k]) * row->rounded;
        is_coarse |= row->residual.magnitude >
                     most_terms * primal_size(&p->tolerance, p->mean, k, p->primal.reported[k]);
    }
    const Sum objective = objective_of(p);
    Solution *const solution = &answer->solution;
    solution->status = SPLP_OPTIMAL;
    solution->objective = wide_value(objective.sum);
    COPY(solution->value, p->primal.reported, variables);
    COPY(solution->dual, p->dual.reported, variables);
    COPY(solution->basis, p->status, variables);
    const double size =
        objective_size(&p->tolerance, p->mean, solution->objective, objective.magnitude);
    answer->left = (Leftover){p->primal.left, p->dual.left,
                              depends_on_rounding(exposure, size, p->tolerance.relative), false};
    const bool needs_check = is_coarse || p->primal.needs_check || p->dual.needs_check;
    return isfinite(solution->objective) &&
           (!needs_check || (check_numbers(p->lp, &p->tolerance, answer) &&
                             answer->verdict.finding != CLAIM_FAILS));
}

VertexFinding kept_proof_update(KeptProof *p, const Simplex *s, Answer *answer) {
    follow_basis(p, s);
    const bool stood = p->primal.stands && p->dual.stands;
    const VertexFinding primal = update_side(p, &p->primal), dual = update_side(p, &p->dual);
    if (primal != VERTEX_OPTIMAL || dual != VERTEX_OPTIMAL)
        return primal > dual ? primal : dual;
    const bool holds =
        (stood || !p->edges.unknown || !edges_may_hide_gain(p)) && give_answer(p, answer);
    p->dual.stands = holds;
    return holds ? VERTEX_OPTIMAL : VERTEX_UNDECIDED;
}
