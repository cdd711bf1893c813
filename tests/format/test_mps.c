/* Reading MPS: the dialects, encodings and compression, and bad input. */
#include "base/random.h"
#include "format/read.h"
#include "io/line_reader.h"
#include "support/files.h"
#include "support/test.h"

#include <regex.h>
#include <zlib.h>

#define HEAD "NAME t\nROWS\n N c\n G r\nCOLUMNS\n"

/* min 3x with 2x >= 8 */
static const char PLAIN[] = HEAD " x c 3 r 2\nRHS\n b r 8\nENDATA\n";

static bool matches(const char *text, const char *pattern) {
    regex_t compiled;
    require(regcomp(&compiled, pattern, REG_EXTENDED | REG_ICASE | REG_NOSUB) == 0);
    const bool found = regexec(&compiled, text, 0, NULL, 0) == 0;
    regfree(&compiled);
    return found;
}

/* Each line of the table has a file, a status, an objective, perhaps more, a pattern for the log,
 * and a reason. Returns how many there are. */
static int check_folder(const char *folder, const char *line_format) {
    char name[100], status[20], objective[30], pattern[200], path[200];
    snprintf(path, sizeof path, "%s/expected.tsv", folder);
    FILE *const table = fopen(path, "r");
    int count = 0;
    require(table && fscanf(table, "%*[^\n]\n") == 0);
    for (; fscanf(table, line_format, name, status, objective, pattern) == 4; count++) {
        size_t size = 0;
        snprintf(path, sizeof path, "%s/%s", folder, name);
        char *const bytes = file_contents(path, &size);
        Reading r;
        read_bytes(&r, bytes, size);
        assert_string_equal(
            splp_status_name(r.result == SPLP_OK ? splp_solve(r.problem) : SPLP_ERROR), status);
        if (strcmp(status, "optimal") == 0)
            assert_near(splp_get_number(r.problem, SPLP_OBJECTIVE), strtod(objective, NULL), 1e-12);
        assert_true(strcmp(pattern, "-") == 0 || matches(r.log, pattern));
        splp_free(r.problem);
        free(bytes);
    }
    fclose(table);
    return count;
}

static void dialects_give_their_expected_results(void **state) {
    (void)state;
    assert_int_equal(check_folder("tests/samples/mps", "%99s %19s %29s %199[^\t]%*[^\n]"), 51);
    assert_int_equal(
        check_folder("tests/samples/lp/dialects", "%99s %19s %29s %*s %199[^\t]%*[^\n]"), 12);
}

static void loose_layouts_mean_the_same(void **state) {
    (void)state;
    static const char *const TEXTS[] = {
        "name t\nrows\n n c\n g r\ncolumns\n x c 3 r 2\nrhs\n b r 8\nendata",
        "NAME t\nROWS\nN c\nG r\nCOLUMNS\nx c 3 r 2\nRHS\nRHS r 8\nENDATA\n",
        "  NAME t\n  ROWS\n   N c\n   G r\n  COLUMNS\n   x c 3 r 2\n  RHS\n   b r 8\n  ENDATA\n",
        "NAME t\rROWS\r N c\r G r\rCOLUMNS\r x c 3 r 2\rRHS\r b r 8\rENDATA\r\x1A",
        HEAD "\n  * indented\n x c 3 r 2 $ why\n\nRHS\n r 8\nENDATA\n\n",
        "OBJSENSE MIN * a\nROWS * b\n N c * d\n G *r\nCOLUMNS\n x c 3 *e\n x *r 2 * 2 t\nRHS * f\n"
        " b *r 8 * g\nBOUNDS\n UP b x 9 * h\n PL b x * i\nENDATA * j\n",
        "ROWS\n N c\n G $r\nCOLUMNS\n x c 3 $r 2\nRHS\n b $r 8\nENDATA\n",
        HEAD "    x         c         3\n              r         2\nRHS\n b r 8\nENDATA\n",
        HEAD "    x y       c         3              r         2                      00000010\n"
             "RHS\n b r 8\nENDATA\n",
        HEAD " x c 3\n y c 1\n x r 2\nRHS\n b r 8\nBOUNDS\n UP x -1\n PL x\n LO x 0\nENDATA\n",
    };
    for (Index k = 0; k < LENGTH(TEXTS); k++) {
        Reading r;
        read_text(&r, TEXTS[k]);
        assert_optimum(&r, 12);
    }
}

