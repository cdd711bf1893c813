/* record SECONDS MODEL: runs each method of the default portfolio alone on the presolved model, and
 * prints its trace for replay.c. A model that the default does not solve in so many seconds on one
 * thread is left out. The lines are:
 *
 *     model SECONDS-BEFORE-THE-METHODS SIZE PATH
 *     method NAME
 *     successor NAME          one for each point that the latest method has handed on
 *     at WORK SECONDS OUTCOME WORK-LEFT STRIDE PARALLEL BYTES REPAIRS
 */
#include "base/pages.h"
#include "format/read.h"
#include "methods/table.h"
#include "portfolio/records.h"
#include "solve/prepared_lp.h"

#include <stdio.h>
#include <stdlib.h>

/* A method is followed for this multiple of the best time so far. */
#define PATIENCE 3.0

/* A slice is this fraction of the work so far, and so many passes over the LP. */
#define SLICE_FRACTION 0.06
#define SLICE_PASSES 4.0

/* The barrier starts from the estimate that PDHG has after this fraction of the best time, which is
 * about what it gets in a portfolio. Its trace begins at that time. */
#define ESTIMATING 0.3

/* With the method's own forecast, before any caution. */
static void print_moment(const Contender *c) {
    const Caution caution = caution_with(c->method, c->context.predecessor);
    const Forecast *f = &c->forecast;
    Forecast raw = *f;
    raw.work = 0;
    const double added = cautious(caution, raw, (double)c->watch.work).work,
                 left = c->has_run ? larger(f->work - added, 0) / caution.forecast : f->work;
    printf("at %lld %.6f %d %.4g %.4g %.3f %.4g %.4g\n", (long long)c->watch.work, c->seconds,
           c->outcome, left, f->stride, f->parallel, f->bytes, f->repairs);
}

/* Returns the seconds to its answer, or infinity. Notes when each successor has entered. */
static double follow(Portfolio *p, Contender *c, double seconds, double entered[MOST_CONTENDERS]) {
    const double size = shape_size(&c->context.input->shape);
    c->forecast = c->method->guess(c->context.input);
    printf("%s %s\n", c == p->contender ? "method" : "successor", c->method->name);
    print_moment(c);
    while (!c->has_ended && c->seconds < seconds && c->outcome != OUTCOME_ANSWER) {
        c->slice_work = SLICE_FRACTION * (double)c->watch.work + SLICE_PASSES * size + 3e4;
        contender_advance(c);
        entered[p->count % MOST_CONTENDERS] = c->seconds;
        if (c->outcome != OUTCOME_ANSWER)
            portfolio_act_on(p, c);
        print_moment(c);
    }
    contender_drop(c);
    return c->outcome == OUTCOME_ANSWER ? c->seconds : INFINITY;
}

static double find_estimate(Portfolio *p, const MethodInput *input, double seconds) {
    Contender c;
    contender_open(&c, &PDHG, input, 1);
    while (c.seconds < seconds && c.outcome == OUTCOME_PAUSED) {
        contender_advance(&c);
        if (c.state)
            PDHG.share(c.state, &p->estimate);
    }
    contender_close(&c);
    return c.seconds;
}

static double record_method(const Method *method, const MethodInput *input, SolveControl *control,
                            double best) {
    Portfolio p = {.control = control, .threads = 1};
    double entered[MOST_CONTENDERS] = {0};
    const double estimating = method == &BARRIER ? find_estimate(&p, input, ESTIMATING * best) : 0;
    portfolio_enter(&p, method, input)->seconds = estimating;
    for (int k = 0; k < p.count; k++) {
        const double before = k > 0 ? entered[k] : 0;
        const double patience = PATIENCE * best + 0.002 - before;
        best = smaller(best, before + follow(&p, &p.contender[k], larger(patience, best), entered));
    }
    portfolio_free(&p);
    return best;
}

static double default_seconds(const MethodInput *input, SolveControl *control, double limit) {
    const double began = clock_seconds();
    Portfolio p = {.control = control, .threads = 1};
    control->watch->deadline = began + limit;
    portfolio_fill(&p, input);
    const bool is_solved = portfolio_run(&p, INFINITY) == SPLP_OPTIMAL;
    portfolio_free(&p);
    return is_solved ? clock_seconds() - began : INFINITY;
}

int main(int argc, char **argv) {
    prepare_heap();
    const double began = clock_seconds();
    const MethodSettings settings = {
        .simplex.tolerance = 1e-7, .tolerance = 1e-7, .needs_basis = true};
    SolveControl control = {&(Log){0}, &(Watch){.deadline = INFINITY}, 0, INT64_MAX, 0};
    Model model = {0};
    Normalised normalised;
    PreparedLp prepared;
    const MethodInput *input = &prepared.input;
    if (argc != 3 || !read_model(argv[2], &(ReadSettings){0}, control.log, control.watch, &model) ||
        !normalise(&model.lp, true, &normalised) ||
        !prepared_lp_presolve(&prepared, &normalised, &settings, NULL, &control) ||
        !input_prepare(&prepared.input) || !input_seek_network(&prepared.input, false, &control)) {
        fputs("usage: record SECONDS MODEL, with a model that can be read\n", stderr);
        return 1;
    }
    const double opening = clock_seconds() - began;
    double best = default_seconds(input, &control, strtod(argv[1], NULL));
    if (isinf(best) || input->shape.rows == 0)
        return 0;
    printf("model %.6f %.0f %s\n", opening, shape_size(&input->shape), argv[2]);
    const Method *method;
    for (Index row = 0; (method = method_at(row)); row++)
        if (method_role(method, METHOD_AUTO) == ROLE_FIRST && isfinite(method->guess(input).work))
            best = record_method(method, input, &control, best);
    return 0;
}
