/* resolves [-n COUNT] MODEL...: re-solves after small changes, beside Clp's library.
 *
 * For each model and each kind of change, both solvers start from an optimum and take the same
 * COUNT seeded changes (default 1000), with a solve after each. The time covers the edit and the
 * solve, on one thread. Clp keeps its basis, skips presolve, and uses the method for which the
 * basis stays feasible: the dual after a bound or a row, and the primal after a cost or a column.
 */
#include "base/watch.h"
#include "bench/changes.h"

#include <coin/Clp_C_Interface.h>
#include <float.h>
#include <stdio.h>
#include <stdlib.h>

static void need(bool condition, const char *cause) {
    if (condition)
        return;
    fprintf(stderr, "resolves: %s\n", cause);
    exit(1);
}

static bool edit_splp(splp_problem *p, Kind kind, const Change *c) {
    const splp_part part = kind == ROW ? SPLP_ROWS : SPLP_COLUMNS;
    const int32_t k = kind == ROW || kind == COLUMN ? splp_get_count(p, part) : c->column;
    if (kind == BOUND)
        return !splp_set_array(p, part, SPLP_LOWER, k, 1, &c->lower) &&
               !splp_set_array(p, part, SPLP_UPPER, k, 1, &c->upper);
    if (kind != COST && (splp_add(p, part, 1, &c->lower, &c->upper, NULL) ||
                         splp_set_lines(p, part, k, 1, c->start, c->index, c->value)))
        return false;
    return kind == ROW || !splp_set_array(p, part, SPLP_COST, k, 1, &c->cost);
}

/* Clp's arrays are written in place, which is the cheapest way that its C interface has. */
static void resolve_clp(Clp_Simplex *clp, Kind kind, const Change *c) {
    if (kind == BOUND) {
        Clp_columnLower(clp)[c->column] = larger(c->lower, -DBL_MAX);
        Clp_columnUpper(clp)[c->column] = smaller(c->upper, DBL_MAX);
    } else if (kind == COST) {
        Clp_objective(clp)[c->column] = c->cost;
    } else if (kind == ROW) {
        Clp_addRows(clp, 1, &c->lower, &c->upper, c->start, c->index, c->value);
    } else {
        Clp_addColumns(clp, 1, &c->lower, &c->upper, &c->cost, c->start, c->index, c->value);
    }
    (kind == BOUND || kind == ROW ? Clp_dual : Clp_primal)(clp, 0);
}

static bool answers_agree(const splp_problem *p, Clp_Simplex *clp) {
    const double ours = splp_get_number(p, SPLP_OBJECTIVE) - splp_get_number(p, SPLP_CONSTANT);
    return Clp_isProvenOptimal(clp) &&
           fabs(ours - Clp_objectiveValue(clp)) <= 1e-6 * (1 + fabs(ours));
}

/* Prints the rest of a line of the table, and returns the ratio of the times. */
static double measure(LineReader *input, Clp_Simplex *clp, Kind kind, long count,
                      long *disagreements) {
    splp_problem *const p = input->problem;
    double seconds[2] = {0}, iterations[2] = {0};
    long differing = 0;
    for (long k = 0; k < count; k++) {
        const Change change = draw_change(input, kind);
        const double start = clock_seconds();
        need(edit_splp(p, kind, &change) && splp_solve(p) == SPLP_OPTIMAL,
             "splp found no optimum after a change");
        const double middle = clock_seconds();
        resolve_clp(clp, kind, &change);
        seconds[1] += clock_seconds() - middle;
        seconds[0] += middle - start;
        iterations[0] += splp_get_number(p, SPLP_ITERATIONS);
        iterations[1] += Clp_numberIterations(clp);
        differing += !answers_agree(p, clp);
    }
    const double each = 1 / (double)count;
    printf(" %9.3f %9.3f %6.2f %10.1f %10.1f %6ld\n", 1e3 * seconds[0] * each,
           1e3 * seconds[1] * each, seconds[0] / seconds[1], iterations[0] * each,
           iterations[1] * each, differing);
    fflush(stdout);
    *disagreements += differing;
    return seconds[0] / seconds[1];
}

