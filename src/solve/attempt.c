#include "solve/attempt.h"

#include "barrier/crossover.h"
#include "simplex/crash.h"
#include "simplex/dual.h"
#include "simplex/primal.h"
#include "simplex/snapshot.h"

#include "solve/saving.h"

/* After a failed check the method goes on with its tolerance times this, down to the least. */
#define TIGHTENING 1e-2
#define LEAST_TOLERANCE 1e-13

/* The last pass may take so many iterations, and this fraction of those made before it. */
enum { POLISH_ITERATIONS = 200, POLISH_DIVISOR = 5 };

/* The levels, relative to the largest entry, up to which a ray's entries are tried as zeros. */
static const double RAY_NOISE[] = {0, 1e-15, 1e-13, 1e-11, 1e-9};

/* What is tried from the last basis when tighter tolerances have not helped. */
static const ScaleMethod OTHER_SCALINGS[] = {SCALE_OFF, SCALE_GEOMETRIC, SCALE_MAX, SCALE_AUTO};

typedef struct {
    Job *job;
    const Lp *lp;
    Simplex *s;
    Answer *answer;
} Attempt;

bool check_answer(const Job *job, const Lp *lp, Answer *answer) {
    Solution *const solution = &answer->solution;
    const double tolerance = job->options->tolerance;
    if (solution->status != SPLP_INFEASIBLE && solution->status != SPLP_UNBOUNDED)
        return check_solution(lp, solution, tolerance, &answer->verdict);
    answer->verdict.holds = false;
    for (Index k = 0; k < LENGTH(RAY_NOISE) && !answer->verdict.holds; k++)
        if (!complete_ray(lp, solution, RAY_NOISE[k]) ||
            !check_solution(lp, solution, tolerance, &answer->verdict))
            return false;
    return true;
}

bool accept_interior_point(const Job *job, const Lp *lp, Answer *answer) {
    answer->solution.is_interior = true;
    unscale_solution(job->scaled, &answer->solution);
    solution_complete(&answer->solution, lp);
    return check_answer(job, lp, answer);
}

/* Takes the method's basis as a claim of this status, and checks it. */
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
    return check_answer(a->job, a->lp, a->answer);
}

/* The dual method repairs values, and the primal reduced costs. */
static Route route_for(const Attempt *a, bool values_are_wrong) {
    return values_are_wrong && a->job->options->method != METHOD_PRIMAL ? ROUTE_DUAL : ROUTE_PRIMAL;
}

static splp_status run(const Attempt *a, Route route) {
    return (route == ROUTE_DUAL ? dual_solve : primal_solve)(a->s, a->answer->solution.ray);
}

/* Violations within the tolerance can still move the objective of an ill-conditioned LP, so a last
 * pass removes them where that is cheap. If it fails, the basis before it stands. */
static splp_status polish(const Attempt *a) {
    Simplex *const s = a->s;
    Run *const counters = s->run;
    const double tolerance = s->settings.tolerance,
                 tighter = larger(TIGHTENING * tolerance, LEAST_TOLERANCE);
    const bool values_are_wrong = simplex_primal_error(s) > tighter;
    if (!values_are_wrong && simplex_dual_error(s) <= tighter)
        return SPLP_OPTIMAL;
    const int64_t limit = counters->iteration_limit;
    const int64_t budget =
        counters->iterations + POLISH_ITERATIONS + counters->iterations / POLISH_DIVISOR;
    COPY(a->answer->solution.basis, s->status, s->variables);
    counters->iteration_limit = budget < limit ? budget : limit;
    s->settings.tolerance = tighter;
    const splp_status status = run(a, route_for(a, values_are_wrong));
    s->settings.tolerance = tolerance;
    counters->iteration_limit = limit;
    if (status != SPLP_OPTIMAL)
        simplex_load_basis(s, a->answer->solution.basis);
    return status == SPLP_ERROR ? SPLP_ERROR : SPLP_OPTIMAL;
}

