#include "format/nl/scanner.h"

#include "base/decimal.h"

static bool refuse_truncation(NlScanner *s) {
    return INPUT_ERROR(s->input, "the file ends too early, so it may be truncated");
}

/* A last line without its end could be the start of a longer number. */
static bool next_line(NlScanner *s, bool *ended) {
    if (s->rest.length > 0)
        return INPUT_ERROR(s->input, "expected the end of the line, not '%.*s'", QUOTED(s->rest));
    for (Text line; s->rest.length == 0;) {
        *ended = !line_reader_next_line(s->input, &line);
        if (*ended)
            return !s->input->failed;
        const char *mark = memchr(line.bytes, '#', (size_t)line.length);
        const Index length = mark ? (Index)(mark - line.bytes) : line.length;
        s->rest = text_trim((Text){line.bytes, length});
        s->comment = text_after(line, length + (mark != NULL));
        if (s->rest.length > 0 && line_reader_lookahead(s->input).bytes == line.bytes + line.length)
            return INPUT_ERROR(s->input, "the last line has no end, so the file may be truncated");
    }
    return true;
}

bool nl_next_record_or_end(NlScanner *s, bool *ended) {
    if (!s->is_binary)
        return next_line(s, ended);
    const bool filled = line_reader_fill(s->input, 1);
    *ended = line_reader_lookahead(s->input).length == 0;
    return filled;
}

bool nl_next_record(NlScanner *s) {
    bool ended = false;
    return nl_next_record_or_end(s, &ended) && (!ended || refuse_truncation(s));
}

static bool take_bytes(NlScanner *s, Index count, Text *bytes) {
    if (!line_reader_fill(s->input, count))
        return false;
    const Text ahead = line_reader_lookahead(s->input);
    *bytes = (Text){ahead.bytes, count};
    return ahead.length >= count ? line_reader_skip(s->input, count) : refuse_truncation(s);
}

static bool take_number(NlScanner *s, NlWidth width, double *value) {
    const Index size = (Index)width;
    Text bytes;
    if (!take_bytes(s, size, &bytes))
        return false;
    uint64_t bits = 0;
    for (Index k = 0; k < size; k++)
        bits = bits << 8 | (unsigned char)bytes.bytes[s->is_big_endian ? k : size - 1 - k];
    if (width == NL_DOUBLE)
        memcpy(value, &bits, sizeof *value);
    else
        *value = width == NL_LONG ? (int32_t)bits : (int16_t)bits;
    return true;
}

static bool take_word(NlScanner *s, const char *what, Text *word) {
    *word = (Text){s->rest.bytes, 0};
    while (word->length < s->rest.length && !is_blank(word->bytes[word->length]))
        word->length++;
    s->rest = text_trim(text_after(s->rest, word->length));
    return word->length > 0 || INPUT_ERROR(s->input, "%s is missing", what);
}

bool nl_scan_key(NlScanner *s, char *key) {
    Text start = s->rest;
    if (!s->is_binary)
        s->rest = text_trim(text_after(s->rest, 1));
    else if (!take_bytes(s, 1, &start))
        return false;
    *key = start.bytes[0];
    return true;
}

static bool scan_number(NlScanner *s, const char *what, NlWidth width, NlReal *x) {
    *x = (NlReal){0, {"", 0}};
    if (s->is_binary)
        return take_number(s, width, &x->value);
    return take_word(s, what, &x->digits) &&
           (decimal_parse(x->digits, &x->value) ||
            INPUT_ERROR(s->input, "expected %s, not '%.*s'", what, QUOTED(x->digits)));
}

bool nl_scan_index(NlScanner *s, const char *what, Index most, Index *index) {
    NlReal x;
    if (!scan_number(s, what, NL_LONG, &x))
        return false;
    if (x.value < 0 || x.value > most || x.value != (Index)x.value)
        return most < 0 ? INPUT_ERROR(s->input, "%s stands here, but the header has none", what)
                        : INPUT_ERROR(s->input, "%s is a whole number from 0 to %d, not %.15g",
                                      what, most, x.value);
    *index = (Index)x.value;
    return true;
}

bool nl_scan_real(NlScanner *s, NlWidth width, NlReal *x) {
    return scan_number(s, "a number", width, x) &&
           (!isnan(x->value) || INPUT_ERROR(s->input, "expected a number, not NaN"));
}

bool nl_skip_real(NlScanner *s, NlWidth width) {
    Text skipped;
    return s->is_binary ? take_bytes(s, (Index)width, &skipped)
                        : take_word(s, "a number", &skipped);
}

bool nl_scan_name(NlScanner *s, Text *name) {
    Index length = 0;
    if (!s->is_binary)
        return take_word(s, "a name", name);
    return nl_scan_index(s, "the length of a name", LONGEST_LINE, &length) &&
           take_bytes(s, length, name);
}
