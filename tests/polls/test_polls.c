/* Every stage must stop soon after it is asked to. This program is linked to a build of the library
 * that counts the basic blocks it executes, so it also finds a stage that counts no work of its
 * own. Between two polls, and from a stop to the return, there may be only a few passes over the
 * model.
 */
#include "base/random.h"
#include "support/files.h"
#include "support/handle.h"
#include "support/networks.h"
#include "support/planted.h"
#include "support/symmetric.h"
#include "support/test.h"

/* Blocks that may pass: in any case, and for each entry. A row or a column counts as four entries.
 * After a stop a short factorisation may end, and the point must be carried back to the model. */
#define GAP_BLOCKS 3e6
#define TAIL_BLOCKS 5e7
#define BLOCKS_PER_ENTRY 60.0

/* Longer calls are stopped. */
#define MOST_BLOCKS 4e8

static int64_t blocks;

/* NOLINTBEGIN(bugprone-reserved-identifier, cert-dcl37-c, cert-dcl51-cpp): the compiler's name */
void __sanitizer_cov_trace_pc(void);
void __sanitizer_cov_trace_pc(void) {
    blocks++;
}
/* NOLINTEND(bugprone-reserved-identifier, cert-dcl37-c, cert-dcl51-cpp) */

/* In blocks since the call began. */
typedef struct {
    double stop_from;
    double polled_at, longest_gap;
    bool has_stopped;
} Polls;

static splp_request note_poll(void *context) {
    Polls *const polls = context;
    if (!polls->has_stopped) {
        polls->longest_gap = larger(polls->longest_gap, (double)blocks - polls->polled_at);
        polls->polled_at = (double)blocks;
        polls->has_stopped = polls->polled_at >= polls->stop_from;
    }
    return polls->has_stopped ? SPLP_STOP : SPLP_CONTINUE;
}

typedef void Call(splp_problem *problem, const char *path);

static void solve(splp_problem *problem, const char *path) {
    (void)path;
    assert_int_not_equal(splp_solve(problem), SPLP_ERROR);
}

static void assert_done_or_stopped(splp_result result) {
    assert_true(result == SPLP_OK || result == SPLP_STOPPED);
}

static void write_model(splp_problem *problem, const char *path) {
    assert_done_or_stopped(splp_write_model(problem, path));
}

static void read_model(splp_problem *problem, const char *path) {
    assert_done_or_stopped(splp_read_model(problem, path));
}

/* Makes the call on a copy of the problem. Returns the blocks that it took. */
static double watch_call(splp_problem *problem, Call *call, const char *path, double stop_from) {
    splp_problem *const copy = splp_copy(problem);
    require(copy);
    OK(splp_set_option(copy, "threads", "1"));
    const double passes =
        BLOCKS_PER_ENTRY *
        (splp_get_number(copy, SPLP_ENTRIES) +
         4.0 * (splp_get_count(copy, SPLP_ROWS) + splp_get_count(copy, SPLP_COLUMNS)));
    Polls polls = {.stop_from = stop_from};
    splp_on_interrupt(copy, note_poll, &polls);
    blocks = 0;
    call(copy, path);
    const double total = (double)blocks, tail = total - polls.polled_at;
    splp_free(copy);
    if (polls.longest_gap > GAP_BLOCKS + passes ||
        tail > (polls.has_stopped ? TAIL_BLOCKS : GAP_BLOCKS) + passes)
        fail_msg("of %.1e blocks, %.1e lie between two polls and %.1e after the last", total,
                 polls.longest_gap, tail);
    return total;
}

/* Watches the whole call, and then calls that are stopped ever earlier. */
static void assert_polled(splp_problem *problem, Call *call, const char *path) {
    double stop_from = watch_call(problem, call, path, MOST_BLOCKS);
    while ((stop_from /= 3) > GAP_BLOCKS)
        watch_call(problem, call, path, stop_from);
}

static void assert_solve_is_polled(splp_problem *problem) {
    assert_polled(problem, solve, NULL);
    splp_free(problem);
}

/* Random equations that x = 1 satisfies, with a tenth more columns than rows. Their factors fill
 * in. */
