#include "solve/pipeline.h"

#include "presolve/dualise.h"
#include "presolve/presolve.h"
#include "solve/attempt.h"
#include "solve/choice.h"
#include "solve/problem.h"
#include "solve/sifting.h"

/* A solution that was lifted from another LP counts only once it holds on this one. If it does not,
 * and for every ray, the simplex method goes on here from its basis. */
static bool confirm(Job *job, const Lp *lp, Answer *answer) {
    const splp_status status = answer->solution.status;
    answer->verdict.holds = false;
    if ((status == SPLP_OPTIMAL || is_limit(status)) && !check_answer(job, lp, answer))
        return false;
    if (is_settled(answer))
        return true;
    log_note(job->run.log, SPLP_LOG_INTERNALS, "cleaning up from iteration %lld",
             (long long)job->run.iterations);
    job->routed = lp == &job->problem->model.lp ? lp : job->routed;
    job->route = ROUTE_WARM;
    return solve_by_simplex(job, lp, ROUTE_WARM, START_FROM_BASIS, answer);
}

static void lift_dualised(const void *dualised, const Solution *inner, Solution *outer) {
    undualise(dualised, inner, outer);
}

static bool solve_dualised(Job *job, const Lp *lp, Start start, Solution *solution) {
    Dualised dualised;
    Answer inner = {0};
    const Stage stage = {job->stage, lp, lift_dualised, &dualised, -lp_sense(lp)};
    bool done = dualise(lp, &dualised) && solution_allocate(&inner.solution, &dualised.lp);
    if (done && start == START_FROM_BASIS)
        dualise_basis(&dualised, solution->basis, inner.solution.basis);
    job->stage = &stage;
    done = done && solve_by_simplex(job, &dualised.lp, 0 ? ROUTE_PRIMAL : ROUTE_DUAL,
                                    start, &inner);
    job->stage = stage.outer;
    if (done)
        undualise(&dualised, &inner.solution, solution);
    solution_free(&inner.solution);
    lp_free(&dualised.lp);
    return done;
}

static bool follow_route(Job *job, const Lp *lp, Route route, Start start, Answer *answer) {
    job->routed = lp;
    job->route = route;
    if (route == ROUTE_DUALISED)
        return solve_dualised(job, lp, start, &answer->solution) && confirm(job, lp, answer);
    if (route == ROUTE_SIFTING)
        return sift(job, lp, start, &answer->solution) && confirm(job, lp, answer);
    return solve_by_simplex(job, lp, route, start, answer);
}

/* Loads the basis of an interrupted solve, if that was on this very LP. */
static bool saved_route_fits(const Job *job, const Lp *lp, Route *route, BasisStatus *basis) {
    ByteReader in = bytes_reader(&job->problem->start.extra[EXTRA_ROUTE]);
    if (in.left == 0 || get_integer(&in) != lp_fingerprint(lp))
        return false;
    *route = (Route)get_index(&in, ROUTES - 1);
    get_statuses(&in, basis, lp_variables(lp));
    const int method = job->options->method;
    if ((method != METHOD_AUTO &&
         *route != (method == METHOD_PRIMAL ? ROUTE_PRIMAL : ROUTE_DUAL)) ||
        job->scaling.column_factors)
        *route = ROUTE_WARM;
    if (!in.failed)
        log_note(job->run.log, SPLP_LOG_SUMMARY, "resuming after %lld iterations",
                 (long long)job->problem->earlier_iterations);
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
    const Stage stage = {NULL, p->original, lift_presolved, p, lp_sense(p->original)};
    job->scaling.column_factors = kept;
    job->stage = &stage;
    const bool done = !p->lp.pool.failed && follow_route(job, &p->lp, route, start, inner);
    job->stage = NULL;
    job->scaling.column_factors = factors;
    return done;
}

/* Presolve is deterministic, so a resumed run makes the same reduced LP again. If it does not, as
 * after a change of release, `*used` is false and the basis of the model has to serve. */
