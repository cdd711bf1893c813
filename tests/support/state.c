#include "support/state.h"

#include "base/random.h"

static void mix(uint64_t *hash, const void *data, size_t size) {
    const unsigned char *bytes = data;
    for (size_t k = 0; k < size; k++)
        *hash = hash_mix(*hash + bytes[k] + 1);
}

static void mix_number(uint64_t *hash, double number) {
    mix(hash, &number, sizeof number);
}

static void mix_array(uint64_t *hash, const void *array, size_t size) {
    const uintptr_t address = (uintptr_t)array;
    mix(hash, &address, sizeof address);
    mix(hash, array, array ? size : 0);
}

static void mix_text(uint64_t *hash, const char *text) {
    mix_array(hash, text, text ? strlen(text) : 0);
}

static void mix_line(uint64_t *hash, splp_problem *problem, splp_part part, int32_t k) {
    const int32_t *index = NULL;
    const double *values = NULL;
    const size_t count =
        (size_t)(part == SPLP_ROWS ? splp_get_row : splp_get_column)(problem, k, &index, &values);
    mix_array(hash, index, count * sizeof *index);
    mix_array(hash, values, count * sizeof *values);
}

static void mix_part(uint64_t *hash, splp_problem *problem, splp_part part) {
    const int32_t count = splp_get_count(problem, part);
    for (splp_array which = SPLP_LOWER; which <= SPLP_RANGE_HIGH_LIMIT; which++)
        mix_array(hash, splp_get_array(problem, part, which), (size_t)count * sizeof(double));
    for (int32_t k = 0; k < count; k++) {
        mix_line(hash, problem, part, k);
        mix_text(hash, splp_get_name(problem, part, k));
        mix_number(hash, splp_get_basis(problem, part, k));
    }
}

uint64_t state_of(splp_problem *problem) {
    const bool has_solution = splp_get_array(problem, SPLP_ROWS, SPLP_VALUE) != NULL;
    uint64_t hash = 0;
    mix_part(&hash, problem, SPLP_ROWS);
    mix_part(&hash, problem, SPLP_COLUMNS);
    for (splp_number which = SPLP_SENSE; which <= SPLP_SAVE_FAILED; which++)
        if (which != SPLP_SECONDS || has_solution)
            mix_number(&hash, splp_get_number(problem, which));
    for (splp_text which = SPLP_MODEL_NAME; which <= SPLP_WORST_VIOLATION; which++)
        mix_text(&hash, splp_get_text(problem, which));
    return hash;
}
