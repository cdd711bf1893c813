#include "solve/preparation.h"

/* From so many entries, a thread spares more time than its start takes. No loop here has work for
 * more than so many. */
enum { THREADED_ENTRIES = 6000, MOST_THREADS = 4 };

typedef struct {
    Pipeline *pipeline;
    PreparedLp *reduced;
    Folding *folding;
    bool is_examined, is_scaled;
} Preparation;

static void scale_for_proof(void *context) {
    Pipeline *const pipeline = context;
    const Lp *lp = &pipeline->model->lp;
    double *const factor = NEW(&pipeline->pool, double, lp_variables(lp));
    if (factor && find_scale_factors(&lp->a, SCALE_AUTO, factor))
        pipeline->factor = factor;
}

/* A network is not folded, since its own method is quicker than unfolding. Nor is an LP with the
 * user's scale factors, which are for the columns as they are. */
static bool examine(const Preparation *p) {
    const Pipeline *pipeline = p->pipeline;
    MethodInput *const input = &p->reduced->input;
    if (!input_seek_network(input, false, &pipeline->control))
        return false;
    const bool stays_network =
        input_is_network(input) &&
        (input->settings.choice == METHOD_NETWORK || !has_side_lines(&input->embedding));
    return stays_network || !pipeline->folds || pipeline->methods.scaling.column_factors ||
           folding_find(p->folding, input->lp, &p->reduced->normalised->lp,
                        pipeline->control.watch);
}

/* The first task runs on the caller's thread, which alone may log and poll. */
static void examine_or_scale(void *context, Index task, int worker) {
    (void)worker;
    Preparation *const p = context;
    if (task == 0)
        p->is_examined = examine(p);
    else
        p->is_scaled = input_prepare(&p->reduced->input);
}

bool reduce_and_examine(Pipeline *pipeline, const Normalised *normalised, PreparedLp *reduced,
                        Folding *folding) {
    const double began = clock_seconds();
    const bool is_large = matrix_entries(&normalised->lp.a) >= THREADED_ENTRIES;
    Team *const team = team_new_with_job(is_large ? index_min(pipeline->threads, MOST_THREADS) : 1,
                                         pipeline->factor ? NULL : scale_for_proof, pipeline);
    Preparation p = {pipeline, reduced, folding, false, false};
    if (prepared_lp_presolve(reduced, normalised, &pipeline->methods, team, &pipeline->control))
        team_run(team, 2, examine_or_scale, &p);
    team_free(team);
    stats_add_stage(pipeline->stats, "presolve", 0, clock_seconds() - began);
    return p.is_examined && p.is_scaled;
}