static void faults_are_named_with_their_line(void **state) {
    (void)state;
    static const char *const CASES[][2] = {
        {HEAD " x c 3 r\nENDATA\n", ":6: error: the value is missing for row 'r'"},
        {HEAD " x c 3 r 1e\nENDATA\n", ":6: error: not a number: '1e'"},
        {HEAD " x r 1e999\nENDATA\n", ":6: error: column 'x' has an infinite entry"},
        {HEAD " x c 1 r 1 r 2\nENDATA\n", ":6: error: too many fields"},
        {HEAD " x c 1\n x c 1\nENDATA\n", ":7: error: column 'x' has a second entry in row 'c'"},
        {HEAD " x r 0\n y r 1\n x r 1\nENDATA\n",
         ":8: error: column 'x' has a second entry in row 'r'"},
        {HEAD " x r 1\nRHS\n b r 1 r 2\nENDATA\n", ":8: error: row 'r' has a second RHS entry"},
        {HEAD " x r 1\nRHS\n b r 1e30\nENDATA\n", ":8: error: row 'r' cannot reach"},
        {HEAD " x r 1\nBOUNDS\n UP b y 1\nENDATA\n", ":8: error: unknown column 'y'"},
        {HEAD " x r 1\nBOUNDS\n UP b x\nENDATA\n",
         ":8: error: the value is missing for column 'x'"},
        {HEAD " x r 1\nBOUNDS\n XX b x 1\nENDATA\n", ":8: error: unknown bound type 'XX'"},
        {HEAD " x r 1\nBOUNDS\n UP b x 1\n UP b x 2\nENDATA\n",
         ":9: error: column 'x' has a second bound"},
        {HEAD " x r 1\nBOUNDS\n LO b x inf\nENDATA\n", ":8: error: column 'x' cannot reach"},
        {HEAD " x r 1\nBOUND\nENDATA\n", ":7: error: unknown section 'BOUND'"},
        {HEAD " S1 s 'MARKER' 'SOSORG'\nENDATA\n", ":6: error: an LP cannot express a special"},
        {HEAD " x r 1\nINDICATORS\nENDATA\n", ":7: error: an LP cannot express an indicator"},
        {HEAD " x r 1\nENDATA\nNAME t\nQMATRIX\n", ":9: error: an LP cannot express a quadratic"},
        {"OBJSENSE\n UP\n", ":2: error: OBJSENSE is MAX or MIN, not 'UP'"},
        {"OBJNAME d\n" HEAD "ENDATA\n", "OBJNAME names 'd'"},
        {"ROWS\n X r\n", ":2: error: the type of a row"},
        {HEAD " x r 2 * 3\nENDATA\n", ":6: error: unknown row '*'"},
        {HEAD " x\xC2\xA0r 2\nENDATA\n", ":6: error: the line holds a no-break space"},
        {"\x1F\x9D", "gzip -dc"},
        {"\x89SPLP\r\n\x1A", "splp --restart"},
        {"NAME  AFIRO\n  28  32  0  88  1  7  0  0\n", "emps"},
    };
    for (Index k = 0; k < LENGTH(CASES); k++) {
        Reading r;
        read_text(&r, CASES[k][0]);
        assert_refusal(&r, CASES[k][1]);
    }
}

static void utf16_is_read_in_both_byte_orders(void **state) {
    (void)state;
    for (size_t form = 0; form < 4; form++) {
        const size_t big = form % 2, marked = form / 2;
        unsigned char bytes[2 * sizeof PLAIN] = {big ? 0xFE : 0xFF, big ? 0xFF : 0xFE};
        for (size_t k = 0; k + 1 < sizeof PLAIN; k++) {
            bytes[2 * (k + marked) + big] = (unsigned char)PLAIN[k];
            bytes[2 * (k + marked) + !big] = PLAIN[k] == 'x' ? 0x04 : 0;
        }
        Reading r;
        read_bytes(&r, bytes, 2 * (sizeof PLAIN - 1 + marked));
        assert_string_equal(splp_get_name(r.problem, SPLP_COLUMNS, 0), "\xD1\xB8"); /* U+0478 */
        assert_optimum(&r, 12);
    }
}

