/* PDHG, and the products, threads and allowances that it rests on. */
#include "pdhg/pdhg.h"
#include "support/planted.h"
#include "support/test.h"

enum { SIZE = 203 };

/* Column j has j entries, so there are empty, short and long lines, and a last slice with padding.
 * They stand in the rows from `shift` times j on. */
static Matrix staircase(Pool *pool, Index shift) {
    Random random = {1};
    Matrix a;
    require(matrix_allocate(&a, pool, SIZE, SIZE, SIZE * SIZE / 2));
    for (Index j = 0, at = 0; j < SIZE; a.start[++j] = at) {
        for (Index k = 0; k < j; k++) {
            a.index[at] = (shift * j + k) % SIZE;
            a.value[at++] = 1 + floor(8 * random_unit(&random));
        }
    }
    return a;
}

static void assert_exact_products(const Ellpack *e, const Matrix *a, bool is_reversed) {
    enum { PARTS = 3 };
    double factor[SIZE], x[SIZE];
    float placed[SIZE], product[SIZE + ELLPACK_LANES];
    Index place[SIZE];
    for (Index i = 0; i < SIZE; i++) {
        factor[i] = 2;
        place[i] = is_reversed ? SIZE - 1 - i : i;
        x[i] = placed[place[i]] = (float)(i % 7 - 3);
    }
    ellpack_fill(e, a, place, factor, factor);
    for (Index part = 0; part < PARTS; part++) {
        const Index first = ellpack_part_start(e, part, PARTS);
        ellpack_multiply(e, first, ellpack_part_start(e, part + 1, PARTS) - first, placed,
                         product + first);
    }
    for (Index j = 0; j < SIZE; j++)
        assert_near(product[e->place[j]], 4 * slice_dot(matrix_column(a, j), x), 0);
}

/* Long lines have regular groups unless the rows are reversed, and others unless they are shifted.
 */
static void ellpack_products_are_exact_on_small_integers(void **state) {
    (void)state;
    for (Index trial = 0; trial < 4; trial++) {
        const bool is_reversed = trial & 1, is_shifted = trial & 2;
        Pool pool = {0};
        const Matrix a = staircase(&pool, is_shifted);
        Ellpack e;
        require(ellpack_plan(&e, &pool, &a));
        assert_in_range(e.long_lines, 1, SIZE / 2);
        assert_exact_products(&e, &a, is_reversed);
        assert_int_equal(e.regular[0] > 0, !is_reversed);
        assert_int_equal(e.regular[e.long_lines] > 0, !is_shifted);
        pool_free(&pool);
    }
}

static const Recipe SMALL = {30, 50, 0.2, 0.2, 0, SPLP_OPTIMAL};
static const ByteCursor COLD = {0};

static Planted plant_minimum(uint64_t seed, Recipe recipe) {
    Random random = {seed};
    Planted planted = plant(&random, recipe);
    Lp *const lp = &planted.model.lp;
    for (Index j = 0; j < lp->a.columns; j++)
        lp->cost[j] *= lp_sense(lp);
    lp->constant *= lp_sense(lp);
    planted.objective *= lp_sense(lp);
    lp->maximise = false;
    return planted;
}

static Pdhg *converged(Pdhg *g, double error) {
    require(g);
    while (pdhg_error(g) > error) {
        pdhg_advance(g, PDHG_PERIOD);
        require(g->steps < 200000);
    }
    return g;
}

static void pdhg_gets_nearer_than_single_precision(void **state) {
    (void)state;
    Watch watch = {.deadline = INFINITY};
    for (uint64_t seed = 1; seed <= 10; seed++) {
        Planted planted = plant_minimum(seed, SMALL);
        Pdhg *const g = converged(pdhg_new(&planted.model.lp, NULL, &watch, COLD), 1e-11);
        assert_near(g->accuracy.objective, planted.objective, 1e-9);
        pdhg_free(g);
        model_free(&planted.model);
    }
}

/* Its costs, sides and values span many powers of two, which no scaling has removed. */
static void mobilities_make_up_for_uneven_scales(void **state) {
    (void)state;
    Watch watch = {.deadline = INFINITY};
    int64_t steps = 0;
    for (uint64_t seed = 1; seed <= 10; seed++) {
        Planted planted = plant_minimum(seed, (Recipe){30, 50, 0.2, 0.2, 5, SPLP_OPTIMAL});
        Pdhg *const g = converged(pdhg_new(&planted.model.lp, NULL, &watch, COLD), 1e-7);
        steps += g->steps;
        pdhg_free(g);
        model_free(&planted.model);
    }
    assert_in_range(steps, 1, 20000);
}

