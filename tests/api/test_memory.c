/* Fails each allocation in turn. The linker sends the library's calloc and realloc here. */
#include "pdhg/pdhg.h"
#include "support/files.h"
#include "support/handle.h"
#include "support/networks.h"
#include "support/state.h"
#include "support/symmetric.h"
#include "support/test.h"

/* NOLINTBEGIN: the linker chooses these names */
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *block, size_t size);
void *__wrap_calloc(size_t count, size_t size);
void *__wrap_realloc(void *block, size_t size);

int __wrap_fsync(int descriptor);

static _Atomic long countdown = -1; /* the allocation that takes it from 0 fails */

void *__wrap_calloc(size_t count, size_t size) {
    return countdown-- == 0 ? NULL : __real_calloc(count, size);
}

void *__wrap_realloc(void *block, size_t size) {
    return countdown-- == 0 ? NULL : __real_realloc(block, size);
}

/* Thousands of saves need not wait for the disk. */
int __wrap_fsync(int descriptor) {
    return descriptor < 0;
}
/* NOLINTEND */

typedef struct {
    const char *file;
    splp_status status;
    const char *options[7];
} Case;

static bool is_fine(const splp_problem *problem, bool succeeded) {
    if (!succeeded)
        assert_contains(splp_message(problem), "memory");
    return succeeded;
}

/* Stops once, goes through a checkpoint, solves, and writes. False if a step reported an error. */
static bool run(splp_problem *p, const Case *c, double objective) {
    for (const char *const *option = c->options; *option; option += 2)
        if (!is_fine(p, splp_set_option(p, option[0], option[1]) == SPLP_OK))
            return false;
    const char *checkpoint = scratch_path("saved");
    splp_set_option(p, "max-iterations", "3");
    if (!is_fine(p, splp_read_model(p, scratch_path(c->file)) == SPLP_OK &&
                        splp_solve(p) != SPLP_ERROR &&
                        splp_write_checkpoint(p, checkpoint) == SPLP_OK &&
                        splp_read_start(p, checkpoint) == SPLP_OK))
        return false;
    splp_set_option(p, "max-iterations", "inf");
    if (!is_fine(p, splp_solve(p) != SPLP_ERROR))
        return false;
    assert_int_equal(splp_get_status(p), c->status);
    if (c->status == SPLP_OPTIMAL)
        assert_near(splp_get_number(p, SPLP_OBJECTIVE), objective, 1e-7);
    return is_fine(p, splp_write_model(p, scratch_path("copy.lp")) == SPLP_OK &&
                          splp_add(p, SPLP_ROWS, 1, NULL, NULL, NULL) == SPLP_OK);
}

static double write_model_for(const Case *c) {
    Random random = {3};
    const bool is_network = c->options[1] && strcmp(c->options[1], "network") == 0;
    const NetworkRecipe network = {20, 30, c->status != SPLP_OPTIMAL, 0, 0, c->status};
    Planted planted = is_network ? plant_network(&random, network)
                                 : plant(&random, (Recipe){14, 18, 0.4, 0.2, 2, c->status});
    if (strcmp(c->file, "symmetric.mps") == 0)
        plant_symmetry(&random, &planted.model, 4);
    splp_problem *const problem = problem_of(&planted.model, NULL);
    assert_int_equal(splp_write_model(problem, scratch_path(c->file)), SPLP_OK);
    splp_free(problem);
    return planted.objective;
}

static void every_failure_is_a_clean_error_or_is_borne(void **state) {
    (void)state;
    static const Case CASES[] = {
        {"m.mps.gz", SPLP_OPTIMAL, {"method", "primal", "ranges", ""}},
        {"m.lp", SPLP_OPTIMAL, {"method", "dual"}},
        {"m.mps", SPLP_OPTIMAL, {"method", "barrier"}},
        {"m.mps", SPLP_OPTIMAL, {"method", "pdhg"}},
        {"m.mps", SPLP_OPTIMAL, {"method", "network"}},
        {"m.mps", SPLP_INFEASIBLE, {"method", "network"}},
        {"m.mps", SPLP_OPTIMAL, {"basis-update", "static-lu"}},
        {"m.mps", SPLP_INFEASIBLE, {"iis", "", "repair", ""}},
        {"m.mps", SPLP_UNBOUNDED, {"presolve", "off"}},
        {"symmetric.mps", SPLP_OPTIMAL, {NULL}},
#ifdef SPLP_GMP_LIBRARY
        {"m.mps", SPLP_OPTIMAL, {"exact", ""}},
        {"m.mps", SPLP_INFEASIBLE, {"exact", ""}},
#endif
    };
    for (const Case *c = CASES; c < CASES + LENGTH(CASES); c++) {
        const double objective = write_model_for(c);
        long errors = 0;
        for (long failing = 0, left = -1; left < 0; failing++) {
            countdown = failing;
            splp_problem *const problem = splp_new();
            const bool succeeded = problem && run(problem, c, objective);
            left = countdown;
            countdown = -1;
            splp_free(problem);
            errors += !succeeded;
            assert_true(succeeded || left < 0);
        }
        assert_true(errors > 100);
    }
}

