/* The lines of a text file, whatever its encoding and its line ends. A byte-order mark is dropped
 * and UTF-16 becomes UTF-8; other bytes pass as they are. */
#ifndef SPLP_FORMAT_SOURCE_H
#define SPLP_FORMAT_SOURCE_H

#include "base/text.h"
#include "format/stream.h"

enum {
    LONGEST_LINE = 1 << 20,   /* or word, where the text is not read by lines */
    MOST_IDLE_BYTES = 1 << 27 /* of comments, blank lines and the like in one stretch */
};

typedef enum { ENCODING_BYTES, ENCODING_UTF16_LITTLE, ENCODING_UTF16_BIG, ENCODING_RAW } Encoding;

typedef struct {
    Stream stream;
    Encoding encoding;
    char *text; /* [capacity], of which those from `next` up to `end` are not yet given out */
    Index next, end, capacity;
    unsigned char *units; /* UTF-16 that waits to be decoded */
    size_t unit_bytes;
    bool after_return; /* the last byte read was a carriage return */
    bool exhausted;    /* the stream has ended */
    bool holds_zero;   /* a zero byte stands at `end` */
    bool failed;
    int64_t idle_bytes; /* given out since source_note_content */
} Source;

/* Close the source whether or not this succeeds. */
bool source_open(Source *source, const char *path, Log *log, Watch *watch);
void source_close(Source *source);

/* The two halves of source_open, for a file that may be binary. After the first, the lookahead has
 * the start of the file, and all bytes pass unchanged unless the second follows at once. */
bool source_open_raw(Source *source, const char *path, Log *log, Watch *watch);
bool source_take_as_text(Source *source);

/* Gives the next line without its end; it is valid until the next call. Returns false at the end
 * of the input, and on failure, which sets `failed`. */
bool source_next_line(Source *source, Text *line);

/* What has been read from the file and not yet given out. */
static inline Text source_lookahead(const Source *source) {
    return (Text){source->text + source->next, source->end - source->next};
}

/* Counts the first line of the lookahead as given out. False on failure, which sets `failed`. */
bool source_pass_line(Source *source, Text line);

/* For formats that are not read by lines. All set `failed` if they fail. */

/* Reads on until the lookahead has so many bytes, or all before the end or a zero byte. */
bool source_read_ahead(Source *source, Index wanted);

static inline bool source_fill(Source *source, Index wanted) {
    return source->end - source->next >= wanted || source_read_ahead(source, wanted);
}

/* These log the error if there is a zero byte behind the lookahead, or too much idle input. */
bool source_has_no_zero(Source *source);
bool source_is_not_idle(Source *source);

/* Gives out the start of the lookahead. The caller counts the lines. */
static inline bool source_skip(Source *source, Index count) {
    source->next += count;
    source->idle_bytes += count;
    return source->idle_bytes <= MOST_IDLE_BYTES || source_is_not_idle(source);
}

/* The next word between blanks, valid until the next call. False at the end too. */
bool source_next_word(Source *source, Text *word);

/* The next byte, or -1 at the end and on failure. */
int source_peek_byte(Source *source);

static inline void source_skip_byte(Source *source) {
    source->stream.place.line += source->text[source->next++] == '\n';
    source->idle_bytes++;
}

/* Says that the last line added to what is being read. Input that goes on without end but adds
 * nothing is refused. */
static inline void source_note_content(Source *source) {
    source->idle_bytes = 0;
}

/* Messages about the current line. The first is false, for `return SOURCE_ERROR(...)`. */
#define SOURCE_ERROR(source, ...)                                                                  \
    (log_error((source)->stream.log, (source)->stream.place, __VA_ARGS__), false)
#define SOURCE_WARNING(source, ...)                                                                \
    log_warning((source)->stream.log, (source)->stream.place, __VA_ARGS__)

/* Damage to compressed data may show first as nonsense in its text. After an error in the text,
 * this reads on and reports the damage, if there is any. */
void source_look_for_damage(Source *source);

#endif
