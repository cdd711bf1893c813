/* Whole solves of LPs with a planted symmetry. */
#include "support/files.h"
#include "support/handle.h"
#include "support/planted.h"
#include "support/symmetric.h"
#include "support/test.h"

#define OPTIONS(...) ((const char *[]){__VA_ARGS__, NULL})

static Planted symmetric_lp(Random *random, Recipe recipe, Index copies) {
    Planted planted = plant(random, recipe);
    plant_symmetry(random, &planted.model, copies);
    return planted;
}

static Planted random_symmetric_lp(uint64_t seed) {
    Random random = {seed};
    Recipe recipe = random_recipe(&random, seed % 10 == 0 ? 40 : 12);
    recipe.density = larger(recipe.density, 0.3);
    return symmetric_lp(&random, recipe, 2 << seed % 3);
}

/* Presolve breaks its symmetry, and is undone. */
static splp_problem *larger_problem(splp_status status, const char *const *options) {
    Random random = {5};
    Planted planted = symmetric_lp(&random, (Recipe){40, 50, 0.2, 0.3, 0, status}, 8);
    return problem_of(&planted.model, options);
}

static Index count_basic(splp_problem *problem) {
    Index count = 0;
    for (splp_part part = SPLP_ROWS; part <= SPLP_COLUMNS; part++) {
        for (Index k = 0; k < splp_get_count(problem, part); k++)
            count += splp_get_basis(problem, part, k) == SPLP_BASIC;
    }
    return count;
}

/* Frees the problem. Returns whether it was folded. */
static bool assert_solved(splp_problem *problem, splp_status status, double objective,
                          uint64_t seed) {
    Transcript log;
    transcribe(problem, &log);
    const splp_status found = splp_solve(problem);
    const double value = splp_get_number(problem, SPLP_OBJECTIVE);
    if (found != status ||
        (status == SPLP_OPTIMAL && fabs(value - objective) > 1e-6 * (1 + fabs(objective))))
        fail_msg("seed %d: %s %.12g, expected %s %.12g", (int)seed, splp_status_name(found), value,
                 splp_status_name(status), objective);
    if (strcmp(splp_get_option(problem, "crossover"), "on") == 0)
        assert_int_equal(count_basic(problem), splp_get_count(problem, SPLP_ROWS));
    splp_free(problem);
    return strstr(log.text, "folding") != NULL;
}

/* SPLP_TRIALS asks for a longer search. */
static uint64_t trials(void) {
    const char *wanted = getenv("SPLP_TRIALS");
    return wanted ? strtoull(wanted, NULL, 10) : 2000;
}

static void planted_answers_are_found_by_folding(void **state) {
    (void)state;
    static const char *const CHOICES[][5] = {{NULL},
                                             {"method", "primal"},
                                             {"method", "barrier"},
                                             {"method", "dual"},
                                             {"crossover", "off"},
                                             {"method", "barrier", "crossover", "off"},
                                             {"method", "pdhg"}};
    uint64_t folded[SPLP_UNBOUNDED + 1] = {0};
    for (uint64_t seed = 0; seed < trials(); seed++) {
        Planted planted = random_symmetric_lp(seed);
        splp_problem *const problem = problem_of(&planted.model, CHOICES[seed % LENGTH(CHOICES)]);
        folded[planted.status] += assert_solved(problem, planted.status, planted.objective, seed);
    }
    for (splp_status status = SPLP_OPTIMAL; status <= SPLP_UNBOUNDED; status++)
        assert_true(folded[status] > trials() / 40);
}

/* Gives a column other units, which keeps the answer; or changes its cost, a bound or an entry. */
static void disturb(Lp *lp, Index j, uint64_t way) {
    const double unit = way == 0 ? 4 : 1;
    lp->cost[j] = unit * lp->cost[j] - (way == 1);
    lp->lower[j] /= unit;
    lp->upper[j] = lp->upper[j] / unit + (way == 2);
    for (Index at = lp->a.start[j]; at < lp->a.start[j + 1]; at++)
        lp->a.value[at] *= way == 3 && at == lp->a.start[j] ? 1.25 : unit;
}

static void a_symmetry_that_is_slightly_broken_gives_the_same_answer(void **state) {
    (void)state;
    uint64_t folded = 0;
    for (uint64_t seed = 0; seed < trials(); seed++) {
        Planted planted = random_symmetric_lp(seed);
        Lp *const lp = &planted.model.lp;
        if (lp->a.columns > 0)
            disturb(lp, random_index(&(Random){seed}, lp->a.columns), seed % 4);
        splp_problem *const problem = problem_of(&planted.model, NULL);
        splp_problem *const plain = splp_copy(problem);
        OK(splp_set_option(plain, "fold", "off"));
        const splp_status status = splp_solve(plain);
        folded += assert_solved(problem, status, splp_get_number(plain, SPLP_OBJECTIVE), seed);
        splp_free(plain);
    }
    assert_true(folded > trials() / 100);
}

static void assert_log(const char *const *options, bool folds, bool unfolds) {
    splp_problem *const problem = larger_problem(SPLP_OPTIMAL, options);
    Transcript log;
    transcribe(problem, &log);
    assert_int_equal(splp_solve(problem), SPLP_OPTIMAL);
    assert_int_equal(strstr(log.text, "folding leaves") != NULL, folds);
    assert_int_equal(strstr(log.text, "unfolding to") != NULL, unfolds);
    splp_free(problem);
}

