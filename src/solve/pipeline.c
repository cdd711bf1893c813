#include "solve/pipeline.h"

#include "api/problem.h"
#include "presolve/normalise.h"
#include "presolve/presolve.h"
#include "solve/choice.h"
#include "solve/route.h"
#include "solve/saving.h"

/* Loads the basis of an interrupted solve, if that was on this very LP. */
static bool saved_route_fits(const Job *job, const Lp *lp, Route *route, BasisStatus *basis) {
    ByteReader in = bytes_reader(&job->start->extra[EXTRA_ROUTE]);
    if (in.left == 0 || get_integer(&in) != lp_fingerprint(lp))
        return false;
    *route = (Route)get_index(&in, ROUTES - 1);
    get_statuses(&in, basis, route_has_basis(*route) ? lp_variables(lp) : 0);
    const int method = job->options->method;
    const bool other_is_wanted = method != METHOD_AUTO && *route != route_of_method(method);
    if (!route_has_basis(*route) && other_is_wanted)
        return false;
    if (route_has_basis(*route) && (other_is_wanted || job->scaling.column_factors))
        *route = ROUTE_WARM;
    if (!in.failed)
        log_note(job->run.log, SPLP_LOG_SUMMARY, "resuming after %lld iterations",
                 (long long)job->earlier_iterations);
    return !in.failed;
}

static void lift_presolved(const void *presolved, const Solution *inner, Solution *outer) {
    postsolve(presolved, inner, outer);
}

/* The user's scale factors follow their columns. */
static bool solve_reduced(Job *job, Presolved *p, Route route, Start start, Answer *inner) {
    const double *factors = job->scaling.column_factors;
    double *const kept = factors ? NEW(&p->lp.pool, double, p->lp.a.columns) : NULL;
    for (Index j = 0; kept && j < p->lp.a.columns; j++)
        kept[j] = factors[p->origin[j]];
    const Stage stage = {job->stage, p->original, lift_presolved, p, lp_sense(p->original)};
    job->scaling.column_factors = kept;
    job->stage = &stage;
    const bool done = !p->lp.pool.failed && follow_route(job, &p->lp, route, start, inner);
    job->stage = stage.outer;
    job->scaling.column_factors = factors;
    return done;
}

/* Presolve is deterministic, so a resumed run makes the same reduced LP again. If it does not, as
 * after a change of release, `*used` is false and the basis of the model has to serve. */
static bool solve_presolved(Job *job, const Lp *lp, Solution *solution, bool *used) {
    Presolved p;
    Answer inner = {0};
    Route route = ROUTE_WARM;

    bool done = presolve(lp, job->run.watch, &p) && solution_allocate(&inner.solution, &p.lp);
    if (done)
        log_note(job->run.log, SPLP_LOG_SUMMARY, "presolve leaves %d rows, %d columns, %d entries",
                 p.lp.a.rows, p.lp.a.columns, matrix_entries(&p.lp.a));
    const bool resumes = done && saved_route_fits(job, &p.lp, &route, inner.solution.basis);
    *used = resumes || (done && !job->start->basis);
    if (*used)
        done = solve_reduced(job, &p, resumes ? route : choose_route(job, &p.lp),
                             resumes ? START_FROM_BASIS : START_COLD, &inner);
    if (*used && done)
        postsolve(&p, &inner.solution, solution);
    solution_free(&inner.solution);
    presolved_free(&p);
    return done;
}

static const char *known_method(const char *name) {
    static const char *const NAMES[] = {"dual", "barrier"};
    for (Index k = 0; k < LENGTH(NAMES); k++)
        if (strcmp(name, NAMES[k]) == 0)
            return NAMES[k];
    return "primal";
}

/* False if the checkpoint holds no answer that is of use. */
static bool recall_answer(Job *job, const Lp *lp, Answer *answer) {
    Solution *const solution = &answer->solution;
    const Index variables = lp_variables(lp);
    ByteReader in = bytes_reader(&job->start->extra[EXTRA_ANSWER]);
    if (in.left == 0 || get_integer(&in) != lp_fingerprint(lp))
        return false;
    solution->status = (splp_status)get_index(&in, SPLP_UNBOUNDED);
    const char *method = known_method(get_string(&in));
    solution->is_interior = get_index(&in, 1);
    solution->objective = get_real(&in);
    get_statuses(&in, solution->basis, variables);
    GET_ARRAY(&in, solution->value, variables);
    GET_ARRAY(&in, solution->dual, variables);
    GET_ARRAY(&in, solution->ray, solution->status == SPLP_OPTIMAL ? 0 : variables);
    in.failed |= solution->is_interior && job_needs_basis(job);
    job->method = in.failed ? NULL : method;
    return !in.failed;
}

static bool report_crossed_bounds(Job *job, const Lp *lp, Answer *answer) {
    job->method = "primal";
    answer->solution.status = SPLP_INFEASIBLE;
    set_logical_basis(lp, answer->solution.basis);
    solution_complete(&answer->solution, lp);
    return check_answer_to(lp, job->options->tolerance, answer);
}

