#include "support/files.h"

#include "support/test.h"

#include <unistd.h>

enum { MOST_FILES = 32, PATH_SIZE = 512 };

static char folder[PATH_SIZE / 2];
static char paths[MOST_FILES][PATH_SIZE];
static int path_count;

static void remove_folder(void) {
    for (int k = 0; k < path_count; k++)
        remove(paths[k]);
    rmdir(folder);
}

const char *scratch_path(const char *name) {
    if (folder[0] == '\0') {
        const char *parent = getenv("TMPDIR");
        snprintf(folder, sizeof folder, "%s/splp-test-XXXXXX", parent ? parent : "/tmp");
        require(mkdtemp(folder) && atexit(remove_folder) == 0);
    }
    require(path_count < MOST_FILES);
    snprintf(paths[path_count], PATH_SIZE, "%s/%s", folder, name);
    for (int k = 0; k < path_count; k++)
        if (strcmp(paths[k], paths[path_count]) == 0)
            return paths[k];
    return paths[path_count++];
}

const char *scratch_file(const char *name, const void *bytes, size_t size) {
    const char *path = scratch_path(name);
    remove(path);
    FILE *const file = fopen(path, "wb");
    require(file && fwrite(bytes, 1, size, file) == size && fclose(file) == 0);
    return path;
}

char *file_contents(const char *path, size_t *size) {
    FILE *const file = fopen(path, "rb");
    require(file && fseek(file, 0, SEEK_END) == 0);
    *size = (size_t)ftell(file);
    char *const bytes = calloc(*size + 1, 1);
    require(bytes && fseek(file, 0, SEEK_SET) == 0 && fread(bytes, 1, *size, file) == *size);
    fclose(file);
    return bytes;
}

static void collect(void *context, splp_log_level level, const char *line) {
    Reading *const reading = context;
    const size_t used = strlen(reading->log);
    if (level <= SPLP_LOG_WARNING)
        snprintf(reading->log + used, sizeof reading->log - used, "%s\n", line);
}

void read_file(Reading *reading, const char *path) {
    *reading = (Reading){.problem = splp_new()};
    require(reading->problem);
    splp_on_log(reading->problem, collect, reading);
    reading->result = splp_read_model(reading->problem, path);
}

void read_bytes(Reading *reading, const void *bytes, size_t size) {
    read_file(reading, scratch_file("model", bytes, size));
}

void read_text(Reading *reading, const char *text) {
    read_bytes(reading, text, strlen(text));
}

void assert_optimum(Reading *r, double objective) {
    assert_string_equal(splp_message(r->problem), "");
    assert_int_equal(splp_solve(r->problem), SPLP_OPTIMAL);
    assert_near(splp_get_number(r->problem, SPLP_OBJECTIVE), objective, 1e-12);
    splp_free(r->problem);
}

void assert_refusal(Reading *r, const char *message) {
    assert_int_equal(r->result, SPLP_FAILED);
    assert_contains(r->log, message);
    splp_free(r->problem);
}
