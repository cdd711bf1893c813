/* Presolve and dualising by themselves: an optimum of the inner LP must lift to one of the outer,
 * with duals and a regular basis, without any cleaning up. */
#include "api/problem.h"
#include "presolve/dualise.h"
#include "presolve/presolve.h"
#include "support/files.h"
#include "support/planted.h"
#include "support/test.h"

/* Solves a copy of an LP as it stands. */
static splp_problem *solved_plainly(const Lp *lp) {
    Model model = {.name = "", .objective_name = ""};
    const Index n = lp->a.columns, entries = matrix_entries(&lp->a);
    require(lp_allocate(&model.lp, lp->a.rows, n, entries));
    COPY(model.lp.a.start, lp->a.start, n + 1);
    COPY(model.lp.a.index, lp->a.index, entries);
    COPY(model.lp.a.value, lp->a.value, entries);
    COPY(model.lp.cost, lp->cost, n);
    COPY(model.lp.lower, lp->lower, lp_variables(lp));
    COPY(model.lp.upper, lp->upper, lp_variables(lp));
    model.lp.constant = lp->constant;
    splp_problem *const problem =
        problem_of(&model, (const char *const[]){"presolve", "off", "method", "primal", NULL});
    splp_solve(problem);
    return problem;
}

static void assert_regular_basis(const Lp *lp, const BasisStatus *basis) {
    Pool pool = {0};
    Index *const basic = NEW(&pool, Index, lp_variables(lp)), count = 0, replaced = 0;
    Factors *const factors = factors_new(&lp->a, UPDATE_REID, NULL);
    require(basic && factors);
    for (Index k = 0; k < lp_variables(lp); k++)
        if (basis[k] == SPLP_BASIC)
            basic[count++] = k;
    assert_int_equal(count, lp->a.rows);
    require(factors_compute(factors, basic, &replaced, NULL));
    assert_int_equal(replaced, 0);
    factors_free(factors);
    pool_free(&pool);
}

static void assert_optimal(const Lp *lp, const Solution *solution) {
    Answer answer = {.solution = *solution};
    require(check_numbers_to(lp, 1e-7, &answer));
    assert_int_equal(solution->status, SPLP_OPTIMAL);
    assert_int_equal(answer.verdict.finding, CLAIM_HOLDS);
    assert_regular_basis(lp, solution->basis);
}

/* The ray is that of the basis: each variable in it stands at the bound that it names, or is basic
 * and beyond it. */
static void assert_infeasible(const Lp *lp, const Solution *s) {
    const Index n = lp->a.columns;
    const double noise = 1e-9 * max_norm(s->ray, lp_variables(lp));
    double margin = 0;
    for (Index k = 0; k < lp_variables(lp); k++) {
        const double d = k < n ? -slice_dot(matrix_column(&lp->a, k), s->ray + n) : s->ray[k];
        if (fabs(d) <= noise)
            continue;
        const double term = d * ((d > 0 ? lp->lower[k] : lp->upper[k]) - s->value[k]);
        assert_true(s->basis[k] == SPLP_BASIC ? term > 0 : term == 0);
        margin += term;
    }
    assert_true(margin > 0);
}

/* Returns how many rows and columns presolve left. */
static Index assert_round_trip(const Lp *lp, splp_status status) {
    Watch watch = {.deadline = INFINITY};
    Presolved p;
    Solution solution;
    require(presolve(lp, NULL, &watch, &p) && solution_allocate(&solution, lp));
    splp_problem *const inner = solved_plainly(&p.lp);
    postsolve(&p, &inner->answer.solution, &solution);
    if (misses_cutoff(lp, p.cutoff, &solution))
        claim_missed_cutoff(lp, p.cutoff, &solution);
    assert_int_equal(solution.status, status);
    assert_regular_basis(lp, solution.basis);
    if (status == SPLP_OPTIMAL) {
        assert_optimal(lp, &solution);
        assert_near(lp_sense(lp) * inner->answer.solution.objective, solution.objective, 1e-7);
    }
    if (status == SPLP_INFEASIBLE)
        assert_infeasible(lp, &solution);
    if (status == SPLP_UNBOUNDED)
        assert_true(max_norm(solution.ray, lp_variables(lp)) > 0);
    const Index left = lp_variables(&p.lp);
    splp_free(inner);
    solution_free(&solution);
    presolved_free(&p);
    return left;
}

static void assert_random_round_trips(splp_status status) {
    for (uint64_t seed = 0; seed < 4000; seed++) {
        Random random = {seed};
        Recipe recipe = random_recipe(&random, 3 + (Index)(seed % 20));
        recipe.status = status;
        recipe.rows++;
        recipe.columns++;
        Planted planted = plant(&random, recipe);
        assert_round_trip(&planted.model.lp, status);
        model_free(&planted.model);
    }
}

