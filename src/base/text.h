/* A stretch of bytes in someone else's buffer, and ASCII tests that ignore the locale. */
#pragma once

#include "base/core.h"

typedef struct {
    const char *bytes;
    Index length;
} Text;

/* The arguments for "%.*s" in a message, which quotes only the start of a very long word. */
#define QUOTED(text) index_min((text).length, 300), (text).bytes

/* U+00A0 in UTF-8, which text from a web page or a word processor may have for a blank. */
#define NO_BREAK_SPACE "\xC2\xA0"

static inline Text text_of(const char *string) {
    return (Text){string, (Index)strlen(string)};
}

static inline bool is_blank(char c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
}

static inline bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

static inline int upper_case(char c) {
    return c >= 'a' && c <= 'z' ? c - 'a' + 'A' : c;
}

static inline Text text_after(Text text, Index skipped) {
    return (Text){text.bytes + skipped, text.length - skipped};
}

static inline bool text_equals(Text a, Text b) {
    return a.length == b.length &&
           (a.length == 0 || memcmp(a.bytes, b.bytes, (size_t)a.length) == 0);
}

/* Cuts off the first line, if it has an end. */
static inline bool text_take_line(Text *text, Text *line) {
    const char *end = memchr(text->bytes, '\n', (size_t)text->length);
    if (!end)
        return false;
    *line = (Text){text->bytes, (Index)(end - text->bytes)};
    *text = text_after(*text, line->length + 1);
    return true;
}

/* These compare with a keyword, given in upper case, without regard to case. */
bool text_is(Text text, const char *keyword);
bool text_ends_with(Text text, const char *keyword);
bool text_contains(Text text, const char *keyword);

/* Writes one character, in up to four bytes, and returns their end. */
char *put_utf8(char *out, uint32_t code);

Text text_trim(Text text);

/* Finds up to `most` words separated by blanks, and returns how many it found. */
Index text_split(Text text, Text *words, Index most);

/* Returns what stands before the last word, trimmed. The text must not end in a blank. */
Text text_split_off_last(Text text, Text *last);