static void log_failure(const Attempt *a) {
    const Verdict *verdict = &a->answer->verdict;
    log_note(a->job->run.log, SPLP_LOG_INTERNALS,
             "not yet %s: residuals %.1e primal, %.1e dual, %.1e gap, %.1e ray with margin %.1e",
             splp_status_name(a->answer->solution.status), verdict->primal.size, verdict->dual.size,
             verdict->gap, verdict->ray.size, verdict->ray_margin);
}

static bool run_until_proved(const Attempt *a, Route route) {
    SimplexSettings *const settings = &a->s->settings;
    splp_status status = run(a, route);
    if (status == SPLP_OPTIMAL)
        status = polish(a);
    while (examine(a, status)) {
        if (is_settled(a->answer))
            return true;
        log_failure(a);
        if (status == SPLP_IMPRECISE || settings->tolerance < 2 * LEAST_TOLERANCE)
            return true;
        settings->tolerance = larger(TIGHTENING * settings->tolerance, LEAST_TOLERANCE);
        const bool only_values =
            status == SPLP_OPTIMAL && a->answer->verdict.primal.size > a->job->options->tolerance;
        status = run(a, route_for(a, only_values));
    }
    return false;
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

/* A basis that is optimal already takes no iteration. */
static bool choose_warm_route(const Attempt *a, Route *route) {
    Job *const job = a->job;
    if (!examine(a, SPLP_OPTIMAL))
        return false;
    const Verdict *verdict = &a->answer->verdict;
    const bool infeasible = verdict->primal.size > job->options->tolerance;
    const bool dual_is_wanted = job->options->method == METHOD_DUAL && !job->method;
    *route = route_for(a, infeasible || dual_is_wanted);
    if (!job->method && !verdict->holds)
        log_note(job->run.log, SPLP_LOG_SUMMARY, "%s simplex: the starting basis %s",
                 *route == ROUTE_DUAL ? "dual" : "primal",
                 infeasible ? "violates bounds" : "is feasible");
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
    return run_until_proved(a, route);
}

static bool start_and_run(const Attempt *a, Route route, Start start) {
    Job *const job = a->job;
    a->answer->verdict.holds = false;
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
    /* A basis that someone else vouches for stands as it is. */
    return a->answer->verdict.holds || run_until_proved(a, route);
}

static bool attempt(Job *job, const Lp *lp, const ScaleSettings *scaling, Route route, Start start,
                    Answer *answer) {
    ScaledLp scaled;
    const SimplexSettings settings = job_simplex_settings(job);
    const Attempt a = {
        job, lp,
        scale_lp(lp, scaling, &scaled) ? simplex_new(&scaled.lp, &settings, &job->run) : NULL,
        answer};
    job->scaled = &scaled;
    job->unscaled = lp;
    const bool done = a.s && start_and_run(&a, route, start);
    job->scaled = NULL;
    simplex_free(a.s);
    lp_free(&scaled.lp);
    return done;
}

bool solve_by_simplex(Job *job, const Lp *lp, Route route, Start start, Answer *answer) {
    if (!attempt(job, lp, &job->scaling, route, start, answer))
        return false;
    for (Index k = 0; k < LENGTH(OTHER_SCALINGS) && !is_settled(answer); k++) {
        const ScaleSettings other = {.method = OTHER_SCALINGS[k]};
        log_note(job->run.log, SPLP_LOG_SUMMARY, "the check failed; going on with other scaling");
        if (!attempt(job, lp, &other, ROUTE_PRIMAL, START_FROM_BASIS, answer))
            return false;
    }
    if (!is_settled(answer))
        answer->solution.status = SPLP_IMPRECISE;
    return true;
}

bool solve_by_simplex_within(Job *job, const Lp *lp, Route route, Start start, double work,
                             Answer *answer) {
    job->route = route;
    watch_allow(job->run.watch, work);
    const bool done = solve_by_simplex(job, lp, route, start, answer);
    if (watch_end_allowance(job->run.watch) && !answer->verdict.holds)
        answer->solution.status = SPLP_IMPRECISE;
    return done;
}
