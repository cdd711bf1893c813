/* The quota of control groups, on mock files. */
#include "base/cores.h"
#include "support/files.h"
#include "support/test.h"

#include <limits.h>
#include <sys/stat.h>

#define TOP "sys/fs/cgroup/"

/* Innermost first, which is the order in which scratch paths are removed. */
static const char *const FOLDERS[] = {TOP "cpu/job", TOP "cpu", TOP "job/step", TOP "job", TOP,
                                      "sys/fs",      "sys",     "proc/self",    "proc"};
static const char *const FILES[] = {"proc/self/cgroup",
                                    TOP "cpu.max",
                                    TOP "job/cpu.max",
                                    TOP "job/step/cpu.max",
                                    TOP "cpu/cpu.cfs_quota_us",
                                    TOP "cpu/cpu.cfs_period_us",
                                    TOP "cpu/job/cpu.cfs_quota_us",
                                    TOP "cpu/job/cpu.cfs_period_us"};

static void the_least_quota_on_the_path_counts(void **state) {
    (void)state;
    static const struct {
        int cores;
        const char *content[LENGTH(FILES)]; /* NULL for a missing file */
    } CASES[] = {
        {INT_MAX, {NULL}},
        {2, {NULL, "200000 100000\n"}},
        {2, {"0::/\n", "150000 100000\n", "100 100\n"}},
        {3, {"0::/job/step\n", NULL, "max 100000\n", "300000 100000\n"}},
        {1, {"0::/job/step\n", "800 100\n", "50 100\n", "300 100\n"}},
        {INT_MAX, {"0::/job\n", "max 100000\n", "junk", "100 100\n"}},
        {4, {"5:cpuset:/\n4:cpu,cpuacct:/job\n0::/\n", [4] = "-1\n", "100\n", "400\n", "100\n"}},
        {5, {"junk\n3:cpuacct,cpu:/docker/hidden\n", [4] = "500\n", "100\n"}},
        {INT_MAX, {"3:cpuacct:/job\n2:cpuset:/job\n", [6] = "400\n", "100\n"}},
        {INT_MAX, {"0::/\n", "9223372036854775807 1\n"}}};
    for (Index k = 0; k < LENGTH(FILES) + LENGTH(FOLDERS); k++)
        scratch_path(k < LENGTH(FILES) ? FILES[k] : FOLDERS[k - LENGTH(FILES)]);
    for (Index k = LENGTH(FOLDERS) - 1; k >= 0; k--)
        require(mkdir(scratch_path(FOLDERS[k]), 0700) == 0);
    for (Index k = 0; k < LENGTH(CASES); k++) {
        for (Index file = 0; file < LENGTH(FILES); file++) {
            const char *content = CASES[k].content[file];
            if (content)
                scratch_file(FILES[file], content, strlen(content));
            else
                remove(scratch_path(FILES[file]));
        }
        assert_int_equal(cores_of_quota(scratch_path(".")), CASES[k].cores);
        assert_in_range(available_cores_under(scratch_path(".")), 1, CASES[k].cores);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_least_quota_on_the_path_counts)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
