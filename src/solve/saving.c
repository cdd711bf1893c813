#include "solve/saving.h"

#include "api/problem.h"
#include "format/outlet.h"
#include "simplex/snapshot.h"
#include "solve/race.h"

#include <errno.h>

static void replace_extra(Checkpoint *start, Extra extra, Bytes *bytes) {
    bytes_free(&start->extra[extra]);
    start->extra[extra] = *bytes;
    *bytes = (Bytes){0};
}

static bool set_basis(Checkpoint *start, const Lp *lp, const BasisStatus *basis) {
    start->pool.failed = false;
    if (!RESIZE(&start->pool, start->basis, lp_variables(lp)))
        return false;
    COPY(start->basis, basis, lp_variables(lp));
    return true;
}

static void put_route(const Job *job, const BasisStatus *basis, Bytes *out) {
    put_integer(out, lp_fingerprint(job->routed));
    put_integer(out, job->route);
    PUT_ARRAY(out, basis, basis ? lp_variables(job->routed) : 0);
}

/* Replaces a solution of the method's LP by one of the model, and notes the route on the way. */
static bool lift_to_model(const Job *job, Solution *solution, Bytes *route) {
    const Lp *lp = job->unscaled;
    for (const Stage *stage = job->stage;; stage = stage->outer) {
        if (lp == job->routed)
            put_route(job, solution->basis, route);
        if (!stage)
            return true;
        Solution inner = *solution;
        lp = stage->lp;
        const bool allocated = solution_allocate(solution, lp);
        if (allocated)
            stage->lift(stage->transformation, &inner, solution);
        solution_free(&inner);
        if (!allocated)
            return false;
    }
}

static void remember_state(Job *job, Extra extra, Bytes *state) {
    race_lock(job);
    replace_extra(job->start, extra, state);
    bytes_free(&job->start->extra[EXTRA_ANSWER]);
    race_unlock(job);
    job->may_restore = false;
}

void remember_simplex(Job *job, const Simplex *s) {
    if (job->run.iterations == 0)
        return;
    Solution solution = {0};
    Bytes route = {0}, state = {0};
    simplex_save(s, &state);
    remember_state(job, EXTRA_SIMPLEX, &state);
    if (!job->is_aside && solution_allocate(&solution, s->lp)) {
        simplex_glance(s, &solution);
        unscale_solution(job->scaled, &solution);
        solution_complete(&solution, job->unscaled);
        if (lift_to_model(job, &solution, &route) &&
            set_basis(job->start, &job->problem->model.lp, solution.basis))
            replace_extra(job->start, EXTRA_ROUTE, &route);
    }
    solution_free(&solution);
    bytes_free(&route);
}

/* An iterate has no basis to offer, so the start keeps the one that it has. */
static void remember_iterate(Job *job, Extra extra, Bytes *state) {
    Bytes route = {0};
    remember_state(job, extra, state);
    if (job->is_aside)
        return;
    put_route(job, NULL, &route);
    replace_extra(job->start, EXTRA_ROUTE, &route);
    bytes_free(&job->start->extra[EXTRA_SIMPLEX]);
}

void remember_barrier(Job *job, const Barrier *b) {
    Bytes state = {0};
    barrier_save(b, &state);
    remember_iterate(job, EXTRA_BARRIER, &state);
}

void remember_gradient(Job *job, const Pdhg *g) {
    Bytes state = {0};
    pdhg_save(g, &state);
    remember_iterate(job, EXTRA_GRADIENT, &state);
}

void remember_basis(Job *job, const BasisStatus *basis) {
    if (!set_basis(job->start, &job->problem->model.lp, basis))
        return;
    for (Extra k = EXTRA_ROUTE; k <= EXTRA_ANSWER; k++)
        bytes_free(&job->start->extra[k]);
}

void remember_answer(splp_problem *problem) {
    checkpoint_free(&problem->start);
    if (!problem->answer.solution.is_interior)
        set_basis(&problem->start, &problem->model.lp, problem->answer.solution.basis);
}

bool save_is_due(const Job *job) {
    const Watch *watch = job->run.watch;
    return job->options->checkpoint &&
           (watch->save_wanted ||
            watch_elapsed(watch) >= job->last_checkpoint + job->options->checkpoint_every);
}

static void write_in_passing(Job *job) {
    splp_problem *const problem = job->problem;
    const char *path = job->options->checkpoint;
    problem->iterations = job->run.iterations;
    race_collect_state(job);
    if (save_checkpoint(problem, path)) {
        log_note(job->run.log, job->run.watch->save_wanted ? SPLP_LOG_SUMMARY : SPLP_LOG_INTERNALS,
                 "saved iteration %lld in %s", (long long)job->run.iterations, path);
        problem->save_failed = false;
    } else if (!problem->save_failed) {
        char cause[SYSTEM_CAUSE_SIZE];
        log_warning(job->run.log, (Place){path, 0},
                    "cannot save the checkpoint: %s; the solve goes on", system_cause(cause));
        problem->save_failed = true;
    }
}

void save_in_passing(Job *job) {
    if (!job->is_aside)
        write_in_passing(job);
    job->run.watch->save_wanted = false;
    job->last_checkpoint = watch_elapsed(job->run.watch);
}

static void put_answer(const splp_problem *problem, Bytes *out) {
    const Solution *solution = &problem->answer.solution;
    const Index variables = lp_variables(&problem->model.lp);
    put_integer(out, lp_fingerprint(&problem->model.lp));
    put_integer(out, solution->status);
    put_string(out, problem->method);
    put_integer(out, solution->is_interior);
    put_real(out, solution->objective);
    PUT_ARRAY(out, solution->basis, variables);
    PUT_ARRAY(out, solution->value, variables);
    PUT_ARRAY(out, solution->dual, variables);
    PUT_ARRAY(out, solution->ray, solution->status == SPLP_OPTIMAL ? 0 : variables);
}

bool save_checkpoint(const splp_problem *problem, const char *path) {
    const Lp *lp = &problem->model.lp;
    const Checkpoint *start = &problem->start;
    Bytes extra[EXTRAS] = {0};
    for (Extra k = EXTRA_ROUTE; k < EXTRA_ANSWER; k++)
        extra[k] = start->extra[k];
    put_integer(&extra[EXTRA_WORK], problem->earlier_iterations + problem->iterations);
    put_integer(&extra[EXTRA_WORK], start->basis == NULL);
    options_save(&problem->options, &extra[EXTRA_OPTIONS]);
    if (problem->status >= SPLP_OPTIMAL && problem->status <= SPLP_UNBOUNDED)
        put_answer(problem, &extra[EXTRA_ANSWER]);
    Pool pool = {0};
    BasisStatus *const logical = start->basis ? NULL : NEW(&pool, BasisStatus, lp_variables(lp));
    if (logical)
        set_logical_basis(lp, logical);
    Watch watch = watch_for_writing(&problem->watch);
    errno = ENOMEM;
    const bool done =
        !pool.failed &&
        checkpoint_write(path, &problem->model, logical ? logical : start->basis, extra, &watch);
    const int cause = errno;
    pool_free(&pool);
    bytes_free(&extra[EXTRA_WORK]);
    bytes_free(&extra[EXTRA_OPTIONS]);
    bytes_free(&extra[EXTRA_ANSWER]);
    errno = cause;
    return done;
}
