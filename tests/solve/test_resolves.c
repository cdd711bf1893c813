/* Long sequences of edits and re-solves, on rounded data in any units. Each optimum that the kept
 * proof vouches for must pass the full proof as it is, and each answer must be a cold solve's. */
#include "api/problem.h"
#include "proof/prove.h"
#include "support/handle.h"
#include "support/planted.h"
#include "support/test.h"

enum { STEPS = 400, MOST_LINES = 60 };

typedef struct {
    Random random;
    splp_problem *problem;
    double unit[2][MOST_LINES]; /* by splp_part: of the values */
    int decades;                /* that the units span, either way */
    long optima, kept;
} Walk;

static double draw_unit(Walk *w) {
    return pow(10, w->decades * (2 * random_unit(&w->random) - 1));
}

/* Few different ones, so that there are ties. */
static double draw_number(Walk *w) {
    return 0.1 * (random_index(&w->random, 15) - 7);
}

static bool happens(Walk *w, Index one_in) {
    return random_index(&w->random, one_in) == 0;
}

static int32_t draw_line(Walk *w, splp_part part) {
    return random_index(&w->random, splp_get_count(w->problem, part));
}

static void set(Walk *w, splp_part part, splp_array which, int32_t k, double value) {
    OK(splp_set_array(w->problem, part, which, k, 1, &value));
}

/* Zero is feasible, unless a bound has drifted past it. */
static void draw_bounds(Walk *w, splp_part part, int32_t k) {
    const bool is_fixed = happens(w, 6),
               is_open = !is_fixed && happens(w, part == SPLP_ROWS ? 3 : 30);
    const double unit = is_fixed ? 0 : w->unit[part][k];
    set(w, part, SPLP_LOWER, k, happens(w, 2) ? 0 : -unit * fabs(draw_number(w)));
    set(w, part, SPLP_UPPER, k, is_open ? INFINITY : unit * fabs(draw_number(w)));
}

static void add_line(Walk *w, splp_part part) {
    const int32_t k = splp_get_count(w->problem, part);
    if (k == MOST_LINES)
        return;
    OK(splp_add(w->problem, part, 1, NULL, NULL, NULL));
    w->unit[part][k] = draw_unit(w);
    draw_bounds(w, part, k);
    const splp_part other = part == SPLP_ROWS ? SPLP_COLUMNS : SPLP_ROWS;
    for (int left = 4; left > 0 && splp_get_count(w->problem, other) > 0; left--) {
        const int32_t across = draw_line(w, other);
        const int32_t i = part == SPLP_ROWS ? k : across, j = part == SPLP_ROWS ? across : k;
        const double entry = draw_number(w) * w->unit[SPLP_ROWS][i] / w->unit[SPLP_COLUMNS][j];
        OK(splp_set_entries(w->problem, 1, &i, &j, &entry, SPLP_SET));
    }
}

static splp_part draw_part(Walk *w) {
    return happens(w, 2) ? SPLP_ROWS : SPLP_COLUMNS;
}

static void change_bounds(Walk *w) {
    const splp_part part = draw_part(w);
    draw_bounds(w, part, draw_line(w, part));
}

static void change_cost(Walk *w) {
    const int32_t j = draw_line(w, SPLP_COLUMNS);
    set(w, SPLP_COLUMNS, SPLP_COST, j, draw_number(w) / w->unit[SPLP_COLUMNS][j]);
}

/* By less than any tolerance, which still breaks ties. */
static void drift(Walk *w) {
    const splp_part part = draw_part(w);
    const int32_t k = draw_line(w, part);
    const bool is_cost = part == SPLP_COLUMNS && happens(w, 2);
    const splp_array which = is_cost ? SPLP_COST : SPLP_UPPER;
    const double step = pow(10, -8 - random_index(&w->random, 4)) * fabs(draw_number(w));
    set(w, part, which, k,
        splp_get_array(w->problem, part, which)[k] +
            (is_cost ? step / w->unit[part][k] : step * w->unit[part][k]));
}

