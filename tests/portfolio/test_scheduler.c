/* The scheduler, on scripted methods. */
#include "portfolio/records.h"
#include "support/stage.h"
#include "support/test.h"

#include <stdatomic.h>
#include <time.h>

enum { SCRIPTS = 3, STEP_WORK = 100000 };

typedef struct {
    int64_t steps; /* to its end */
    Outcome end;
    double claimed_steps; /* what it always forecasts; 0 for the truth */
    int megabytes;
    int64_t lag, first_lag; /* nanoseconds that it sleeps in each step, and before each slice */
    bool lacks_memory_once;

    int64_t done; /* its state */
    int starts;
    SolveControl *control;
} Script;

static Script scripts[SCRIPTS];
static atomic_int free_megabytes, least_free_megabytes;

static Forecast forecast(void *state) {
    const Script *s = state;
    const double steps = s->claimed_steps > 0 ? s->claimed_steps : (double)(s->steps - s->done);
    return (Forecast){.work = steps * STEP_WORK, .bytes = s->megabytes * 1e6};
}

static void *start(Script *s, const MethodContext *context, ByteCursor saved) {
    if (free_megabytes < s->megabytes)
        return NULL;
    free_megabytes -= s->megabytes;
    if (free_megabytes < least_free_megabytes)
        least_free_megabytes = free_megabytes;
    s->done = saved.left == sizeof(int64_t) ? get_integer(&saved) : 0;
    s->control = context->control;
    s->starts++;
    return s;
}

static Outcome advance(void *state) {
    Script *const s = state;
    if (s->first_lag > 0)
        nanosleep(&(struct timespec){0, (long)s->first_lag}, NULL);
    if (s->lacks_memory_once) {
        s->lacks_memory_once = false;
        return OUTCOME_NO_MEMORY;
    }
    do {
        if (s->control->iterations >= s->control->iteration_limit ||
            watch_expired(s->control->watch))
            return OUTCOME_STOPPED;
        if (s->lag > 0)
            nanosleep(&(struct timespec){0, (long)s->lag}, NULL);
        s->control->iterations++;
        s->control->watch->work += STEP_WORK;
    } while (++s->done < s->steps && !watch_wants_pause(s->control->watch));
    return s->done < s->steps ? OUTCOME_PAUSED : s->end;
}

static bool give(void *state, bool is_last, Solution *solution) {
    (void)is_last;
    solution->objective = (double)((const Script *)state)->done;
    return true;
}

static void save(const void *state, Bytes *out) {
    put_integer(out, ((const Script *)state)->done);
}

static void release(void *state) {
    free_megabytes += ((const Script *)state)->megabytes;
}

#define SCRIPTED(k)                                                                                \
    static Forecast guess_##k(const MethodInput *task) {                                           \
        (void)task;                                                                                \
        return forecast(&scripts[k]);                                                              \
    }                                                                                              \
    static void *start_##k(const MethodContext *workplace, ByteCursor origin) {                    \
        return start(&scripts[k], workplace, origin);                                              \
    }

SCRIPTED(0)
SCRIPTED(1)
SCRIPTED(2)

#define METHOD(k, next)                                                                            \
    {                                                                                              \
#k, #k, true, false, next, 0, guess_##k, start_##k, advance, forecast, NULL, NULL, give,   \
            save, release                                                                          \
    }

static const Method METHODS[SCRIPTS] = {METHOD(0, &METHODS[2]), METHOD(1, NULL), METHOD(2, NULL)};

static Stage stage;

/* Enters the first `count` scripts, which are given; the others keep what they have. */
static Portfolio *enter(int threads, int count, const Script *given) {
    portfolio_free(&stage.portfolio);
    lp_free(&stage.lp);
    stage_start(&stage, (Lp){0}, threads);
    require(lp_allocate(&stage.lp, 1, 1, 0));
    free_megabytes = least_free_megabytes = 1000;
    for (int k = 0; k < count; k++) {
        scripts[k] = given[k];
        portfolio_enter(&stage.portfolio, &METHODS[k], &stage.input);
    }
    return &stage.portfolio;
}

static void assert_winner(Portfolio *p, int k) {
    assert_int_equal(portfolio_run(p, INFINITY), SPLP_OPTIMAL);
    assert_ptr_equal(p->winner->method, &METHODS[k]);
}

