#include "solve/prepared_lp.h"

#include "proof/check_numbers.h"

/* An interior point has only its numbers to prove it. They must leave some of the tolerance over,
 * since small violations of many rows can add up in the objective. */
#define INTERIOR_MARGIN 0.1

static bool passes_on_model(const void *context, const Solution *point) {
    const PreparedLp *prepared = context;
    const Lp *lp = prepared->normalised->original;
    const double tolerance = prepared->input.settings.tolerance;
    Answer answer = {0};
    bool passes =
        solution_allocate(&answer.solution, lp) && lift_solution(prepared, point, &answer.solution);
    const Verdict *v = &answer.verdict;
    passes = passes && check_numbers_to(lp, tolerance, &answer) && v->finding == CLAIM_HOLDS &&
             larger(larger(v->primal.size, v->dual.size), v->gap) <= INTERIOR_MARGIN * tolerance;
    solution_free(&answer.solution);
    return passes;
}

/* The user's scale factors follow their columns. */
static bool reduce(PreparedLp *prepared, Team *team, SolveControl *control) {
    Presolved *const p = &prepared->presolved;
    if (!presolve(&prepared->normalised->lp, team, control->watch, p))
        return false;
    log_note(control->log, SPLP_LOG_SUMMARY, "presolve leaves %d rows, %d columns, %d entries",
             p->lp.a.rows, p->lp.a.columns, matrix_entries(&p->lp.a));
    ScaleSettings *const scaling = &prepared->input.settings.scaling;
    double *const kept = scaling->column_factors ? NEW(&p->lp.pool, double, p->lp.a.columns) : NULL;
    for (Index j = 0; kept && j < p->lp.a.columns; j++)
        kept[j] = scaling->column_factors[p->origin[j]];
    scaling->column_factors = kept;
    prepared->input.lp = &p->lp;
    return !p->lp.pool.failed;
}

static PreparedLp unreduced(PreparedLp *place, const Normalised *normalised,
                            const MethodSettings *settings) {
    return (PreparedLp){.normalised = normalised,
                        .input = {.lp = &normalised->lp,
                                  .settings = *settings,
                                  .is_answer = passes_on_model,
                                  .context = place}};
}

bool prepared_lp_open(PreparedLp *prepared, const Normalised *normalised,
                      const MethodSettings *settings, WarmCache *cache) {
    *prepared = unreduced(prepared, normalised, settings);
    prepared->input.cache = cache;
    return input_prepare(&prepared->input);
}

/* A network is not presolved: that takes longer than most networks do, and spoils the dual of one.
 */
bool prepared_lp_presolve(PreparedLp *prepared, const Normalised *normalised,
                          const MethodSettings *settings, Team *team, SolveControl *control) {
    *prepared = unreduced(prepared, normalised, settings);
    return input_seek_network(&prepared->input, true, control) &&
           (input_is_network(&prepared->input) ||
            (reduce(prepared, team, control) && !watch_expired(control->watch)));
}

bool prepared_lp_fold(PreparedLp *prepared, const PreparedLp *unfolded,
                      const Partition *partition) {
    *prepared = (PreparedLp){.normalised = unfolded->normalised,
                             .unfolded = unfolded,
                             .input = {.lp = &prepared->folding.lp,
                                       .settings = unfolded->input.settings,
                                       .is_answer = passes_on_model,
                                       .context = prepared}};
    return fold_lp(partition, &prepared->folding) && input_prepare(&prepared->input);
}

void prepared_lp_free(PreparedLp *prepared) {
    input_free(&prepared->input);
    lp_free(&prepared->folding.lp);
    presolved_free(&prepared->presolved);
}

bool lift_solution(const PreparedLp *prepared, const Solution *inner, Solution *outer) {
    Solution point = {0};
    if (prepared->unfolded) {
        if (!solution_allocate(&point, prepared->folding.whole))
            return pool_free(&point.pool);
        unfold_point(&prepared->folding, inner, &point);
        if (asks_for_simplex(prepared->input.settings.choice))
            round_to_basis(&prepared->folding, &point);
        prepared = prepared->unfolded;
        inner = &point;
    }
    if (prepared->presolved.original)
        postsolve(&prepared->presolved, inner, outer);
    denormalise(prepared->normalised, prepared->presolved.original ? outer : inner, outer);
    return pool_free(&point.pool);
}

Cutoff prepared_lp_cutoff(const PreparedLp *prepared) {
    const Cutoff cutoff = prepared->presolved.cutoff;
    return cutoff.ratio == 0
               ? cutoff
               : (Cutoff){cutoff.row, cutoff.ratio / prepared->normalised->cost_factor};
}

double lift_objective(const PreparedLp *prepared, double objective) {
    const Normalised *n = prepared->normalised;
    const PreparedLp *whole = prepared->unfolded ? prepared->unfolded : prepared;
    const double sense = whole->presolved.original ? lp_sense(&n->lp) : 1;
    return sense * objective / (n->value_factor * n->cost_factor);
}
