#include "solve/view.h"

#include "proof/check.h"

/* An interior point has only its numbers to prove it. They must leave some of the tolerance over,
 * since small violations of many rows can add up in the objective. */
#define INTERIOR_MARGIN 0.1

static bool passes_on_model(const void *context, const Solution *point) {
    const View *view = context;
    const Lp *lp = view->normalised->original;
    const double tolerance = view->task.settings.tolerance;
    Answer answer = {0};
    bool passes = solution_allocate(&answer.solution, lp);
    if (passes)
        view_lift(view, point, &answer.solution);
    const Verdict *v = &answer.verdict;
    passes = passes && check_answer_to(lp, tolerance, &answer) && v->finding == CLAIM_HOLDS &&
             larger(larger(v->primal.size, v->dual.size), v->gap) <= INTERIOR_MARGIN * tolerance;
    solution_free(&answer.solution);
    return passes;
}

/* The user's scale factors follow their columns. */
static bool reduce(View *view, Run *run) {
    Presolved *const p = &view->presolved;
    if (!presolve(&view->normalised->lp, run->watch, p))
        return false;
    log_note(run->log, SPLP_LOG_SUMMARY, "presolve leaves %d rows, %d columns, %d entries",
             p->lp.a.rows, p->lp.a.columns, matrix_entries(&p->lp.a));
    ScaleSettings *const scaling = &view->task.settings.scaling;
    double *const kept = scaling->column_factors ? NEW(&p->lp.pool, double, p->lp.a.columns) : NULL;
    for (Index j = 0; kept && j < p->lp.a.columns; j++)
        kept[j] = scaling->column_factors[p->origin[j]];
    scaling->column_factors = kept;
    view->task.lp = &p->lp;
    return !p->lp.pool.failed;
}

bool view_open(View *view, const Normalised *normalised, const MethodSettings *settings,
               bool presolves, Kept *kept, Run *run) {
    *view = (View){.normalised = normalised,
                   .task = {.lp = &normalised->lp,
                            .settings = *settings,
                            .is_answer = passes_on_model,
                            .context = view,
                            .kept = kept}};
    return (!presolves || (reduce(view, run) && !watch_expired(run->watch))) &&
           task_prepare(&view->task);
}

void view_free(View *view) {
    task_free(&view->task);
    presolved_free(&view->presolved);
}

void view_lift(const View *view, const Solution *inner, Solution *outer) {
    if (view->presolved.original)
        postsolve(&view->presolved, inner, outer);
    denormalise(view->normalised, view->presolved.original ? outer : inner, outer);
}

Cutoff view_cutoff(const View *view) {
    const Cutoff cutoff = view->presolved.cutoff;
    return cutoff.ratio == 0 ? cutoff
                             : (Cutoff){cutoff.row, cutoff.ratio / view->normalised->cost_factor};
}

double view_lift_objective(const View *view, double objective) {
    const Normalised *n = view->normalised;
    const double sense = view->presolved.original ? lp_sense(&n->lp) : 1;
    return sense * objective / (n->value_factor * n->cost_factor);
}
