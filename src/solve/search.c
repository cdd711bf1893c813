/* The search for an answer: a warm start if there is a basis, and presolve and the whole portfolio
 * if there is none or that is slow. */
#include "solve/pipeline.h"

#include "base/cores.h"
#include "methods/saved_state.h"
#include "methods/table.h"
#include "portfolio/portfolio.h"
#include "portfolio/records.h"
#include "solve/folding.h"
#include "solve/monitor.h"
#include "solve/preparation.h"

/* A warm start runs alone for this fraction of the work of a cold solve, and for as long as so many
 * passes over the LP take, which is about the cost of presolve. */
#define WARM_FRACTION 0.1
#define PRESOLVE_PASSES 100.0

/* Crossover from a folded optimum runs alone for this fraction of a typical run of the dual method.
 */
#define UNFOLDING_FRACTION 0.5

typedef struct {
    Pipeline *pipeline;
    const Normalised *normalised;
    bool keeps_far_bounds;
    PreparedLp whole, reduced; /* without and with presolve */
    Folding folding;
    bool has_unfolded; /* in this run */
    Portfolio portfolio;
} Search;

/* A contender's basis or point, on the model. False if it has none. */
static bool take_point(Contender *c, bool is_last, Solution *outer) {
    Solution inner = {0};
    const bool done = c && solution_allocate(&inner, c->context.input->lp) &&
                      c->method->give(c->state, is_last, &inner) &&
                      lift_solution(prepared_lp_of(c->context.input), &inner, outer);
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
    if (!has_moved(&s->portfolio) && !s->has_unfolded)
        return;
    Solution point = {0};
    UnfinishedSolve solve = {.keeps_far_bounds = s->keeps_far_bounds};
    Contender *const leader = portfolio_leader(&s->portfolio, true);
    const bool has_basis = leader && solution_allocate(&point, lp) &&
                           take_point(leader, false, &point) && !point.is_interior;
    portfolio_save(&s->portfolio, &solve);
    start_keep_unfinished(s->pipeline->start, lp, has_basis ? point.basis : NULL, &solve);
    solution_free(&point);
}

static void report_contender(Pipeline *pipeline, Contender *c) {
    if (!c || !c->has_news || !c->state || c->has_ended)
        return;
    const Position at = c->method->position(c->state);
    report_progress(pipeline, at.stage, iterations_of(c),
                    lift_objective(prepared_lp_of(c->context.input), at.objective),
                    at.infeasibility);
}

static void observe(void *context, Portfolio *p) {
    Search *const s = context;
    if (progress_is_due(s->pipeline)) {
        Contender *const leader = portfolio_leader(p, false);
        report_contender(s->pipeline, leader);
        for (Contender *c = p->contender; c < p->contender + p->count; c++) {
            report_contender(s->pipeline, c == leader ? NULL : c);
            c->has_news &= !s->pipeline->monitor.tells_caller;
        }
    }
    if (save_is_due(s->pipeline)) {
        update_start(s);
        save_now(s->pipeline);
    }
}

static bool open_whole(Search *s) {
    Pipeline *const pipeline = s->pipeline;
    return s->whole.normalised ||
           prepared_lp_open(&s->whole, s->normalised, &pipeline->methods,
                            may_cache(pipeline) ? &pipeline->resolver->cache : NULL);
}

/* One who asks for the barrier or PDHG gets it, unless that would lose the work of a stopped run.
 */
static bool enter_warm_start(Search *s, bool holds_earlier_work) {
    const MethodChoice choice = s->pipeline->methods.choice;
    if (!open_whole(s))
        return false;
    s->whole.input.settings.wants_cold_start =
        (choice == METHOD_BARRIER || choice == METHOD_PDHG) && !holds_earlier_work;
    if (portfolio_has(&s->portfolio, &WARM_START))
        return true;
    Contender *const c = portfolio_enter(&s->portfolio, &WARM_START, &s->whole.input);
    if (c)
        put_saved_basis(&c->saved, s->whole.input.lp, s->pipeline->start->basis);
    return !c || !c->saved.pool.failed;
}

/* Without an earlier one, the most hopeful guess stands for the work of a cold solve. */
static double warm_allowance(const Search *s) {
    const MethodInput *input = &s->whole.input;
    const LastColdSolve last_cold = s->pipeline->start->last_cold;
    const double cold = last_cold.work > 0
                            ? last_cold.work
                            : smaller(DUAL_SIMPLEX.guess(input).work, BARRIER.guess(input).work);
    return WARM_FRACTION * cold + PRESOLVE_PASSES * shape_size(&input->shape);
}

