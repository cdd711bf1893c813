/* From an optimum that misses the cut-off which presolve left out, to a claim of infeasibility. */
#include "solve/pipeline.h"

#include "proof/prove.h"
#include "solve/monitor.h"

static bool prove_without_row(Pipeline *pipeline, Index row) {
    const Lp *lp = &pipeline->model->lp;
    const ProofSettings settings = {.refinement = refinement_settings(pipeline),
                                    .tolerance = pipeline->methods.tolerance};
    Pool pool = {0};
    Lp relaxed = *lp;
    relaxed.lower = NEW(&pool, double, lp_variables(lp));
    relaxed.upper = NEW(&pool, double, lp_variables(lp));
    bool done = !pool.failed;
    if (done) {
        COPY(relaxed.lower, lp->lower, lp_variables(lp));
        COPY(relaxed.upper, lp->upper, lp_variables(lp));
        relaxed.lower[row] = -INFINITY;
        relaxed.upper[row] = INFINITY;
        const char *cause = NULL;
        done = prove(&relaxed, &settings, pipeline->answer, &cause);
    }
    pool_free(&pool);
    return done;
}

/* An optimum may have reduced costs of the wrong sign within the tolerance, but a ray may not. To
 * mend the ray would take dual pivots on those tiny numbers, which wreck the basis. So the optimum
 * is refined first, by primal pivots. */
bool settle_missed_cutoff(Pipeline *pipeline, Cutoff cutoff) {
    const Lp *lp = &pipeline->model->lp;
    Solution *const solution = &pipeline->answer->solution;
    if (!misses_cutoff(lp, cutoff, solution))
        return true;
    const double began = clock_seconds();
    const int64_t iterations = pipeline->control.iterations;
    const bool done = prove_without_row(pipeline, cutoff.row);
    stats_add_stage(pipeline->stats, "proof", pipeline->control.iterations - iterations,
                    clock_seconds() - began);
    if (done && is_limit(solution->status))
        start_keep_basis(pipeline->start, lp, solution->basis);
    if (done && misses_cutoff(lp, cutoff, solution))
        claim_missed_cutoff(lp, cutoff, solution);
    return done;
}
