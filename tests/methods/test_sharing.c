/* What one method passes on to another: PDHG's estimate to the barrier and to sifting, and a
 * point to crossover. */
#include "methods/saved_state.h"
#include "methods/table.h"
#include "support/planted.h"
#include "support/stage.h"
#include "support/test.h"

static Stage stage;

static void set_up(Lp lp) {
    stage_start(&stage, lp, 1);
    stage.input.settings = (MethodSettings){
        .scaling.method = SCALE_OFF, .simplex.tolerance = 1e-7, .needs_basis = true};
    require(input_prepare(&stage.input));
}

static int clean_up(void **state) {
    (void)state;
    portfolio_free(&stage.portfolio);
    input_free(&stage.input);
    lp_free(&stage.lp);
    return 0;
}

static Contender *enter(const Method *method) {
    return portfolio_enter(&stage.portfolio, method, &stage.input);
}

static Outcome run_to_its_end(Contender *c) {
    do {
        c->slice_work = 1e7;
        contender_advance(c);
    } while (c->outcome == OUTCOME_PAUSED || c->outcome == OUTCOME_NEWS);
    return c->outcome;
}

static int64_t steps_to(Outcome end, const Method *method) {
    Contender *const c = enter(method);
    assert_int_equal(run_to_its_end(c), end);
    return c->control.iterations;
}

static void assert_pdhg_spares_a_third(Outcome end, const Method *method) {
    const int64_t cold = steps_to(end, method);
    Contender *const pdhg = enter(&PDHG);
    assert_int_equal(run_to_its_end(pdhg), OUTCOME_POINT);
    portfolio_act_on(&stage.portfolio, pdhg);
    assert_in_range(steps_to(end, method), 1, 2 * cold / 3);
}

/* The covering LP with the opposite costs and rows, and with each column at most 0.01. Many of them
 * end at that bound. */
static Lp packing_lp(void) {
    enum { ROWS = 5, COLUMNS = 10000 };
    const Lp lp = covering_lp(ROWS, COLUMNS);
    for (Index j = 0; j < COLUMNS; j++)
        lp.cost[j] *= -1;
    fill_doubles(lp.upper, COLUMNS, 0.01);
    fill_doubles(lp.lower + COLUMNS, ROWS, -INFINITY);
    fill_doubles(lp.upper + COLUMNS, ROWS, 20);
    return lp;
}

static void the_barrier_takes_fewer_steps_after_pdhg(void **state) {
    (void)state;
    set_up(covering_lp(150, 300));
    assert_pdhg_spares_a_third(OUTCOME_LAST_POINT, &BARRIER);
}

static void sifting_takes_fewer_iterations_after_pdhg(void **state) {
    (void)state;
    set_up(packing_lp());
    assert_pdhg_spares_a_third(OUTCOME_ANSWER, &SIFTING);
}

static void sifting_is_not_favoured_where_columns_must_rise(void **state) {
    (void)state;
    set_up(packing_lp());
    assert_true(SIFTING.guess(&stage.input).work > DUAL_SIMPLEX.guess(&stage.input).work);
}

static void the_barrier_is_more_hopeful_with_a_helpful_estimate(void **state) {
    (void)state;
    set_up(covering_lp(1, 1));
    Portfolio *const p = &stage.portfolio;
    const double cold = enter(&BARRIER)->forecast.work, one = 1;
    estimate_offer(&p->estimate, &stage.input.scaled.lp, &one, &one, 2 * HELPFUL_ERROR);
    assert_near(portfolio_facts(p).of[0].forecast.work, cold, 0);
    estimate_offer(&p->estimate, &stage.input.scaled.lp, &one, &one, 0.1);
    assert_true(portfolio_facts(p).of[0].forecast.work < cold / 2);
}

static void the_barrier_starts_again_after_a_misleading_estimate(void **state) {
    (void)state;
    set_up(covering_lp(30, 60));
    double x[60], y[30] = {0};
    fill_doubles(x, LENGTH(x), 1e30);
    estimate_offer(&stage.portfolio.estimate, &stage.input.scaled.lp, x, y, 1e-3);
    assert_int_equal(run_to_its_end(enter(&BARRIER)), OUTCOME_LAST_POINT);
}

static void only_a_better_estimate_replaces_one_of_the_same_lp(void **state) {
    (void)state;
    set_up(covering_lp(1, 1));
    Estimate *const e = &stage.portfolio.estimate;
    estimate_offer(e, &stage.lp, &(double){1}, &(double){1}, 0.1);
    estimate_offer(e, &stage.lp, &(double){2}, &(double){2}, 0.2);
    assert_true(e->x[0] == 1 && e->error == 0.1);
    estimate_offer(e, &stage.lp, &(double){3}, &(double){4}, 0.01);
    assert_true(e->x[0] == 3 && e->y[0] == 4);
    estimate_offer(e, &stage.input.scaled.lp, &(double){5}, &(double){5}, 0.5);
    assert_true(e->x[0] == 5 && e->lp == &stage.input.scaled.lp);
}

/* Minimises x + (1 - 1e-9) y with x + y >= 1, from the vertex x = 1. */
static double y_after_crossover(double predecessor_work) {
    Lp lp;
    Solution point;
    require(lp_allocate(&lp, 1, 2, 2) && solution_allocate(&point, &lp));
    COPY(lp.a.start, ((Index[]){0, 1, 2}), 3);
    COPY(lp.cost, ((double[]){1, 1 - 1e-9}), 2);
    fill_doubles(lp.a.value, 2, 1);
    fill_doubles(lp.upper, 3, INFINITY);
    lp.lower[2] = point.value[0] = point.value[2] = point.dual[2] = 1;
    COPY(point.basis, ((BasisStatus[]){SPLP_BASIC, SPLP_AT_LOWER, SPLP_AT_LOWER}), 3);
    set_up(lp);
    Contender *const c = enter(&CROSSOVER);
    c->context.predecessor = &BARRIER;
    c->context.predecessor_work = predecessor_work;
    put_saved_point(&c->saved, &lp, &point);
    assert_int_equal(run_to_its_end(c), OUTCOME_ANSWER);
    require(CROSSOVER.give(c->state, true, &point));
    assert_int_equal(point.status, SPLP_OPTIMAL);
    const double y = point.value[1];
    solution_free(&point);
    return y;
}

static void crossover_polishes_its_optimum(void **state) {
    (void)state;
    assert_near(y_after_crossover(1e9), 1, 0);
}

/* The negative work of the predecessor leaves none for polishing. */
static void a_polishing_that_takes_too_long_leaves_the_first_optimum(void **state) {
    (void)state;
    assert_near(y_after_crossover(-1e9), 0, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_teardown(the_barrier_takes_fewer_steps_after_pdhg, clean_up),
        cmocka_unit_test_teardown(sifting_takes_fewer_iterations_after_pdhg, clean_up),
        cmocka_unit_test_teardown(sifting_is_not_favoured_where_columns_must_rise, clean_up),
        cmocka_unit_test_teardown(the_barrier_is_more_hopeful_with_a_helpful_estimate, clean_up),
        cmocka_unit_test_teardown(the_barrier_starts_again_after_a_misleading_estimate, clean_up),
        cmocka_unit_test_teardown(only_a_better_estimate_replaces_one_of_the_same_lp, clean_up),
        cmocka_unit_test_teardown(crossover_polishes_its_optimum, clean_up),
        cmocka_unit_test_teardown(a_polishing_that_takes_too_long_leaves_the_first_optimum,
                                  clean_up),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