/* If no record of a running method fits, as after a change to presolve, or if --method rules one
 * out, the basis of the model has to serve. */
static bool resume(Search *s, const MethodInput *input) {
    Portfolio *const p = &s->portfolio;
    const UnfinishedSolve *records = &s->pipeline->start->unfinished;
    bool takes_all = portfolio_resume(p, input, records);
    const bool is_reduced = lp_variables(input->lp) < lp_variables(&s->normalised->lp);
    if ((is_reduced || p->count == 0) && has_record_of(records, &s->normalised->lp)) {
        if (!open_whole(s))
            return false;
        takes_all &= portfolio_resume(p, &s->whole.input, records);
    }
    bool none_fits = takes_all;
    for (int k = 0; k < p->count; k++)
        none_fits &= p->contender[k].has_ended;
    return (takes_all && !none_fits) || !s->pipeline->start->basis ||
           enter_warm_start(s, none_fits);
}

/* A solve that was stopped on the presolved LP goes on there. */
static bool fold(Search *s) {
    Folding *const f = &s->folding;
    const UnfinishedSolve *stopped = &s->pipeline->start->unfinished;
    const double began = clock_seconds();
    f->whole = f->partition.lp == &s->normalised->lp ? &s->whole : &s->reduced;
    const bool done = (f->whole != &s->whole || open_whole(s)) &&
                      folding_begin(f, stopped, &s->pipeline->control);
    if (!is_folded(f) && has_record_of(stopped, s->reduced.input.lp))
        f->whole = &s->reduced;
    stats_add_stage(s->pipeline->stats, "folding", 0, clock_seconds() - began);
    return done;
}

static bool prepare(Search *s, bool resumes) {
    Pipeline *const pipeline = s->pipeline;
    PreparedLp *const prepared = pipeline->presolves ? &s->reduced : &s->whole;
    s->folding.whole = prepared;
    if (!(pipeline->presolves
              ? reduce_and_examine(pipeline, s->normalised, prepared, &s->folding)
              : open_whole(s) && input_seek_network(&prepared->input, false, &pipeline->control)))
        return false;
    if (pipeline->methods.choice == METHOD_NETWORK && !input_is_network(&prepared->input))
        log_note(pipeline->control.log, SPLP_LOG_SUMMARY,
                 "the model is no network, so the dual simplex method takes over");
    return (!is_folded(&s->folding) || fold(s)) &&
           (!resumes || resume(s, folding_input(&s->folding)));
}

/* Crossover from a folded optimum is seldom beaten, so the other methods join it late. */
static splp_status run_methods(Search *s) {
    Portfolio *const p = &s->portfolio;
    const MethodInput *input = folding_input(&s->folding);
    if (p->count == 1 && p->contender->method == &CROSSOVER) {
        const double allowance = UNFOLDING_FRACTION * DUAL_SIMPLEX.guess(input).work;
        const splp_status status = portfolio_run(p, allowance);
        if (status == SPLP_OPTIMAL || is_limit(status))
            return status;
    }
    portfolio_fill(p, input);
    const LastColdSolve last_cold = s->pipeline->start->last_cold;
    for (Contender *c = p->contender; c < p->contender + p->count; c++)
        c->last_cold_work =
            strcmp(c->method->name, last_cold.method.text) == 0 ? last_cold.work : 0;
    return portfolio_run(p, INFINITY);
}

/* The method that is reported. Unless they were asked for, PDHG counts as a start for the dual
 * method, and the network simplex method as the primal. */
static const char *family_of(const Search *s, const Contender *c) {
    const char *family = c && c->state ? c->method->position(c->state).family : "dual";
    if (!family)
        family = c->context.predecessor ? c->context.predecessor->name : "dual";
    const MethodChoice choice = s->pipeline->methods.choice;
    if (strcmp(family, NETWORK.name) == 0 && choice != METHOD_NETWORK)
        return "primal";
    return strcmp(family, PDHG.name) == 0 && choice != METHOD_PDHG ? "dual" : family;
}

/* Each contender is counted once. */
static void count_stages(Search *s) {
    Portfolio *const p = &s->portfolio;
    for (Contender *c = p->contender; c < p->contender + p->count; c++) {
        if (c->has_run)
            stats_add_stage(s->pipeline->stats, c->method->name, iterations_of(c), c->seconds);
        c->has_run = false;
    }
}