static void the_options_decide_how_far_it_goes(void **state) {
    (void)state;
    assert_log(NULL, true, true);
    assert_log(OPTIONS("fold", "off"), false, false);
    assert_log(OPTIONS("presolve", "off"), false, false);
    assert_log(OPTIONS("crossover", "off"), true, false);
    assert_log(OPTIONS("crossover", "off", "method", "dual"), true, true);
}

/* Packs balls of radius 1 into the cube of dimension 7, as the Hamming code does. Each corner that
 * is singled out leaves much of the symmetry, so it unfolds in many steps. */
static splp_problem *cube_packing(const char *method) {
    enum { DIMENSION = 7, CORNERS = 1 << DIMENSION };
    splp_problem *const problem = new_problem(OPTIONS("method", method, "threads", "1"));
    OK(splp_add(problem, SPLP_COLUMNS, CORNERS, NULL, NULL, NULL));
    for (int32_t i = 0; i < CORNERS; i++) {
        OK(splp_add(problem, SPLP_ROWS, 1, &(double){-INFINITY}, &(double){1}, NULL));
        OK(splp_set_array(problem, SPLP_COLUMNS, SPLP_COST, i, 1, &(double){-1}));
        for (int bit = 0; bit <= DIMENSION; bit++)
            OK(splp_set_entries(problem, 1, &i, &(int32_t){(i ^ 1 << bit) % CORNERS}, &(double){1},
                                SPLP_SET));
    }
    return problem;
}

/* Each run has two iterations, and knows of the last only by its checkpoint. Frees the problem. */
static void assert_resumed_in_steps(splp_problem *problem, splp_status status, bool has_basis) {
    splp_problem *const whole = splp_copy(problem);
    assert_int_equal(splp_solve(whole), status);
    OK(splp_set_option(problem, "max-iterations", "2"));
    Index runs = 1;
    for (; splp_solve(problem) == SPLP_ITERATION_LIMIT; runs++) {
        assert_true(2 * runs < 1.5 * splp_get_number(whole, SPLP_ITERATIONS) + 10);
        assert_true(!has_basis || count_basic(problem) == splp_get_count(problem, SPLP_ROWS));
        OK(splp_write_checkpoint(problem, scratch_path("saved")));
        splp_free(problem);
        problem = new_problem(OPTIONS("max-iterations", "2"));
        OK(splp_read_checkpoint(problem, scratch_path("saved")));
    }
    assert_true(runs > 3);
    assert_int_equal(splp_get_status(problem), status);
    if (status == SPLP_OPTIMAL)
        assert_near(splp_get_number(problem, SPLP_OBJECTIVE),
                    splp_get_number(whole, SPLP_OBJECTIVE), 1e-9);
    splp_free(problem);
    splp_free(whole);
}

static void a_stopped_run_keeps_its_work(void **state) {
    (void)state;
    assert_resumed_in_steps(cube_packing("auto"), SPLP_OPTIMAL, false);
    assert_resumed_in_steps(larger_problem(SPLP_OPTIMAL, OPTIONS("method", "barrier")),
                            SPLP_OPTIMAL, false);
    assert_resumed_in_steps(larger_problem(SPLP_INFEASIBLE, OPTIONS("method", "dual")),
                            SPLP_INFEASIBLE, true);
    assert_resumed_in_steps(larger_problem(SPLP_UNBOUNDED, OPTIONS("method", "primal")),
                            SPLP_UNBOUNDED, true);
}

static splp_request stop_at_zero(void *polls_left) {
    return --*(int *)polls_left < 0 ? SPLP_STOP : SPLP_CONTINUE;
}

static Index count_lines(const Transcript *log, const char *words) {
    Index count = 0;
    for (const char *at = log->text; (at = strstr(at, words)) != NULL; at++)
        count++;
    return count;
}

static void after_an_interrupt_at_any_poll_no_step_of_unfolding_is_repeated(void **state) {
    (void)state;
    Index steps = 0;
    splp_status status = SPLP_INTERRUPTED;
    for (int polls = -1; polls <= 0 || status == SPLP_INTERRUPTED; polls++) {
        splp_problem *const problem = cube_packing("dual");
        Transcript log;
        transcribe(problem, &log);
        int polls_left = polls;
        splp_on_interrupt(problem, polls < 0 ? NULL : stop_at_zero, &polls_left);
        status = splp_solve(problem);
        splp_on_interrupt(problem, NULL, NULL);
        assert_int_equal(splp_solve(problem), SPLP_OPTIMAL);
        assert_near(splp_get_number(problem, SPLP_OBJECTIVE), -16, 1e-9);
        steps = polls < 0 ? count_lines(&log, "unfolding to") : steps;
        assert_true(steps > 3 && count_lines(&log, "unfolding to") == steps);
        splp_free(problem);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(planted_answers_are_found_by_folding),
        cmocka_unit_test(a_symmetry_that_is_slightly_broken_gives_the_same_answer),
        cmocka_unit_test(the_options_decide_how_far_it_goes),
        cmocka_unit_test(a_stopped_run_keeps_its_work),
        cmocka_unit_test(after_an_interrupt_at_any_poll_no_step_of_unfolding_is_repeated),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