/* The planted LPs both minimise and maximise, and have a constant. */
static void postsolve_does_not_spoil_duals_or_call_feasible_infeasible(void **state) {
    (void)state;
    assert_random_round_trips(SPLP_OPTIMAL);
}

static void presolve_does_not_call_unbounded_infeasible(void **state) {
    (void)state;
    assert_random_round_trips(SPLP_UNBOUNDED);
}

static void postsolve_gives_a_farkas_ray_with_its_basis(void **state) {
    (void)state;
    assert_random_round_trips(SPLP_INFEASIBLE);
}

/* Three rows and three columns that no reduction touches. Each case adds rows, columns, right-hand
 * sides and bounds that one reduction must take away again. */
static const char CORE[] =
    "ROWS\n N c\n G a\n G b\n G d\n%sCOLUMNS\n"
    " x c 3 a 2\n x b 1 d 1\n y c 4 a 1\n y b 3 d 1\n z c 5 a 1\n z b 1 d 4\n%s"
    "RHS\n r a 10 b 11\n r d 12\n%sBOUNDS\n%sENDATA\n";

/* Row g is the sum of e and f. */
static const char DEPENDENT_COLUMNS[] =
    " x e 1 f 2\n x g 3\n y e 2 f -1\n y g 1\n z e -1 f 1\n u e -3 f -4\n u g -7\n"
    " v e 1 f 3\n v g 4\n w e -2 f -5\n w g -7\n u c 1\n v c 1\n w c 1\n";

typedef struct {
    const char *name, *rows, *columns, *sides, *bounds;
    Index more_left; /* rows and columns, than the core has */
} Case;

static void assert_leaves(const Case *c, splp_status status) {
    char text[1024];
    snprintf(text, sizeof text, CORE, c->rows, c->columns, c->sides, c->bounds);
    Reading r;
    read_text(&r, text);
    assert_int_equal(r.result, SPLP_OK);
    const Index left = assert_round_trip(&r.problem->model.lp, status);
    splp_free(r.problem);
    if (left != 6 + c->more_left)
        fail_msg("%s: %d rows and columns are left", c->name, left);
}

static void each_reduction_removes_what_is_planted_for_it(void **state) {
    (void)state;
    static const Case CASES[] = {
        {"nothing", "", "", "", "", 0},
        {"empty row", " L e\n", "", " r e 1\n", "", 0},
        {"singleton row", " G e\n", " x e 2\n", " r e 9\n", "", 0},
        {"redundant row", " G e\n", " x e 1\n y e 2\n", " r e -1\n", "", 0},
        {"forcing row", " L e\n", " u c -1 a 1\n u e 1\n v c -2 b 1\n v e 3\n", "", "", 0},
        {"parallel row", " L e\n", " x e -4\n y e -2\n z e -2\n", " r e -24\n", "", 0},
        {"cut-off", " L e\n", " x e 3\n y e 4\n z e 5\n", " r e 40\n", "", 0},
        {"floor under the objective", " G e\n", " x e 3\n y e 4\n z e 5\n", " r e 40\n", "", 1},
        {"fixed column", "", " u c 1 a 1\n u b -1\n", "", " FX r u 2\n", 0},
        {"dominated column", "", " u c 1 a -1\n u b -2\n", "", "", 0},
        {"costless escape", " G e\n", " x e -1\n y e -5\n u e 1\n", " r e 3\n", "", 0},
        {"parallel column", "", " u c 6 a 4\n u b 2 d 2\n", "", " UP r x 1\n UP r u 3\n", 0},
        {"dearer parallel column", "", " u c 7 a 4\n u b 2 d 2\n", "", "", 0},
        {"dominated by dual bounds", "", " s c 1 a 1\n u c 3 a 2\n u b -1\n", "", "", 1},
        {"doubleton equation", " E e\n", " x e 1\n u e 2 a 1\n u c 1\n", " r e 3\n", "", 0},
        {"implied free singleton", " E e\n", " x e -1\n y e -2\n u e 1 c 1\n", " r e 3\n", "", 0},
        {"slack column", " E e\n", " x e 1\n y e 2\n z e -1\n u e 1\n", " r e 3\n", " UP r u 1\n",
         1},
        {"aggregation", " E e\n", " x e -1\n y e -2\n u e 1 a 1\n u c 1\n", " r e 1\n", "", 0},
        {"only lock", " G e\n", " x e -1\n y e -2\n u e 1 a -0.1\n u c 1\n", " r e 1\n", "", 0},
        {"doubleton inequality", " G e\n", " x e -2\n u e 1 a -0.1\n u c 1\n", " r e 1\n",
         " UP r u 50\n", 0},
        {"dearer than a column whose bound is implied", " L e\n",
         " x e 1\n y e 1\n u c 7 a 4\n u b 2 d 2\n u e 2\n", " r e 50\n", " UP r x 60\n", 1},
        {"row implied through narrower bounds", " L e\n L f\n", " x e 1 f 1\n y e 1 f 2\n z e 1\n",
         " r e 20 f 70\n", "", 1},
        {"dependent equation", " E e\n E f\n E g\n", DEPENDENT_COLUMNS, "",
         " UP r u 9\n UP r v 9\n UP r w 9\n", 5},
    };
    for (Index k = 0; k < LENGTH(CASES); k++)
        assert_leaves(&CASES[k], SPLP_OPTIMAL);
}