static splp_problem *equations(int32_t rows, int32_t length, const char *const *options) {
    splp_problem *const problem = new_problem(options);
    const int32_t columns = rows + rows / 10;
    double *const side = calloc((size_t)rows, sizeof *side);
    require(side);
    OK(splp_add(problem, SPLP_ROWS, rows, NULL, NULL, NULL));
    OK(splp_add(problem, SPLP_COLUMNS, columns, NULL, NULL, NULL));
    Random random = {1};
    for (int32_t k = 0; k < columns * length; k++) {
        const int32_t j = k / length, i = k % length == 0 ? j % rows : random_index(&random, rows);
        const double entry = random_index(&random, 19) - 9.5;
        OK(splp_set_entries(problem, 1, &i, &j, &entry, SPLP_ADD));
        OK(splp_set_array(problem, SPLP_COLUMNS, SPLP_COST, j, 1, &(double){1 + j % 7}));
        side[i] += entry;
    }
    OK(splp_set_array(problem, SPLP_ROWS, SPLP_LOWER, 0, rows, side));
    OK(splp_set_array(problem, SPLP_ROWS, SPLP_UPPER, 0, rows, side));
    free(side);
    return problem;
}

/* x_i + x_(i+1) + x_(i+2) = 3 from x_0 = x_1 = 1 on. Presolve fixes one column at a time, and each
 * time looks again at a last row that has them all. */
static splp_problem *chain_beside_a_full_row(int32_t rows) {
    splp_problem *const problem = new_problem(NULL);
    const double one = 1, three = 3;
    for (int32_t i = 0; i <= rows; i++)
        OK(splp_add(problem, SPLP_ROWS, 1, &three, &(double){i < rows ? 3 : 2 * rows}, NULL));
    for (int32_t j = 0; j < rows + 2; j++) {
        OK(splp_add(problem, SPLP_COLUMNS, 1, j < 2 ? &one : NULL, j < 2 ? &one : NULL, NULL));
        OK(splp_set_entries(problem, 1, &rows, &j, &one, SPLP_SET));
        for (int32_t i = index_max(j - 2, 0); i <= j && i < rows; i++)
            OK(splp_set_entries(problem, 1, &i, &j, &one, SPLP_SET));
    }
    return problem;
}

#define OPTIONS(...) ((const char *[]){__VA_ARGS__, NULL})

static void presolve_is_polled(void **state) {
    (void)state;
    assert_solve_is_polled(equations(5000, 9, OPTIONS("max-iterations", "1", "method", "dual")));
    assert_solve_is_polled(chain_beside_a_full_row(10000));
}

static void folding_and_unfolding_are_polled(void **state) {
    (void)state;
    Random random = {1};
    Planted planted = plant(&random, (Recipe){30, 40, 0.2, 0.3, 0, SPLP_OPTIMAL});
    plant_symmetry(&random, &planted.model, 256);
    assert_solve_is_polled(problem_of(&planted.model, NULL));
}

static void every_method_is_polled(void **state) {
    (void)state;
    static const char *const METHODS[] = {"auto", "primal", "dual", "barrier", "pdhg"};
    for (Index k = 0; k < LENGTH(METHODS); k++)
        assert_solve_is_polled(covering_problem(700, 6, OPTIONS("method", METHODS[k])));
}

static void an_optimal_face_is_polled(void **state) {
    (void)state;
    assert_solve_is_polled(graph_problem(8000, 32000, false, OPTIONS("method", "pdhg")));
}

static void networks_are_polled(void **state) {
    (void)state;
    assert_solve_is_polled(flow_problem(10000, 5, OPTIONS("method", "network")));
}

static void orderings_and_large_fronts_are_polled(void **state) {
    (void)state;
    assert_solve_is_polled(covering_problem(4000, 4, OPTIONS("method", "barrier")));
}

