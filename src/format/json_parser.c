#include "format/json_parser.h"

#include "base/decimal.h"

enum { END = -1, DEEPEST = 64, LONGEST_WORD = 1000 };

static void refuse(Json *json, const char *what) {
    if (!json->failed && !json->input->failed && !json->string.pool.failed)
        (void)INPUT_ERROR(json->input, "this is not a JSON report: expected %s", what);
    json->failed = true;
}

static int peek_byte(Json *json) {
    const int c = json->failed ? END : line_reader_peek_byte(json->input);
    json->failed |= json->input->failed;
    return c;
}

static int take_byte(Json *json) {
    const int c = peek_byte(json);
    if (c != END)
        line_reader_skip_byte(json->input);
    return c;
}

static int peek(Json *json) {
    while (peek_byte(json) != END && is_blank((char)peek_byte(json)))
        take_byte(json);
    return peek_byte(json);
}

static void expect(Json *json, char wanted) {
    const char what[] = {'\'', wanted, '\'', '\0'};
    if (peek(json) == wanted)
        take_byte(json);
    else
        refuse(json, what);
}

void json_open(Json *json, char bracket) {
    expect(json, bracket);
}

static bool next_item(Json *json, Index *count, char closing) {
    if (peek(json) == closing) {
        take_byte(json);
        return false;
    }
    if (*count > 0)
        expect(json, ',');
    *count += *count < INDEX_MAX;
    return !json->failed;
}

bool json_next_element(Json *json, Index *count) {
    return next_item(json, count, ']');
}

bool json_next_member(Json *json, Index *count, Text *key) {
    if (!next_item(json, count, '}'))
        return false;
    if (peek(json) != '"')
        refuse(json, "a member's name");
    *key = json_string(json);
    expect(json, ':');
    return !json->failed;
}

/* A number, or true, false or null. */
static Text read_word(Json *json, char word[LONGEST_WORD]) {
    Index length = 0;
    for (int c = peek(json); c != END && !strchr(",]} \t\n\"", c) && length < LONGEST_WORD;
         c = peek_byte(json))
        word[length++] = (char)take_byte(json);
    return (Text){word, length};
}

static uint32_t read_hexadecimal(Json *json) {
    static const char DIGITS[] = "0123456789ABCDEF";
    uint32_t code = 0;
    for (int k = 0; k < 4; k++) {
        const char *digit = strchr(DIGITS, upper_case((char)take_byte(json)));
        if (!digit)
            refuse(json, "four hexadecimal digits");
        code = code << 4 | (digit ? (uint32_t)(digit - DIGITS) & 0xF : 0);
    }
    return code;
}

static void read_escape(Json *json) {
    static const char WRITTEN[] = "\"\\/bfnrt", MEANT[] = "\"\\/\b\f\n\r\t";
    const int c = take_byte(json);
    const char *simple = c > 0 ? strchr(WRITTEN, c) : NULL;
    uint32_t code = simple ? (unsigned char)MEANT[simple - WRITTEN] : 0;
    if (c == 'u')
        code = read_hexadecimal(json);
    if (code >> 10 == 0xD800 >> 10 && take_byte(json) == '\\' && take_byte(json) == 'u')
        code = 0x10000 + ((code & 0x3FF) << 10 | (read_hexadecimal(json) & 0x3FF));
    if (code == 0 || code >> 11 == 0xD800 >> 11)
        refuse(json, "a valid escape");
    char bytes[4];
    PUT_ARRAY(&json->string, bytes, put_utf8(bytes, code) - bytes);
}

Text json_string(Json *json) {
    char word[LONGEST_WORD];
    json->string.size = 0;
    if (peek(json) != '"' && !text_equals(read_word(json, word), text_of("null")))
        refuse(json, "a string");
    else if (peek(json) == '"' && take_byte(json) != END) {
        for (int c; (c = take_byte(json)) != '"' && !json->failed;) {
            if (c < ' ' || json->string.size > 2 * (size_t)LONGEST_LINE)
                refuse(json, "the end of a string");
            else if (c == '\\')
                read_escape(json);
            else
                PUT_ARRAY(&json->string, &(char){(char)c}, 1);
        }
    }
    put_string(&json->string, "");
    json->failed |= json->string.pool.failed;
    return json->failed ? text_of("")
                        : (Text){(const char *)json->string.data, (Index)json->string.size - 1};
}

double json_number(Json *json) {
    char bytes[LONGEST_WORD];
    const Text word = read_word(json, bytes);
    double value = NAN;
    if (!text_equals(word, text_of("null")) && !decimal_parse(word, &value))
        refuse(json, "a number");
    return value;
}

/* Brackets are only counted: what is skipped need not be well formed within. */
void json_skip_value(Json *json) {
    int depth = 0;
    do {
        char word[LONGEST_WORD];
        const int c = peek(json);
        if (c == '"') {
            json_string(json);
        } else if (c == '{' || c == '[' || (depth > 0 && c != END && strchr("]},:", c))) {
            depth += (c == '{' || c == '[') - (c == '}' || c == ']');
            take_byte(json);
        } else if (read_word(json, word).length == 0) {
            refuse(json, "a value");
        }
        if (depth > DEEPEST)
            refuse(json, "less nesting");
    } while (depth > 0 && !json->failed);
}

bool json_is_true(Json *json) {
    const bool is_true = peek(json) == 't';
    json_skip_value(json);
    return is_true && !json->failed;
}

bool json_at_end(Json *json) {
    return peek(json) == END;
}