/* Leaves a claim on this LP, which is the model's, or one with the same rows and columns. */
static bool find_claim(Job *job, const Lp *lp, Answer *answer) {
    const Checkpoint *start = job->start;
    const bool unfinished = start->extra[EXTRA_ROUTE].size > 0;
    answer->solution.is_interior = false;
    Route route = ROUTE_WARM;
    if (saved_route_fits(job, lp, &route, answer->solution.basis))
        return follow_route(job, lp, route, START_FROM_BASIS, answer);
    bool used = false;
    if (job->options->presolve == SWITCH_ON && (unfinished || !start->basis) &&
        !solve_presolved(job, lp, &answer->solution, &used))
        return false;
    if (used)
        return true;
    if (!start->basis)
        return follow_route(job, lp, choose_route(job, lp), START_COLD, answer);
    COPY(answer->solution.basis, start->basis, lp_variables(lp));
    return follow_route(job, lp, ROUTE_WARM, START_FROM_BASIS, answer);
}

static void lift_normalised(const void *normalised, const Solution *inner, Solution *outer) {
    denormalise(normalised, inner, outer);
}

static bool solve_normalised(Job *job, const Lp *lp, Answer *answer) {
    Normalised n;
    Solution *const solution = &answer->solution;
    const BasisStatus *basis = job->start->extra[EXTRA_ROUTE].size > 0 ? NULL : job->start->basis;
    bool done = normalise(lp, !job->keeps_far_bounds, basis, &n);
    const Stage stage = {NULL, lp, lift_normalised, &n, 1 / (n.value_factor * n.cost_factor)};
    job->stage = &stage;
    done = done && find_claim(job, &n.lp, answer);
    job->stage = NULL;
    if (done && !is_unchanged(&n))
        denormalise(&n, solution, solution);
    job->keeps_far_bounds =
        done && n.dropped > 0 &&
        (solution->status == SPLP_UNBOUNDED ||
         (solution->status == SPLP_OPTIMAL && passes_far_bound(lp, solution->value)));
    lp_free(&n.lp);
    return done;
}

/* An interior point has only its numbers to prove it. If they do not, crossover finds a basis. */
static bool prove_claim(Job *job, const Lp *lp, Answer *answer) {
    Solution *const solution = &answer->solution;
    if (solution->is_interior || is_limit(solution->status)) {
        if (!check_answer_to(lp, job->options->tolerance, answer))
            return false;
        if (is_limit(solution->status) || answer->verdict.finding == CLAIM_HOLDS)
            return true;
        job->routed = lp;
        job->route = ROUTE_WARM;
        return solve_by_simplex(job, lp, ROUTE_WARM, START_FROM_INTERIOR, answer) &&
               prove_claim(job, lp, answer);
    }
    const ProofSettings settings = {job_refinement_settings(job), job->options->tolerance, false};
    if (!prove(lp, &settings, answer, &job->cause))
        return false;
    if (is_limit(solution->status))
        remember_basis(job, solution->basis);
    return true;
}

static bool solve_in_doubles(Job *job, const Lp *lp, Answer *answer) {
    const char *fresh = job->start->basis ? "warm" : "cold";
    job->problem->start_kind = job->start->extra[EXTRA_ROUTE].size > 0 ? "resumed" : fresh;
    if (lp_find_crossed_bounds(lp) != NONE)
        return report_crossed_bounds(job, lp, answer);
    if (recall_answer(job, lp, answer)) {
        const bool done = prove_claim(job, lp, answer);
        if (job->run.iterations == 0)
            job->problem->start_kind = "finished";
        return done;
    }
    return solve_normalised(job, lp, answer) &&
           (!job->keeps_far_bounds || solve_normalised(job, lp, answer)) &&
           prove_claim(job, lp, answer);
}

/* GMP may end the process, so the basis is saved first. A stop leaves the values in doubles. */
static bool prove_exactly(Job *job, const Lp *lp, Answer *answer) {
    Solution *const solution = &answer->solution, exact;
    const RefinementSettings settings = job_refinement_settings(job);
    const int64_t iterations = job->run.iterations;
    log_note(job->run.log, SPLP_LOG_SUMMARY,
             "%s in double precision; going on in rational arithmetic",
             splp_status_name(solution->status));
    remember_basis(job, solution->basis);
    if (job->options->checkpoint)
        save_in_passing(job);
    bool done = solution_allocate(&exact, lp);
    if (done) {
        exact.status = solution->status;
        COPY(exact.basis, solution->basis, lp_variables(lp));
        COPY(exact.ray, solution->ray, lp_variables(lp));
        done = solve_exactly(&job->problem->model, &settings, &exact, &job->problem->certificate);
    }
    if (job->run.iterations > iterations && strcmp(job->problem->start_kind, "finished") == 0)
        job->problem->start_kind = "warm";
    if (done && is_final(exact.status)) {
        solution_free(solution);
        *solution = exact;
        return check_answer_to(lp, job->options->tolerance, answer);
    }
    if (done)
        remember_basis(job, exact.basis);
    solution->status = exact.status;
    job->cause = "the exact answer failed its own check";
    solution_free(&exact);
    return done;
}

bool solve_model(Job *job, const Lp *lp, Answer *answer) {
    return solve_in_doubles(job, lp, answer) &&
           (!job->options->exact || is_limit(answer->solution.status) ||
            prove_exactly(job, lp, answer));
}