static int64_t elapsed_steps(void) {
    return stage.watch.work / STEP_WORK;
}

#define ANSWERS(count) .steps = (count), .end = OUTCOME_ANSWER

static void true_forecasts_cost_little(void **state) {
    (void)state;
    const Script three[] = {{ANSWERS(90000)}, {ANSWERS(3000)}, {ANSWERS(20000)}};
    assert_winner(enter(1, 3, three), 1);
    assert_in_range(elapsed_steps(), 3000, 3300);
    assert_winner(enter(2, 3, three), 1);
    assert_in_range(elapsed_steps(), 3000, 3020);
}

static void a_wrong_forecast_costs_a_bounded_factor(void **state) {
    (void)state;
    const Script too_gloomy[] = {{ANSWERS(1000000000), .claimed_steps = 100},
                                 {ANSWERS(100), .claimed_steps = 1e15}};
    const Script too_hopeful[] = {{ANSWERS(1000000000), .claimed_steps = 1}, {ANSWERS(1000)}};
    for (int threads = 1; threads <= 2; threads++) {
        assert_winner(enter(threads, 2, too_gloomy), 1);
        assert_in_range(elapsed_steps(), 100, 100 * 110);
        assert_winner(enter(threads, 2, too_hopeful), 1);
        assert_in_range(elapsed_steps(), 1000, 7 * 1000);
    }
}

static void a_close_second_gets_the_other_thread(void **state) {
    (void)state;
    const Script two[] = {{ANSWERS(1000000), .claimed_steps = 10000},
                          {ANSWERS(1000), .claimed_steps = 20000}};
    assert_winner(enter(1, 2, two), 1);
    const int64_t alone = elapsed_steps();
    assert_winner(enter(2, 2, two), 1);
    assert_in_range(elapsed_steps(), 1000, alone / 3);
}

static void after_a_failure_the_others_go_on(void **state) {
    (void)state;
    const Script failing = {.steps = 50, .end = OUTCOME_FAILED};
    assert_winner(enter(1, 2, (Script[]){failing, {ANSWERS(500)}}), 1);
    assert_int_equal(scripts[1].starts, 1);
    Portfolio *const p = enter(2, 2, (Script[]){failing, failing});
    assert_int_equal(portfolio_run(p, INFINITY), SPLP_IMPRECISE);
    assert_non_null(portfolio_leader(p, true));
}

static void a_reserve_waits_for_all_others_to_fail(void **state) {
    (void)state;
    Portfolio *const p =
        enter(2, 2, (Script[]){{.steps = 500, .end = OUTCOME_FAILED}, {ANSWERS(5)}});
    p->contender[1].is_reserve = true;
    assert_winner(p, 1);
    assert_int_equal(elapsed_steps(), 505);
}

static void a_point_is_handed_to_the_successor(void **state) {
    (void)state;
    scripts[2] = (Script){ANSWERS(10)};
    Portfolio *const p =
        enter(1, 1, &(Script){.steps = 50, .end = OUTCOME_LAST_POINT, .megabytes = 9});
    assert_winner(p, 2);
    assert_ptr_equal(p->winner->context.predecessor, &METHODS[0]);
    assert_int_equal(free_megabytes, 1000);
}

/* Method 0 would lead to another run of method 2, whose first has done 1000 steps. */
static void a_successor_counts_against_a_second_but_for_its_repairs(void **state) {
    (void)state;
    Portfolio *const p = enter(1, 3, (Script[]){{ANSWERS(1)}, {ANSWERS(1)}, {ANSWERS(1)}});
    Contender *const first = &p->contender[2];
    first->context.predecessor = &METHODS[1];
    first->watch.work = 1000 * (int64_t)STEP_WORK;
    const double pushing = portfolio_facts(p).of[0].forecast.work;
    assert_true(pushing > 100.0 * STEP_WORK);
    first->forecast.repairs = 990.0 * STEP_WORK;
    assert_true(portfolio_facts(p).of[0].forecast.work < pushing / 10);
}