static bool solve_presolved(Job *job, const Lp *lp, Solution *solution, bool *used) {
    Presolved p;
    Answer inner = {0};
    Route route = ROUTE_WARM;
    const Start start = job->problem->start.basis ? START_FROM_BASIS : START_COLD;
    bool done =
        presolve(lp, 1, job->run.watch, &p) && solution_allocate(&inner.solution, &p.lp);
    if (done)
        log_note(job->run.log, SPLP_LOG_SUMMARY, "presolve leaves %d rows, %d columns, %d entries",
                 p.lp.a.rows, p.lp.a.columns, matrix_entries(&p.lp.a));
    *used =
        done && (start == START_COLD || saved_route_fits(job, &p.lp, &route, inner.solution.basis));
    if (*used)
        done = solve_reduced(job, &p, start == START_COLD ? choose_route(job, &p.lp) : route, start,
                             &inner);
    if (*used && done)
        postsolve(&p, &inner.solution, solution);
    solution_free(&inner.solution);
    presolved_free(&p);
    return done;
}

/* The answer in a checkpoint is checked like any other. */
static bool recall_answer(Job *job, const Lp *lp, Answer *answer) {
    Solution *const solution = &answer->solution;
    const Index variables = lp_variables(lp);
    ByteReader in = bytes_reader(&job->problem->start.extra[EXTRA_ANSWER]);
    if (in.left == 0 || get_integer(&in) != lp_fingerprint(lp))
        return true;
    solution->status = (splp_status)get_index(&in, SPLP_UNBOUNDED);
    const char *method = strcmp(get_string(&in), "dual") == 0 ? "dual" : "primal";
    solution->objective = get_real(&in);
    get_statuses(&in, solution->basis, variables);
    GET_ARRAY(&in, solution->value, variables);
    GET_ARRAY(&in, solution->dual, variables);
    GET_ARRAY(&in, solution->ray, solution->status == SPLP_OPTIMAL ? 0 : variables);
    if (!in.failed && !check_solution(lp, solution, job->options->tolerance, &answer->verdict))
        return false;
    if (answer->verdict.holds) {
        log_note(job->run.log, SPLP_LOG_SUMMARY, "the checkpoint's answer holds");
        job->method = method;
        job->problem->start_kind = "finished";
    }
    return true;
}

static bool report_crossed_bounds(Job *job, const Lp *lp, Answer *answer) {
    job->method = "primal";
    answer->solution.status = SPLP_INFEASIBLE;
    set_logical_basis(lp, answer->solution.basis);
    solution_complete(&answer->solution, lp);
    return check_solution(lp, &answer->solution, job->options->tolerance, &answer->verdict);
}

bool solve_model(Job *job, const Lp *lp, Answer *answer) {
    const Checkpoint *start = &job->problem->start;
    const bool unfinished = start->extra[EXTRA_ROUTE].size > 0;
    job->problem->start_kind = unfinished ? "resumed" : "warm";
    job->problem->start_kind = start->basis ? job->problem->start_kind : "cold";
    if (lp_find_crossed_bounds(lp) != NONE)
        return report_crossed_bounds(job, lp, answer);
    if (!recall_answer(job, lp, answer) || answer->verdict.holds)
        return answer->verdict.holds;
    Route route = ROUTE_WARM;
    if (saved_route_fits(job, lp, &route, answer->solution.basis))
        return follow_route(job, lp, route, START_FROM_BASIS, answer);
    bool used = false;
    if (job->options->presolve == SWITCH_ON && (unfinished || !start->basis) &&
        !solve_presolved(job, lp, &answer->solution, &used))
        return false;
    if (used)
        return confirm(job, lp, answer);
    if (!start->basis)
        return follow_route(job, lp, choose_route(job, lp), START_COLD, answer);
    COPY(answer->solution.basis, start->basis, lp_variables(lp));
    return follow_route(job, lp, ROUTE_WARM, START_FROM_BASIS, answer);
}