static void change_rarely(Walk *w) {
    const int32_t j = draw_line(w, SPLP_COLUMNS);
    switch (random_index(&w->random, 12)) {
    case 0:
        OK(splp_set_number(w->problem, SPLP_SENSE, -splp_get_number(w->problem, SPLP_SENSE)));
        break;
    case 1: /* one flux, as in a variability analysis */
        for (int32_t k = 0; k < splp_get_count(w->problem, SPLP_COLUMNS); k++)
            set(w, SPLP_COLUMNS, SPLP_COST, k, k == j);
        break;
    case 2:
        set(w, SPLP_COLUMNS, SPLP_LOWER, j, 0.05 * w->unit[SPLP_COLUMNS][j]);
        assert_int_not_equal(splp_solve(w->problem), SPLP_ERROR);
        draw_bounds(w, SPLP_COLUMNS, j);
        break;
    case 3: /* the origin becomes the optimum */
        for (int32_t k = 0; k < splp_get_count(w->problem, SPLP_COLUMNS); k++) {
            set(w, SPLP_COLUMNS, SPLP_LOWER, k, 0);
            set(w, SPLP_COLUMNS, SPLP_COST, k,
                splp_get_number(w->problem, SPLP_SENSE) / w->unit[SPLP_COLUMNS][k]);
        }
        break;
    case 4:
        add_line(w, draw_part(w));
        break;
    default:
        break;
    }
}

static void assert_proved_afresh(const Walk *w) {
    const Lp *lp = &w->problem->model.lp;
    const Solution *kept = &w->problem->answer.solution;
    Answer full = {0};
    require(solution_allocate(&full.solution, lp));
    full.solution.status = SPLP_OPTIMAL;
    COPY(full.solution.basis, kept->basis, lp_variables(lp));
    SolveControl control = {&(Log){0}, &(Watch){.deadline = INFINITY}, 0, INT64_MAX, 0};
    const char *cause = NULL;
    require(prove(lp, &(ProofSettings){.refinement.control = &control, .tolerance = 1e-7}, &full,
                  &cause));
    assert_int_equal(full.solution.status, SPLP_OPTIMAL);
    assert_int_equal(control.iterations, 0);
    assert_near(kept->objective, full.solution.objective, 1e-14);
    for (Index k = 0; k < lp_variables(lp); k++) {
        const Index n = lp->a.columns;
        const double unit = k < n ? w->unit[SPLP_COLUMNS][k] : w->unit[SPLP_ROWS][k - n];
        assert_near(kept->value[k] / unit, full.solution.value[k] / unit, 1e-11);
        assert_near(kept->dual[k] * unit, full.solution.dual[k] * unit, 1e-9);
    }
    solution_free(&full.solution);
    assert_true(splp_get_number(w->problem, SPLP_PRIMAL_RESIDUAL) <= 1e-7);
    assert_int_not_equal(w->problem->answer.verdict.finding, CLAIM_FAILS);
}

static void solve_and_compare(Walk *w) {
    splp_problem *const cold = splp_copy(w->problem);
    require(cold);
    OK(splp_set_basis(cold, NULL, NULL));
    const splp_status status = splp_solve(w->problem);
    assert_in_range(status, SPLP_OPTIMAL, SPLP_UNBOUNDED);
    assert_int_equal(status, splp_solve(cold));
    if (status == SPLP_OPTIMAL)
        assert_near(splp_get_number(w->problem, SPLP_OBJECTIVE),
                    splp_get_number(cold, SPLP_OBJECTIVE), 1e-9);
    splp_free(cold);
    w->optima += status == SPLP_OPTIMAL;
    w->kept += w->problem->answer.lacks_verdict;
    if (w->problem->answer.lacks_verdict)
        assert_proved_afresh(w);
}

static void kept_proofs_agree_with_full_ones(void **state) {
    (void)state;
    static void (*const MOVES[])(Walk *) = {change_bounds, change_cost, drift, change_rarely};
    static const char *const METHODS[] = {"auto", "auto", "primal", "dual"};
    const char *trials = getenv("SPLP_TRIALS");
    Walk w = {0};
    for (long seed = 0; seed < (trials ? strtol(trials, NULL, 10) : 40); seed++) {
        w.random.state = (uint64_t)seed;
        w.decades = 2 * (int)(seed % 3);
        w.problem = new_problem(
            (const char *[]){"method", METHODS[seed % LENGTH(METHODS)], "threads", "1", NULL});
        for (int k = 0; k < 50; k++)
            add_line(&w, k % 5 < 2 ? SPLP_ROWS : SPLP_COLUMNS);
        for (int step = 0; step < STEPS; step++) {
            MOVES[random_index(&w.random, LENGTH(MOVES))](&w);
            if (!happens(&w, 3))
                solve_and_compare(&w);
        }
        splp_free(w.problem);
    }
    print_message("the kept proof gave %ld of %ld optima\n", w.kept, w.optima);
    assert_true(w.kept > w.optima * 3 / 4);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(kept_proofs_agree_with_full_ones)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
