/* Colour refinement against a slow twin, and the folded LP against the definition. */
#include "fold/folded_lp.h"
#include "support/planted.h"
#include "support/symmetric.h"
#include "support/test.h"

enum { TRIALS = 400, LARGEST = 7, COPIES = 4, MOST = 2 * LARGEST * COPIES };

/* The entry between two variables, in either order; 0 unless one is a column and one a row. */
typedef struct {
    double between[MOST][MOST];
} Graph;

static Graph graph_of(const Lp *lp) {
    Graph g = {0};
    for (Index j = 0; j < lp->a.columns; j++) {
        const Slice column = matrix_column(&lp->a, j);
        for (Index k = 0; k < column.count; k++) {
            const Index row = lp->a.columns + column.index[k];
            g.between[j][row] = g.between[row][j] = column.value[k];
        }
    }
    return g;
}

/* Whether the second variable has each of the first's entries as often towards the same class. */
static bool has_entries_of(const Graph *g, Index variables, const Index *class_of, Index p,
                           Index q) {
    for (Index k = 0; k < variables; k++) {
        Index surplus = 0;
        for (Index l = 0; g->between[p][k] != 0 && l < variables; l++)
            if (class_of[l] == class_of[k])
                surplus +=
                    (g->between[p][l] == g->between[p][k]) - (g->between[q][l] == g->between[p][k]);
        if (surplus != 0)
            return false;
    }
    return true;
}

static bool are_alike(const Lp *lp, const Graph *g, const Index *class_of, Index p, Index q) {
    return class_of[p] == class_of[q] && (p < lp->a.columns) == (q < lp->a.columns) &&
           lp->lower[p] == lp->lower[q] && lp->upper[p] == lp->upper[q] &&
           lp_cost(lp, p) == lp_cost(lp, q) &&
           has_entries_of(g, lp_variables(lp), class_of, p, q) &&
           has_entries_of(g, lp_variables(lp), class_of, q, p);
}

/* Splits the classes until they are equitable, and returns their number. */
static Index refine_slowly(const Lp *lp, Index *class_of) {
    const Graph g = graph_of(lp);
    for (Index former = 0;;) {
        Index next[MOST] = {0}, count = 0;
        for (Index p = 0; p < lp_variables(lp); p++) {
            Index q = 0;
            while (q < p && !are_alike(lp, &g, class_of, p, q))
                q++;
            next[p] = q < p ? next[q] : count++;
        }
        COPY(class_of, next, lp_variables(lp));
        if (count == former)
            return count;
        former = count;
    }
}

/* In every other model one number is off by its last bit. */
static Model symmetric_model(uint64_t seed) {
    Random random = {seed};
    const Index rows = 1 + random_index(&random, LARGEST);
    Planted planted = plant(&random, (Recipe){rows, LARGEST, 0.5, 0.7, 0, SPLP_OPTIMAL});
    plant_symmetry(&random, &planted.model, COPIES);
    Lp *const lp = &planted.model.lp;
    double *const numbers[] = {lp->cost, lp->upper, lp->a.value};
    if (seed % 2 == 1 && matrix_entries(&lp->a) > 0)
        *numbers[seed % 3] = nextafter(*numbers[seed % 3], INFINITY);
    return planted.model;
}

static void assert_equitable(const Partition *p) {
    Index class_of[MOST] = {0};
    COPY(class_of, p->class_of, lp_variables(p->lp));
    assert_int_equal(refine_slowly(p->lp, class_of), p->count);
}

static void the_partition_is_the_coarsest_equitable_one(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < TRIALS; seed++) {
        Model model = symmetric_model(seed);
        Index class_of[MOST] = {0};
        const Index count = refine_slowly(&model.lp, class_of);
        Partition p;
        assert_int_equal(partition_find(&p, &model.lp, count - 1, &(Watch){.deadline = INFINITY}),
                         PARTITION_TOO_FINE);
        pool_free(&p.pool);
        if (matrix_entries(&model.lp.a) > 0) {
            assert_int_equal(partition_find(&p, &model.lp, count, &(Watch){.deadline = INFINITY}),
                             PARTITION_EQUITABLE);
            assert_equitable(&p);
        }
        pool_free(&p.pool);
        model_free(&model);
    }
}

