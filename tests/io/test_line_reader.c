/* Line ends, wherever the reads of a file happen to cut it. */
#include "io/line_reader.h"
#include "support/files.h"
#include "support/test.h"

/* Four lines, of which the third is empty. */
static const char PERIOD[] = "a\r\nb\r\r\nc\n";
static const char *const LINES[] = {"a", "b", "", "c"};

enum { PERIOD_BYTES = sizeof PERIOD - 1, PERIODS = 100000 };

static void assert_lines(const char *path, Index padding) {
    LineReader input;
    Log log = {0};
    Watch watch = {.deadline = INFINITY};
    Text line;
    require(line_reader_open(&input, path, &log, &watch) && line_reader_next_line(&input, &line));
    assert_int_equal(line.length, padding);
    Index count = 0;
    for (; line_reader_next_line(&input, &line); count++)
        require(text_equals(line, text_of(LINES[count % LENGTH(LINES)])));
    assert_false(input.failed);
    assert_int_equal(count, PERIODS * LENGTH(LINES));
    line_reader_close(&input);
}

/* A first line of each length moves every byte of the period to the end of a read. */
static void each_kind_of_line_end_ends_one_line(void **state) {
    (void)state;
    static char text[PERIOD_BYTES * (PERIODS + 1) + 1];
    for (Index padding = 0; padding < PERIOD_BYTES; padding++) {
        memset(text, 'x', (size_t)padding);
        char *end = stpcpy(text + padding, "\n");
        for (Index k = 0; k < PERIODS; k++)
            end = stpcpy(end, PERIOD);
        assert_lines(scratch_file("ends", text, (size_t)(end - text)), padding);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(each_kind_of_line_end_ends_one_line)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
