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

static uint32_t unit_at(const LineReader *input, size_t at) {
    const bool big = input->encoding == ENCODING_UTF16_BIG;
    return (uint32_t)input->units[at + !big] << 8 | input->units[at + big];
}

/* Decodes the whole characters in `units`, and returns the length of their UTF-8. */
static size_t decode_units(LineReader *input, char *text) {
    char *out = text;
    size_t at = 0;
    for (; at + 2 <= input->unit_bytes; at += 2) {
        uint32_t code = unit_at(input, at);
        if (code >> 10 == 0xD800 >> 10 && at + 4 > input->unit_bytes)
            break;
        if (code >> 10 == 0xD800 >> 10 && unit_at(input, at + 2) >> 10 == 0xDC00 >> 10) {
            at += 2;
            code = 0x10000 + ((code & 0x3FF) << 10 | (unit_at(input, at) & 0x3FF));
        }
        out = put_utf8(out, code >> 11 == 0xD800 >> 11 ? REPLACEMENT_CHARACTER : code);
    }
    input->unit_bytes -= at;
    memmove(input->units, input->units + at, input->unit_bytes);
    return (size_t)(out - text);
}

static bool read_utf16(LineReader *input, char *text, size_t *count) {
    size_t got = 0;
    if (!byte_reader_read(&input->file, (char *)input->units + input->unit_bytes, CHUNK / 2, &got))
        return false;
    input->unit_bytes += got;
    input->exhausted = got == 0;
    *count = decode_units(input, text);
    return true;
}

/* CR LF and a lone CR become LF. Returns the new length. */
static size_t unify_line_ends(LineReader *input, char *text, size_t count) {
    char *out = text;
    for (const char *in = text, *end = text + count; in < end;) {
        in += input->after_return && *in == '\n';
        const char *found = memchr(in, '\r', (size_t)(end - in));
        const size_t length = (size_t)((found ? found : end) - in);
        if (out != in)
            memmove(out, in, length);
        input->after_return = found != NULL;
        if (found)
            out[length] = '\n';
        in += length + input->after_return;
        out += length + input->after_return;
    }
    return (size_t)(out - text);
}

/* Takes in `count` new bytes at `end`. A zero byte ends the text. */
static void accept(LineReader *input, size_t count) {
    char *const text = input->text + input->end;
    count = unify_line_ends(input, text, count);
    const char *zero = memchr(text, '\0', count);
    input->holds_zero = zero != NULL;
    input->end += (Index)(zero ? (size_t)(zero - text) : count);
}

