#include "io/line_reader.h"

#include "io/unpacker.h"

enum {
    CHUNK = 1 << 15,
    TAR_MAGIC_AT = 257,
    HEAD_SIZE = TAR_MAGIC_AT + 8, /* bytes that tell the encoding, or a foreign format */
    REPLACEMENT_CHARACTER = 0xFFFD
};

static const struct {
    const char *magic, *what;
} FOREIGN_FORMATS[] = {
    {CHECKPOINT_MAGIC, "a checkpoint; go on from it with: splp --restart FILE"},
    {"\x1F\x9D", "compressed with compress; read it with: gzip -dc FILE | splp -"},
    {"\x1F\x8B", "compressed twice; read it with: gzip -dc FILE | splp -, or the like"},
    {"7z\xBC\xAF\x27\x1C", "a 7z archive; read it with: 7z x -so FILE | splp -"},
    {"\x04\x22\x4D\x18", "compressed with lz4; read it with: lz4 -dc FILE | splp -"},
};

static uint32_t unit_at(const LineReader *s, size_t at) {
    const bool big = s->encoding == ENCODING_UTF16_BIG;
    return (uint32_t)s->units[at + !big] << 8 | s->units[at + big];
}

/* Decodes the whole characters in `units`, and returns the length of their UTF-8. */
static size_t decode_units(LineReader *s, char *text) {
    char *out = text;
    size_t at = 0;
    for (; at + 2 <= s->unit_bytes; at += 2) {
        uint32_t code = unit_at(s, at);
        if (code >> 10 == 0xD800 >> 10 && at + 4 > s->unit_bytes)
            break;
        if (code >> 10 == 0xD800 >> 10 && unit_at(s, at + 2) >> 10 == 0xDC00 >> 10) {
            at += 2;
            code = 0x10000 + ((code & 0x3FF) << 10 | (unit_at(s, at) & 0x3FF));
        }
        out = put_utf8(out, code >> 11 == 0xD800 >> 11 ? REPLACEMENT_CHARACTER : code);
    }
    s->unit_bytes -= at;
    memmove(s->units, s->units + at, s->unit_bytes);
    return (size_t)(out - text);
}

static bool read_utf16(LineReader *s, char *text, size_t *count) {
    size_t got = 0;
    if (!byte_reader_read(&s->file, (char *)s->units + s->unit_bytes, CHUNK / 2, &got))
        return false;
    s->unit_bytes += got;
    s->exhausted = got == 0;
    *count = decode_units(s, text);
    return true;
}

/* Takes in `count` new bytes at `end`. CR LF and a lone CR become LF; a zero byte ends the text. */
static void accept(LineReader *s, size_t count) {
    char *const text = s->text + s->end;
    if (s->after_return || memchr(text, '\r', count)) {
        size_t kept = 0;
        for (size_t k = 0; k < count; k++) {
            const char c = text[k];
            text[kept] = (char)(c == '\r' ? '\n' : c);
            kept += !(c == '\n' && s->after_return);
            s->after_return = c == '\r';
        }
        count = kept;
    }
    const char *zero = memchr(text, '\0', count);
    s->holds_zero = zero != NULL;
    s->end += (Index)(zero ? (size_t)(zero - text) : count);
}

static bool read_more(LineReader *s) {
    s->end -= s->next;
    memmove(s->text, s->text + s->next, (size_t)s->end);
    s->next = 0;
    if (!RESERVE(&s->file.pool, s->text, s->capacity, s->end + CHUNK))
        return false;
    size_t count = 0;
    if (s->encoding == ENCODING_UTF16_LITTLE || s->encoding == ENCODING_UTF16_BIG) {
        if (!read_utf16(s, s->text + s->end, &count))
            return false;
    } else {
        if (!byte_reader_read(&s->file, s->text + s->end, CHUNK, &count))
            return false;
        s->exhausted = count == 0;
    }
    if (s->encoding == ENCODING_RAW)
        s->end += (Index)count;
    else
        accept(s, count);
    return true;
}

static bool starts_with(const char *head, size_t count, const char *magic) {
    return count >= strlen(magic) && memcmp(head, magic, strlen(magic)) == 0;
}

/* Without a byte-order mark, UTF-16 shows in the zero halves of its ASCII characters. */
static Encoding encoding_of(const char *head, size_t count) {
    if (count < 4)
        return ENCODING_BYTES;
    if (starts_with(head, count, "\xFF\xFE") || (head[0] && !head[1] && head[2] && !head[3]))
        return ENCODING_UTF16_LITTLE;
    if (starts_with(head, count, "\xFE\xFF") || (!head[0] && head[1] && !head[2] && head[3]))
        return ENCODING_UTF16_BIG;
    return ENCODING_BYTES;
}

static bool is_not_foreign(LineReader *s, size_t count) {
    for (Index k = 0; k < LENGTH(FOREIGN_FORMATS); k++)
        if (starts_with(s->text, count, FOREIGN_FORMATS[k].magic))
            return INPUT_ERROR(s, "the file is %s", FOREIGN_FORMATS[k].what);
    if (packing_of(s->text, count))
        return INPUT_ERROR(s, "the file is compressed twice; unpack it once, into splp -");
    return count < HEAD_SIZE || !memchr(s->text, '\0', TAR_MAGIC_AT) ||
           !starts_with(s->text + TAR_MAGIC_AT, count - TAR_MAGIC_AT, "ustar") ||
           INPUT_ERROR(s, "the file is a tar archive; read it with: tar -xOf FILE NAME | splp -");
}