static char *gzipped_plain(size_t first_member, size_t *size) {
    const char *path = scratch_file("members.gz", "", 0);
    for (size_t start = 0, end = first_member; start < strlen(PLAIN);
         start = end, end = strlen(PLAIN)) {
        gzFile file = gzopen(path, "ab");
        require(file && gzwrite(file, PLAIN + start, (unsigned)(end - start)) > 0 &&
                gzclose(file) == Z_OK);
    }
    return file_contents(path, size);
}

static void gzip_members_are_joined(void **state) {
    (void)state;
    size_t size = 0;
    char *const bytes = gzipped_plain(20, &size);
    Reading r;
    read_bytes(&r, bytes, size + 1); /* with a zero of padding */
    assert_optimum(&r, 12);
    free(bytes);
}

static void bytes_after_gzip_draw_a_warning(void **state) {
    (void)state;
    size_t size = 0;
    char *const bytes = gzipped_plain(20, &size);
    bytes[size] = '\n';
    Reading r;
    read_bytes(&r, bytes, size + 1);
    assert_contains(r.log, "warning: the bytes after the end of the gzip stream are ignored");
    assert_optimum(&r, 12);
    free(bytes);
}

static void damaged_gzip_is_never_misread(void **state) {
    (void)state;
    enum { HEADER_SIZE = 10 };
    size_t size = 0;
    char *const bytes = gzipped_plain(strlen(PLAIN), &size);
    for (size_t at = HEADER_SIZE; at < size; at++) {
        Reading r;
        read_bytes(&r, bytes, at);
        assert_refusal(&r, "gzip stream is truncated");
        bytes[at] ^= 1;
        read_bytes(&r, bytes, size);
        assert_refusal(&r, "gzip stream is");
        bytes[at] ^= 1;
    }
    free(bytes);
}

static void an_overlong_line_and_binary_data_are_refused(void **state) {
    (void)state;
    const size_t size = 2 * (size_t)LONGEST_LINE;
    char *const bytes = malloc(size);
    require(bytes);
    memset(bytes, '*', size);
    Reading r;
    read_bytes(&r, bytes, size);
    assert_refusal(&r, ":1: error: the line is longer than the limit of 1 MiB");
    free(bytes);
    read_bytes(&r, "NAME t\nROWS\n N c\0d\n", 19);
    assert_refusal(&r, ":3: error: a zero byte");
}

static void mutated_files_are_read_or_explained(void **state) {
    (void)state;
    static const char *const SEEDS[] = {"tests/samples/mps/names_with_spaces.mps",
                                        "tests/samples/mps/marker_default_bounds.mps",
                                        "tests/samples/mps/ranges_signs.mps"};
    static const char ALPHABET[] = " \n\t$*'-.0159eNLUPX\r";
    Random random = {1};
    for (int trial = 0; trial < 3000; trial++) {
        size_t size = 0;
        char *const bytes = file_contents(SEEDS[trial % LENGTH(SEEDS)], &size);
        for (int k = 0; k <= trial % 3; k++)
            bytes[random_index(&random, (Index)size)] =
                ALPHABET[random_index(&random, LENGTH(ALPHABET))];
        Reading r;
        read_bytes(&r, bytes, size);
        if (r.result == SPLP_OK)
            assert_in_range(splp_solve(r.problem), SPLP_OPTIMAL, SPLP_UNBOUNDED);
        else
            assert_contains(r.log, ": error: ");
        splp_free(r.problem);
        free(bytes);
    }
}

enum { LONG_COLUMNS = 30000, LONG_ROWS = 50 };

/* A file that threads share, with lines of every kind among the plain ones. Column j has the cost
 * j / 8, and the entry k + 1 in row (j + k) % LONG_ROWS for k < 3. `fault` replaces one line. */
