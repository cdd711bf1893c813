/* Ranges and infeasible sets, against solving again. */
#include "api/problem.h"
#include "support/planted.h"
#include "support/test.h"

static splp_problem *solved(uint64_t seed, splp_status status, const char *option) {
    Random random = {seed};
    Recipe recipe = random_recipe(&random, 10);
    recipe.status = status;
    recipe.rows++;
    recipe.scale_exponent = 3;
    Planted planted = plant(&random, recipe);
    splp_problem *const problem =
        problem_of(&planted.model, (const char *const[]){option, "", NULL});
    assert_int_equal(splp_solve(problem), status);
    return problem;
}

static void set_one(splp_problem *problem, Index k, splp_array which, double value) {
    const Index n = splp_get_count(problem, SPLP_COLUMNS);
    assert_int_equal(splp_set_array(problem, k < n ? SPLP_COLUMNS : SPLP_ROWS, which,
                                    k < n ? k : k - n, 1, &value),
                     SPLP_OK);
}

static double get_one(const splp_problem *problem, Index k, splp_array which) {
    const Index n = splp_get_count(problem, SPLP_COLUMNS);
    return splp_get_array(problem, k < n ? SPLP_COLUMNS : SPLP_ROWS, which)[k < n ? k : k - n];
}

static Index count_variables(const splp_problem *problem) {
    return splp_get_count(problem, SPLP_COLUMNS) + splp_get_count(problem, SPLP_ROWS);
}

static int status_of(const splp_problem *problem, Index k) {
    const Index n = splp_get_count(problem, SPLP_COLUMNS);
    return splp_get_basis(problem, k < n ? SPLP_COLUMNS : SPLP_ROWS, k < n ? k : k - n);
}

/* One end of the range of a cost or a bound. */
typedef struct {
    uint64_t seed;
    Index variable;
    double direction; /* -1 or 1 */
    bool is_cost;
    BasisStatus side;             /* of a row: the bound that is ranged; SPLP_FREE if none is */
    double datum, slope, optimum; /* now */
    double end, objective;
    Index limit;
} End;

static End end_of(const splp_problem *p, uint64_t seed, Index k, bool upwards) {
    const bool is_cost = k < splp_get_count(p, SPLP_COLUMNS);
    const double lower = get_one(p, k, SPLP_LOWER), upper = get_one(p, k, SPLP_UPPER);
    const BasisStatus side =
        is_cost ? SPLP_FREE : nearest_status(lower, upper, get_one(p, k, SPLP_VALUE));
    return (End){
        .seed = seed,
        .variable = k,
        .direction = upwards ? 1 : -1,
        .is_cost = is_cost,
        .side = side,
        .datum = is_cost ? get_one(p, k, SPLP_COST) : nonbasic_value(lower, upper, side),
        .slope = get_one(p, k, is_cost ? SPLP_VALUE : SPLP_DUAL),
        .optimum = splp_get_number(p, SPLP_OBJECTIVE),
        .end = get_one(p, k, upwards ? SPLP_RANGE_HIGH : SPLP_RANGE_LOW),
        .objective = get_one(p, k, upwards ? SPLP_RANGE_HIGH_OBJECTIVE : SPLP_RANGE_LOW_OBJECTIVE),
        .limit = (Index)get_one(p, k, upwards ? SPLP_RANGE_HIGH_LIMIT : SPLP_RANGE_LOW_LIMIT)};
}

/* The solved problem with the datum moved, ready to go on from the same basis. */
static splp_problem *moved(const End *e, double datum) {
    splp_problem *const problem = solved(e->seed, SPLP_OPTIMAL, "ranges");
    if (e->is_cost)
        set_one(problem, e->variable, SPLP_COST, datum);
    if (e->side == SPLP_AT_LOWER || e->side == SPLP_FIXED)
        set_one(problem, e->variable, SPLP_LOWER, datum);
    if (e->side == SPLP_AT_UPPER || e->side == SPLP_FIXED)
        set_one(problem, e->variable, SPLP_UPPER, datum);
    return problem;
}

/* Within its range a datum moves the objective in a straight line, with no iteration. */
static void assert_basis_stays(const End *e) {
    const double change = clamp(e->end - e->datum, -100, 100);
    splp_problem *const problem = moved(e, e->datum + 0.999 * change);
    assert_true(e->direction * change >= -1e-9);
    assert_int_equal(splp_solve(problem), SPLP_OPTIMAL);
    assert_near(splp_get_number(problem, SPLP_ITERATIONS), 0, 0);
    assert_near(splp_get_number(problem, SPLP_OBJECTIVE), e->optimum + 0.999 * change * e->slope,
                1e-7);
    splp_free(problem);
}

/* At a finite end the limiting variable has no room left: its reduced cost is zero, or it is on a
 * bound. */
static void assert_end_is_as_told(const End *e) {
    splp_problem *const p = moved(e, e->end);
    assert_int_equal(splp_solve(p), SPLP_OPTIMAL);
    assert_near(splp_get_number(p, SPLP_OBJECTIVE), e->objective, 1e-7);
    assert_in_range(e->limit, 0, count_variables(p) - 1);
    const double value = get_one(p, e->limit, SPLP_VALUE);
    const double room =
        smaller(value - get_one(p, e->limit, SPLP_LOWER), get_one(p, e->limit, SPLP_UPPER) - value);
    assert_near(e->is_cost ? get_one(p, e->limit, SPLP_DUAL) : room, 0, 1e-6);
    splp_free(p);
}

