/* Networks and their duals, hidden in LPs with a known answer. */
#include "methods/table.h"
#include "proof/check_numbers.h"
#include "support/files.h"
#include "support/handle.h"
#include "support/networks.h"
#include "support/test.h"

#define OPTIONS(...) ((const char *[]){__VA_ARGS__, NULL})

/* NONE if the stage has not run. */
static int64_t iterations_in(const splp_problem *problem, const char *name) {
    const splp_stage *stage = NULL;
    for (int k = 0; (stage = splp_get_stage(problem, k)) != NULL; k++)
        if (strcmp(stage->name, name) == 0)
            return stage->iterations;
    return NONE;
}

/* SPLP_TRIALS asks for a longer search. */
static uint64_t trials(uint64_t usual) {
    const char *wanted = getenv("SPLP_TRIALS");
    return wanted ? strtoull(wanted, NULL, 10) : usual;
}

static NetworkRecipe pure_recipe(Random *random, Index least_nodes, Index most_nodes) {
    static const splp_status STATUSES[] = {SPLP_OPTIMAL, SPLP_OPTIMAL, SPLP_INFEASIBLE,
                                           SPLP_UNBOUNDED};
    NetworkRecipe recipe = {.nodes = least_nodes};
    recipe.nodes += random_index(random, most_nodes - least_nodes + 1);
    recipe.arcs = recipe.nodes + random_index(random, 4 * recipe.nodes);
    recipe.is_dual = random_index(random, 2) == 0;
    recipe.status = STATUSES[random_index(random, LENGTH(STATUSES))];
    return recipe;
}

static splp_problem *solved(Planted planted, uint64_t seed, const char *const *options) {
    splp_problem *const problem = problem_of(&planted.model, options);
    const splp_status status = splp_solve(problem);
    const double objective = splp_get_number(problem, SPLP_OBJECTIVE);
    if (status != planted.status || (status == SPLP_OPTIMAL && fabs(objective - planted.objective) >
                                                                   1e-9 * (1 + fabs(objective))))
        fail_msg("seed %d: %s %.12g, planted %s %.12g", (int)seed, splp_status_name(status),
                 objective, splp_status_name(planted.status), planted.objective);
    return problem;
}

/* The proof would repair a wrong tree, so it must have nothing to do. */
static void the_tree_of_a_pure_network_is_its_optimal_basis(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < trials(4000); seed++) {
        Random random = {seed};
        const NetworkRecipe recipe = pure_recipe(&random, 1, seed % 10 == 0 ? 80 : 10);
        splp_problem *const p =
            solved(plant_network(&random, recipe), seed, OPTIONS("method", "network"));
        const bool is_optimal = recipe.status == SPLP_OPTIMAL;
        if ((iterations_in(p, "tree start") == NONE) != is_optimal ||
            (is_optimal && (iterations_in(p, "network") == NONE || iterations_in(p, "proof") > 0)))
            fail_msg("seed %d: the wrong stages have run", (int)seed);
        splp_free(p);
    }
}

/* Postsolve and a stopped run rely on the values, which the proof computes anew. */
static void the_values_and_duals_belong_to_the_tree(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < trials(1000); seed++) {
        Random random = {seed};
        NetworkRecipe recipe = pure_recipe(&random, 1, 20);
        recipe.status = SPLP_OPTIMAL;
        Planted planted = plant_network(&random, recipe);
        MethodInput input = {.lp = &planted.model.lp, .settings.choice = METHOD_NETWORK};
        SolveControl control = {&(Log){0}, &(Watch){.deadline = INFINITY}, 0, INT64_MAX, 0};
        require(input_prepare(&input) && input_seek_network(&input, false, &control));
        const MethodContext context = {.input = &input, .control = &control};
        void *const run = NETWORK.start(&context, (ByteCursor){0});
        Answer answer = {0};
        require(run && NETWORK.advance(run) == OUTCOME_ANSWER);
        require(solution_allocate(&answer.solution, input.lp) &&
                NETWORK.give(run, true, &answer.solution) &&
                check_numbers_to(input.lp, 1e-7, &answer));
        assert_int_equal(answer.verdict.finding, CLAIM_HOLDS);
        assert_near(answer.solution.objective, planted.objective, 1e-9);
        solution_free(&answer.solution);
        NETWORK.free(run);
        input_free(&input);
        model_free(&planted.model);
    }
}

/* The search is greedy, and may miss a few. */
static void side_lines_are_left_to_the_simplex_method(void **state) {
    (void)state;
    uint64_t found = 0;
    for (uint64_t seed = 0; seed < trials(300); seed++) {
        Random random = {seed};
        NetworkRecipe recipe = pure_recipe(&random, 80, 120);
        recipe.side_nodes = random_index(&random, 3);
        recipe.side_arcs = random_index(&random, 2) + (recipe.side_nodes == 0);
        splp_problem *const p =
            solved(plant_network(&random, recipe), seed, OPTIONS("method", "network"));
        found += iterations_in(p, "tree start") != NONE;
        splp_free(p);
    }
    assert_in_range(found, trials(300) * 9 / 10, trials(300));
}