/* Any point of the folded LP, with any duals, must give the same sums once it is unfolded. */
static void assert_points_carry_over(const Partition *p, Random *random) {
    FoldedLp folded;
    Solution inner, outer, completed;
    require(fold_lp(p, &folded) && solution_allocate(&inner, &folded.lp) &&
            solution_allocate(&outer, p->lp) && solution_allocate(&completed, p->lp));
    inner.is_interior = true;
    for (Index k = 0; k < p->count; k++) {
        inner.value[k] = random_unit(random);
        inner.dual[k] = random_unit(random);
    }
    solution_complete(&inner, &folded.lp);
    unfold_point(&folded, &inner, &outer);
    unfold_point(&folded, &inner, &completed);
    solution_complete(&completed, p->lp);
    assert_near(completed.objective, inner.objective, 1e-12);
    fold_point(&folded, &completed, &inner);
    for (Index k = 0; k < lp_variables(p->lp); k++) {
        assert_near(completed.value[k], outer.value[k], 1e-12);
        assert_near(completed.dual[k], outer.dual[k], 1e-12);
        assert_near(inner.dual[folded.image[k]], outer.dual[k] * p->classes[p->class_of[k]].size,
                    1e-12);
    }
    solution_free(&inner);
    solution_free(&outer);
    solution_free(&completed);
    lp_free(&folded.lp);
}

static void each_refinement_is_equitable_and_folds(void **state) {
    (void)state;
    Index refinements = 0;
    for (uint64_t seed = 0; seed < TRIALS; seed++) {
        Model model = symmetric_model(seed);
        Watch watch = {.deadline = INFINITY};
        Partition p;
        PartitionResult result = partition_find(&p, &model.lp, MOST, &watch);
        for (Index least = 0; result == PARTITION_EQUITABLE; refinements++) {
            assert_true(p.count >= least);
            assert_equitable(&p);
            assert_points_carry_over(&p, &(Random){seed});
            least = p.count + 1;
            result = partition_refine(&p, least, MOST, &watch);
        }
        assert_true(matrix_entries(&model.lp.a) == 0 || p.count == lp_variables(&model.lp));
        pool_free(&p.pool);
        model_free(&model);
    }
    assert_true(refinements > 2 * TRIALS);
}

/* Refinement moves in from the ends of a path by one step in each round. */
static void a_long_path_folds_in_linear_work(void **state) {
    (void)state;
    enum { EDGES = 20000 };
    Lp lp;
    require(lp_allocate(&lp, EDGES + 1, EDGES, 2 * EDGES));
    for (Index k = 0; k < 2 * EDGES; k++) {
        lp.a.index[k] = (k + 1) / 2;
        lp.a.value[k] = 1;
        lp.a.start[k / 2 + 1] = k + 1;
    }
    Watch watch = {.deadline = INFINITY};
    Partition p;
    assert_int_equal(partition_find(&p, &lp, INDEX_MAX, &watch), PARTITION_EQUITABLE);
    assert_int_equal(p.count, EDGES + 1);
    assert_true(watch.work < 300 * (int64_t)EDGES);
    pool_free(&p.pool);
    lp_free(&lp);
}

static void an_lp_without_symmetry_is_given_up_after_a_sweep(void **state) {
    (void)state;
    Random random = {1};
    Planted planted = plant(&random, (Recipe){200, 300, 0.05, 0.7, 0, SPLP_OPTIMAL});
    const Lp *lp = &planted.model.lp;
    Watch watch = {.deadline = INFINITY};
    Partition p;
    assert_int_equal(partition_find(&p, lp, 400, &watch), PARTITION_TOO_FINE);
    assert_null(p.by_row.start);
    assert_true(watch.work < 4 * (int64_t)matrix_entries(&lp->a));
    pool_free(&p.pool);
    model_free(&planted.model);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_partition_is_the_coarsest_equitable_one),
        cmocka_unit_test(each_refinement_is_equitable_and_folds),
        cmocka_unit_test(a_long_path_folds_in_linear_work),
        cmocka_unit_test(an_lp_without_symmetry_is_given_up_after_a_sweep),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