static void assert_basis_changes(const splp_problem *original, const End *e) {
    splp_problem *const p = moved(e, e->end + e->direction * 1e-2 * (1 + fabs(e->end - e->datum)));
    bool differs = splp_solve(p) != SPLP_OPTIMAL;
    for (Index k = 0; k < count_variables(p); k++)
        differs |= status_of(p, k) != status_of(original, k);
    assert_true(differs);
    splp_free(p);
}

/* A cost is limited by a variable that enters the basis, and a bound by one that leaves it, or by
 * the row's other bound. */
static void assert_limit_can_pivot(const splp_problem *p, const End *e) {
    const Index k = e->variable;
    if (e->is_cost)
        assert_int_not_equal(status_of(p, e->limit), SPLP_BASIC);
    else if (e->limit == k && status_of(p, k) != SPLP_BASIC)
        assert_near(e->end, get_one(p, k, e->side == SPLP_AT_LOWER ? SPLP_UPPER : SPLP_LOWER),
                    1e-9);
    else
        assert_int_equal(status_of(p, e->limit), SPLP_BASIC);
}

static void assert_end_is_open(const End *e) {
    assert_int_equal(e->limit, NONE);
    assert_true(e->objective == (fabs(e->slope) < 1e-9 ? e->optimum : e->slope * e->end));
}

static void ranges_end_just_where_the_basis_changes(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < 150; seed++) {
        splp_problem *const problem = solved(seed, SPLP_OPTIMAL, "ranges");
        for (Index k = 0; k < 2 * count_variables(problem); k++) {
            const End e = end_of(problem, seed, k / 2, k % 2);
            assert_basis_stays(&e);
            if (isinf(e.end)) {
                assert_end_is_open(&e);
            } else {
                assert_end_is_as_told(&e);
                assert_limit_can_pivot(problem, &e);
                assert_basis_changes(problem, &e);
            }
        }
        splp_free(problem);
    }
}

/* Lifts every bound outside the set, and those of variable `without`. Returns the set's size. */
static Index keep_only_members(splp_problem *problem, Index without) {
    const Index variables = lp_variables(&problem->model.lp);
    const double *member = problem->iis.member;
    Index size = 0;
    for (Index k = 0; k < variables; k++) {
        size += member[k] != 0;
        if (k == without || !((int)member[k] & SPLP_IIS_LOWER))
            set_one(problem, k, SPLP_LOWER, -INFINITY);
        if (k == without || !((int)member[k] & SPLP_IIS_UPPER))
            set_one(problem, k, SPLP_UPPER, INFINITY);
    }
    return size;
}

static void the_set_is_infeasible_and_irreducible(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < 300; seed++) {
        splp_problem *const whole = solved(seed, SPLP_INFEASIBLE, "iis");
        for (Index without = NONE; without < lp_variables(&whole->model.lp); without++) {
            if (without != NONE && whole->iis.member[without] == 0)
                continue;
            splp_problem *const part = solved(seed, SPLP_INFEASIBLE, "iis");
            assert_true(keep_only_members(part, without) > 0);
            assert_int_equal(splp_solve(part) == SPLP_INFEASIBLE, without == NONE);
            splp_free(part);
        }
        splp_free(whole);
    }
}

static void ignore_trial(void *context) {
    (void)context;
}

/* Rows 0 and 1 each ask for x >= 1 beside x <= 0, and the ray adds both up. */
static void a_ray_with_two_basic_variables_is_filtered(void **state) {
    (void)state;
    const Lp lp = {.a = {2, 1, (Index[]){0, 2}, (Index[]){0, 1}, (double[]){1, 1}},
                   .cost = (double[]){0},
                   .lower = (double[]){-INFINITY, 1, 1},
                   .upper = (double[]){0, INFINITY, INFINITY}};
    const Solution proof = {.ray = (double[]){-2, 1, 1},
                            .basis = (BasisStatus[]){SPLP_AT_UPPER, SPLP_BASIC, SPLP_BASIC}};
    for (int is_stopped = 0; is_stopped <= 1; is_stopped++) {
        Conflict c = {.member = (double[3]){0}};
        Watch watch = {.deadline = INFINITY, .stop = is_stopped ? SPLP_TIME_LIMIT : SPLP_UNSOLVED};
        SolveControl control = {&(Log){0}, &watch, 0, INT64_MAX, 0};
        conflict_start(&c, &lp, &proof);
        assert_true(c.size == 3 && !c.is_irreducible);
        assert_int_equal(conflict_filter(&c, &lp, &proof, 1e-7, &control, ignore_trial, NULL),
                         !is_stopped);
        assert_true(c.size == 2 + is_stopped && c.is_irreducible == !is_stopped);
        assert_true(c.member[0] == SPLP_IIS_UPPER && c.member[1] + c.member[2] == c.size - 1);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(ranges_end_just_where_the_basis_changes),
        cmocka_unit_test(the_set_is_infeasible_and_irreducible),
        cmocka_unit_test(a_ray_with_two_basic_variables_is_filtered),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
