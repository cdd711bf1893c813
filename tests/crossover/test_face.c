/* Whole solves whose pushes are so many that crossover solves an optimal face. */
#include "methods/pushing.h"
#include "methods/table.h"
#include "support/handle.h"
#include "support/test.h"

#define OPTIONS(...) ((const char *[]){__VA_ARGS__, NULL})

enum { NODES = 8000, EDGES = 4 * NODES };

static splp_problem *degenerate_problem(bool is_matching, Transcript *log) {
    splp_problem *const problem = graph_problem(NODES, is_matching ? 3 * EDGES : EDGES, is_matching,
                                                OPTIONS("method", "pdhg"));
    transcribe(problem, log);
    return problem;
}

static void assert_solved(splp_problem *problem) {
    assert_int_equal(splp_solve(problem), SPLP_OPTIMAL);
    assert_near(fabs(splp_get_number(problem, SPLP_OBJECTIVE)), 0.5 * NODES, 1e-9);
}

static void a_face_replaces_the_pushes_of_either_kind(void **state) {
    (void)state;
    for (int is_matching = 0; is_matching < 2; is_matching++) {
        Transcript log;
        splp_problem *const problem = degenerate_problem(is_matching, &log);
        assert_solved(problem);
        assert_non_null(strstr(log.text, is_matching ? "optimal values" : "optimal duals"));
        assert_null(strstr(log.text, "goes back"));
        splp_free(problem);
    }
}

/* No run has the iterations to solve the face from its start. */
static void a_face_is_resumed_where_it_was_stopped(void **state) {
    (void)state;
    Transcript log;
    splp_problem *const problem = degenerate_problem(false, &log);
    OK(splp_set_option(problem, "max-iterations", "400"));
    OK(splp_set_option(problem, "threads", "1"));
    bool is_in_face = false, has_ended_pdhg_there = false;
    for (; splp_solve(problem) == SPLP_ITERATION_LIMIT; transcribe(problem, &log)) {
        has_ended_pdhg_there |= is_in_face && strstr(log.text, "PDHG reached");
        is_in_face = strstr(log.text, "optimal duals") != NULL;
    }
    assert_true(has_ended_pdhg_there);
    assert_solved(problem);
    splp_free(problem);
}

/* A face whose runs are all stopped early is given up only when it is resumed. It must then stay
 * so, or a solve in short runs would never end. */
static void a_face_with_no_work_left_stays_given_up(void **state) {
    (void)state;
    SolveControl control = {.watch = &(Watch){0}};
    Pushing stopped = {.context = {.control = &control, .predecessor = &PDHG}};
    Pushing resumed = stopped;
    stopped.has_tried[DUAL_FACE] = true;
    Bytes saved = {0};
    pushing_save_face(&stopped, &saved);
    ByteCursor in = bytes_cursor(&saved);
    pushing_resume_face(&resumed, take_saved_face(&in));
    assert_true(resumed.has_tried[DUAL_FACE] && !resumed.has_tried[PRIMAL_FACE]);
    assert_null(resumed.face.method);
    bytes_free(&saved);
}

static void a_quick_pdhg_ends_alone_if_no_basis_is_needed(void **state) {
    (void)state;
    Transcript log;
    splp_problem *const problem = graph_problem(NODES, EDGES, false, OPTIONS("crossover", "off"));
    transcribe(problem, &log);
    assert_int_equal(splp_solve(problem), SPLP_OPTIMAL);
    assert_near(splp_get_number(problem, SPLP_OBJECTIVE), 0.5 * NODES, 1e-2);
    assert_null(strstr(log.text, "crossover"));
    splp_free(problem);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_face_replaces_the_pushes_of_either_kind),
        cmocka_unit_test(a_face_is_resumed_where_it_was_stopped),
        cmocka_unit_test(a_face_with_no_work_left_stays_given_up),
        cmocka_unit_test(a_quick_pdhg_ends_alone_if_no_basis_is_needed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