static void what_has_settled_costs_no_work_and_can_come_back(void **state) {
    (void)state;
    Watch watch = {.deadline = INFINITY};
    for (int is_wide = 0; is_wide < 2; is_wide++) {
        Lp lp = is_wide ? covering_lp(40, 3000) : covering_lp(3000, 40);
        Pdhg *const g = converged(pdhg_new(&lp, NULL, &watch, COLD), 1e-9);
        assert_in_range(g->step_work, 1, pdhg_whole_step_work(&lp) / 5);
        ZERO(g->value, lp_variables(&lp));
        ZERO(g->dual, lp_variables(&lp));
        memset(g->is_settled, true, (size_t)lp_variables(&lp));
        Bytes saved = {0};
        pdhg_save(g, &saved);
        Pdhg *const again = converged(pdhg_new(&lp, NULL, &watch, bytes_cursor(&saved)), 1e-9);
        assert_near(again->accuracy.objective, g->accuracy.objective, 1e-6);
        bytes_free(&saved);
        pdhg_free(g);
        pdhg_free(again);
        lp_free(&lp);
    }
}

static int64_t steps_restored(const Lp *lp, const Bytes *saved, size_t size) {
    Pdhg *const g =
        pdhg_new(lp, NULL, &(Watch){.deadline = INFINITY}, (ByteCursor){saved->data, size, false});
    require(g);
    const int64_t steps = g->steps;
    pdhg_free(g);
    return steps;
}

static void neither_threads_nor_a_saved_anchor_change_the_path(void **state) {
    (void)state;
    Watch watch = {.deadline = INFINITY};
    Lp lp = covering_lp(40, 3000), other = covering_lp(41, 2999);
    Team *const team = team_new(3);
    Pdhg *const alone = converged(pdhg_new(&lp, NULL, &watch, COLD), 1e-3);
    assert_true(alone->step_work < pdhg_whole_step_work(&lp));
    alone->least_error /= 2;
    Bytes saved = {0};
    pdhg_save(alone, &saved);
    const size_t anchor_size = sizeof(double) * (size_t)(3 + lp_variables(&lp));
    assert_int_equal(steps_restored(&other, &saved, saved.size), 0);
    assert_int_equal(steps_restored(&lp, &saved, anchor_size - 1), 0);
    assert_int_equal(steps_restored(&lp, &saved, anchor_size), alone->steps);
    Pdhg *const shared = pdhg_new(&lp, team, &watch, bytes_cursor(&saved));
    require(shared);
    assert_near(shared->least_error, alone->least_error, 0);
    assert_int_equal(converged(alone, 1e-8)->steps, converged(shared, 1e-8)->steps);
    assert_memory_equal(alone->value, shared->value, (size_t)lp_variables(&lp) * sizeof(double));
    bytes_free(&saved);
    pdhg_free(alone);
    pdhg_free(shared);
    team_free(team);
    lp_free(&lp);
    lp_free(&other);
}

static void an_allowance_takes_back_only_its_own_stop(void **state) {
    (void)state;
    Watch watch = {.deadline = INFINITY};
    watch_allow(&watch, 10);
    watch.work = 10;
    assert_false(watch_expired(&watch));
    watch.work = 11;
    assert_true(watch_expired(&watch));
    assert_true(watch_end_allowance(&watch));
    assert_false(watch_expired(&watch));

    watch_allow(&watch, INFINITY);
    watch.deadline = 0;
    assert_true(watch_expired(&watch));
    assert_false(watch_end_allowance(&watch));
    assert_true(watch_expired(&watch));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(ellpack_products_are_exact_on_small_integers),
        cmocka_unit_test(pdhg_gets_nearer_than_single_precision),
        cmocka_unit_test(mobilities_make_up_for_uneven_scales),
        cmocka_unit_test(what_has_settled_costs_no_work_and_can_come_back),
        cmocka_unit_test(neither_threads_nor_a_saved_anchor_change_the_path),
        cmocka_unit_test(an_allowance_takes_back_only_its_own_stop)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
