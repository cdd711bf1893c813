/* The parts of the simplex method: what it updates, against the same computed afresh. */
#include "simplex/accuracy.h"
#include "simplex/crash.h"
#include "simplex/dual/dual.h"
#include "simplex/full_row.h"
#include "simplex/primal/primal.h"
#include "support/planted.h"
#include "support/test.h"

typedef struct {
    Planted planted;
    Solution solution;
    Log log;
    Watch watch;
    SolveControl control;
    Simplex *s;
} Rig;

static void set_up(Rig *rig, uint64_t seed, bool crash) {
    Random random = {seed};
    *rig = (Rig){.planted = plant(&random, (Recipe){25, 40, 0.2, 0.2, 0, SPLP_OPTIMAL})};
    Lp *const lp = &rig->planted.model.lp;
    for (Index j = 0; j < lp->a.columns; j++)
        lp->cost[j] *= lp_sense(lp);
    lp->maximise = false;
    watch_start(&rig->watch, 0, INFINITY);
    rig->control =
        (SolveControl){.log = &rig->log, .watch = &rig->watch, .iteration_limit = INT64_MAX};
    rig->s = simplex_new(lp, &(SimplexSettings){.tolerance = 1e-7}, &rig->control);
    require(rig->s && solution_allocate(&rig->solution, lp));
    set_logical_basis(lp, rig->solution.basis);
    require(!crash || crash_basis(lp, rig->solution.basis));
    simplex_load_basis(rig->s, rig->solution.basis);
}

static void tear_down(Rig *rig) {
    simplex_free(rig->s);
    solution_free(&rig->solution);
    model_free(&rig->planted.model);
}

static void assert_edges_are_current(Simplex *s) {
    for (Index k = 0; k < s->variables; k++) {
        if (!is_active(s->status[k]))
            continue;
        simplex_compute_column(s, k);
        double weight = s->in_reference[k], reduced_cost = s->cost[k];
        for (Index p = 0; p < s->rows; p++) {
            weight += s->in_reference[s->basic[p]] * square(s->column.value[p]);
            reduced_cost -= s->at[p].cost * s->column.value[p];
        }
        assert_near(s->reduced_cost[k], reduced_cost, 1e-7);
        assert_near(s->weight[k], weight, 1e-3); /* weights have a floor */
    }
}

static void assert_values_are_current(Simplex *s) {
    double updated[64] = {0};
    for (Index p = 0; p < s->rows; p++)
        updated[p] = s->at[p].value;
    simplex_compute_values(s);
    for (Index p = 0; p < s->rows; p++)
        assert_near(updated[p], s->at[p].value, 1e-8);
}

static void primal_updates_match_recomputation(void **state) {
    (void)state;
    int64_t iterations = 0;
    for (uint64_t seed = 0; seed < 60; seed++) {
        Rig rig;
        Primal p;
        set_up(&rig, seed, seed % 2);
        require(primal_start(&p, rig.s) && primal_refresh(&p));
        for (Step step; (step = primal_iterate(&p)) <= STEP_NEEDS_REFRESH;) {
            require(step == STEP_TAKEN || primal_refresh(&p));
            assert_edges_are_current(rig.s);
            assert_values_are_current(rig.s);
        }
        iterations += rig.control.iterations;
        pool_free(&p.pool);
        tear_down(&rig);
    }
    assert_true(iterations > 1000);
}

static void assert_rows_are_current(Simplex *s) {
    for (Index p = 0; p < s->rows; p++) {
        factors_btran_leaving(s->factors, p, &s->inverse_row);
        double weight = 0;
        for (Index i = 0; i < s->rows; i++)
            weight += square(s->inverse_row.value[i]);
        assert_near(s->weight[p], weight, 1e-3);
    }
}

static void dual_updates_match_recomputation(void **state) {
    (void)state;
    int64_t iterations = 0;
    for (uint64_t seed = 0; seed < 60; seed++) {
        Rig rig;
        set_up(&rig, seed, false);
        Dual d = {.s = rig.s};
        simplex_restore_bounds(d.s);
        simplex_restore_costs(d.s);
        d.s->phase = PHASE_DUAL;
        require(ranking_allocate(&d.candidates, &d.pool, d.s->rows) && dual_refresh(&d));
        for (Step step; (step = dual_iterate(&d)) <= STEP_NEEDS_REFRESH;) {
            require(step == STEP_TAKEN || dual_refresh(&d));
            assert_rows_are_current(d.s);
            assert_values_are_current(d.s);
        }
        iterations += rig.control.iterations;
        pool_free(&d.pool);
        tear_down(&rig);
    }
    assert_true(iterations > 500);
}

