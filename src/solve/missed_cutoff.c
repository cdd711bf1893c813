#include "solve/missed_cutoff.h"

#include "proof/prove.h"
#include "solve/monitor.h"
#include "solve/start.h"

static bool prove_without_row(Job *job, Index row) {
    const Lp *lp = &job->model->lp;
    const ProofSettings settings = {.refinement = refinement_settings(job),
                                    .tolerance = job->methods.tolerance};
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
        done = prove(&relaxed, &settings, job->answer, &cause);
    }
    pool_free(&pool);
    return done;
}

/* An optimum may have reduced costs of the wrong sign within the tolerance, but a ray may not. To
 * mend the ray would take dual pivots on those tiny numbers, which wreck the basis. So the optimum
 * is refined first, by primal pivots. */
bool settle_missed_cutoff(Job *job, Cutoff cutoff) {
    const Lp *lp = &job->model->lp;
    Solution *const solution = &job->answer->solution;
    if (!misses_cutoff(lp, cutoff, solution))
        return true;
    const double began = clock_seconds();
    const int64_t iterations = job->run.iterations;
    const bool done = prove_without_row(job, cutoff.row);
    stages_add(&job->account->stages, "proof", job->run.iterations - iterations,
               clock_seconds() - began);
    if (done && is_limit(solution->status))
        start_keep_basis(job->start, lp, solution->basis);
    if (done && misses_cutoff(lp, cutoff, solution))
        claim_missed_cutoff(lp, cutoff, solution);
    return done;
}
