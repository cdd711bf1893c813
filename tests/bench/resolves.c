/* resolves [-n COUNT] MODEL...: re-solves after small changes, beside other libraries.
 *
 * For each model and each kind of change, all start from the same optimal basis and take the same
 * COUNT seeded changes (default 1000), with a solve after each. The loops of data/examples follow:
 * their calls of splp_solve come here, and the others get the line that was added since the last.
 * The time covers the edit and the solve, on one thread. */
#include "base/watch.h"
#include "bench/libraries.h"

/* The examples' main functions, and what they call for splp_solve. See the Makefile. */
int cutting_stock(void);
int gomory_cuts(void);
splp_status solve_for_example(splp_problem *example);

/* One row of the table. The last place of each array is splp's. */
typedef struct {
    splp_problem *problem;
    void *model[LIBRARIES];
    double seconds[LIBRARIES + 1], iterations[LIBRARIES + 1];
    long solves, differing[LIBRARIES];
} Race;

static struct {
    double logarithms[LIBRARIES], worst[LIBRARIES];
    long rows, differing;
} total;

static Race example_race;

static Race start_race(splp_problem *solved) {
    Race race = {.problem = splp_copy(solved)};
    need(race.problem && !splp_set_option(race.problem, "threads", "1") &&
             splp_solve(race.problem) == SPLP_OPTIMAL,
         "a copy has no optimum");
    for (int k = 0; k < LIBRARIES; k++)
        race.model[k] = LIBRARY[k].open(race.problem);
    return race;
}

static void resolve_all(Race *race, const Change *change) {
    splp_problem *const p = race->problem;
    double start = clock_seconds();
    need(make_change(p, change) && splp_solve(p) == SPLP_OPTIMAL, "splp found no optimum");
    race->seconds[LIBRARIES] += clock_seconds() - start;
    race->iterations[LIBRARIES] += splp_get_number(p, SPLP_ITERATIONS);
    race->solves++;
    const double ours = splp_get_number(p, SPLP_OBJECTIVE) - splp_get_number(p, SPLP_CONSTANT);
    for (int k = 0; k < LIBRARIES; k++) {
        start = clock_seconds();
        race->iterations[k] += LIBRARY[k].resolve(race->model[k], change);
        race->seconds[k] += clock_seconds() - start;
        race->differing[k] +=
            !(fabs(ours - LIBRARY[k].objective(race->model[k])) <= 1e-6 * (1 + fabs(ours)));
    }
}

static void end_race(Race *race, const char *name, const char *kind) {
    const double each = 1 / (double)race->solves;
    printf("%-14s %-6s %6ld %8.3f %7.1f", name, kind, race->solves,
           1e3 * race->seconds[LIBRARIES] * each, race->iterations[LIBRARIES] * each);
    for (int k = 0; k < LIBRARIES; k++) {
        const double ratio = race->seconds[LIBRARIES] / race->seconds[k];
        printf(" %11.2f %7.1f %6ld", ratio, race->iterations[k] * each, race->differing[k]);
        total.logarithms[k] += log(ratio);
        total.worst[k] = larger(total.worst[k], ratio);
        total.differing += race->differing[k];
        LIBRARY[k].close(race->model[k]);
    }
    printf("\n");
    fflush(stdout);
    total.rows++;
    splp_free(race->problem);
    *race = (Race){0};
}

static void race_on_model(const char *path, long count) {
    static const char *const NAMES[KINDS] = {"bound", "cost", "row", "column"};
    splp_problem *const p = splp_new();
    need(p, "out of memory");
    need(!splp_read_model(p, path), splp_message(p));
    need(splp_solve(p) == SPLP_OPTIMAL, "the model has no optimum");
    splp_problem *const anchor = anchor_problem(p);
    need(anchor && splp_solve(anchor) == SPLP_OPTIMAL, "found no anchor");
    for (Kind kind = 0; kind < KINDS; kind++) {
        Race race = start_race(p);
        Changer changer = {
            race.problem, of_columns(anchor, SPLP_VALUE), typical_cost_of(p), {2 + kind}};
        for (long k = 0; k < count; k++) {
            const Change change = draw_change(&changer, kind);
            resolve_all(&race, &change);
        }
        end_race(&race, strrchr(path, '/') ? strrchr(path, '/') + 1 : path, NAMES[kind]);
    }
    splp_free(anchor);
    splp_free(p);
}

splp_status solve_for_example(splp_problem *example) {
    const splp_status status = splp_solve(example);
    if (example_race.problem) {
        const bool has_new_row =
            splp_get_count(example, SPLP_ROWS) > splp_get_count(example_race.problem, SPLP_ROWS);
        const Change change = last_line(example, has_new_row ? ROW : COLUMN);
        resolve_all(&example_race, &change);
    } else {
        example_race = start_race(example);
    }
    return status;
}

int main(int argc, char **argv) {
    const bool has_count = argc > 2 && strcmp(argv[1], "-n") == 0;
    const long count = has_count ? strtol(argv[2], NULL, 10) : 1000;
    need(count > 0, "usage: resolves [-n COUNT] MODEL...");
    printf("%-14s %-6s %6s %8s %7s", "model", "change", "solves", "splp ms", "pivots");
    for (int k = 0; k < LIBRARIES; k++)
        printf(" splp / %-4s %7s %6s", LIBRARY[k].name, "pivots", "differ");
    printf("\n");
    for (int k = has_count ? 3 : 1; k < argc; k++)
        race_on_model(argv[k], count);
    need(cutting_stock() == 0, "an example has failed");
    end_race(&example_race, "cutting_stock", "column");
    need(gomory_cuts() == 0, "an example has failed");
    end_race(&example_race, "gomory_cuts", "row");
    for (int k = 0; k < LIBRARIES; k++)
        printf("splp / %s: geometric mean %.2f, worst %.2f\n", LIBRARY[k].name,
               exp(total.logarithms[k] / (double)total.rows), total.worst[k]);
    return total.differing > 0;
}
