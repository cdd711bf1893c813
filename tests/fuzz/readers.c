/* A libFuzzer target for each reader; SPLP_FUZZ names the format. Whatever is read is also solved.
 */
#include "checkpoint/layout.h"
#include "format/nl/read.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Makes the CRCs right, or nearly every mutation would end at one. */
static void reseal(unsigned char *bytes, size_t size) {
    size_t length = HEADER_SIZE;
    for (size_t at = 0, part = 0; length <= size - at && size - at - length >= CRC_SIZE; part++) {
        const uint32_t crc = crc_of(bytes + at, length);
        for (size_t k = 0; k < CRC_SIZE; k++)
            bytes[at + length + k] = (unsigned char)(crc >> (8 * k));
        ByteCursor header = {bytes + at + TAG_SIZE, part % 2 ? sizeof(int64_t) : 0, false};
        at += length + CRC_SIZE;
        length = part % 2 ? (size_t)get_integer(&header) : HEADER_SIZE;
    }
}

static const char *store(const char *format, const uint8_t *data, size_t size) {
    static char path[64];
    snprintf(path, sizeof path, "input-%d", (int)getpid());
    unsigned char *const bytes = malloc(size + 1);
    FILE *const file = fopen(path, "wb");
    if (!bytes || !file)
        abort();
    COPY(bytes, data, size);
    if (strcmp(format, "checkpoint") == 0)
        reseal(bytes, size);
    fwrite(bytes, 1, size, file);
    fclose(file);
    free(bytes);
    return path;
}

/* As the AMPL protocol does, which reads the file a second time for its basis. */
static splp_result read_nl(splp_problem *problem, const char *path) {
    Log log = {0};
    Watch watch = {.deadline = INFINITY};
    NlExtras extras;
    const bool has_extras = nl_file_read_extras(path, &log, &watch, &extras);
    splp_result result = splp_read_model(problem, path);
    if (has_extras && result == SPLP_OK)
        result = splp_set_basis(problem, extras.basis[SPLP_ROWS], extras.basis[SPLP_COLUMNS]);
    pool_free(&extras.pool);
    return result;
}

static splp_result read_as(splp_problem *problem, const char *format, const char *path) {
    if (strcmp(format, "checkpoint") == 0)
        return splp_read_checkpoint(problem, path);
    if (strcmp(format, "mps") == 0 || strcmp(format, "lp") == 0)
        return splp_read_model(problem, path);
    if (strcmp(format, "nl") == 0)
        return read_nl(problem, path);
    if (splp_read_model(problem, "model.mps") != SPLP_OK)
        abort();
    if (strcmp(format, "basis") == 0)
        return splp_read_basis(problem, path);
    if (strcmp(format, "values") == 0)
        return splp_read_point(problem, path);
    return splp_verify(problem, path) == SPLP_ERROR ? SPLP_FAILED : SPLP_OK;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const char *format = getenv("SPLP_FUZZ");
    splp_problem *const problem = splp_new();
    if (!format || !problem)
        abort();
    splp_set_option(problem, "max-iterations", "500");
    splp_set_option(problem, size % 2 ? "iis" : "ranges", NULL);
    if (size % 3 == 0)
        splp_set_option(problem, "method", "barrier");
    const splp_result result = read_as(problem, format, store(format, data, size));
    if (result == SPLP_OK && splp_solve(problem) == SPLP_ERROR)
        abort();
    if (result != SPLP_OK && splp_message(problem)[0] == '\0')
        abort();
    splp_free(problem);
    return 0;
}