static void a_basis_that_fills_in_is_polled(void **state) {
    (void)state;
    enum { ROWS = 3000 };
    splp_problem *const problem = equations(ROWS, 9, OPTIONS("method", "dual"));
    int8_t row_status[ROWS], column_status[2 * ROWS];
    memset(row_status, SPLP_FIXED, ROWS);
    memset(column_status, SPLP_BASIC, ROWS);
    memset(column_status + ROWS, SPLP_AT_LOWER, ROWS);
    OK(splp_set_basis(problem, row_status, column_status));
    assert_solve_is_polled(problem);
}

static void the_proof_and_the_ranges_are_polled(void **state) {
    (void)state;
    splp_problem *const problem = equations(900, 9, OPTIONS("method", "barrier"));
    assert_int_equal(splp_solve(problem), SPLP_OPTIMAL);
    OK(splp_set_option(problem, "ranges", "on"));
    assert_solve_is_polled(problem);
}

static void sets_repairs_and_later_objectives_are_polled(void **state) {
    (void)state;
    splp_problem *const problem = covering_problem(700, 6, OPTIONS("iis", "", "repair", ""));
    OK(splp_set_objectives(problem, 2,
                           (splp_objective[]){{0, 1, 1, 0.5, 0, 0}, {1, 0, 1, 0, 0, 0}}));
    assert_polled(problem, solve, NULL);
    for (int32_t j = 0; j < 1400; j++)
        OK(splp_set_array(problem, SPLP_COLUMNS, SPLP_UPPER, j, 1, &(double){0.2}));
    assert_solve_is_polled(problem);
}

static void the_exact_proof_is_polled(void **state) {
    (void)state;
#ifndef SPLP_GMP_LIBRARY
    skip();
#endif
    splp_problem *const problem = equations(400, 9, NULL);
    assert_int_equal(splp_solve(problem), SPLP_OPTIMAL);
    OK(splp_set_option(problem, "exact", "on"));
    assert_solve_is_polled(problem);
}

static void the_search_for_an_infeasible_set_is_polled(void **state) {
    (void)state;
    splp_problem *const problem = equations(200, 5, OPTIONS("iis", "on"));
    for (int32_t j = 0; j < splp_get_count(problem, SPLP_COLUMNS); j++)
        OK(splp_set_array(problem, SPLP_COLUMNS, SPLP_UPPER, j, 1, &(double){0.5}));
    assert_int_equal(splp_solve(problem), SPLP_INFEASIBLE);
    assert_solve_is_polled(problem);
}

static void files_are_polled(void **state) {
    (void)state;
    static const char *const NAMES[] = {"a.mps", "b.lp", "c.mps.gz"};
    splp_problem *const problem = covering_problem(10000, 8, NULL);
    for (Index k = 0; k < LENGTH(NAMES); k++) {
        OK(splp_write_model(problem, scratch_path(NAMES[k])));
        assert_polled(problem, write_model, scratch_path(NAMES[k]));
        assert_polled(problem, read_model, scratch_path(NAMES[k]));
    }
    splp_free(problem);
}

/* The input is read at once, so only the decoder can poll. */
static void a_small_file_that_unpacks_to_much_is_polled(void **state) {
    (void)state;
#ifndef SPLP_ARCHIVE_LIBRARY
    skip();
#endif
    splp_problem *const problem = new_problem(NULL);
    assert_polled(problem, read_model, "tests/polls/comments.mps.bz2");
    splp_free(problem);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(presolve_is_polled),
        cmocka_unit_test(folding_and_unfolding_are_polled),
        cmocka_unit_test(every_method_is_polled),
        cmocka_unit_test(an_optimal_face_is_polled),
        cmocka_unit_test(networks_are_polled),
        cmocka_unit_test(orderings_and_large_fronts_are_polled),
        cmocka_unit_test(a_basis_that_fills_in_is_polled),
        cmocka_unit_test(the_proof_and_the_ranges_are_polled),
        cmocka_unit_test(sets_repairs_and_later_objectives_are_polled),
        cmocka_unit_test(the_exact_proof_is_polled),
        cmocka_unit_test(the_search_for_an_infeasible_set_is_polled),
        cmocka_unit_test(files_are_polled),
        cmocka_unit_test(a_small_file_that_unpacks_to_much_is_polled),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