static void paused_methods_are_parked_to_bound_the_memory(void **state) {
    (void)state;
    const Script same = {ANSWERS(3000), .claimed_steps = 1e4, .megabytes = 200};
    Portfolio *const p = enter(1, 3, (Script[]){same, same, {ANSWERS(9000), .megabytes = 310}});
    assert_int_equal(portfolio_run(p, INFINITY), SPLP_OPTIMAL);
    assert_true(scripts[0].starts + scripts[1].starts > 2);
    assert_in_range(1000 - least_free_megabytes, 310, 510);
    assert_int_equal(stage.control.iterations, scripts[0].done + scripts[1].done + scripts[2].done);
}

static void the_hungriest_is_parked_beside_two_that_run(void **state) {
    (void)state;
    const Script same = {ANSWERS(3000), .claimed_steps = 1e4, .megabytes = 200};
    const Script slow = {ANSWERS(1000000), .megabytes = 210};
    Portfolio *const p = enter(2, 3, (Script[]){same, same, slow});
    assert_int_equal(portfolio_run(p, INFINITY), SPLP_OPTIMAL);
    assert_true(scripts[2].done > 0);
    assert_in_range(1000 - least_free_megabytes, 400, 410);
}

static ContenderFacts holding(double megabytes, double work) {
    return (ContenderFacts){{.work = work, .bytes = megabytes * 1e6}, 0, true, true};
}

/* The first runs, and the second is the favourite. */
static int parked_among(ContenderFacts third, ContenderFacts fourth, ContenderFacts fifth) {
    const PortfolioFacts s = {{holding(1, 20), holding(0.5, 10), third, fourth, fifth}, 5, 1, 0};
    return choose_to_park(&s, &(PlannedSlice){0, 1, 1}, 1);
}

static void the_least_promising_is_parked_if_that_lowers_the_peak(void **state) {
    (void)state;
    const ContenderFacts hungriest = holding(100, 900), none = {0};
    ContenderFacts parked = holding(50, 800), ended = holding(50, 800);
    parked.holds_memory = ended.is_ready = false;
    assert_int_equal(parked_among(holding(50, 30), holding(50, 40), hungriest), 3);
    assert_int_equal(parked_among(holding(50, 40), holding(50, 30), hungriest), 2);
    assert_int_equal(parked_among(holding(50, 30), parked, hungriest), 2);
    assert_int_equal(parked_among(holding(50, 30), ended, hungriest), 2);
    assert_int_equal(parked_among(holding(0.4, 30), none, hungriest), NONE);
    assert_int_equal(parked_among(ended, none, hungriest), NONE);
}

static void without_memory_the_others_make_room(void **state) {
    (void)state;
    const Script two[] = {{ANSWERS(1000000), .claimed_steps = 100, .megabytes = 200},
                          {ANSWERS(1000), .megabytes = 900}};
    for (int threads = 1; threads <= 2; threads++) {
        assert_winner(enter(threads, 2, two), 1);
        assert_int_equal(stage.control.iterations, scripts[0].done + 1000);
    }
    const Script too_hungry = {ANSWERS(1), .megabytes = 2000};
    assert_winner(enter(1, 2, (Script[]){too_hungry, {ANSWERS(100)}}), 1);
    assert_int_equal(portfolio_run(enter(2, 2, (Script[]){too_hungry, too_hungry}), INFINITY),
                     SPLP_ERROR);
}

static void methods_that_lack_memory_together_are_both_parked(void **state) {
    (void)state;
    Portfolio *const p = enter(2, 2, (Script[]){{ANSWERS(500)}, {ANSWERS(500)}});
    assert_int_equal(portfolio_run(p, 100.0 * STEP_WORK), SPLP_UNSOLVED);
    scripts[0].lacks_memory_once = scripts[1].lacks_memory_once = true;
    assert_int_equal(portfolio_run(p, INFINITY), SPLP_OPTIMAL);
    assert_false(p->contender[0].has_lacked_memory || p->contender[1].has_lacked_memory);
}

static void a_stop_that_came_before_moves_no_method(void **state) {
    (void)state;
    Portfolio *const p = enter(2, 2, (Script[]){{ANSWERS(500)}, {ANSWERS(500)}});
    assert_int_equal(portfolio_run(p, 100.0 * STEP_WORK), SPLP_UNSOLVED);
    const int64_t iterations = stage.control.iterations;
    stage.watch.stop = SPLP_INTERRUPTED;
    scripts[0].first_lag = 20000000;
    assert_int_equal(portfolio_run(p, INFINITY), SPLP_INTERRUPTED);
    assert_int_equal(stage.control.iterations, iterations);
}

