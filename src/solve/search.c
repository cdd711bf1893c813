#include "solve/search.h"

#include "portfolio/methods.h"
#include "portfolio/origin.h"
#include "portfolio/records.h"
#include "portfolio/scheduler.h"
#include "solve/missed_cutoff.h"
#include "solve/monitor.h"
#include "solve/start.h"
#include "solve/view.h"

/* A warm start runs alone for this fraction of the work of a cold solve, and for as long as so many
 * passes over the LP take, which is about the cost of presolve. */
#define WARM_FRACTION 0.1
#define PRESOLVE_PASSES 100.0

typedef struct {
    Job *job;
    const Normalised *normalised;
    bool keeps_far_bounds;
    View whole, reduced; /* without and with presolve */
    Portfolio portfolio;
} Search;

/* A contender's basis or point, on the model. False if it has none. */
static bool take_point(Contender *c, bool is_last, Solution *outer) {
    Solution inner = {0};
    const bool done = c && solution_allocate(&inner, c->workplace.task->lp) &&
                      c->method->give(c->state, is_last, &inner);
    if (done)
        view_lift(view_of(c->workplace.task), &inner, outer);
    solution_free(&inner);
    return done;
}

static int64_t iterations_of(const Contender *c) {
    return c->counted.iterations - c->earlier_iterations;
}

static bool has_moved(const Portfolio *p) {
    for (const Contender *c = p->contender; c < p->contender + p->count; c++)
        if (iterations_of(c) > 0)
            return true;
    return false;
}

/* A run that has made no step keeps the start that it was given. */
static void update_start(Search *s) {
    const Lp *lp = s->normalised->original;
    if (!has_moved(&s->portfolio))
        return;
    Solution point = {0};
    Bytes bytes = {0};
    Contender *const leader = portfolio_leader(&s->portfolio, true);
    const bool has_basis =
        leader && solution_allocate(&point, lp) && take_point(leader, false, &point);
    put_unfinished(&bytes, s->keeps_far_bounds);
    portfolio_save(&s->portfolio, &bytes);
    start_keep_unfinished(s->job->start, lp, has_basis ? point.basis : NULL, &bytes);
    solution_free(&point);
}

static void report_contender(const Job *job, Contender *c) {
    if (!c || !c->has_news || !c->state || c->has_ended)
        return;
    const Position at = c->method->position(c->state);
    report_progress(job, at.stage, iterations_of(c),
                    view_lift_objective(view_of(c->workplace.task), at.objective),
                    at.infeasibility);
    c->has_news = false;
}

static void observe(void *context, Portfolio *p) {
    Search *const s = context;
    if (progress_is_due(s->job)) {
        report_contender(s->job, portfolio_leader(p, false));
        for (int k = 0; k < p->count; k++)
            report_contender(s->job, &p->contender[k]);
    }
    if (save_is_due(s->job)) {
        update_start(s);
        save_now(s->job);
    }
}

/* The proof borrows what is kept, and goes by the default scaling. static-lu and cg have no factors
 * worth keeping. */
static bool may_keep(const Job *job) {
    const ScaleSettings *scaling = &job->methods.scaling;
    return job->start->basis && scaling->method == SCALE_AUTO && !scaling->column_factors &&
           job->methods.simplex.update < UPDATE_STATIC_LU;
}

static bool open_view(Search *s, View *view, bool presolves) {
    Job *const job = s->job;
    if (view->normalised)
        return true;
    Kept *const kept = !presolves && may_keep(job) ? job->kept : NULL;
    const double began = clock_seconds();
    const bool done = view_open(view, s->normalised, &job->methods, presolves, kept, &job->run);
    if (presolves)
        stages_add(&job->account->stages, "presolve", 0, clock_seconds() - began);
    return done;
}

/* One who asks for the barrier or PDHG gets it, unless that would lose the work of a stopped run.
 */
static bool enter_warm_start(Search *s, bool holds_earlier_work) {
    const MethodChoice choice = s->job->methods.choice;
    if (!open_view(s, &s->whole, false))
        return false;
    s->whole.task.settings.wants_cold_start =
        (choice == METHOD_BARRIER || choice == METHOD_PDHG) && !holds_earlier_work;
    if (portfolio_has(&s->portfolio, &WARM_START))
        return true;
    Contender *const c = portfolio_enter(&s->portfolio, &WARM_START, &s->whole.task);
    if (c)
        put_basis_origin(&c->origin, s->whole.task.lp, s->job->start->basis);
    return !c || !c->origin.pool.failed;
}

/* Without a precedent, the most hopeful guess stands for the work of a cold solve. */
static double warm_allowance(const Search *s) {
    const Task *task = &s->whole.task;
    const Precedent precedent = start_precedent(s->job->start);
    const double cold = precedent.work > 0
                            ? precedent.work
                            : smaller(DUAL_SIMPLEX.guess(task).work, BARRIER.guess(task).work);
    return WARM_FRACTION * cold + PRESOLVE_PASSES * shape_size(&task->shape);
}

/* If no record of a running method fits, as after a change to presolve, or if --method rules one
 * out, the basis of the model has to serve. */
