/* Checkpoint files, and solves that go on from them. */
#include "api/problem.h"
#include "checkpoint/layout.h"
#include "support/files.h"
#include "support/networks.h"
#include "support/test.h"

static splp_problem *restarted(const char *path, splp_result expected) {
    splp_problem *const problem = splp_new();
    require(problem);
    assert_int_equal(splp_read_checkpoint(problem, path), expected);
    return problem;
}

static void assert_refused(const void *bytes, size_t size, const char *cause) {
    splp_problem *const problem = restarted(scratch_file("bad", bytes, size), SPLP_FAILED);
    assert_contains(splp_message(problem), cause);
    splp_free(problem);
}

/* tests/samples/checkpoints has files of every format version. None is ever replaced. */
static void released_checkpoints_open_whole(void **state) {
    (void)state;
    static const char *const PATHS[] = {"tests/samples/checkpoints/v1-stopped.ckpt",
                                        "tests/samples/checkpoints/v1-optimal.ckpt"};
    Reading original;
    read_file(&original, "data/splp2.mps");
    for (Index k = 0; k < LENGTH(PATHS); k++) {
        splp_problem *const problem = restarted(PATHS[k], SPLP_OK);
        assert_true(lp_fingerprint(&problem->model.lp) ==
                    lp_fingerprint(&original.problem->model.lp));
        assert_string_equal(splp_get_text(problem, SPLP_MODEL_NAME), "SPLP2");
        assert_string_equal(splp_get_name(problem, SPLP_ROWS, 6), "w7");
        assert_string_equal(splp_get_name(problem, SPLP_COLUMNS, 4), "x5");
        assert_true(splp_get_number(problem, SPLP_TOTAL_ITERATIONS) >= 1);
        assert_int_equal(splp_solve(problem), SPLP_OPTIMAL);
        assert_near(splp_get_number(problem, SPLP_OBJECTIVE), -23, 1e-12);
        assert_true(k == 0 || splp_get_number(problem, SPLP_ITERATIONS) == 0);
        splp_free(problem);
    }
    splp_free(original.problem);
}

static void every_truncation_and_flipped_byte_is_refused(void **state) {
    (void)state;
    size_t size = 0;
    char *const bytes = file_contents("tests/samples/checkpoints/v1-stopped.ckpt", &size);
    for (size_t at = 0; at < size; at++) {
        assert_refused(bytes, at, "truncated");
        const char kept = bytes[at];
        bytes[at] = (char)(kept ^ (at % 9 == 8 ? 0xFF : 1 << at % 9));
        assert_refused(bytes, size, "damaged");
        bytes[at] = kept;
    }
    assert_refused(bytes, size + 1, "damaged");
    free(bytes);
}

static void seal(char *bytes, size_t size) {
    const uint32_t crc = crc_of((unsigned char *)bytes, size);
    for (size_t k = 0; k < CRC_SIZE; k++)
        bytes[size + k] = (char)(crc >> (8 * k));
}

static size_t find_section(const char *bytes, const char *tag, size_t *length) {
    for (size_t at = HEADER_SIZE + CRC_SIZE;; at += HEADER_SIZE + *length + 2 * (size_t)CRC_SIZE) {
        ByteCursor in = {(const unsigned char *)bytes + at + TAG_SIZE, sizeof(int64_t), false};
        *length = (size_t)get_integer(&in);
        if (memcmp(bytes + at, tag, TAG_SIZE) == 0)
            return at;
    }
}

static void foreign_and_newer_files_are_named(void **state) {
    (void)state;
    size_t size = 0, length = 0;
    char *const bytes = file_contents("tests/samples/checkpoints/v1-stopped.ckpt", &size);
    assert_refused("NAME model\nROWS\n", 16, "not a checkpoint");
    char *const section = bytes + find_section(bytes, "simp", &length);
    section[0] = 'z'; /* unknown, but optional */
    seal(section, HEADER_SIZE);
    splp_free(restarted(scratch_file("later", bytes, size), SPLP_OK));
    section[0] = 'Z';
    seal(section, HEADER_SIZE);
    assert_refused(bytes, size, "newer splp");
    bytes[MAGIC_SIZE] = CHECKPOINT_VERSION + 1;
    seal(bytes, HEADER_SIZE);
    assert_refused(bytes, size, "newer splp");
    free(bytes);
}

/* A copy of a checkpoint with one byte of a section changed, and its CRC right. */
static const char *damaged(const char *path, const char *tag, Random *random) {
    size_t size = 0, length = 0;
    char *const bytes = file_contents(path, &size);
    char *const content = bytes + find_section(bytes, tag, &length) + HEADER_SIZE + CRC_SIZE;
    const Index at = random_index(random, random_index(random, 3) ? (Index)length
                                                                  : index_min((Index)length, 100));
    content[at] = (char)random_index(random, strcmp(tag, "BASE") == 0 ? SPLP_FREE + 1 : 256);
    seal(content, length);
    const char *copy = scratch_file("odd", bytes, size);
    free(bytes);
    return copy;
}

