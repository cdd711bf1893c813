#include "solve/saving.h"

#include "simplex/snapshot.h"
#include "solve/problem.h"

#include <errno.h>

/* Takes over the basis of a solution of the model, and the extras that go with it. */
static void set_start(splp_problem *problem, const BasisStatus *basis, Bytes *route, Bytes *state) {
    Checkpoint start = {.extra = {[EXTRA_ROUTE] = *route, [EXTRA_SIMPLEX] = *state}};
    const Index variables = lp_variables(&problem->model.lp);
    *route = *state = (Bytes){0};
    start.basis = NEW(&start.pool, BasisStatus, variables);
    if (!start.basis) {
        checkpoint_free(&start);
        return;
    }
    COPY(start.basis, basis, variables);
    checkpoint_free(&problem->start);
    problem->start = start;
}

static void put_route(const Job *job, const BasisStatus *basis, Bytes *out) {
    put_integer(out, lp_fingerprint(job->routed));
    put_integer(out, job->route);
    PUT_ARRAY(out, basis, lp_variables(job->routed));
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

void remember_simplex(Job *job, const Simplex *s) {
    Solution solution = {0};
    Bytes route = {0}, state = {0};
    if (job->run.iterations > 0 && solution_allocate(&solution, s->lp)) {
        simplex_glance(s, &solution);
        unscale_solution(job->scaled, &solution);
        solution_complete(&solution, job->unscaled);
        simplex_save(s, &state);
        job->may_restore = false;
        if (lift_to_model(job, &solution, &route))
            set_start(job->problem, solution.basis, &route, &state);
    }
    solution_free(&solution);
    bytes_free(&route);
    bytes_free(&state);
}

void remember_answer(splp_problem *problem) {
    set_start(problem, problem->answer.solution.basis, &(Bytes){0}, &(Bytes){0});
}

bool save_is_due(const Job *job) {
    const Watch *watch = job->run.watch;
    return job->options->checkpoint &&
           (watch->save_wanted ||
            watch_elapsed(watch) >= job->last_checkpoint + job->options->checkpoint_every);
}

void save_in_passing(Job *job) {
    splp_problem *const problem = job->problem;
    const char *path = job->options->checkpoint;
    problem->iterations = job->run.iterations;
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
    job->run.watch->save_wanted = false;
    job->last_checkpoint = watch_elapsed(job->run.watch);
}

static void put_answer(const splp_problem *problem, Bytes *out) {
    const Solution *solution = &problem->answer.solution;
    const Index variables = lp_variables(&problem->model.lp);
    put_integer(out, lp_fingerprint(&problem->model.lp));
    put_integer(out, solution->status);
    put_string(out, problem->method);
    put_real(out, solution->objective);
    PUT_ARRAY(out, solution->basis, variables);
    PUT_ARRAY(out, solution->value, variables);
    PUT_ARRAY(out, solution->dual, variables);
    PUT_ARRAY(out, solution->ray, solution->status == SPLP_OPTIMAL ? 0 : variables);
}

bool save_checkpoint(const splp_problem *problem, const char *path) {
    const Lp *lp = &problem->model.lp;
    const Checkpoint *start = &problem->start;
    Bytes extra[EXTRAS] = {
        [EXTRA_ROUTE] = start->extra[EXTRA_ROUTE], [EXTRA_SIMPLEX] = start->extra[EXTRA_SIMPLEX]};
    put_integer(&extra[EXTRA_WORK], problem->earlier_iterations + problem->iterations);
    put_integer(&extra[EXTRA_WORK], start->basis == NULL);
    options_save(&problem->options, &extra[EXTRA_OPTIONS]);
    if (problem->status >= SPLP_OPTIMAL && problem->status <= SPLP_UNBOUNDED)
        put_answer(problem, &extra[EXTRA_ANSWER]);
    Pool pool = {0};
    BasisStatus *const logical = start->basis ? NULL : NEW(&pool, BasisStatus, lp_variables(lp));
    if (logical)
        set_logical_basis(lp, logical);
    errno = ENOMEM;
    const bool done = !pool.failed && checkpoint_write(path, &problem->model,
                                                       logical ? logical : start->basis, extra);
    const int cause = errno;
    pool_free(&pool);
    bytes_free(&extra[EXTRA_WORK]);
    bytes_free(&extra[EXTRA_OPTIONS]);
    bytes_free(&extra[EXTRA_ANSWER]);
    errno = cause;
    return done;
}