/* A warm start may win on the model itself while the others work on a folded LP. */
static bool must_unfold(const Search *s, splp_status status) {
    const Contender *winner = s->portfolio.winner;
    if (!winner)
        return is_folded(&s->folding) && status == SPLP_IMPRECISE;
    return winner->context.input == &s->folding.folded.input && !folding_may_end(winner);
}

static bool unfold(Search *s) {
    const double began = clock_seconds();
    const Method *method = method_named(family_of(s, s->portfolio.winner));
    count_stages(s);
    s->has_unfolded = true;
    const bool done = folding_advance(&s->folding, &s->portfolio, method);
    stats_add_stage(s->pipeline->stats, "folding", 0, clock_seconds() - began);
    return done;
}

static splp_status run(Search *s) {
    const Start *start = s->pipeline->start;
    const bool resumes = start->unfinished.count > 0;
    if (start->basis && !resumes) {
        if (!enter_warm_start(s, start->unfinished.exists))
            return SPLP_ERROR;
        const splp_status status = portfolio_run(&s->portfolio, warm_allowance(s));
        if (status == SPLP_OPTIMAL || is_limit(status))
            return status;
    }
    for (bool is_ready = prepare(s, resumes); is_ready; is_ready = unfold(s)) {
        const splp_status status = run_methods(s);
        if (!must_unfold(s, status))
            return status;
    }
    return status_of_failure(s->pipeline->control.watch);
}

static void fill_stats(Search *s, const Contender *leader) {
    Portfolio *const p = &s->portfolio;
    SolveStats *const stats = s->pipeline->stats;
    stats->method = family_of(s, leader);
    count_stages(s);
    const Contender *winner = p->winner;
    const bool used_no_basis =
        s->whole.input.settings.wants_cold_start && leader && leader->method != &WARM_START;
    if (used_no_basis && strcmp(stats->start_kind, "warm") == 0)
        stats->start_kind = "cold";
    if (winner && winner->method != &WARM_START)
        s->pipeline->start->last_cold = (LastColdSolve){
            method_name_of(
                (winner->context.predecessor ? winner->context.predecessor : winner->method)->name),
            winner->context.predecessor_work + (double)winner->counted.work};
}

/* A method that was stopped before it had a point leaves the basis of the start. */
static bool conclude(Search *s, splp_status status) {
    const Lp *lp = s->normalised->original;
    Solution *const solution = &s->pipeline->answer->solution;
    Contender *leader = portfolio_leader(&s->portfolio, false);
    if (is_limit(status))
        update_start(s);
    fill_stats(s, leader);
    Contender *const second = portfolio_leader(&s->portfolio, true);
    if (!take_point(leader, true, solution) &&
        (second == leader || !take_point(second, true, solution))) {
        if (status == SPLP_OPTIMAL)
            return false;
        solution->is_interior = false;
        set_logical_basis(lp, solution->basis);
        for (Index k = 0; s->pipeline->start->basis && k < lp_variables(lp); k++)
            solution->basis[k] =
                allowed_status(lp->lower[k], lp->upper[k], s->pipeline->start->basis[k]);
        solution_complete(solution, lp);
    }
    if (status != SPLP_OPTIMAL)
        solution->status = status;
    return true;
}

bool search(Pipeline *pipeline, const Normalised *normalised, bool keeps_far_bounds) {
    pipeline->threads = pipeline->threads > 0 ? pipeline->threads : available_cores();
    Search s = {.pipeline = pipeline,
                .normalised = normalised,
                .keeps_far_bounds = keeps_far_bounds,
                .portfolio = {.control = &pipeline->control,
                              .threads = pipeline->threads,
                              .observer = observe,
                              .observer_context = &s}};
    const splp_status status = run(&s);
    const bool done = status != SPLP_ERROR && conclude(&s, status);
    const Cutoff cutoff = prepared_lp_cutoff(&s.reduced);
    portfolio_free(&s.portfolio);
    folding_free(&s.folding);
    prepared_lp_free(&s.reduced);
    prepared_lp_free(&s.whole);
    if (!done || !s.whole.input.cache || !pipeline->resolver->cache.simplex)
        warm_cache_free(&pipeline->resolver->cache);
    return done && settle_missed_cutoff(pipeline, cutoff);
}