/* Solved, from the statuses if there are any. */
static Clp_Simplex *clp_of(splp_problem *p, const unsigned char *statuses) {
    const int32_t n = splp_get_count(p, SPLP_COLUMNS);
    const int32_t *rows = NULL;
    const double *values = NULL;
    int32_t *const start = calloc((size_t)n + 1, sizeof *start);
    need(start && n > 0, "out of memory, or no columns");
    for (int32_t j = 0; j < n; j++)
        start[j + 1] = start[j] + splp_get_column(p, j, &rows, &values);
    splp_get_column(p, 0, &rows, &values); /* the other columns follow it in memory */
    Clp_Simplex *const clp = Clp_newModel();
    Clp_setLogLevel(clp, 0);
    Clp_loadProblem(clp, n, splp_get_count(p, SPLP_ROWS), start, rows, values,
                    of_columns(p, SPLP_LOWER), of_columns(p, SPLP_UPPER), of_columns(p, SPLP_COST),
                    splp_get_array(p, SPLP_ROWS, SPLP_LOWER),
                    splp_get_array(p, SPLP_ROWS, SPLP_UPPER));
    Clp_setOptimizationDirection(clp, splp_get_number(p, SPLP_SENSE));
    free(start);
    if (statuses)
        Clp_copyinStatus(clp, statuses);
    else
        Clp_initialSolve(clp);
    Clp_dual(clp, 0);
    return clp;
}

static splp_problem *solved_copy(splp_problem *p) {
    splp_problem *const copy = splp_copy(p);
    need(copy && splp_solve(copy) == SPLP_OPTIMAL, "a copy has no optimum");
    return copy;
}

static void measure_model(const char *path, long count, double ratios[KINDS], long *disagreements) {
    static const char *const NAMES[KINDS] = {"bound", "cost", "row", "column"};
    splp_problem *const p = splp_new();
    need(p && !splp_set_option(p, "threads", "1"), "out of memory");
    need(!splp_read_model(p, path), splp_message(p));
    need(splp_solve(p) == SPLP_OPTIMAL, "the model has no optimum");
    splp_problem *const anchor = anchor_problem(p);
    need(anchor && splp_solve(anchor) == SPLP_OPTIMAL, "found no anchor");
    Clp_Simplex *const first = clp_of(p, NULL);
    for (Kind kind = 0; kind < KINDS; kind++) {
        LineReader input = {
            solved_copy(p), of_columns(anchor, SPLP_VALUE), typical_cost_of(p), {2 + kind}};
        Clp_Simplex *const clp = clp_of(p, Clp_statusArray(first));
        printf("%-14s %-6s", strrchr(path, '/') ? strrchr(path, '/') + 1 : path, NAMES[kind]);
        ratios[kind] = measure(&input, clp, kind, count, disagreements);
        splp_free(input.problem);
        Clp_deleteModel(clp);
    }
    Clp_deleteModel(first);
    splp_free(anchor);
    splp_free(p);
}

int main(int argc, char **argv) {
    const bool has_count = argc > 2 && strcmp(argv[1], "-n") == 0;
    const long count = has_count ? strtol(argv[2], NULL, 10) : 1000;
    const int first = has_count ? 3 : 1;
    need(count > 0 && first < argc, "usage: resolves [-n COUNT] MODEL...");
    printf("%-14s %-6s %9s %9s %6s %10s %10s %6s\n", "model", "change", "splp ms", "Clp ms",
           "ratio", "splp iter", "Clp iter", "differ");
    double sum = 0, logarithms = 0, worst = 0, ratios[KINDS];
    long disagreements = 0;
    for (int k = first; k < argc; k++) {
        measure_model(argv[k], count, ratios, &disagreements);
        for (Kind kind = 0; kind < KINDS; kind++) {
            sum += ratios[kind];
            logarithms += log(ratios[kind]);
            worst = larger(worst, ratios[kind]);
        }
    }
    const int lines = KINDS * (argc - first);
    printf("ratio: mean %.2f, geometric mean %.2f, worst %.2f; %ld answers differ\n", sum / lines,
           exp(logarithms / lines), worst, disagreements);
    return disagreements > 0;
}
