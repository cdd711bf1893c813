#include "report/escape.h"

#include "base/text.h"

/* One character of UTF-8, or one stray byte. */
typedef struct {
    uint32_t code;
    int length;
    bool valid;
} Character;

static Character next_character(const char *text) {
    static const uint32_t LEAST[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)text;
    const Character stray = {bytes[0], 1, bytes[0] < 0x80};
    if (bytes[0] < 0xC0 || bytes[0] >= 0xF8)
        return stray;
    const int length = 2 + (bytes[0] >= 0xE0) + (bytes[0] >= 0xF0);
    uint32_t code = bytes[0] & (0x7FU >> length);
    for (int k = 1; k < length; k++) {
        if (bytes[k] >> 6 != 2)
            return stray;
        code = code << 6 | (bytes[k] & 0x3FU);
    }
    const bool valid = code >= LEAST[length] && code <= 0x10FFFF && code >> 11 != 0xD800 >> 11;
    return valid ? (Character){code, length, true} : stray;
}

static bool is_between(uint32_t code, uint32_t first, uint32_t last) {
    return code >= first && code <= last;
}

/* Controls include the characters that break a line or turn the direction of writing. */
static bool is_plain(Character c) {
    return c.valid && c.code >= ' ' && !is_between(c.code, 0x7F, 0x9F) &&
           !is_between(c.code, 0x2028, 0x202E) && !is_between(c.code, 0x2066, 0x2069);
}

static int width_of(uint32_t code) {
    if (code < 0x300)
        return 1;
    if (code < 0x370 || is_between(code, 0x200B, 0x200F) || is_between(code, 0xFE00, 0xFE0F))
        return 0;
    const bool wide = is_between(code, 0x1100, 0x115F) || is_between(code, 0x2E80, 0xA4CF) ||
                      is_between(code, 0xAC00, 0xD7A3) || is_between(code, 0xF900, 0xFAFF) ||
                      is_between(code, 0xFF00, 0xFF60) || is_between(code, 0x1F300, 0x1FAFF) ||
                      is_between(code, 0x20000, 0x3FFFD);
    return wide ? 2 : 1;
}

static void put_visible_character(FILE *out, const char *text, Character c) {
    for (int k = 0; k < c.length; k++) {
        if (is_plain(c))
            putc_unlocked(text[k], out);
        else
            fprintf(out, "\\x%02X", (unsigned char)text[k]);
    }
}

void put_visible(FILE *out, const char *text) {
    for (Character c; *text != '\0'; text += c.length) {
        c = next_character(text);
        put_visible_character(out, text, c);
    }
}

int visible_width(const char *text) {
    int width = 0;
    for (Character c; *text != '\0'; text += c.length) {
        c = next_character(text);
        width += is_plain(c) ? width_of(c.code) : 4 * c.length;
    }
    return width;
}

/* What a terminal must not be sent needs the quotes in which a backslash escapes. */
void put_shell_word(FILE *out, const char *text) {
    bool is_bare = *text != '\0', escapes = false;
    for (const char *at = text; *at != '\0'; at += next_character(at).length) {
        const bool is_letter = upper_case(*at) >= 'A' && upper_case(*at) <= 'Z';
        is_bare = is_bare && (is_letter || is_digit(*at) || strchr("+,-./:@_", *at));
        escapes = escapes || !is_plain(next_character(at));
    }
    const char *quote = is_bare ? "" : "'";
    fprintf(out, "%s%s", escapes ? "$" : "", quote);
    for (Character c; *text != '\0'; text += c.length) {
        c = next_character(text);
        if (escapes && (c.code == '\'' || c.code == '\\'))
            fputc('\\', out);
        if (!escapes && c.code == '\'')
            fputs("'\\''", out);
        else
            put_visible_character(out, text, c);
    }
    fputs(quote, out);
}

void put_json_string(FILE *out, const char *text) {
    if (!text) {
        fputs("null", out);
        return;
    }
    putc_unlocked('"', out);
    for (Character c; *text != '\0'; text += c.length) {
        c = next_character(text);
        if (c.code == '"' || c.code == '\\')
            putc_unlocked('\\', out);
        if (is_plain(c))
            put_visible_character(out, text, c);
        else
            fprintf(out, "\\u%04x", c.code);
    }
    putc_unlocked('"', out);
}

void put_html_text(FILE *out, const char *text, size_t most) {
    size_t at = 0;
    for (Character c; text[at] != '\0' && at < most; at += (size_t)c.length) {
        c = next_character(text + at);
        if (c.code == '&' || c.code == '<' || c.code == '>')
            fprintf(out, "&#%u;", c.code);
        else
            put_visible_character(out, text + at, c);
    }
    fputs(text[at] != '\0' ? "&hellip;" : "", out);
}

/* Numbers, dates, times and percentages are made of the characters in the second list. */
static bool needs_apostrophe(const char *text) {
    const char *first = text + strspn(text, " ");
    const bool numeric = first[strspn(first, "0123456789.,:/%+-eE ")] == '\0';
    return *first != '\0' && (strchr("=+-@'", *first) || (numeric && upper_case(*first) != 'E'));
}

void put_csv_text(FILE *out, const char *text) {
    text = text ? text : "";
    const bool guarded = needs_apostrophe(text), quoted = guarded || strpbrk(text, "\",; ") != NULL;
    if (quoted)
        fputs(guarded ? "\"'" : "\"", out);
    for (Character c; *text != '\0'; text += c.length) {
        c = next_character(text);
        if (c.code == '"')
            putc_unlocked('"', out);
        put_visible_character(out, text, c);
    }
    if (quoted)
        putc_unlocked('"', out);
}