/* The core's optimum costs about 26.6. */
static void only_the_rows_of_a_contradiction_are_left(void **state) {
    (void)state;
    static const Case CASES[] = {
        {"empty row", " G e\n", "", " r e 1\n", "", -5},
        {"crossing bounds", " G e\n L f\n", " x e 2 f 1\n", " r e 8 f 3\n", "", -4},
        {"range of a row", " L e\n", " x e 1\n y e 2\n", " r e -1\n", "", -3},
        {"chain of rows", " G e\n G f\n L g\n", " x e 1 f -1\n y e -1\n z f 1 g 2\n y g 1\n",
         " r e 2 f 3\n r g 9\n", "", 0},
        {"dependent equation", " E e\n E f\n E g\n", DEPENDENT_COLUMNS, " r g 0.5\n",
         " UP r u 9\n UP r v 9\n UP r w 9\n", 3},
        {"cut-off", " L e\n", " x e 6\n y e 8\n z e 10\n", " r e 50\n", "", 0},
        {"negated cut-off", " G e\n", " x e -3\n y e -4\n z e -5\n", " r e -25\n", "", 0},
    };
    for (Index k = 0; k < LENGTH(CASES); k++)
        assert_leaves(&CASES[k], SPLP_INFEASIBLE);
}

/* The least of x + y is 2.8, at (1.6, 1.2). */
static void a_cutoff_decides_the_status_under_every_method(void **state) {
    (void)state;
    static const char *const METHODS[] = {"auto", "primal", "dual", "barrier", "pdhg"};
    static const struct {
        const char *cutoff;
        splp_status status;
    } CASES[] = {{"2.79", SPLP_INFEASIBLE}, {"2.8", SPLP_OPTIMAL}, {"2.81", SPLP_OPTIMAL}};
    for (Index k = 0; k < LENGTH(CASES) * LENGTH(METHODS); k++) {
        char text[256];
        snprintf(text, sizeof text,
                 "ROWS\n N c\n G a\n G b\n L e\nCOLUMNS\n x c 1 a 1\n x b 3 e 1\n y c 1 a 2\n"
                 " y b 1 e 1\nRHS\n r a 4 b 6\n r e %s\nENDATA\n",
                 CASES[k % LENGTH(CASES)].cutoff);
        Reading r;
        read_text(&r, text);
        assert_int_equal(splp_set_option(r.problem, "method", METHODS[k / LENGTH(CASES)]), SPLP_OK);
        splp_solve(r.problem);
        assert_int_equal(splp_get_status(r.problem), CASES[k % LENGTH(CASES)].status);
        assert_int_equal(r.problem->answer.verdict.finding, CLAIM_HOLDS);
        splp_free(r.problem);
    }
}

static void the_dual_lp_gives_the_primal_solution(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < 2000; seed++) {
        Random random = {seed};
        Recipe recipe = random_recipe(&random, 12);
        recipe.status = SPLP_OPTIMAL;
        Planted planted = plant(&random, recipe);
        const Lp *lp = &planted.model.lp;
        Dualised d;
        Solution solution;
        require(dualise(lp, &d) && solution_allocate(&solution, lp));
        splp_problem *const inner = solved_plainly(&d.lp);
        assert_near(-lp_sense(lp) * inner->answer.solution.objective, planted.objective, 1e-7);
        undualise(&d, &inner->answer.solution, &solution);
        assert_optimal(lp, &solution);
        BasisStatus back[64];
        dualise_basis(&d, solution.basis, back);
        for (Index k = 0; k < lp_variables(&d.lp); k++)
            assert_int_equal(back[k] == SPLP_BASIC, inner->answer.solution.basis[k] == SPLP_BASIC);
        splp_free(inner);
        solution_free(&solution);
        lp_free(&d.lp);
        model_free(&planted.model);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(postsolve_does_not_spoil_duals_or_call_feasible_infeasible),
        cmocka_unit_test(presolve_does_not_call_unbounded_infeasible),
        cmocka_unit_test(postsolve_gives_a_farkas_ray_with_its_basis),
        cmocka_unit_test(each_reduction_removes_what_is_planted_for_it),
        cmocka_unit_test(only_the_rows_of_a_contradiction_are_left),
        cmocka_unit_test(a_cutoff_decides_the_status_under_every_method),
        cmocka_unit_test(the_dual_lp_gives_the_primal_solution),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
