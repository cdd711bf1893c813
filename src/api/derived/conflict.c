/* The search for a small infeasible set, and splp_write_iis. The proof's own set is made
 * irreducible first. Vertices of the Farkas LP then compete with it, for a bounded amount of work.
 */
#include "api/derived/child.h"
#include "api/derived/derived.h"
#include "explain/farkas_lp.h"
#include "format/write.h"
#include "solve/monitor.h"

/* The search may take this multiple of the solve's work, and this much more. */
#define SEARCH_SHARE 2.0
#define SEARCH_WORK 1e8
enum { MOST_ROUNDS = 16 };

/* A set must miss feasibility by this many tolerances, so that other solvers see it too. */
#define CLEAR_MARGIN 100.0

typedef struct {
    splp_problem *problem;
    SolveControl control;
    double last_progress;
} Filtering;

static void show_filtering(void *context) {
    Filtering *const f = context;
    const double seconds = watch_elapsed(&f->problem->watch);
    if (seconds < f->last_progress + PROGRESS_SECONDS)
        return;
    f->last_progress = seconds;
    tell_members(f->problem, f->control.iterations, f->problem->iis.size, seconds);
}

/* Its solves neither log nor count. */
static bool filter(splp_problem *problem) {
    const double began = clock_seconds();
    Filtering f = {problem,
                   {&(Log){0}, &problem->watch, .iteration_limit = INT64_MAX},
                   watch_elapsed(&problem->watch)};
    const bool done = problem->iis.is_irreducible ||
                      conflict_filter(&problem->iis, &problem->model.lp, &problem->answer.solution,
                                      problem->options.tolerance, &f.control, show_filtering, &f);
    stats_add_stage(&problem->stats, "infeasible set", f.control.iterations,
                    clock_seconds() - began);
    return done;
}

/* The ray's contradiction is of size 1. */
static bool is_smaller_and_clear(const splp_problem *problem, const double *ray) {
    const Lp *lp = &problem->model.lp;
    Index size = 0;
    double terms = 0;
    for (Index k = 0; k < lp_variables(lp); k++) {
        size += ray[k] != 0;
        terms +=
            ray[k] != 0 ? fabs(ray[k]) * (1 + fabs(ray[k] > 0 ? lp->lower[k] : lp->upper[k])) : 0;
    }
    return size < problem->iis.size && CLEAR_MARGIN * problem->options.tolerance * terms <= 1;
}

static void offer(splp_problem *problem, Answer *candidate) {
    const Lp *lp = &problem->model.lp;
    candidate->solution.status = SPLP_INFEASIBLE;
    if (is_smaller_and_clear(problem, candidate->solution.ray) &&
        check_numbers_to(lp, problem->options.tolerance, candidate) &&
        candidate->verdict.finding == CLAIM_HOLDS) {
        conflict_take_ray(&problem->iis, lp, candidate->solution.ray);
        problem->iis.doubts = 0;
    }
}

static void run_rounds(Child *child, const FarkasLp *farkas, Answer *candidate, double work) {
    splp_problem *const p = child->problem;
    for (int round = 0; round < MOST_ROUNDS && work > 0; round++) {
        p->watch.allowance_end = (int64_t)work + 1;
        if (child_solve(child) != SPLP_OPTIMAL)
            return;
        work -= (double)p->watch.work;
        farkas_lp_give(farkas, p->answer.solution.value, candidate->solution.ray);
        offer(child->parent, candidate);
        (round % 2 == 0 ? farkas_lp_reweight : farkas_lp_avoid)(farkas, p->answer.solution.value,
                                                                p->model.lp.cost);
        problem_note_change(p);
    }
}

/* Any failure only leaves the set as it is. */
static void seek_smaller(splp_problem *problem, double work) {
    const Lp *lp = &problem->model.lp;
    Child child = {.parent = problem, .stage = "infeasible set", .members = &problem->iis.size};
    FarkasLp farkas = {0};
    Model model = {0};
    Answer candidate = {0};
    if (farkas_lp_build(&farkas, lp, problem->iis.member, &model.lp) &&
        solution_allocate(&candidate.solution, lp) && child_open(&child, &model, NULL))
        run_rounds(&child, &farkas, &candidate, work);
    splp_free(child.problem);
    solution_free(&candidate.solution);
    model_free(&model);
    pool_free(&farkas.pool);
}

bool find_conflict(splp_problem *problem) {
    const Lp *lp = &problem->model.lp;
    const double work =
        SEARCH_SHARE * larger((double)problem->watch.work, problem->start.last_cold.work) +
        SEARCH_WORK;
    Conflict *const c = &problem->iis;
    c->member = NEW(&problem->answer.solution.pool, double, lp_variables(lp));
    if (!c->member)
        return false;
    conflict_start(c, lp, &problem->answer.solution);
    const Place place = {problem->path, 0};
    if (!filter(problem))
        log_warning(&problem->log, place, "the infeasible set may not be irreducible: %s",
                    problem->watch.stop == SPLP_UNSOLVED ? "out of memory"
                                                         : "stopped before the end");
    else if (c->size > 2)
        seek_smaller(problem, work);
    c->is_irreducible &= c->doubts == 0;
    if (c->doubts > 0)
        log_warning(
            &problem->log, place,
            "the infeasible set may not be irreducible: %d of its members were too close to call",
            c->doubts);
    return true;
}

/* Leaves the members' bounds alone in force, and finds where what they involve goes. */
static void strip_to_set(Model *model, const double *member, Index *place) {
    Lp *const lp = &model->lp;
    const Index n = lp->a.columns;
    for (Index k = lp_variables(lp) - 1; k >= 0; k--) {
        for (int is_upper = 0; is_upper <= 1; is_upper++) {
            if ((int)member[k] & (is_upper ? SPLP_IIS_UPPER : SPLP_IIS_LOWER))
                continue;
            (is_upper ? lp->upper : lp->lower)[k] = is_upper ? INFINITY : -INFINITY;
            long_decimals_drop(&model->long_decimals,
                               variable_datum(lp, is_upper ? DATUM_UPPER : DATUM_LOWER, k));
        }
    }
    for (Index k = 0, kept[2] = {0}; k < lp_variables(lp); k++) {
        const Slice column = k < n ? matrix_column(&lp->a, k) : (Slice){0};
        bool stays = member[k] != 0;
        for (Index at = 0; at < column.count; at++)
            stays |= member[n + column.index[at]] != 0;
        place[k] = stays ? kept[k < n]++ : NONE;
    }
    model_clear_costs(model);
    objectives_free(&model->objectives);
    model->relaxed_integers = 0;
}

splp_result splp_write_iis(splp_problem *problem, const char *path) {
    if (!splp_get_array(problem, SPLP_ROWS, SPLP_IIS)) {
        log_error(&problem->log, (Place){path, 0}, "there is no infeasible set to write");
        return problem_return(problem, SPLP_BAD_ARGUMENT);
    }
    Watch watch = problem_watch_for_saving(problem);
    Model model;
    Index *const place = model_copy(&problem->model, &model)
                             ? NEW(&model.lp.pool, Index, lp_variables(&model.lp))
                             : NULL;
    if (place) {
        strip_to_set(&model, problem->iis.member, place);
        model_keep(&model, place);
    }
    const bool done =
        place && write_model(path, &model, problem->options.exact, &problem->log, &watch);
    model_free(&model);
    return problem_return_if(problem, done, &watch);
}
