#include "format/nl/header.h"

#include <stdio.h>

/* The lines after the first, each with up to MOST_COUNTS numbers that matter. */
enum {
    SIZES,
    NONLINEAR_ROWS,
    NETWORK_ROWS,
    NONLINEAR_COLUMNS,
    MACHINE,
    INTEGERS,
    NONZEROS,
    NAME_LENGTHS,
    DEFINED_VARIABLES,
    COUNT_LINES
};
enum { MOST_COUNTS = 5, LEAST_COUNTS = 2 };

/* The third number of the MACHINE line. Writers that give 0 are little-endian in practice. */
enum { IEEE_BIG_ENDIAN = 2 };

/* The value of the second option that announces a tolerance. */
enum { WITH_BOUND_TOLERANCE = 3 };

static void take_name(Text comment, NlHeader *header) {
    const Text label = text_of("problem "), text = text_trim(comment);
    if (text.length > label.length && text_equals((Text){text.bytes, label.length}, label))
        snprintf(header->name, sizeof header->name, "%.*s", QUOTED(text_after(text, label.length)));
}

static bool read_first_line(NlScanner *s, NlHeader *header, char *form) {
    if (!nl_next_record(s) || !nl_scan_key(s, form) ||
        !nl_scan_index(s, "the number of options", NL_MOST_OPTIONS, &header->option_count))
        return false;
    for (Index k = 0; k < header->option_count; k++)
        if (!nl_scan_index(s, "an option", INDEX_MAX, &header->option[k]))
            return false;
    NlReal tolerance = {0};
    header->has_bound_tolerance = header->option[1] == WITH_BOUND_TOLERANCE;
    if (header->has_bound_tolerance && !nl_scan_real(s, NL_DOUBLE, &tolerance))
        return false;
    header->bound_tolerance = tolerance.value;
    take_name(s->comment, header);
    return true;
}

/* A line may have more numbers, from a later version of the format. */
static bool read_counts(NlScanner *s, Index count[MOST_COUNTS]) {
    s->rest.length = 0;
    if (!nl_next_record(s))
        return false;
    for (Index k = 0; k < LEAST_COUNTS || (k < MOST_COUNTS && s->rest.length > 0); k++)
        if (!nl_scan_index(s, "a count in the header", INDEX_MAX - 1, &count[k]))
            return false;
    s->rest.length = 0;
    return true;
}

bool nl_header_read(NlScanner *s, NlHeader *header) {
    Index count[COUNT_LINES][MOST_COUNTS] = {{0}};
    char form = 0;
    *header = (NlHeader){0};
    if (!read_first_line(s, header, &form))
        return false;
    for (Index line = 0; line < COUNT_LINES; line++)
        if (!read_counts(s, count[line]))
            return false;
    header->columns = count[SIZES][0];
    header->rows = count[SIZES][1];
    header->objectives = count[SIZES][2];
    header->entries = count[NONZEROS][0];
    header->costs = count[NONZEROS][1];
    int64_t integers = 0;
    for (Index k = 0; k < MOST_COUNTS; k++)
        integers += count[INTEGERS][k];
    if (integers > header->columns)
        return INPUT_ERROR(s->input, "the header counts more integer variables than variables");
    header->integers = (Index)integers;
    s->is_binary = form == 'b';
    if (s->is_binary)
        s->input->file.place.line = 0; /* the rest has no lines for a message to name */
    s->is_big_endian = count[MACHINE][2] == IEEE_BIG_ENDIAN;
    return !s->is_binary || count[MACHINE][2] <= IEEE_BIG_ENDIAN ||
           INPUT_ERROR(s->input, "the binary numbers are not IEEE doubles; write the file as text");
}