static void the_default_method_finds_planted_answers(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < trials(40); seed++) {
        Random random = {seed};
        NetworkRecipe recipe = pure_recipe(&random, 300, 400);
        recipe.arcs += recipe.nodes;
        recipe.side_nodes = recipe.is_dual ? 0 : random_index(&random, 2);
        const char *presolves = recipe.side_nodes > 0 ? "off" : "on";
        splp_problem *const p =
            solved(plant_network(&random, recipe), seed, OPTIONS("presolve", presolves));
        assert_true(iterations_in(p, "network") != NONE);
        assert_string_not_equal(splp_get_text(p, SPLP_METHOD), "network");
        splp_free(p);
    }
}

static void other_models_go_to_the_dual_method(void **state) {
    (void)state;
    Transcript transcript;
    splp_problem *const p = covering_problem(100, 4, OPTIONS("method", "network"));
    transcribe(p, &transcript);
    assert_int_equal(splp_solve(p), SPLP_OPTIMAL);
    assert_contains(transcript.text, "the model is no network");
    assert_string_equal(splp_get_text(p, SPLP_METHOD), "dual");
    splp_free(p);
    for (uint64_t seed = 0; seed < trials(2000); seed++) {
        Random random = {seed};
        const Recipe recipe = random_recipe(&random, 12);
        splp_free(solved(plant(&random, recipe), seed, OPTIONS("method", "network")));
    }
}

/* A ring of nodes, or a part of it, whose arcs each multiply their flow by the gain. */
static EmbeddingKind kind_of_ring(Index nodes, Index arcs, double gain) {
    Pool pool = {0};
    Matrix a;
    require(matrix_allocate(&a, &pool, nodes, arcs, 2 * arcs));
    for (Index k = 0; k < 2 * arcs; k++) {
        a.index[k] = (k + 1) / 2 % nodes;
        a.value[k] = k % 2 == 0 ? 1 : -gain;
        a.start[k / 2 + 1] = k + 1;
    }
    Embedding e;
    require(find_embedding(&a, SIDES_NONE, NULL, &e));
    pool_free(&e.pool);
    pool_free(&pool);
    return e.kind;
}

static void gains_count_only_if_moderate_scales_remove_them(void **state) {
    (void)state;
    assert_int_equal(kind_of_ring(9, 9, 1), EMBEDDING_PRIMAL);
    assert_int_equal(kind_of_ring(9, 9, 0.999), EMBEDDING_NONE);
    assert_int_equal(kind_of_ring(9, 9, -1), EMBEDDING_NONE);
    assert_int_equal(kind_of_ring(10, 10, -1), EMBEDDING_PRIMAL);
    assert_int_equal(kind_of_ring(10, 9, 0.5), EMBEDDING_PRIMAL);
    assert_int_equal(kind_of_ring(2000, 1999, 0.5), EMBEDDING_NONE);
}

static void presolve_can_reveal_a_network(void **state) {
    (void)state;
    enum { NODES = 300, DEGREE = 4 };
    Transcript transcript;
    splp_problem *const p = flow_problem(NODES, DEGREE, NULL);
    for (int32_t j = 0; j < NODES * DEGREE; j++) {
        OK(splp_add(p, SPLP_ROWS, 1, NULL, &(double){9}, NULL));
        OK(splp_set_entries(p, 1, &(int32_t){NODES + j}, &j, &(double){1}, SPLP_SET));
    }
    transcribe(p, &transcript);
    assert_int_equal(splp_solve(p), SPLP_OPTIMAL);
    assert_contains(strstr(transcript.text, "presolve leaves"), "the model is a network of");
    assert_true(iterations_in(p, "network") > 0);
    splp_free(p);
}

/* A run that started afresh each time would never end. */
static void a_stopped_run_goes_on_from_its_tree(void **state) {
    (void)state;
    const char *path = scratch_path("stopped");
    for (uint64_t seed = 0; seed < trials(30); seed++) {
        Random random = {seed};
        NetworkRecipe recipe = pure_recipe(&random, 40, 60);
        recipe.side_nodes = seed % 3 == 0;
        Planted planted = plant_network(&random, recipe);
        splp_problem *p = problem_of(&planted.model, OPTIONS("method", "network"));
        for (int pieces = 0;; pieces++) {
            OK(splp_set_option(p, "max-iterations", "20"));
            if (splp_solve(p) != SPLP_ITERATION_LIMIT)
                break;
            assert_true(splp_get_number(p, SPLP_ITERATIONS) == 20 && pieces < 100);
            OK(splp_write_checkpoint(p, path));
            splp_free(p);
            p = new_problem(NULL);
            OK(splp_read_checkpoint(p, path));
        }
        assert_int_equal(splp_get_status(p), planted.status);
        if (planted.status == SPLP_OPTIMAL)
            assert_near(splp_get_number(p, SPLP_OBJECTIVE), planted.objective, 1e-9);
        splp_free(p);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_tree_of_a_pure_network_is_its_optimal_basis),
        cmocka_unit_test(the_values_and_duals_belong_to_the_tree),
        cmocka_unit_test(side_lines_are_left_to_the_simplex_method),
        cmocka_unit_test(the_default_method_finds_planted_answers),
        cmocka_unit_test(other_models_go_to_the_dual_method),
        cmocka_unit_test(gains_count_only_if_moderate_scales_remove_them),
        cmocka_unit_test(presolve_can_reveal_a_network),
        cmocka_unit_test(a_stopped_run_goes_on_from_its_tree),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