static const Script NEARLY_EQUAL[] = {{ANSWERS(400)}, {ANSWERS(410)}, {ANSWERS(420)}};

static splp_request stop_after_some_calls(void *calls) {
    return --*(int *)calls > 0 ? SPLP_CONTINUE : SPLP_STOP;
}

static void limits_hold_for_all_methods_together(void **state) {
    (void)state;
    for (int threads = 1; threads <= 4; threads++) {
        for (int64_t limit = 0; limit < 300; limit += 37) {
            Portfolio *const p = enter(threads, 3, NEARLY_EQUAL);
            stage.control.iteration_limit = limit;
            assert_int_equal(portfolio_run(p, INFINITY), SPLP_ITERATION_LIMIT);
            assert_int_equal(scripts[0].done + scripts[1].done + scripts[2].done, limit);
            assert_int_equal(stage.control.iterations, limit);
        }
        Portfolio *const p = enter(threads, 3, NEARLY_EQUAL);
        stage.watch.callback = stop_after_some_calls;
        stage.watch.context = &(int){100};
        assert_int_equal(portfolio_run(p, INFINITY), SPLP_INTERRUPTED);
        assert_int_equal(portfolio_run(enter(threads, 3, NEARLY_EQUAL), 50.0 * STEP_WORK),
                         SPLP_UNSOLVED);
        assert_in_range(elapsed_steps(), 50, 51);
    }
}

static void assert_save_is_current(void *saves, Portfolio *p) {
    UnfinishedSolve solve = {0};
    portfolio_save(p, &solve);
    assert_int_equal(solve.count, SCRIPTS);
    for (int k = 0; k < SCRIPTS; k++) {
        ByteCursor in = bytes_cursor(&solve.record[k].state);
        assert_string_equal(solve.record[k].method.text, METHODS[k].name);
        assert_int_equal(get_integer(&in), scripts[k].done);
        assert_int_equal(solve.record[k].work, scripts[k].done * STEP_WORK);
    }
    ++*(int *)saves;
    unfinished_free(&solve);
}

static void every_save_holds_each_method_as_it_is(void **state) {
    (void)state;
    int saves = 0;
    Portfolio *const p = enter(3, 3, NEARLY_EQUAL);
    p->observer = assert_save_is_current;
    p->observer_context = &saves;
    assert_winner(p, 0);
    assert_true(saves > 5 && scripts[1].done > 0 && scripts[2].done > 0);
}

static void the_speed_of_the_threads_decides_nothing(void **state) {
    (void)state;
    int64_t iterations = 0;
    for (int slow = 0; slow < SCRIPTS; slow++) {
        Portfolio *const p = enter(3, 3, NEARLY_EQUAL);
        scripts[slow].lag = 50000;
        assert_winner(p, 0);
        assert_true(slow == 0 || stage.control.iterations == iterations);
        iterations = stage.control.iterations;
    }
}

static int clean_up(void **state) {
    (void)state;
    portfolio_free(&stage.portfolio);
    lp_free(&stage.lp);
    return 0;
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(true_forecasts_cost_little),
        cmocka_unit_test(a_wrong_forecast_costs_a_bounded_factor),
        cmocka_unit_test(a_close_second_gets_the_other_thread),
        cmocka_unit_test(after_a_failure_the_others_go_on),
        cmocka_unit_test(a_reserve_waits_for_all_others_to_fail),
        cmocka_unit_test(a_point_is_handed_to_the_successor),
        cmocka_unit_test(a_successor_counts_against_a_second_but_for_its_repairs),
        cmocka_unit_test(paused_methods_are_parked_to_bound_the_memory),
        cmocka_unit_test(the_hungriest_is_parked_beside_two_that_run),
        cmocka_unit_test(the_least_promising_is_parked_if_that_lowers_the_peak),
        cmocka_unit_test(without_memory_the_others_make_room),
        cmocka_unit_test(methods_that_lack_memory_together_are_both_parked),
        cmocka_unit_test(a_stop_that_came_before_moves_no_method),
        cmocka_unit_test(limits_hold_for_all_methods_together),
        cmocka_unit_test(every_save_holds_each_method_as_it_is),
        cmocka_unit_test(the_speed_of_the_threads_decides_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, clean_up);
}
