/* Parts of the barrier's step, on two variables that are at least zero. */
#include "barrier/barrier.h"
#include "support/test.h"

typedef struct {
    Lp lp;
    TwoWay a;
    Watch watch;
    SolveControl control;
    Barrier *b;
} Stage;

static int set_up(void **state) {
    static Stage stage;
    stage = (Stage){.control = {.watch = &stage.watch}};
    require(lp_allocate(&stage.lp, 0, 2, 0));
    fill_doubles(stage.lp.upper, 2, INFINITY);
    require(two_way_build(&stage.a, &stage.lp.pool, &stage.lp.a));
    stage.b = barrier_new(&stage.lp, &stage.a, NULL, NULL, &stage.control);
    require(stage.b);
    *state = &stage;
    return 0;
}

static int clean_up(void **state) {
    Stage *const stage = *state;
    barrier_free(stage->b);
    lp_free(&stage->lp);
    return 0;
}

static void set_pair(double *pair, double first, double second) {
    pair[0] = first;
    pair[1] = second;
}

static void each_side_takes_the_mixture_that_goes_farthest(void **state) {
    Barrier *const b = ((Stage *)*state)->b;
    set_pair(b->point.distance, 1, 1);
    set_pair(b->point.dual, 1, 1);
    set_pair(b->direction.distance, -2, 0);
    set_pair(b->trial.distance, 0, -3);
    set_pair(b->direction.dual, -2, 1);
    set_pair(b->trial.dual, -4, 0);
    const Reach reach = barrier_weigh_trial(b, (Reach){.primal = 0.5, .dual = 0.5},
                                            (Reach){.primal = 1 / 3.0, .dual = 0.25});
    assert_near(reach.primal, 1 / 1.2, 1e-12);
    assert_near(b->direction.distance[0], -1.2, 1e-12);
    assert_near(b->direction.distance[1], -1.2, 1e-12);
    assert_near(reach.dual, 0.5, 0);
    assert_near(b->direction.dual[1], 1, 0);
    assert_near(reach.curvature, 1.2, 1e-12);
}

/* Both distances are below their duals, but the step has cut the first dual to a tenth. */
static void a_falling_dual_makes_its_variable_basic(void **state) {
    Stage *const stage = *state;
    Barrier *const b = stage->b;
    set_pair(b->point.distance, 1e-3, 1e-3);
    set_pair(b->point.dual, 1e-2, 1e-2);
    set_pair(b->direction.distance, 0, -9e-3);
    set_pair(b->direction.dual, -9e-2, 0);
    b->primal_step = b->dual_step = 1;
    Solution solution;
    require(solution_allocate(&solution, &stage->lp));
    barrier_extract(b, &solution);
    assert_int_equal(solution.basis[0], SPLP_BASIC);
    assert_int_equal(solution.basis[1], SPLP_AT_LOWER);
    assert_int_equal(barrier_undecided(b), 1);
    solution_free(&solution);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(each_side_takes_the_mixture_that_goes_farthest, set_up,
                                        clean_up),
        cmocka_unit_test_setup_teardown(a_falling_dual_makes_its_variable_basic, set_up, clean_up),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
