/* Crossover alone, from the exact centre of a face: it must leave an optimal basis. */
#include "base/random.h"
#include "crossover/crossover.h"
#include "crossover/push.h"
#include "simplex/snapshot.h"
#include "support/test.h"

enum { ROW_LENGTH = 3 };

static const SimplexSettings SETTINGS = {.tolerance = 1e-7};

typedef struct {
    Lp lp;
    Solution centre;
    Log log;
    Watch watch;
    SolveControl control;
} Bench;

/* Each row sums three columns to at least 3. The costs make x = 1 optimal, with a positive dual on
 * each of the first `tight` rows. The other rows have slack. */
static void set_up(Bench *b, Index rows, Index columns, Index tight) {
    *b = (Bench){.control = {.log = &b->log, .watch = &b->watch, .iteration_limit = INT64_MAX}};
    watch_start(&b->watch, 0, INFINITY);
    Lp *const lp = &b->lp;
    Random random = {1};
    Matrix by_row;
    const Index height = columns, width = rows; /* of the transpose */
    require(lp_allocate(lp, rows, columns, ROW_LENGTH * rows) &&
            matrix_allocate(&by_row, &lp->pool, height, width, ROW_LENGTH * rows) &&
            solution_allocate(&b->centre, lp));
    for (Index k = 0; k < rows + columns; k++) {
        const bool is_tight = k >= columns && k < columns + tight;
        lp->lower[k] = is_tight ? ROW_LENGTH : k >= columns;
        lp->upper[k] = INFINITY;
        b->centre.value[k] = k < columns ? 1 : ROW_LENGTH;
        b->centre.dual[k] = is_tight ? 1 + random_unit(&random) : 0;
        b->centre.basis[k] = is_tight ? SPLP_AT_LOWER : SPLP_BASIC;
    }
    for (Index i = 0, at = 0; i < rows; by_row.start[++i] = at)
        for (Index k = 0, j = random_index(&random, columns); k < ROW_LENGTH; k++, at++) {
            j = (j + 1 + random_index(&random, columns / ROW_LENGTH)) % columns;
            by_row.index[at] = j;
            by_row.value[at] = 1;
            lp->cost[j] += b->centre.dual[columns + i];
        }
    matrix_transpose_into(&by_row, &lp->a);
}

static void tear_down(Bench *b) {
    solution_free(&b->centre);
    lp_free(&b->lp);
}

static void assert_optimal(Simplex *s) {
    simplex_restore_bounds(s);
    require(simplex_factorise(s));
    simplex_compute_values(s);
    simplex_compute_reduced_costs(s);
    assert_near(simplex_primal_error(s), 0, 1e-6);
    assert_near(simplex_dual_error(s), 0, 1e-6);
}

static Simplex *saved_and_restored(Bench *b, Simplex *s) {
    Bytes state = {0};
    simplex_save(s, &state);
    simplex_free(s);
    s = simplex_new(&b->lp, &SETTINGS, &b->control);
    require(s && simplex_restore(s, bytes_cursor(&state)));
    bytes_free(&state);
    return s;
}

/* Starts again from a saved state after each `slice` of work. Returns the number of dual pushes. */
static Index cross_over(Bench *b, int64_t slice) {
    Simplex *s = simplex_new(&b->lp, &SETTINGS, &b->control);
    require(s);
    Index pushes = 0;
    splp_status status = SPLP_UNSOLVED;
    for (const Solution *point = &b->centre; status == SPLP_UNSOLVED; point = NULL) {
        Crossover c;
        require(crossover_start(&c, s, point, NULL));
        simplex_count_work(s);
        b->watch.pause_at = slice > 0 ? b->watch.work + slice : 0;
        status = crossover_advance(&c);
        pushes += c.dual_pushes;
        pool_free(&c.pool);
        s = saved_and_restored(b, s);
    }
    assert_int_equal(status, SPLP_OPTIMAL);
    assert_optimal(s);
    simplex_free(s);
    return pushes;
}

static void the_pushes_end_at_an_optimal_basis(void **state) {
    (void)state;
    static const Index TIGHT_ROWS[] = {0, 100, 300, 400, 900};
    for (Index k = 0; k < LENGTH(TIGHT_ROWS); k++)
        for (int64_t slice = 0; slice <= 100000; slice += 100000) {
            Bench b;
            set_up(&b, 900, 300, TIGHT_ROWS[k]);
            cross_over(&b, slice);
            tear_down(&b);
        }
}

static void the_duals_of_a_tall_model_are_pushed_together(void **state) {
    (void)state;
    enum { ROWS = 6000, COLUMNS = 100 };
    for (int64_t slice = 0; slice <= 4000000; slice += 4000000) {
        Bench b;
        set_up(&b, ROWS, COLUMNS, ROWS);
        assert_in_range(cross_over(&b, slice), 1, ROWS / 4);
        tear_down(&b);
    }
}

/* x0 = 0.1, x0 + x1 = 0.3 and x1 + x2 + x3 = 3.2. The first row needs x0, and then the second x1,
 * though these are the nearest to their bounds. */
static void the_first_basis_leaves_no_row_without_a_column(void **state) {
    (void)state;
    const Lp lp = {.a = {3, 4, (Index[]){0, 2, 4, 5, 6}, (Index[]){0, 1, 1, 2, 2, 2},
                         (double[]){1, 1, 1, 1, 1, 1}},
                   .lower = (double[]){0, 0, 0, 0, 0.1, 0.3, 3.2},
                   .upper = (double[]){9, 9, 9, 9, 0.1, 0.3, 3.2}};
    BasisStatus inside[] = {SPLP_BASIC, SPLP_BASIC, SPLP_BASIC, SPLP_BASIC,
                            SPLP_FIXED, SPLP_FIXED, SPLP_FIXED},
                status[LENGTH(inside)];
    const Solution point = {.value = (double[]){0.1, 0.2, 1, 2, 0.1, 0.3, 3.2}, .basis = inside};
    require(choose_first_basis(&lp, &point, status));
    inside[2] = SPLP_FREE;
    assert_memory_equal(status, inside, sizeof status);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_pushes_end_at_an_optimal_basis),
        cmocka_unit_test(the_duals_of_a_tall_model_are_pushed_together),
        cmocka_unit_test(the_first_basis_leaves_no_row_without_a_column),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