static void the_crash_basis_is_regular_and_has_columns(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < 60; seed++) {
        Rig rig;
        set_up(&rig, seed, true);
        require(simplex_factorise(rig.s));
        assert_memory_equal(rig.s->status, rig.solution.basis, (size_t)rig.s->variables);
        assert_non_null(memchr(rig.s->status, SPLP_BASIC, (size_t)rig.s->columns));
        tear_down(&rig);
    }
}

static void check_sums_notice_factors_of_another_matrix(void **state) {
    (void)state;
    Rig rig;
    set_up(&rig, 1, true);
    require(simplex_factorise(rig.s));
    assert_true(check_sum_error(rig.s) < 1e-10);
    Matrix *const a = &rig.planted.model.lp.a;
    for (Index k = 0; k < matrix_entries(a); k++)
        a->value[k] *= 1.001;
    assert_true(check_sum_error(rig.s) > 1e-4);
    tear_down(&rig);
}

static void accurate_updates_spare_the_last_factorisation(void **state) {
    (void)state;
    Rig rig;
    set_up(&rig, 1, true);
    Simplex *const s = rig.s;
    assert_int_equal(primal_solve(s, rig.solution.ray), SPLP_OPTIMAL);
    require(simplex_extract(s, &rig.solution));
    assert_true(factors_updates(s->factors) > 0);
    Matrix *const a = &rig.planted.model.lp.a;
    for (Index k = 0; k < matrix_entries(a); k++)
        a->value[k] *= 1.001;
    s->trusted_updates = 0;
    assert_false(simplex_confirms(s, STEP_NO_CANDIDATE));
    require(simplex_factorise(s));
    assert_int_equal(factors_updates(s->factors), 0);
    tear_down(&rig);
}

static void an_iteration_corrects_only_a_few_weights(void **state) {
    (void)state;
    Rig rig;
    set_up(&rig, 1, false);
    Simplex *const s = rig.s;
    Dual d;
    require(dual_start(&d, s) && dual_refresh(&d) && s->rows > 8);
    for (Index p = 0; p < s->rows; p++) {
        s->at[p] = (BasicVariable){.value = 2, .upper = 1};
        s->weight[p] = 0.01;
    }
    rank_all_positions(&d);
    assert_true(choose_leaving(&d));
    Index corrected = 0;
    for (Index p = 0; p < s->rows; p++)
        corrected += s->weight[p] != 0.01;
    assert_int_equal(corrected, 8);
    pool_free(&d.pool);
    tear_down(&rig);
}

static void ranking_finds_the_greatest_merit(void **state) {
    (void)state;
    static const Index SIZES[] = {1, 16, 17, 256, 5000};
    Random random = {1};
    for (Index k = 0; k < LENGTH(SIZES); k++) {
        Pool pool = {0};
        Ranking r;
        require(ranking_allocate(&r, &pool, SIZES[k]));
        assert_int_equal(ranking_best(&r), NONE);
        for (int round = 0; round < 300; round++) {
            for (Index changes = 1 + random_index(&random, 40); changes > 0; changes--)
                ranking_set(&r, random_index(&random, r.size),
                            (float)(1 + random_index(&random, 99)));
            const Index best = ranking_best(&r);
            for (Index item = 0; item < r.size; item++)
                assert_true(r.level[0][item] <= r.level[0][best]);
            assert_true(r.level[0][ranking_best_of_next(&r, r.size)] == r.level[0][best]);
            ranking_set(&r, best, 0);
        }
        pool_free(&pool);
    }
}

static StepChoice choose_among(Breakpoints *b, Pool *pool, double slope, const Breakpoint *points,
                               Index count) {
    require(breakpoints_start(b, pool, count, slope, 1e-7));
    for (Index k = 0; k < count; k++)
        breakpoints_add(b, k, points[k].ratio * points[k].size, points[k].size, points[k].drop);
    return breakpoints_choose(b);
}

