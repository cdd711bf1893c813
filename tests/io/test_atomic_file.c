/* Replacing a file, and giving up a write. A power cut cannot be staged, so this program has its
 * own fsync, which notes what the disk would hold at that moment. */
#include "io/atomic_file.h"
#include "support/files.h"
#include "support/test.h"

#include <errno.h>
#include <sys/stat.h>
#include <unistd.h>

typedef struct {
    bool is_folder;
    off_t size, target_size;
} Sync;

static const char *target;
static Sync syncs[4];
static int sync_count, sync_error;

static off_t size_of(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 ? status.st_size : -1;
}

int fsync(int fd) {
    struct stat status;
    if (target && sync_count < LENGTH(syncs) && fstat(fd, &status) == 0)
        syncs[sync_count++] = (Sync){S_ISDIR(status.st_mode), status.st_size, size_of(target)};
    errno = sync_error;
    return sync_error == 0 ? 0 : -1;
}

static bool replace_old_by_longer(int error) {
    target = scratch_file("target", "old", 3);
    sync_count = 0;
    sync_error = error;
    Watch watch = {.deadline = INFINITY};
    AtomicFile file;
    require(atomic_file_open(&file, target, &watch));
    fputs("longer", file.file);
    const bool done = atomic_file_commit(&file);
    sync_error = 0;
    return done;
}

static void the_data_reach_the_disk_before_the_name_does(void **state) {
    (void)state;
    assert_true(replace_old_by_longer(0));
    assert_int_equal(sync_count, 2);
    assert_false(syncs[0].is_folder);
    assert_int_equal(syncs[0].size, 6);
    assert_int_equal(syncs[0].target_size, 3);
    assert_true(syncs[1].is_folder);
    assert_int_equal(syncs[1].target_size, 6);
}

static void a_failed_sync_keeps_the_old_file(void **state) {
    (void)state;
    assert_false(replace_old_by_longer(EIO));
    assert_int_equal(errno, EIO);
    assert_int_equal(size_of(target), 3);
    assert_int_equal(size_of(scratch_path("target.splp-part")), -1);
}

static void a_second_writer_waits_its_turn_until_it_is_stopped(void **state) {
    (void)state;
    const char *path = scratch_path("shared");
    Watch stopped = {.stop = SPLP_INTERRUPTED};
    AtomicFile first, second;
    require(atomic_file_open(&first, path, &stopped));
    fputs("first", first.file);
    assert_false(atomic_file_open(&second, path, &stopped));
    assert_int_equal(errno, ECANCELED);
    assert_true(atomic_file_commit(&first));
    assert_int_equal(size_of(path), 5);
}

static splp_request stop_at_zero(void *context) {
    int *const countdown = context;
    return --*countdown <= 0 ? SPLP_STOP : SPLP_CONTINUE;
}

static void an_interrupt_ends_the_writing_of_a_model(void **state) {
    (void)state;
    static const char *const NAMES[] = {"m.mps", "m.lp", "m.mps.gz"};
    splp_problem *const problem = splp_new();
    require(problem && splp_add(problem, SPLP_COLUMNS, 20000, NULL, NULL, NULL) == SPLP_OK);
    int countdown = 0;
    splp_on_interrupt(problem, stop_at_zero, &countdown);
    for (Index k = 0; k < LENGTH(NAMES); k++) {
        const char *path = scratch_file(NAMES[k], "old", 3);
        countdown = 3;
        assert_int_equal(splp_write_model(problem, path), SPLP_STOPPED);
        assert_int_equal(size_of(path), 3);
    }
    /* A request that has already stopped a call does not keep the model from being saved. */
    assert_int_equal(splp_read_model(problem, scratch_path("m.lp")), SPLP_STOPPED);
    assert_int_equal(splp_write_model(problem, scratch_path("m.lp")), SPLP_OK);
    splp_free(problem);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_data_reach_the_disk_before_the_name_does),
        cmocka_unit_test(a_failed_sync_keeps_the_old_file),
        cmocka_unit_test(a_second_writer_waits_its_turn_until_it_is_stopped),
        cmocka_unit_test(an_interrupt_ends_the_writing_of_a_model),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