/* With a right CRC, wrong solver state may cost time but never the answer. */
static void wrong_state_never_changes_the_answer(void **state) {
    (void)state;
    static const char *const CASES[][2] = {{"stopped", "BASE"},
                                           {"stopped", "rout"},
                                           {"stopped", "simp"},
                                           {"stopped", "work"},
                                           {"optimal", "answ"}};
    Random random = {1};
    for (int trial = 0; trial < 1500; trial++) {
        char path[64];
        snprintf(path, sizeof path, "tests/samples/checkpoints/v1-%s.ckpt",
                 CASES[trial % LENGTH(CASES)][0]);
        splp_problem *const problem =
            restarted(damaged(path, CASES[trial % LENGTH(CASES)][1], &random), SPLP_OK);
        assert_int_equal(splp_solve(problem), SPLP_OPTIMAL);
        assert_near(splp_get_number(problem, SPLP_OBJECTIVE), -23, 1e-6);
        splp_free(problem);
    }
}

/* The same for the records of the methods, in each stage that a stop can leave. */
static void wrong_records_never_change_the_answer(void **state) {
    (void)state;
    static const char *const STOPS[][2] = {
        {"primal", "2"}, {"dual", "2"}, {"barrier", "3"}, {"pdhg", "10"}, {"network", "9"}};
    const char *path = scratch_path("stopped");
    Random random = {1};
    for (Index k = 0; k < LENGTH(STOPS); k++) {
        Planted planted =
            strcmp(STOPS[k][0], "network") == 0
                ? plant_network(&(Random){3}, (NetworkRecipe){25, 60, false, 0, 0, SPLP_OPTIMAL})
                : plant(&(Random){3}, (Recipe){25, 35, 0.3, 0.1, 0, SPLP_OPTIMAL});
        splp_problem *const stopped = problem_of(
            &planted.model, (const char *[]){"method", STOPS[k][0], "max-iterations", STOPS[k][1],
                                             "presolve", "off", "checkpoint", path, NULL});
        assert_int_equal(splp_solve(stopped), SPLP_ITERATION_LIMIT);
        splp_free(stopped);
        for (int trial = 0; trial < 200; trial++) {
            splp_problem *const problem = restarted(damaged(path, "meth", &random), SPLP_OK);
            assert_int_equal(splp_solve(problem), SPLP_OPTIMAL);
            assert_near(splp_get_number(problem, SPLP_OBJECTIVE), planted.objective, 1e-6);
            splp_free(problem);
        }
    }
}

static splp_problem *through_a_checkpoint(splp_problem *problem) {
    const char *path = scratch_path("chain");
    assert_int_equal(splp_write_checkpoint(problem, path), SPLP_OK);
    splp_free(problem);
    return restarted(path, SPLP_OK);
}

static void a_solve_in_short_pieces_reaches_its_end(void **state) {
    (void)state;
    static const char *const OPTIONS[][5] = {
        {NULL}, {"method", "primal"}, {"method", "dual", "presolve", "off"}};
    for (uint64_t seed = 0; seed < 60; seed++) {
        Random random = {seed};
        Planted planted = plant(&random, random_recipe(&random, 40));
        splp_problem *problem = problem_of(&planted.model, OPTIONS[seed % LENGTH(OPTIONS)]);
        for (int pieces = 0;; pieces++) {
            assert_in_range(pieces, 0, 200);
            assert_int_equal(splp_set_option(problem, "max-iterations", "7"), SPLP_OK);
            if (splp_solve(problem) != SPLP_ITERATION_LIMIT)
                break;
            assert_near(splp_get_number(problem, SPLP_TOTAL_ITERATIONS), 7 * (pieces + 1), 0);
            problem = through_a_checkpoint(problem);
        }
        problem = through_a_checkpoint(problem);
        assert_int_equal(splp_solve(problem), planted.status);
        assert_near(splp_get_number(problem, SPLP_ITERATIONS), 0, 0);
        if (planted.status == SPLP_OPTIMAL)
            assert_near(splp_get_number(problem, SPLP_OBJECTIVE), planted.objective, 1e-6);
        splp_free(problem);
    }
}

/* Planted LPs share their names and nothing else, so the basis is as bad as can be. */
static void any_basis_is_repaired(void **state) {
    (void)state;
    const char *path = scratch_path("other");
    for (uint64_t seed = 0; seed < 200; seed++) {
        Random random = {seed};
        Planted planted = plant(&random, random_recipe(&random, 25));
        splp_problem *const problem = problem_of(&planted.model, NULL);
        if (seed > 0)
            assert_int_equal(splp_read_start(problem, path), SPLP_OK);
        assert_int_equal(splp_solve(problem), planted.status);
        if (planted.status == SPLP_OPTIMAL)
            assert_near(splp_get_number(problem, SPLP_OBJECTIVE), planted.objective, 1e-6);
        assert_int_equal(splp_write_checkpoint(problem, path), SPLP_OK);
        splp_free(problem);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(released_checkpoints_open_whole),
        cmocka_unit_test(every_truncation_and_flipped_byte_is_refused),
        cmocka_unit_test(foreign_and_newer_files_are_named),
        cmocka_unit_test(wrong_state_never_changes_the_answer),
        cmocka_unit_test(wrong_records_never_change_the_answer),
        cmocka_unit_test(a_solve_in_short_pieces_reaches_its_end),
        cmocka_unit_test(any_basis_is_repaired),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
