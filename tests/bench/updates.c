/* updates [MODEL]...: the six ways of handling the basis, under the SPLP engine without presolve.
 * With no model it takes seeded random LPs of the sparse-LU paper's five sizes and densities. */
#include "base/random.h"
#include "format/read.h"
#include "presolve/scale.h"
#include "simplex/crash.h"
#include "simplex/primal/primal.h"

#include <stdio.h>
#include <stdlib.h>

enum { SEEDS = 20, RUNS = 3 };

typedef struct {
    double seconds, iterations, nonzeros,
        residual; /* sums over the LPs, and the largest residual */
    int fallbacks, count;
} Tally;

static void need(bool condition) {
    if (condition)
        return;
    fputs("updates: out of memory, a bad model, or no optimum\n", stderr);
    exit(1);
}

/* max |Ax - w|, relative to the largest value. */
static double residual_of(const Lp *lp, const Simplex *s, double *value) {
    COPY(value, s->value, s->variables);
    for (Index p = 0; p < s->rows; p++)
        value[s->basic[p]] = s->at[p].value;
    const double size = 1 + max_norm(value, s->variables);
    for (Index j = 0; j < s->columns; j++)
        slice_add(matrix_column(&lp->a, j), -value[j], value + s->columns);
    return max_norm(value + s->columns, s->rows) / size;
}

typedef struct {
    double *value, nonzeros, residual;
} Sample;

static void take_sample(void *context, const Simplex *s) {
    Sample *const sample = context;
    sample->nonzeros = larger(sample->nonzeros, (double)factors_nonzeros(s->factors));
    sample->residual = larger(sample->residual, residual_of(s->lp, s, sample->value));
}

/* The first run is sampled as it goes, and the others are timed. */
static void measure(const Lp *lp, UpdateMethod method, Tally *tally) {
    Solution solution;
    need(solution_allocate(&solution, lp));
    Sample sample = {solution.value, 0, 0};
    double best = INFINITY;
    for (int k = 0; k <= RUNS && (best == INFINITY || best < 1); k++) {
        SolveControl control = {&(Log){0}, &(Watch){.deadline = INFINITY},
                                .iteration_limit = INT64_MAX};
        const SimplexSettings settings = {.update = method,
                                          .tolerance = 1e-7,
                                          .observer = k == 0 ? take_sample : NULL,
                                          .observer_context = &sample};
        const double start = clock_seconds();
        Simplex *const s = simplex_new(lp, &settings, &control);
        set_logical_basis(lp, solution.basis);
        need(s && crash_basis(lp, solution.basis));
        simplex_load_basis(s, solution.basis);
        need(primal_solve(s, solution.ray) == SPLP_OPTIMAL);
        best = k == 0 ? best : smaller(best, clock_seconds() - start);
        if (k == 0) {
            take_sample(&sample, s);
            tally->iterations += (double)control.iterations;
            tally->fallbacks += factors_method(s->factors) != method;
        }
        simplex_free(s);
    }
    *tally = (Tally){tally->seconds + best,
                     tally->iterations,
                     tally->nonzeros + sample.nonzeros,
                     larger(tally->residual, sample.residual),
                     tally->fallbacks,
                     tally->count + 1};
    solution_free(&solution);
}

static void measure_all(const Lp *lp, Tally *tallies) {
    ScaledLp scaled;
    need(scale_lp(lp, &(ScaleSettings){0}, &scaled));
    for (UpdateMethod method = 0; method < UPDATE_METHODS; method++)
        measure(&scaled.lp, method, &tallies[method]);
    lp_free(&scaled.lp);
}

static void print_tallies(const char *set, const Tally *tallies) {
    static const char *const NAMES[] = {"reid",         "forrest-tomlin", "bartels-golub",
                                        "product-form", "static-lu",      "cg"};
    for (UpdateMethod method = 0; method < UPDATE_METHODS; method++) {
        const Tally t = tallies[method];
        printf("%-9s %-15s %9.3f ms %7.2f %10.0f %9.0f %9.0e %6d/%d\n", set, NAMES[method],
               1e3 * t.seconds / t.count, t.seconds / tallies[0].seconds, t.iterations / t.count,
               t.nonzeros / t.count, t.residual, t.fallbacks, t.count);
    }
}

/* Maximise c'x with Ax <= b and x >= 0, all data positive. */
static void draw(Lp *lp, Index rows, Index columns, double density, uint64_t seed) {
    Random random = {seed};
    need(lp_allocate(lp, rows, columns, rows * columns));
    lp->maximise = true;
    for (Index j = 0, entries = 0; j < columns; lp->a.start[++j] = entries) {
        for (Index i = 0; i < rows; i++) {
            lp->a.index[entries] = i;
            lp->a.value[entries] = 1 + 9 * random_unit(&random);
            entries += i == j % rows || random_unit(&random) < density;
        }
        lp->cost[j] = 1 + 9 * random_unit(&random);
        lp->upper[j] = INFINITY;
    }
    for (Index k = columns; k < columns + rows; k++) {
        lp->lower[k] = -INFINITY;
        lp->upper[k] = 100 + 100 * random_unit(&random);
    }
}

static void repeat_the_papers_experiment(void) {
    static const struct {
        Index rows, columns;
        double density;
    } SHAPES[] = {
        {10, 15, 0.885}, {20, 30, 0.367}, {50, 75, 0.347}, {30, 65, 0.546}, {100, 200, 0.514}};
    for (Index k = 0; k < LENGTH(SHAPES); k++) {
        Tally tallies[UPDATE_METHODS] = {{0}};
        for (uint64_t seed = 0; seed < SEEDS; seed++) {
            Lp lp;
            draw(&lp, SHAPES[k].rows, SHAPES[k].columns, SHAPES[k].density, seed);
            measure_all(&lp, tallies);
            lp_free(&lp);
        }
        char name[32];
        snprintf(name, sizeof name, "%dx%d", SHAPES[k].rows, SHAPES[k].columns);
        print_tallies(name, tallies);
    }
}

int main(int argc, char **argv) {
    puts("LPs       method             mean time  /reid iterations  nonzeros  residual  fell back");
    if (argc == 1)
        repeat_the_papers_experiment();
    Tally tallies[UPDATE_METHODS] = {{0}};
    for (int k = 1; k < argc; k++) {
        Model model;
        need(read_model(argv[k], &(ReadSettings){0}, &(Log){0}, &(Watch){.deadline = INFINITY},
                        &model));
        measure_all(&model.lp, tallies);
        model_free(&model);
    }
    if (argc > 1)
        print_tallies("models", tallies);
    return 0;
}
