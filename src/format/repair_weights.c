#include "format/repair_weights.h"

#include "base/decimal.h"
#include "io/line_reader.h"

/* Only * and ? are special, since names often hold brackets. After a mismatch it is enough to let
 * the last star take one more byte. */
static bool matches(Text pattern, const char *name) {
    Index at = 0, star = NONE;
    const char *resume = name;
    while (*name != '\0') {
        if (at < pattern.length && pattern.bytes[at] == '*') {
            star = at++;
            resume = name;
        } else if (at < pattern.length &&
                   (pattern.bytes[at] == '?' || pattern.bytes[at] == *name)) {
            at++;
            name++;
        } else if (star != NONE) {
            at = star + 1;
            name = ++resume;
        } else {
            return false;
        }
    }
    while (at < pattern.length && pattern.bytes[at] == '*')
        at++;
    return at == pattern.length;
}

/* A plain name is looked up, so that a line for each row does not take a pass for each. */
static bool apply(LineReader *input, Names *names, Text pattern, double value, double *weight) {
    const size_t length = (size_t)pattern.length;
    const bool is_plain =
        !memchr(pattern.bytes, '*', length) && !memchr(pattern.bytes, '?', length);
    if (is_plain && !names_index(names))
        return false;
    const Index only = is_plain ? names_find(names, pattern) : NONE;
    bool has_match = only != NONE;
    if (has_match)
        weight[only] = value;
    for (Index k = 0; !is_plain && k < names->count; k++) {
        const bool is_match = matches(pattern, names_get(names, k));
        weight[k] = is_match ? value : weight[k];
        has_match |= is_match;
    }
    if (has_match)
        line_reader_note_content(input);
    else
        INPUT_WARNING(input, "'%.*s' matches no name", QUOTED(pattern));
    return !watch_poll(input->file.watch, is_plain ? 100 : 20 * (int64_t)names->count);
}

/* The pattern is all between the first and the last word, so it may hold blanks. */
static bool read_line(LineReader *input, Text line, Model *model, double *weight) {
    Text kind, last;
    text_split(line, &kind, 1);
    const Text pattern = text_split_off_last(text_after(line, kind.length), &last);
    const bool is_row = text_is(kind, "ROW");
    double value = INFINITY;
    if (pattern.length == 0 || (!is_row && !text_is(kind, "COLUMN")))
        return INPUT_ERROR(input,
                           "expected row or column, a pattern, and a weight or keep, not '%.*s'",
                           QUOTED(line));
    if (!text_is(last, "KEEP") &&
        !(decimal_parse(last, &value) && value >= 0 && value < INFINITE_BOUND))
        return INPUT_ERROR(input, "a weight is keep, or a number from 0 and below 1e20, not '%.*s'",
                           QUOTED(last));
    return apply(input, is_row ? &model->rows : &model->columns, pattern, value,
                 weight + (is_row ? model->lp.a.columns : 0));
}

bool read_repair_weights(const char *path, Model *model, Log *log, Watch *watch, double *weight) {
    LineReader input;
    bool done = line_reader_open(&input, path, log, watch);
    for (Text line; done && line_reader_next_line(&input, &line);) {
        line = text_trim(line);
        done = line.length == 0 || line.bytes[0] == '#' || read_line(&input, line, model, weight);
    }
    line_reader_close(&input);
    return done && !input.failed;
}