static const char *write_long_file(bool is_indented, const char *fault) {
    const char *path = scratch_path("long.mps"), *indent = is_indented ? " " : "";
    FILE *const file = fopen(path, "w");
    require(file);
    fputs("NAME t\nROWS\n N cost\n", file);
    for (int i = 0; i < LONG_ROWS; i++)
        fprintf(file, " L a_long_row_%d\n", i);
    fputs("COLUMNS\n", file);
    for (int j = 0; j < LONG_COLUMNS; j++) {
        fprintf(file, "%sx%d cost %.3f a_long_row_%d 1%s\n", indent, j, j / 8.0, j % LONG_ROWS,
                j % 7 == 0 ? " $ a comment" : "");
        fputs(j % 1000 == 500 ? " m 'MARKER' 'INTORG'\n\n" : "* a comment\n\n", file);
        fprintf(file, "%sx%d a_long_row_%d 2.000000000000000e+00\n", indent, j,
                (j + 1) % LONG_ROWS);
        if (fault && j == LONG_COLUMNS - 100)
            fprintf(file, "%s\n", fault);
        else
            fprintf(file, "%sx%d a_long_row_%d 3\n", indent, j, (j + 2) % LONG_ROWS);
        fputs(j % 1000 == 500 ? " m 'MARKER' 'INTEND'\n" : "", file);
    }
    fputs("RHS\n x0 a_long_row_0 5\nENDATA\n", file);
    fclose(file);
    return path;
}

static bool read_on_threads(const char *path, int threads, Log *log, Model *model) {
    *log = (Log){0};
    return read_model(path, &(ReadSettings){.threads = threads}, log,
                      &(Watch){.deadline = INFINITY}, model);
}

static void assert_long_model(const Model *model) {
    const Lp *lp = &model->lp;
    assert_int_equal(lp->a.columns, LONG_COLUMNS);
    assert_true(lp->upper[LONG_COLUMNS] == 5 && !model->has_rounded_digits);
    for (Index j = 0; j < LONG_COLUMNS; j++) {
        const Slice column = matrix_column(&lp->a, j);
        require(column.count == 3 && lp->cost[j] == j / 8.0);
        for (Index k = 0; k < 3; k++)
            require(column.index[k] == (j + k) % LONG_ROWS && column.value[k] == k + 1);
    }
}

/* Lines that are not indented are never decoded ahead. */
static void threads_and_decoding_ahead_change_no_model(void **state) {
    (void)state;
    for (int trial = 0; trial < 4; trial++) {
        Log log;
        Model model;
        require(
            read_on_threads(write_long_file(trial > 0, NULL), index_max(trial, 1), &log, &model));
        assert_long_model(&model);
        model_free(&model);
    }
}

static void a_fault_far_into_a_file_has_its_line_on_any_threads(void **state) {
    (void)state;
    static const char *const FAULTS[][2] = {{" x29900 nowhere 1", "unknown row 'nowhere'"},
                                            {" x29900 cost 1", "second entry in row 'cost'"},
                                            {" x29900 a_long_row_9 1e999", "infinite entry"},
                                            {" x29900 a_long_row_9 1,5", "no commas"}};
    for (Index k = 0; k < LENGTH(FAULTS); k++) {
        const char *path = write_long_file(true, FAULTS[k][0]);
        for (int threads = 1; threads <= 2; threads++) {
            Log log;
            Model model;
            assert_false(read_on_threads(path, threads, &log, &model));
            assert_contains(log.error, ":149589:");
            assert_contains(log.error, FAULTS[k][1]);
        }
    }
}

static void a_column_may_have_the_name_of_the_marker_before_it(void **state) {
    (void)state;
    Reading r;
    char text[256] = HEAD;
    memset(text + strlen(HEAD), '\n', 64); /* the first lines of a section are not decoded ahead */
    stpcpy(text + strlen(text),
           " w c 9 r 1\n x 'MARKER' 'INTEND'\n x c 3 r 2\nRHS\n b r 8\nENDATA\n");
    read_text(&r, text);
    assert_optimum(&r, 12);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(dialects_give_their_expected_results),
        cmocka_unit_test(loose_layouts_mean_the_same),
        cmocka_unit_test(faults_are_named_with_their_line),
        cmocka_unit_test(utf16_is_read_in_both_byte_orders),
        cmocka_unit_test(gzip_members_are_joined),
        cmocka_unit_test(bytes_after_gzip_draw_a_warning),
        cmocka_unit_test(damaged_gzip_is_never_misread),
        cmocka_unit_test(an_overlong_line_and_binary_data_are_refused),
        cmocka_unit_test(threads_and_decoding_ahead_change_no_model),
        cmocka_unit_test(a_fault_far_into_a_file_has_its_line_on_any_threads),
        cmocka_unit_test(a_column_may_have_the_name_of_the_marker_before_it),
        cmocka_unit_test(mutated_files_are_read_or_explained),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