static void the_ratio_test_takes_long_steps_and_large_pivots(void **state) {
    (void)state;
    Pool pool = {0};
    Breakpoints b = {0};
    const Breakpoint tie[] = {
        {1, 1e-3, INFINITY, 0}, {1 + 1e-8, 2, INFINITY, 0}, {2, 9, INFINITY, 0}};
    assert_int_equal(choose_among(&b, &pool, 1, tie, 3).stop.item, 1);
    const Breakpoint stairs[] = {{3, 1, 2, 0}, {1, 1, 2, 0}, {4, 1e-6, 2, 0}, {2, 1, 2, 0}};
    StepChoice choice = choose_among(&b, &pool, 5, stairs, 4);
    assert_true(choice.blocked && choice.stop.item == 0 && choice.passed_count == 2);
    choice = choose_among(&b, &pool, 7, stairs, 4); /* would end on the tiny pivot */
    assert_true(choice.blocked && choice.stop.item == 0 && choice.passed_count == 2);
    assert_false(choose_among(&b, &pool, 9, stairs, 4).blocked);
    pool_free(&pool);
}

/* The basis stands still here, as it does in effect when rounding error makes the method circle. */
static void a_run_without_progress_is_given_up(void **state) {
    (void)state;
    for (int gains = false; gains <= true; gains++) {
        Rig rig;
        Primal p;
        set_up(&rig, 1, false);
        require(primal_start(&p, rig.s) && primal_refresh(&p));
        int steps = 0;
        for (; steps < 10000 && !simplex_must_stop(rig.s); steps++)
            rig.s->cost[rig.s->basic[0]] -= gains * copysign(1, rig.s->at[0].value);
        assert_int_equal(rig.s->stop, gains ? SPLP_UNSOLVED : SPLP_IMPRECISE);
        pool_free(&p.pool);
        tear_down(&rig);
    }
}

/* The lengths cover the vector loops and what they leave over. */
static void a_full_row_gives_what_its_packed_form_would(void **state) {
    (void)state;
    Random random = {1};
    for (Index size = 1; size <= FULL_ROW_BATCH; size++) {
        double row[FULL_ROW_BATCH], reduced_cost[FULL_ROW_BATCH], value[FULL_ROW_BATCH + 1];
        Index index[FULL_ROW_BATCH + 1];
        BasisStatus status[FULL_ROW_BATCH];
        const RowStep step = {row, reduced_cost, status, size % 3 ? 1 : -1};
        const double limit = size % 5 ? 0.75 : INFINITY;
        uint64_t blockers = 0;
        double sum = 0;
        for (Index j = 0; j < size; j++) {
            static const BasisStatus ACTIVE[] = {SPLP_AT_LOWER, SPLP_AT_UPPER, SPLP_FREE};
            status[j] = ACTIVE[random_index(&random, 3)];
            row[j] = random_index(&random, 5) - 2;
            reduced_cost[j] = random_index(&random, 5) - 2;
            const double alpha = step.side * row[j];
            if (dual_violation(status[j], -alpha) > 0 && reduced_cost[j] / alpha < limit)
                blockers |= (uint64_t)1 << j;
            sum += (j + 1) * row[j];
        }
        assert_true(full_row_blockers(&step, 0, size, limit) == blockers);
        Packed packed = {0, index, value};
        full_row_pack(row, size, &packed);
        for (Index k = 0; k < packed.count; k++) {
            assert_true(value[k] != 0);
            sum -= (index[k] + 1) * value[k];
        }
        assert_true(sum == 0 && max_norm(row, size) == 0);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_run_without_progress_is_given_up),
        cmocka_unit_test(primal_updates_match_recomputation),
        cmocka_unit_test(dual_updates_match_recomputation),
        cmocka_unit_test(the_crash_basis_is_regular_and_has_columns),
        cmocka_unit_test(check_sums_notice_factors_of_another_matrix),
        cmocka_unit_test(a_full_row_gives_what_its_packed_form_would),
        cmocka_unit_test(accurate_updates_spare_the_last_factorisation),
        cmocka_unit_test(an_iteration_corrects_only_a_few_weights),
        cmocka_unit_test(ranking_finds_the_greatest_merit),
        cmocka_unit_test(the_ratio_test_takes_long_steps_and_large_pivots),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