static void pdhg_notices_each_lack_of_memory(void **state) {
    (void)state;
    Lp lp = covering_lp(20, 1500);
    Watch watch = {0};
    for (long failing = 0, left = -1; left < 0; failing++) {
        countdown = failing;
        Pdhg *const g = pdhg_new(&lp, NULL, &watch, (ByteCursor){0});
        while (g && !g->side_pool.failed && g->step_work == pdhg_whole_step_work(&lp))
            pdhg_advance(g, PDHG_PERIOD);
        left = countdown;
        countdown = -1;
        assert_int_equal(!g || g->side_pool.failed, left < 0);
        pdhg_free(g);
    }
    lp_free(&lp);
}

static splp_result copy_and_free(splp_problem *p) {
    splp_problem *const copy = splp_copy(p);
    const splp_result result = copy ? SPLP_OK : SPLP_NO_MEMORY;
    splp_free(copy);
    return result;
}

enum { CHANGES = 9 };

static splp_result change(splp_problem *p, int which) {
    switch (which) {
    case 0:
        return splp_add(p, SPLP_COLUMNS, 300, NULL, NULL, NULL);
    case 1:
        return splp_read_model(p, "data/diet.lp");
    case 2:
        return splp_read_checkpoint(p, "tests/samples/checkpoints/v1-stopped.ckpt");
    case 3:
        return splp_delete(p, SPLP_ROWS, 1, (int32_t[]){0});
    case 4:
        return splp_set_basis(p, (int8_t[99]){0}, (int8_t[99]){0});
    case 5:
        return copy_and_free(p);
    case 6:
        return splp_rename(p, SPLP_ROWS, 1, (int32_t[]){0}, (const char *[]){"first"});
    case 7:
        return splp_basis_solve(p, (double[99]){1}, (double[99]){0});
    default:
        return splp_read_start(p, "tests/samples/checkpoints/v1-stopped.ckpt");
    }
}

static void a_call_without_memory_has_changed_nothing(void **state) {
    (void)state;
    for (int which = 0; which < CHANGES; which++) {
        for (long failing = 0, left = -1; left < 0; failing++) {
            splp_problem *const p = problem_from("data/bakery.mps", NULL);
            assert_int_equal(splp_solve(p), SPLP_OPTIMAL);
            const uint64_t before = state_of(p);
            countdown = failing;
            const bool succeeded = is_fine(p, change(p, which) == SPLP_OK);
            left = countdown;
            countdown = -1;
            assert_true(succeeded || (state_of(p) == before && change(p, which) == SPLP_OK));
            assert_int_equal(splp_solve(p), SPLP_OPTIMAL);
            splp_free(p);
        }
    }
}

/* The solve, the search for a name and the reading of a row all have work left by the edits. */
static void waiting_edits_outlast_a_lack_of_memory(void **state) {
    (void)state;
    for (long failing = 0, left = -1; left < 0; failing++) {
        splp_problem *const p = problem_from("data/bakery.mps", NULL);
        assert_int_equal(splp_solve(p), SPLP_OPTIMAL);
        const int32_t m = splp_get_count(p, SPLP_ROWS), *columns = NULL;
        const double *values = NULL;
        OK(splp_add(p, SPLP_ROWS, 1, (double[]){90}, (double[]){90}, NULL));
        OK(splp_set_entries(p, 1, &m, (int32_t[]){0}, (double[]){2}, SPLP_ADD));
        countdown = failing;
        assert_int_equal(splp_find(p, SPLP_COLUMNS, splp_get_name(p, SPLP_COLUMNS, 1)), 1);
        assert_int_equal(abs(splp_get_row(p, m, &columns, &values)), 1);
        is_fine(p, splp_solve(p) != SPLP_ERROR);
        OK(splp_set_array(p, SPLP_COLUMNS, SPLP_COST, 1, 1, &(double){-1}));
        is_fine(p, splp_solve(p) != SPLP_ERROR);
        left = countdown;
        countdown = -1;
        require(splp_get_row(p, m, &columns, &values) == 1);
        assert_true(columns[0] == 0 && values[0] == 2);
        assert_int_equal(splp_solve(p), SPLP_OPTIMAL);
        assert_near(splp_get_array(p, SPLP_COLUMNS, SPLP_VALUE)[0], 45, 1e-9);
        splp_free(p);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(every_failure_is_a_clean_error_or_is_borne),
                                       cmocka_unit_test(a_call_without_memory_has_changed_nothing),
                                       cmocka_unit_test(waiting_edits_outlast_a_lack_of_memory),
                                       cmocka_unit_test(pdhg_notices_each_lack_of_memory)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
