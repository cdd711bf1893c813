#include "solve/attempt.h"

#include "simplex/crash.h"
#include "simplex/primal.h"

/* After a failed check the method goes on with its tolerance times this, down to the least. */
#define TIGHTENING 1e-2
#define LEAST_TOLERANCE 1e-13

/* The levels, relative to the largest entry, up to which a ray's entries are tried as zeros. */
static const double RAY_NOISE[] = {0, 1e-15, 1e-13, 1e-11, 1e-9};

/* What is tried from the last basis when tighter tolerances have not helped. */
static const ScaleMethod OTHER_SCALINGS[] = {SCALE_OFF, SCALE_GEOMETRIC, SCALE_MAX, SCALE_AUTO};

static bool is_limit(splp_status status) {
    return status == SPLP_ITERATION_LIMIT || status == SPLP_TIME_LIMIT ||
           status == SPLP_INTERRUPTED;
}

static bool is_settled(const Solution *solution, const Verdict *verdict) {
    return verdict->holds || is_limit(solution->status);
}

static bool check(const Job *job, const Lp *lp, Solution *solution, Verdict *verdict) {
    const double tolerance = job->options->tolerance;
    if (solution->status != SPLP_INFEASIBLE && solution->status != SPLP_UNBOUNDED)
        return check_solution(lp, solution, tolerance, verdict);
    verdict->holds = false;
    for (Index k = 0; k < LENGTH(RAY_NOISE) && !verdict->holds; k++)
        if (!complete_ray(lp, solution, RAY_NOISE[k]) ||
            !check_solution(lp, solution, tolerance, verdict))
            return false;
    return true;
}

static void log_failure(const Job *job, const Solution *solution, const Verdict *verdict) {
    log_note(job->run.log, SPLP_LOG_INTERNALS,
             "not yet %s: residuals %.1e primal, %.1e dual, %.1e gap, %.1e ray with margin %.1e",
             splp_status_name(solution->status), verdict->primal.size, verdict->dual.size,
             verdict->gap, verdict->ray.size, verdict->ray_margin);
}

static bool run_and_check(Job *job, const Lp *lp, Simplex *s, Solution *solution,
                          Verdict *verdict) {
    for (;;) {
        solution->status = primal_solve(s, solution->ray);
        if (solution->status == SPLP_ERROR || !simplex_extract(s, solution))
            return false;
        unscale_solution(job->scaled, solution);
        solution_complete(solution, lp);
        if (!check(job, lp, solution, verdict))
            return false;
        if (is_settled(solution, verdict))
            return true;
        log_failure(job, solution, verdict);
        if (solution->status == SPLP_IMPRECISE || s->settings.tolerance < 2 * LEAST_TOLERANCE)
            return true;
        s->settings.tolerance = larger(TIGHTENING * s->settings.tolerance, LEAST_TOLERANCE);
    }
}

static bool attempt(Job *job, const Lp *lp, const ScaleSettings *scaling, Start start,
                    Solution *solution, Verdict *verdict) {
    ScaledLp scaled;
    const SimplexSettings settings = job_simplex_settings(job);
    bool done = scale_lp(lp, scaling, &scaled);
    job->scaled = &scaled;
    if (done && start == START_COLD) {
        solution_set_logical_basis(solution, &scaled.lp);
        done = crash_basis(&scaled.lp, solution->basis);
    }
    Simplex *const s = done ? simplex_new(&scaled.lp, &settings, &job->run) : NULL;
    if (s)
        simplex_load_basis(s, solution->basis);
    done = s && run_and_check(job, lp, s, solution, verdict);
    simplex_free(s);
    lp_free(&scaled.lp);
    job->scaled = NULL;
    return done;
}

static bool report_crossed_bounds(const Job *job, const Lp *lp, Solution *solution,
                                  Verdict *verdict) {
    solution->status = SPLP_INFEASIBLE;
    solution_set_logical_basis(solution, lp);
    solution_complete(solution, lp);
    return check_solution(lp, solution, job->options->tolerance, verdict);
}

bool solve_and_check(Job *job, const Lp *lp, Start start, Solution *solution, Verdict *verdict) {
    if (lp_find_crossed_bounds(lp) != NONE)
        return report_crossed_bounds(job, lp, solution, verdict);
    if (!attempt(job, lp, &job->scaling, start, solution, verdict))
        return false;
    for (Index k = 0; k < LENGTH(OTHER_SCALINGS) && !is_settled(solution, verdict); k++) {
        const ScaleSettings other = {.method = OTHER_SCALINGS[k]};
        log_note(job->run.log, SPLP_LOG_SUMMARY, "the check failed; going on with other scaling");
        if (!attempt(job, lp, &other, START_FROM_BASIS, solution, verdict))
            return false;
    }
    if (!is_settled(solution, verdict))
        solution->status = SPLP_IMPRECISE;
    return true;
}
