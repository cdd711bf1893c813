/* Rounds of refinement that leave out distant rows and columns. */
#include "proof/magnified_lp.h"
#include "support/test.h"

enum { COLUMNS = 3, ROWS = 2, VARIABLES = COLUMNS + ROWS };

/* Row 0 is x0, and row 1 is x0 + x1 + entry * x2. All variables are nonnegative, and x1 and row 0
 * are basic. Row 0 is at 1, and x0 has a reduced cost of 5. */
typedef struct {
    double entry, x1, reduced_cost_of_x2;
    BasisStatus status[VARIABLES];
    double ray[VARIABLES];
    Index rows, columns; /* that took part */
} Round;

static splp_status run_round(Round *r) {
    static const double ONES[VARIABLES] = {1, 1, 1, 1, 1};
    double lower[VARIABLES] = {0}, upper[VARIABLES], below_upper[VARIABLES];
    fill_doubles(upper, VARIABLES, INFINITY);
    upper[COLUMNS + 1] = 0;
    COPY(below_upper, upper, VARIABLES);
    const Lp lp = {.a = {ROWS, COLUMNS, (Index[]){0, 2, 3, 4}, (Index[]){0, 1, 1, 1},
                         (double[]){1, 1, 1, r->entry}},
                   .lower = lower,
                   .upper = upper};
    const BasisStatus start[] = {SPLP_AT_LOWER, SPLP_BASIC, SPLP_AT_LOWER, SPLP_BASIC, SPLP_FIXED};
    COPY(r->status, start, VARIABLES);
    fill_doubles(r->ray, VARIABLES, 0);
    Vertex vertex = {r->status, (double[]){0, r->x1, 0, 1, 0}, below_upper,
                     (double[]){5, 0, r->reduced_cost_of_x2, 0, 0}};
    SolveControl control = {&(Log){0}, &(Watch){.deadline = INFINITY},
                            .iteration_limit = INT64_MAX};
    MagnifiedLp c = {.lp = &lp, .factor = ONES, .control = &control};
    const splp_status status = magnified_lp_solve(&c, &vertex, r->ray);
    r->rows = c.magnified.a.rows;
    r->columns = c.magnified.a.columns;
    magnified_lp_free(&c);
    return status;
}

static void assert_exchange(const Round *r) {
    const BasisStatus end[] = {SPLP_AT_LOWER, SPLP_AT_LOWER, SPLP_BASIC, SPLP_BASIC, SPLP_FIXED};
    assert_memory_equal(r->status, end, sizeof end);
}

static void duals_are_refined_without_a_distant_column(void **state) {
    (void)state;
    Round r = {.entry = 1, .x1 = 1, .reduced_cost_of_x2 = -1e-10};
    assert_int_equal(run_round(&r), SPLP_OPTIMAL);
    assert_true(r.rows == ROWS && r.columns == COLUMNS - 1);
    assert_exchange(&r);
    r.entry = -1;
    assert_int_equal(run_round(&r), SPLP_UNBOUNDED);
    assert_true(r.ray[0] == 0 && r.ray[1] > 0 && r.ray[2] == r.ray[1]);
}

static void values_are_refined_without_a_distant_row(void **state) {
    (void)state;
    Round r = {.entry = -1, .x1 = -1e-10, .reduced_cost_of_x2 = 1};
    assert_int_equal(run_round(&r), SPLP_OPTIMAL);
    assert_true(r.rows == ROWS - 1 && r.columns == COLUMNS);
    assert_exchange(&r);
    r.entry = 1;
    assert_int_equal(run_round(&r), SPLP_INFEASIBLE);
    assert_true(r.ray[COLUMNS] == 0 && r.ray[COLUMNS + 1] != 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(duals_are_refined_without_a_distant_column),
        cmocka_unit_test(values_are_refined_without_a_distant_row),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
