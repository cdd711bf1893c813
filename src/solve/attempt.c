#include "solve/attempt.h"

#include "crossover/crossover.h"
#include "simplex/crash.h"
#include "simplex/dual.h"
#include "simplex/primal.h"
#include "simplex/snapshot.h"

#include "solve/saving.h"

typedef struct {
    Job *job;
    const Lp *lp;
    Simplex *s;
    Answer *answer;
} Attempt;

bool accept_interior_point(const Job *job, const Lp *lp, Answer *answer) {
    answer->solution.is_interior = true;
    unscale_solution(job->scaled, &answer->solution);
    solution_complete(&answer->solution, lp);
    return check_answer_to(lp, job->options->tolerance, answer);
}

/* Takes the method's basis as a claim of this status. */
static bool examine(const Attempt *a, splp_status status) {
    Solution *const solution = &a->answer->solution;
    solution->status = status;
    solution->is_interior = false;
    const bool gives_way = is_limit(status) && a->job->run.watch->is_outworked;
    if (is_limit(status) && (!gives_way || a->job->is_aside))
        remember_simplex(a->job, a->s);
    if (gives_way)
        return true;
    if (status == SPLP_ERROR || !simplex_extract(a->s, solution))
        return false;
    unscale_solution(a->job->scaled, solution);
    solution_complete(solution, a->lp);
    return true;
}

/* The dual method repairs values, and the primal reduced costs. */
static Route route_for(const Attempt *a, bool values_are_wrong) {
    return values_are_wrong && a->job->options->method != METHOD_PRIMAL ? ROUTE_DUAL : ROUTE_PRIMAL;
}

static bool run(const Attempt *a, Route route) {
    return examine(
        a, (route == ROUTE_DUAL ? dual_solve : primal_solve)(a->s, a->answer->solution.ray));
}

static bool restores_saved_state(const Attempt *a, Route *route) {
    Job *const job = a->job;
    if (!job->may_restore ||
        !simplex_restore(a->s, bytes_reader(&job->start->extra[EXTRA_SIMPLEX])))
        return false;
    job->may_restore = false;
    *route = route_for(a, a->s->phase == PHASE_DUAL || a->s->phase == PHASE_DUAL_START);
    if (*route == ROUTE_PRIMAL && a->s->phase == PHASE_DUAL_START)
        simplex_restore_bounds(a->s);
    log_note(job->run.log, SPLP_LOG_INTERNALS, "the saved state of the method fits");
    return true;
}

/* The primal method takes no iteration from a basis that is optimal already. */
static bool choose_warm_route(const Attempt *a, Route *route) {
    Job *const job = a->job;
    Simplex *const s = a->s;
    if (!simplex_factorise(s))
        return false;
    simplex_compute_values(s);
    simplex_compute_reduced_costs(s);
    const bool infeasible = simplex_primal_error(s) > s->settings.tolerance;
    const bool is_optimal = !infeasible && simplex_dual_error(s) <= s->settings.tolerance;
    const bool dual_is_wanted = job->options->method == METHOD_DUAL && !job->method;
    *route = route_for(a, infeasible || dual_is_wanted);
    if (!job->method && !is_optimal)
        log_note(job->run.log, SPLP_LOG_SUMMARY, "%s simplex: the starting basis %s",
                 *route == ROUTE_DUAL ? "dual" : "primal",
                 infeasible ? "violates bounds" : "is feasible");
    if (!job->method)
        job->method = *route == ROUTE_DUAL ? "dual" : "primal";
    *route = is_optimal ? ROUTE_PRIMAL : *route;
    return true;
}

static bool load_start(const Attempt *a, Route route, Start start) {
    Solution *const solution = &a->answer->solution;
    if (start == START_FROM_INTERIOR) {
        scale_solution(a->job->scaled, solution);
        return crossover_load(a->s, solution);
    }
    if (start == START_COLD)
        set_logical_basis(a->s->lp, solution->basis);
    if (start == START_COLD && route == ROUTE_PRIMAL && !crash_basis(a->s->lp, solution->basis))
        return false;
    simplex_load_basis(a->s, solution->basis);
    return true;
}

/* Crossover from an inexact point leaves a basis that is optimal for slightly different data. Its
 * true reduced costs may be far from feasible, so the dual method keeps crossover's. */
static bool finish_crossover(const Attempt *a) {
    Simplex *const s = a->s;
    simplex_restore_bounds(s);
    if (!simplex_factorise(s))
        return false;
    simplex_compute_values(s);
    const Route route = route_for(a, simplex_primal_error(s) > s->settings.tolerance);
    if (route == ROUTE_DUAL)
        dual_keep_reduced_costs(s);
    return run(a, route);
}

static bool start_and_run(const Attempt *a, Route route, Start start) {
    Job *const job = a->job;
    if (!restores_saved_state(a, &route) && !load_start(a, route, start))
        return false;
    if (a->s->phase == PHASE_CROSSOVER) {
        job->method = job->method ? job->method : "barrier";
        const splp_status status = cross_over(a->s);
        return status == SPLP_OPTIMAL ? finish_crossover(a) : examine(a, status);
    }
    if (route == ROUTE_WARM && !choose_warm_route(a, &route))
        return false;
    if (!job->method)
        job->method = route == ROUTE_DUAL ? "dual" : "primal";
    return run(a, route);
}

bool solve_by_simplex(Job *job, const Lp *lp, Route route, Start start, Answer *answer) {
    ScaledLp scaled;
    const SimplexSettings settings = job_simplex_settings(job);
    const Attempt a = {
        job, lp,
        scale_lp(lp, &job->scaling, &scaled) ? simplex_new(&scaled.lp, &settings, &job->run) : NULL,
        answer};
    job->scaled = &scaled;
    job->unscaled = lp;
    const bool done = a.s && start_and_run(&a, route, start);
    job->scaled = NULL;
    simplex_free(a.s);
    lp_free(&scaled.lp);
    return done;
}

bool solve_by_simplex_within(Job *job, const Lp *lp, Route route, Start start, double work,
                             Answer *answer) {
    job->route = route;
    watch_allow(job->run.watch, work);
    const bool done = solve_by_simplex(job, lp, route, start, answer);
    if (watch_end_allowance(job->run.watch) && !is_final(answer->solution.status))
        answer->solution.status = SPLP_IMPRECISE;
    return done;
}