bool line_reader_open_raw(LineReader *s, const char *path, Log *log, Watch *watch) {
    *s = (LineReader){.encoding = ENCODING_RAW};
    size_t count = 0;
    if (!byte_reader_open(&s->file, path, log, watch) ||
        !RESERVE(&s->file.pool, s->text, s->capacity, CHUNK) ||
        !byte_reader_read_fully(&s->file, s->text, HEAD_SIZE, &count) || !is_not_foreign(s, count))
        return false;
    s->end = (Index)count;
    return true;
}

bool line_reader_take_as_text(LineReader *s) {
    size_t count = (size_t)s->end;
    s->end = 0;
    s->encoding = encoding_of(s->text, count);
    if (s->encoding != ENCODING_BYTES) {
        if (!RESIZE(&s->file.pool, s->units, CHUNK))
            return false;
        s->unit_bytes = count;
        memcpy(s->units, s->text, count);
        count = decode_units(s, s->text);
    }
    accept(s, count);
    while (starts_with(s->text + s->next, (size_t)(s->end - s->next), "\xEF\xBB\xBF"))
        s->next += 3;
    return true;
}

bool line_reader_open(LineReader *s, const char *path, Log *log, Watch *watch) {
    return line_reader_open_raw(s, path, log, watch) && line_reader_take_as_text(s);
}

void line_reader_close(LineReader *s) {
    byte_reader_close(&s->file);
}

bool line_reader_has_no_zero(LineReader *s) {
    s->failed |= s->holds_zero;
    return !s->holds_zero || INPUT_ERROR(s, "a zero byte: this is not a text file");
}

bool line_reader_is_not_idle(LineReader *s) {
    s->failed |= s->idle_bytes > MOST_IDLE_BYTES;
    return s->idle_bytes <= MOST_IDLE_BYTES ||
           INPUT_ERROR(s,
                       "the input goes on without adding to the model, past the limit of 128 MiB");
}

/* Reads on until a line end stands in the buffer, or the input ends. */
static bool find_line_end(LineReader *s, const char **line_end) {
    for (Index searched = 0; !*line_end && !s->exhausted;) {
        searched = s->end - s->next;
        if (!line_reader_has_no_zero(s))
            return false;
        if (searched > LONGEST_LINE)
            break;
        if (!read_more(s))
            return false;
        *line_end = memchr(s->text + searched, '\n', (size_t)(s->end - searched));
    }
    return true;
}

static bool is_within_limits(LineReader *s, Text line) {
    if (line.length > LONGEST_LINE)
        return INPUT_ERROR(s, "the line is longer than the limit of 1 MiB");
    s->idle_bytes += line.length + 8;
    return line_reader_is_not_idle(s);
}

bool line_reader_next_line(LineReader *s, Text *line) {
    const char *line_end = memchr(s->text + s->next, '\n', (size_t)(s->end - s->next));
    s->file.place.line++;
    s->failed = !line_end && !find_line_end(s, &line_end);
    if (s->failed || (!line_end && s->next == s->end)) {
        s->file.place.line--;
        return false;
    }
    const Index end = line_end ? (Index)(line_end - s->text) : s->end;
    *line = (Text){s->text + s->next, end - s->next};
    s->next = end + (line_end != NULL);
    s->failed = !is_within_limits(s, *line);
    return !s->failed;
}

bool line_reader_pass_line(LineReader *s, Text line) {
    s->file.place.line++;
    s->next += line.length + 1;
    s->failed = !is_within_limits(s, line);
    return !s->failed;
}

int line_reader_peek_byte(LineReader *s) {
    s->file.place.line += s->file.place.line == 0;
    while (s->next == s->end && !s->exhausted && !s->failed)
        s->failed = !line_reader_has_no_zero(s) || !is_within_limits(s, (Text){0}) || !read_more(s);
    return s->next == s->end ? -1 : (unsigned char)s->text[s->next];
}

bool line_reader_read_ahead(LineReader *s, Index wanted) {
    while (s->end - s->next < wanted && !s->exhausted && !s->holds_zero && !s->failed)
        s->failed = !read_more(s);
    return !s->failed;
}

bool line_reader_next_word(LineReader *s, Text *word) {
    int c = line_reader_peek_byte(s);
    for (; c >= 0 && is_blank((char)c); c = line_reader_peek_byte(s))
        line_reader_skip_byte(s);
    Index length = 0;
    while (c >= 0 && length <= LONGEST_LINE && line_reader_fill(s, length + 1) &&
           s->next + length < s->end && !is_blank(s->text[s->next + length]))
        length++;
    if (length > LONGEST_LINE)
        s->failed = !INPUT_ERROR(s, "a word is longer than the limit of 1 MiB");
    *word = (Text){s->text + s->next, length};
    return length > 0 && !s->failed && line_reader_skip(s, length);
}

/* The damage is the true cause, so it takes the place of the first error. */
void line_reader_look_for_damage(LineReader *s) {
    Log *const log = s->file.log;
    if (!(s->file.inflater || s->file.unpacker) || s->file.may_block || s->file.failed ||
        log->cause == SPLP_OK)
        return;
    const Log before = *log;
    log_forget_error(log);
    size_t count = 1;
    for (int64_t total = 0; count > 0 && total < MOST_IDLE_BYTES; total += (int64_t)count)
        if (!byte_reader_read(&s->file, s->text, CHUNK, &count))
            break;
    if (log->cause == SPLP_OK)
        *log = before;
}
