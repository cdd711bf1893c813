/* The lines of a text file, whatever its encoding and its line ends. A byte-order mark is dropped
 * and UTF-16 becomes UTF-8; other bytes pass as they are. */
#pragma once

#include "base/text.h"
#include "io/byte_reader.h"

enum {
    LONGEST_LINE = 1 << 20,   /* or word, where the text is not read by lines */
    MOST_IDLE_BYTES = 1 << 27 /* of comments, blank lines and the like in one stretch */
};

typedef enum { ENCODING_BYTES, ENCODING_UTF16_LITTLE, ENCODING_UTF16_BIG, ENCODING_RAW } Encoding;

typedef struct {
    ByteReader file;
    Encoding encoding;
    char *text; /* [capacity], of which those from `next` up to `end` are not yet given out */
    Index next, end, capacity;
    unsigned char *units; /* UTF-16 that waits to be decoded */
    size_t unit_bytes;
    bool after_return; /* the last byte read was a carriage return */
    bool exhausted;    /* the file has ended */
    bool holds_zero;   /* a zero byte stands at `end` */
    bool failed;
    int64_t idle_bytes; /* given out since line_reader_note_content */
} LineReader;

/* Close the reader whether or not this succeeds. */
bool line_reader_open(LineReader *input, const char *path, Log *log, Watch *watch);
void line_reader_close(LineReader *input);

/* The two halves of line_reader_open, for a file that may be binary. After the first, the lookahead
 * has the start of the file, and all bytes pass unchanged unless the second follows at once. */
bool line_reader_open_raw(LineReader *input, const char *path, Log *log, Watch *watch);
bool line_reader_take_as_text(LineReader *input);

/* Gives the next line without its end; it is valid until the next call. Returns false at the end
 * of the input, and on failure, which sets `failed`. */
bool line_reader_next_line(LineReader *input, Text *line);

/* What has been read from the file and not yet given out. */
static inline Text line_reader_lookahead(const LineReader *input) {
    return (Text){input->text + input->next, input->end - input->next};
}

/* Counts the first line of the lookahead as given out. False on failure, which sets `failed`. */
bool line_reader_pass_line(LineReader *input, Text line);

/* For formats that are not read by lines. All set `failed` if they fail. */

/* Reads on until the lookahead has so many bytes, or all before the end or a zero byte. */
bool line_reader_read_ahead(LineReader *input, Index wanted);

static inline bool line_reader_fill(LineReader *input, Index wanted) {
    return input->end - input->next >= wanted || line_reader_read_ahead(input, wanted);
}

/* These log the error if there is a zero byte behind the lookahead, or too much idle input. */
bool line_reader_has_no_zero(LineReader *input);
bool line_reader_is_not_idle(LineReader *input);

/* Gives out the start of the lookahead. The caller counts the lines. */
static inline bool line_reader_skip(LineReader *input, Index count) {
    input->next += count;
    input->idle_bytes += count;
    return input->idle_bytes <= MOST_IDLE_BYTES || line_reader_is_not_idle(input);
}

/* The next word between blanks, valid until the next call. False at the end too. */
bool line_reader_next_word(LineReader *input, Text *word);

/* The next byte, or -1 at the end and on failure. */
int line_reader_peek_byte(LineReader *input);

static inline void line_reader_skip_byte(LineReader *input) {
    input->file.place.line += input->text[input->next++] == '\n';
    input->idle_bytes++;
}

/* Says that the last line added to what is being read. Input that goes on without end but adds
 * nothing is refused. */
static inline void line_reader_note_content(LineReader *input) {
    input->idle_bytes = 0;
}

/* Messages about the current line. The first is false, for `return INPUT_ERROR(...)`. */
#define INPUT_ERROR(input, ...)                                                                    \
    (log_error((input)->file.log, (input)->file.place, __VA_ARGS__), false)
#define INPUT_WARNING(input, ...) log_warning((input)->file.log, (input)->file.place, __VA_ARGS__)

/* Damage to compressed data may show first as nonsense in its text. After an error in the text,
 * this reads on and reports the damage, if there is any. */
void line_reader_look_for_damage(LineReader *input);