static bool read_more(LineReader *input) {
    input->end -= input->next;
    memmove(input->text, input->text + input->next, (size_t)input->end);
    input->next = 0;
    if (!RESERVE(&input->file.pool, input->text, input->capacity, input->end + CHUNK))
        return false;
    size_t count = 0;
    if (input->encoding == ENCODING_UTF16_LITTLE || input->encoding == ENCODING_UTF16_BIG) {
        if (!read_utf16(input, input->text + input->end, &count))
            return false;
    } else {
        if (!byte_reader_read(&input->file, input->text + input->end, CHUNK, &count))
            return false;
        input->exhausted = count == 0;
    }
    if (input->encoding == ENCODING_RAW)
        input->end += (Index)count;
    else
        accept(input, count);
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

static bool is_not_foreign(LineReader *input, size_t count) {
    for (Index k = 0; k < LENGTH(FOREIGN_FORMATS); k++)
        if (starts_with(input->text, count, FOREIGN_FORMATS[k].magic))
            return INPUT_ERROR(input, "the file is %s", FOREIGN_FORMATS[k].what);
    if (packing_of(input->text, count))
        return INPUT_ERROR(input, "the file is compressed twice; unpack it once, into splp -");
    return count < HEAD_SIZE || !memchr(input->text, '\0', TAR_MAGIC_AT) ||
           !starts_with(input->text + TAR_MAGIC_AT, count - TAR_MAGIC_AT, "ustar") ||
           INPUT_ERROR(input,
                       "the file is a tar archive; read it with: tar -xOf FILE NAME | splp -");
}

bool line_reader_open_raw(LineReader *input, const char *path, Log *log, Watch *watch) {
    *input = (LineReader){.encoding = ENCODING_RAW};
    size_t count = 0;
    if (!byte_reader_open(&input->file, path, log, watch) ||
        !RESERVE(&input->file.pool, input->text, input->capacity, CHUNK) ||
        !byte_reader_read_fully(&input->file, input->text, HEAD_SIZE, &count) ||
        !is_not_foreign(input, count))
        return false;
    input->end = (Index)count;
    return true;
}

bool line_reader_take_as_text(LineReader *input) {
    size_t count = (size_t)input->end;
    input->end = 0;
    input->encoding = encoding_of(input->text, count);
    if (input->encoding != ENCODING_BYTES) {
        if (!RESIZE(&input->file.pool, input->units, CHUNK))
            return false;
        input->unit_bytes = count;
        memcpy(input->units, input->text, count);
        count = decode_units(input, input->text);
    }
    accept(input, count);
    while (
        starts_with(input->text + input->next, (size_t)(input->end - input->next), "\xEF\xBB\xBF"))
        input->next += 3;
    return true;
}

bool line_reader_open(LineReader *input, const char *path, Log *log, Watch *watch) {
    return line_reader_open_raw(input, path, log, watch) && line_reader_take_as_text(input);
}

void line_reader_close(LineReader *input) {
    byte_reader_close(&input->file);
}

bool line_reader_has_no_zero(LineReader *input) {
    input->failed |= input->holds_zero;
    return !input->holds_zero || INPUT_ERROR(input, "a zero byte: this is not a text file");
}

bool line_reader_is_not_idle(LineReader *input) {
    input->failed |= input->idle_bytes > MOST_IDLE_BYTES;
    return input->idle_bytes <= MOST_IDLE_BYTES ||
           INPUT_ERROR(input,
                       "the input goes on without adding to the model, past the limit of 128 MiB");
}

/* Reads on until a line end stands in the buffer, or the input ends. */
static bool find_line_end(LineReader *input, const char **line_end) {
    for (Index searched = 0; !*line_end && !input->exhausted;) {
        searched = input->end - input->next;
        if (!line_reader_has_no_zero(input))
            return false;
        if (searched > LONGEST_LINE)
            break;
        if (!read_more(input))
            return false;
        *line_end = memchr(input->text + searched, '\n', (size_t)(input->end - searched));
    }
    return true;
}

static bool is_within_limits(LineReader *input, Text line) {
    if (line.length > LONGEST_LINE)
        return INPUT_ERROR(input, "the line is longer than the limit of 1 MiB");
    input->idle_bytes += line.length + 8;
    return line_reader_is_not_idle(input);
}

bool line_reader_next_line(LineReader *input, Text *line) {
    const char *line_end =
        memchr(input->text + input->next, '\n', (size_t)(input->end - input->next));
    input->file.place.line++;
    input->failed = !line_end && !find_line_end(input, &line_end);
    if (input->failed || (!line_end && input->next == input->end)) {
        input->file.place.line--;
        return false;
    }
    const Index end = line_end ? (Index)(line_end - input->text) : input->end;
    *line = (Text){input->text + input->next, end - input->next};
    input->next = end + (line_end != NULL);
    input->failed = !is_within_limits(input, *line);
    return !input->failed;
}

bool line_reader_pass_line(LineReader *input, Text line) {
    input->file.place.line++;
    input->next += line.length + 1;
    input->failed = !is_within_limits(input, line);
    return !input->failed;
}

int line_reader_peek_byte(LineReader *input) {
    input->file.place.line += input->file.place.line == 0;
    while (input->next == input->end && !input->exhausted && !input->failed)
        input->failed = !line_reader_has_no_zero(input) || !is_within_limits(input, (Text){0}) ||
                        !read_more(input);
    return input->next == input->end ? -1 : (unsigned char)input->text[input->next];
}

bool line_reader_read_ahead(LineReader *input, Index wanted) {
    while (input->end - input->next < wanted && !input->exhausted && !input->holds_zero &&
           !input->failed)
        input->failed = !read_more(input);
    return !input->failed;
}

bool line_reader_next_word(LineReader *input, Text *word) {
    int c = line_reader_peek_byte(input);
    for (; c >= 0 && is_blank((char)c); c = line_reader_peek_byte(input))
        line_reader_skip_byte(input);
    Index length = 0;
    while (c >= 0 && length <= LONGEST_LINE && line_reader_fill(input, length + 1) &&
           input->next + length < input->end && !is_blank(input->text[input->next + length]))
        length++;
    if (length > LONGEST_LINE)
        input->failed = !INPUT_ERROR(input, "a word is longer than the limit of 1 MiB");
    *word = (Text){input->text + input->next, length};
    return length > 0 && !input->failed && line_reader_skip(input, length);
}

/* The damage is the true cause, so it takes the place of the first error. */
void line_reader_look_for_damage(LineReader *input) {
    Log *const log = input->file.log;
    if (!(input->file.inflater || input->file.unpacker) || input->file.may_block ||
        input->file.failed || log->cause == SPLP_OK)
        return;
    const Log before = *log;
    log_forget_error(log);
    size_t count = 1;
    for (int64_t total = 0; count > 0 && total < MOST_IDLE_BYTES; total += (int64_t)count)
        if (!byte_reader_read(&input->file, input->text, CHUNK, &count))
            break;
    if (log->cause == SPLP_OK)
        *log = before;
}