static bool resume(Search *s, const Task *task) {
    Portfolio *const p = &s->portfolio;
    const ByteReader records = start_unfinished(s->job->start).records;
    bool takes_all = portfolio_resume(p, task, records);
    const bool is_reduced = lp_variables(task->lp) < lp_variables(&s->normalised->lp);
    if ((is_reduced || p->count == 0) && has_record_of(records, &s->normalised->lp)) {
        if (!open_view(s, &s->whole, false))
            return false;
        takes_all &= portfolio_resume(p, &s->whole.task, records);
    }
    bool none_fits = takes_all;
    for (int k = 0; k < p->count; k++)
        none_fits &= p->contender[k].has_ended;
    return (takes_all && !none_fits) || !s->job->start->basis || enter_warm_start(s, none_fits);
}

static bool enter_all(Search *s, bool resumes) {
    Portfolio *const p = &s->portfolio;
    View *const view = s->job->presolves ? &s->reduced : &s->whole;
    if (!open_view(s, view, s->job->presolves) || (resumes && !resume(s, &view->task)))
        return false;
    portfolio_fill(p, &view->task);
    const Precedent precedent = start_precedent(s->job->start);
    for (Contender *c = p->contender; c < p->contender + p->count; c++)
        c->precedent = strcmp(c->method->name, precedent.method) == 0 ? precedent.work : 0;
    return true;
}

static splp_status run(Search *s) {
    const Checkpoint *start = s->job->start;
    const bool resumes = start_unfinished(start).records.left > 0;
    if (start->basis && !resumes) {
        if (!enter_warm_start(s, start_is_unfinished(start)))
            return SPLP_ERROR;
        const splp_status status = portfolio_run(&s->portfolio, warm_allowance(s));
        if (status == SPLP_OPTIMAL || is_limit(status))
            return status;
    }
    if (enter_all(s, resumes))
        return portfolio_run(&s->portfolio, INFINITY);
    const splp_status stop = s->job->run.watch->stop;
    return stop != SPLP_UNSOLVED ? stop : SPLP_ERROR;
}

/* The method that is reported. PDHG counts as a start for the dual method, unless it was asked for.
 */
static const char *family_of(const Search *s, const Contender *c) {
    const char *family = c && c->state ? c->method->position(c->state).family : "dual";
    if (!family)
        family = c->predecessor ? c->predecessor->name : "dual";
    const bool is_hidden = strcmp(family, PDHG.name) == 0 && s->job->methods.choice != METHOD_PDHG;
    return is_hidden ? "dual" : family;
}

static void give_account(Search *s, const Contender *leader) {
    Portfolio *const p = &s->portfolio;
    Account *const account = s->job->account;
    account->method = family_of(s, leader);
    for (const Contender *c = p->contender; c < p->contender + p->count; c++)
        if (c->has_run)
            stages_add(&account->stages, c->method->name, iterations_of(c), c->seconds);
    const Contender *winner = p->winner;
    const bool used_no_basis =
        s->whole.task.settings.wants_cold_start && leader && leader->method != &WARM_START;
    if (used_no_basis && strcmp(account->start_kind, "warm") == 0)
        account->start_kind = "cold";
    if (winner && winner->method != &WARM_START)
        start_keep_precedent(
            s->job->start,
            (Precedent){(winner->predecessor ? winner->predecessor : winner->method)->name,
                        (double)(winner->inherited_work + winner->counted.work)});
}

/* A method that was stopped before it had a point leaves the basis of the start. */
static bool conclude(Search *s, splp_status status) {
    const Lp *lp = s->normalised->original;
    Solution *const solution = &s->job->answer->solution;
    Contender *leader = portfolio_leader(&s->portfolio, false);
    if (is_limit(status))
        update_start(s);
    give_account(s, leader);
    Contender *const second = portfolio_leader(&s->portfolio, true);
    if (!take_point(leader, true, solution) &&
        (second == leader || !take_point(second, true, solution))) {
        if (status == SPLP_OPTIMAL)
            return false;
        solution->is_interior = false;
        set_logical_basis(lp, solution->basis);
        for (Index k = 0; s->job->start->basis && k < lp_variables(lp); k++)
            solution->basis[k] =
                allowed_status(lp->lower[k], lp->upper[k], s->job->start->basis[k]);
        solution_complete(solution, lp);
    }
    if (status != SPLP_OPTIMAL)
        solution->status = status;
    return true;
}

bool search(Job *job, const Normalised *normalised, bool keeps_far_bounds) {
    Search s = {.job = job,
                .normalised = normalised,
                .keeps_far_bounds = keeps_far_bounds,
                .portfolio = {.run = &job->run,
                              .threads = job->threads,
                              .observer = observe,
                              .observer_context = &s}};
    const splp_status status = run(&s);
    const bool done = status != SPLP_ERROR && conclude(&s, status);
    const Cutoff cutoff = view_cutoff(&s.reduced);
    portfolio_free(&s.portfolio);
    view_free(&s.reduced);
    view_free(&s.whole);
    if (!done || !s.whole.task.kept || !job->kept->simplex)
        kept_free(job->kept);
    return done && settle_missed_cutoff(job, cutoff);
}
